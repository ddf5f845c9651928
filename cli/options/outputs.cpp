#include "cli/options/outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "app/json/json.hpp"
#include "cli/framework/console.hpp"
#include "cli/framework/process.hpp"
#include "cli/report/repair_report.hpp"
#include "cli/report/summary.hpp"
#include "model/wording.hpp"

namespace jobshop::cli {
namespace {

constexpr std::string_view kStandardOutput = "-";

std::string names_of(std::span<const app::WrittenPlan> written) {
  std::vector<std::string> names;
  for (const app::WrittenPlan& file : written) {
    names.push_back(file.path.string() + (file.number ? fmt::format(" (plan {})", *file.number) : ""));
  }
  return in_words(names);
}

/// `Gearbox works: repair at 2027-03-23 10:15`.
std::string title_of(const app::PlanResult& result) {
  const Shop& shop = *result.shop;
  return fmt::format("{}: {} at {}\n", shop.name.empty() ? "Shop" : printable(shop.name),
                     result.origin.use_case, shop.clock.show_point(shop.now));
}

Exit exit_for(const Outcome& outcome) {
  if (outcome.plan) return Exit::kDone;
  return outcome.status == Status::kInfeasible ? Exit::kImpossible : Exit::kLimit;
}

}  // namespace

void declare_csv_style(Arguments& arguments, app::CsvStyle& style) {
  const auto choose = [&style](const std::string& /*empty*/) { style = app::CsvStyle::kSemicolon; };
  arguments.option("--semicolons", "", "Write CSV with ; and decimal commas", choose).kind =
      Argument::Kind::kFlag;
}

void OutputFlags::declare(Arguments& arguments) {
  arguments.group("Output");
  arguments.texts("-o,--output", "FILE", paths,
                  "Write the plan as .csv, .xlsx, .json, .html, .svg or .db; - is CSV on standard output.\n"
                  "May be given several times");
  declare_csv_style(arguments, csv_style);
  arguments.flag("--details", details,
                 "Add quantity, status and info to CSV, xlsx and JSON, and the plan to --json");
  arguments.flag("--json", json, "Print one JSON object instead of the summary");
  arguments.flag("-q,--quiet", quiet, "Print no progress and no summary");
}

void OutputFlags::declare_for_repair(Arguments& arguments) {
  declare(arguments);
  arguments.flag("--all", all, "Report every instruction and job, and add the plan's summary");
}

bool OutputFlags::piped() const { return std::ranges::find(paths, kStandardOutput) != paths.end(); }

app::PlanOutputs OutputFlags::checked(const app::InputPaths& inputs,
                                      const std::filesystem::path& saved_shop) const {
  if (json && piped()) {
    throw InputError("jobshop: --json and '-o -' both need standard output; write one of them to a file");
  }
  app::OutputOptions options{.shop = saved_shop, .csv_style = csv_style, .details = details};
  for (const std::string& path : paths) {
    if (path != kStandardOutput) options.plans.emplace_back(path);
  }
  return {std::move(options), inputs};
}

double OutputFlags::seconds_needed(const app::PlanOutputs& files, const Shop& shop) const {
  return files.seconds_needed(shop) + (piped() ? app::seconds_to_write(shop, app::PlanForm::kCsv) : 0) +
         (json && details ? app::seconds_to_write(shop, app::PlanForm::kJson) : 0);
}

Exit OutputFlags::show(app::PlanResult& result, std::span<const app::WrittenPlan> written,
                       std::string_view postscript) const {
  const Shop& shop = *result.shop;
  const Outcome& outcome = result.outcome;
  if (outcome.plan && piped()) print(app::gantt_text(shop, *outcome.plan, csv_style, details));
  if (!quiet) {
    for (const std::string& note : outcome.notes) tell("note: " + note);
  }
  result.seconds = seconds_since_start();
  if (json) print(details ? app::to_json_with_rows(result, true, written) : app::to_json(result, written));
  if (json || quiet) {
    if (!outcome.plan) tell(why_no_plan(outcome));
    return exit_for(outcome);
  }
  const Stream stream = piped() ? Stream::kMessages : Stream::kResults;
  flush_results();
  const bool mended = outcome.plan && result.repair;
  if (mended) {
    print(title_of(result), stream);
    print(repair_report(shop, *outcome.plan, *result.repair, all) + (all ? "\n" : ""), stream);
  }
  if (!mended || all) print(summary(shop, outcome, result.seconds, terminal_columns(stream)), stream);
  if (outcome.plan) print(postscript, stream);
  if (!written.empty()) print(fmt::format("\nWrote {}\n", names_of(written)), stream);
  return exit_for(outcome);
}

}  // namespace jobshop::cli
