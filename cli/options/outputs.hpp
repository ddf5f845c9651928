#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "cli/framework/command.hpp"
#include "io/plan_report.hpp"

namespace jobshop::cli {

/// What a search came to, with whatever its command adds.
struct Delivery {
  const Shop& shop;
  const Outcome& outcome;
  const Changes* changes = nullptr;
  std::string more_summary;  ///< Follows the usual summary.
  std::function<void(nlohmann::ordered_json&)> more_json;
};

/// `-o` and its flags, `--json` and `--quiet`.
struct Outputs {
  std::vector<std::string> paths;
  bool json = false;
  bool quiet = false;

  void declare(Arguments& arguments);
  /// Before any search: throws InputError for an output that cannot be written or would replace an input.
  /// `plan_path` is the input that a new plan may replace.
  void check(const std::string& shop_path, const std::string& plan_path = {},
             const std::vector<std::string>& other_inputs = {}) const;
  /// About how long `deliver` will take, for LimitOptions::limits.
  [[nodiscard]] double seconds_needed(const Shop& shop) const;
  /// Writes the files if there is a plan, then prints the JSON or the summary.
  [[nodiscard]] Exit deliver(const Delivery& delivery) const;
};

}  // namespace jobshop::cli
