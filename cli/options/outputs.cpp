#include "cli/options/outputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "cli/framework/console.hpp"
#include "cli/framework/process.hpp"
#include "cli/report/summary.hpp"
#include "io/gantt/gantt_csv.hpp"
#include "io/json/result_json.hpp"
#include "io/plan_files.hpp"
#include "model/wording.hpp"

namespace jobshop::cli {
namespace {

constexpr std::string_view kStandardOutput = "-";

/// Generous times for reporting on one operation, and for writing it in each io::PlanForm.
constexpr double kReportSeconds = 1e-6;
constexpr std::array<double, 5> kWriteSeconds = {1.5e-6, 2e-6, 8e-6, 5e-6, 12e-6};
/// The wait for the disk, however small the file.
constexpr double kSyncSeconds = 0.005;

bool uses_standard_output(const std::vector<std::string>& paths) {
  return std::ranges::find(paths, kStandardOutput) != paths.end();
}

/// Each file once, however often and by whatever names it was given.
std::vector<std::string> distinct_files(const std::vector<std::string>& paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    const auto same = [&path](const std::string& earlier) { return io::same_file(earlier, path); };
    if (path != kStandardOutput && std::ranges::none_of(files, same)) files.push_back(path);
  }
  return files;
}

io::Json delivery_json(const Delivery& delivery) {
  io::Json result =
      io::outcome_json(delivery.shop, delivery.outcome, delivery.changes, seconds_since_start());
  if (delivery.more_json) delivery.more_json(result);
  return result;
}

struct Written {
  std::vector<std::string> names;
  std::optional<int> plan_number;
};

Written write_plan_files(const Outputs& options, const Delivery& delivery, const io::PlanReport& report) {
  Written written;
  io::Outputs files;
  for (const std::string& path : distinct_files(options.paths)) {
    written.names.push_back(path);
    const io::PlanForm form = io::plan_form_of(path);
    if (form == io::PlanForm::kDatabase) {
      written.plan_number = io::stage_plan(files, path, report, delivery.origin);
      written.names.back() += fmt::format(" (plan {})", *written.plan_number);
    } else if (form == io::PlanForm::kJson) {
      files.add_file(path, io::plan_json(report, delivery_json(delivery)));
    } else {
      files.add_file(path, io::plan_file_text(form, report, options.csv_style));
    }
  }
  if (delivery.more_files) delivery.more_files(files);
  files.commit();
  return written;
}

Exit exit_for(const Outcome& outcome) {
  if (outcome.plan) return Exit::kDone;
  return outcome.status == Status::kInfeasible ? Exit::kImpossible : Exit::kLimit;
}

}  // namespace

void declare_csv_style(Arguments& arguments, io::CsvStyle& style) {
  const auto choose = [&style](const std::string& /*empty*/) { style = io::CsvStyle::kSemicolon; };
  arguments.option("--semicolons", "", "Write CSV with ; and decimal commas", choose).kind =
      Argument::Kind::kFlag;
}

void Outputs::declare(Arguments& arguments) {
  arguments.group("Output");
  arguments.texts("-o,--output", "FILE", paths,
                  "Write the plan as .csv, .json, .html, .svg or .db; - is CSV on standard output.\n"
                  "May be given several times");
  declare_csv_style(arguments, csv_style);
  arguments.flag("--json", json, "Print one JSON object instead of the summary");
  arguments.flag("-q,--quiet", quiet, "Print no progress and no summary");
}

void Outputs::check(const std::string& shop_path, const std::vector<std::string>& other_inputs) const {
  if (json && uses_standard_output(paths)) {
    throw InputError("jobshop: --json and '-o -' both need standard output; write one of them to a file");
  }
  const std::vector<std::filesystem::path> others(other_inputs.begin(), other_inputs.end());
  for (const std::string& path : distinct_files(paths)) {
    io::check_spares_inputs(path, others);
    io::check_plan_output(path, shop_path);
  }
}

double Outputs::seconds_needed(const Shop& shop) const {
  double seconds = kReportSeconds * shop.operation_count();
  for (const std::string& path : paths) {
    const io::PlanForm form = path == kStandardOutput ? io::PlanForm::kCsv : io::plan_form_of(path);
    seconds += kSyncSeconds + kWriteSeconds[static_cast<std::size_t>(form)] * shop.operation_count();
  }
  return seconds;
}

Exit Outputs::deliver(const Delivery& delivery) const {
  const Outcome& outcome = delivery.outcome;
  const bool piped = uses_standard_output(paths);
  Written written;
  if (outcome.plan) {
    const io::PlanReport report{
        .shop = delivery.shop, .plan = *outcome.plan, .outcome = &outcome, .changes = delivery.changes};
    if (!delivery.dry_run) written = write_plan_files(*this, delivery, report);
    if (piped) print(io::gantt_csv(delivery.shop, *outcome.plan, csv_style));
  }

  if (!quiet) {
    for (const std::string& note : outcome.notes) tell("note: " + note);
  }
  if (json) {
    io::Json result = delivery_json(delivery);
    if (written.plan_number) result["plan_number"] = *written.plan_number;
    print(io::json_text(result));
  }
  if (json || quiet) {
    if (!outcome.plan) tell(why_no_plan(outcome));
    return exit_for(outcome);
  }
  const Stream stream = piped ? Stream::kMessages : Stream::kResults;
  flush_results();
  print(summary(delivery.shop, outcome, seconds_since_start(), terminal_columns(stream)), stream);
  if (!delivery.more_summary.empty()) print("\n" + delivery.more_summary, stream);
  if (!written.names.empty()) print(fmt::format("\nWrote {}\n", in_words(written.names)), stream);
  return exit_for(outcome);
}

}  // namespace jobshop::cli
