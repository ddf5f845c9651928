#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "app/outputs.hpp"
#include "app/planning.hpp"
#include "cli/framework/command.hpp"

namespace jobshop::cli {

/// `--semicolons`, for commands that write CSV.
void declare_csv_style(Arguments& arguments, app::CsvStyle& style);

/// `-o` and its flags, `--json` and `--quiet`.
struct OutputFlags {
  std::vector<std::string> paths;  ///< `-` is standard output.
  app::CsvStyle csv_style = app::CsvStyle::kComma;
  bool details = false;
  bool json = false;
  bool quiet = false;
  bool all = false;  ///< The whole report of a repair, and the summary after it.

  void declare(Arguments& arguments);
  /// With `--all`.
  void declare_for_repair(Arguments& arguments);
  /// The files among them. Call it before anything is read: it throws InputError for a bad output.
  [[nodiscard]] app::PlanOutputs checked(const app::InputPaths& inputs,
                                         const std::filesystem::path& saved_shop = {}) const;
  /// About how long it takes to write the files and to `show` the result.
  [[nodiscard]] double seconds_needed(const app::PlanOutputs& files, const Shop& shop) const;
  /// Prints the plan if it is piped, and the JSON or the summary, which `postscript` ends. The result's
  /// `seconds` are brought up to now, since the command's time includes the writing.
  [[nodiscard]] Exit show(app::PlanResult& result, std::span<const app::WrittenPlan> written = {},
                          std::string_view postscript = {}) const;

 private:
  [[nodiscard]] bool piped() const;
};

}  // namespace jobshop::cli
