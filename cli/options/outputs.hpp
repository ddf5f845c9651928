#pragma once

#include <functional>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "cli/framework/command.hpp"
#include "io/plan_report.hpp"
#include "io/store/plan_store.hpp"
#include "io/tables/csv_style.hpp"

namespace jobshop::cli {

/// `--semicolons`, for commands that write CSV.
void declare_csv_style(Arguments& arguments, io::CsvStyle& style);

/// What a search came to, with whatever its command adds.
struct Delivery {
  const Shop& shop;
  const Outcome& outcome;
  const Changes* changes = nullptr;
  io::PlanOrigin origin;     ///< For a database.
  std::string more_summary;  ///< Follows the usual summary.
  std::function<void(nlohmann::ordered_json&)> more_json;
  /// Stages further files, which appear together with the plan or not at all.
  std::function<void(io::Outputs&)> more_files;
  bool dry_run = false;  ///< Nothing is written but standard output.
};

/// `-o` and its flags, `--json` and `--quiet`.
struct Outputs {
  std::vector<std::string> paths;
  io::CsvStyle csv_style = io::CsvStyle::kComma;
  bool json = false;
  bool quiet = false;

  void declare(Arguments& arguments);
  /// Before any search: throws InputError for an output that cannot be written, or that would replace the
  /// shop or one of `other_inputs`. A plan that was read is not among those, since a new plan may replace it.
  void check(const std::string& shop_path, const std::vector<std::string>& other_inputs = {}) const;
  /// About how long `deliver` will take, for LimitOptions::limits.
  [[nodiscard]] double seconds_needed(const Shop& shop) const;
  /// Writes the files if there is a plan, then prints the JSON or the summary.
  [[nodiscard]] Exit deliver(const Delivery& delivery) const;
};

}  // namespace jobshop::cli
