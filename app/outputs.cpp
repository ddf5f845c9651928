#include "app/outputs.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "app/json/json.hpp"
#include "io/files/input.hpp"
#include "io/files/outputs.hpp"
#include "io/gantt/gantt_csv.hpp"
#include "io/save.hpp"
#include "io/store/plan_store.hpp"
#include "io/store/shop_database.hpp"
#include "io/views/views.hpp"
#include "io/xlsx/plan_workbook.hpp"
#include "model/progress.hpp"

namespace jobshop::app {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// Generous times for reporting on one operation, and for writing it in each PlanForm.
constexpr double kReportSeconds = 1e-6;
constexpr std::array<double, 6> kWriteSeconds = {1.5e-6, 2e-6, 8e-6, 5e-6, 12e-6, 150e-6};
/// The wait for the disk, however small the file.
constexpr double kSyncSeconds = 0.005;

/// Each file once, however often and by whatever names it was given.
Paths distinct_files(const Paths& paths) {
  Paths files;
  for (const std::filesystem::path& path : paths) {
    const auto same = [&path](const std::filesystem::path& earlier) {
      return io::is_same_plan_output(earlier, path);
    };
    if (std::ranges::none_of(files, same)) files.push_back(path);
  }
  return files;
}

/// Whether saving to `output` puts a shop back where it came from, and in the same form. A database refuses
/// by itself if it is of another kind. A workbook would lose the user's own sheets, formulas and looks.
bool is_saved_in_place(const std::filesystem::path& output, const std::filesystem::path& input) {
  if (io::lower_case_ending(output) == ".xlsx") return false;
  return io::same_file(output, input) && (!output.has_filename() || io::names_database(output) ||
                                          io::lower_case_ending(output) == io::lower_case_ending(input));
}

io::PlanOrigin stored_origin(const SharedShop& shop, const Origin& origin) {
  return {.command = origin.use_case,
          .shop_path = shop.path(),
          .shop_before = origin.shop_before ? &**origin.shop_before : nullptr,
          .parent = origin.parent,
          .events = origin.events};
}

/// A database's rows are edited further, so they keep the whole work of what was begun.
void stage_shop(io::Outputs& files, const Shop& shop, const std::filesystem::path& path, CsvStyle style) {
  io::stage_shop(files, path, *(io::names_database(path) ? shop.spec : spec_written_out(shop)), style);
}

void check_shop_spares_imports(const std::filesystem::path& path, const SharedShop& shop) {
  for (const std::filesystem::path& file : io::shop_files(path))
    io::check_spares_inputs(file, shop.import_files());
}

void commit_shop(const SharedShop& shop, const std::filesystem::path& path, CsvStyle style) {
  check_shop_spares_imports(path, shop);
  io::Outputs files;
  stage_shop(files, *shop, path, style);
  files.commit();
}

}  // namespace

struct PlanOutputs::Content {
  io::PlanReport report;
  io::PlanOrigin origin;
  std::function<std::string()> json;
};

PlanOutputs::PlanOutputs(OutputOptions options, const InputPaths& inputs) : options_(std::move(options)) {
  options_.plans = distinct_files(options_.plans);
  Paths spared;
  if (!inputs.events.empty()) spared.push_back(inputs.events);
  for (const std::filesystem::path& path : options_.plans) {
    io::check_spares_inputs(path, spared);
    io::check_plan_output(path, inputs.shop);
  }
  Paths written = options_.plans;
  if (saves_shop_apart()) {
    if (!io::names_database(inputs.plan) || !io::names_database(options_.shop)) spared.push_back(inputs.plan);
    if (!is_saved_in_place(options_.shop, inputs.shop)) {
      const Paths read = io::shop_files(inputs.shop);
      spared.insert(spared.end(), read.begin(), read.end());
    }
    for (const std::filesystem::path& file : io::shop_files(options_.shop)) {
      io::check_spares_inputs(file, spared);
      written.push_back(file);
    }
    io::check_shop_output(options_.shop);
  }
  io::check_outputs_apart(written);
  for (const std::filesystem::path& path : options_.plans) io::check_not_read_as_table(path, options_.shop);
}

void PlanOutputs::check_spares_imports(const SharedShop& shop) const {
  for (const std::filesystem::path& path : options_.plans) io::check_spares_inputs(path, shop.import_files());
  if (!options_.shop.empty()) check_shop_spares_imports(options_.shop, shop);
}

bool PlanOutputs::saves_shop_apart() const {
  const auto stores_it = [this](const std::filesystem::path& path) {
    return io::names_database(path) && io::names_database(options_.shop) &&
           io::same_file(path, options_.shop);
  };
  return !options_.shop.empty() && std::ranges::none_of(options_.plans, stores_it);
}

double PlanOutputs::seconds_needed(const Shop& shop) const {
  double seconds = kReportSeconds * shop.operation_count();
  for (const std::filesystem::path& path : options_.plans) {
    seconds += seconds_to_write(shop, io::plan_form_of(path));
  }
  return options_.shop.empty() ? seconds : 2 * seconds;
}

std::vector<WrittenPlan> PlanOutputs::write(const PlanResult& result) const {
  if (!result.outcome.plan) return {};
  check_spares_imports(result.shop);
  return commit({.report = {.shop = *result.shop,
                            .plan = *result.outcome.plan,
                            .outcome = &result.outcome,
                            .changes = result.repair ? &result.repair->changes : nullptr},
                 .origin = stored_origin(result.shop, result.origin),
                 .json = [&] { return to_json_with_rows(result, options_.details); }});
}

std::vector<WrittenPlan> PlanOutputs::write(const CheckedPlan& plan) const {
  plan.require_valid();
  check_spares_imports(plan.shop);
  return commit({.report = {.shop = *plan.shop, .plan = plan.slots},
                 .origin = stored_origin(plan.shop, plan.origin),
                 .json = [&] { return to_json_with_rows(plan, options_.details); }});
}

std::vector<WrittenPlan> PlanOutputs::commit(const Content& content) const {
  const io::PlanReport& report = content.report;
  std::vector<WrittenPlan> written;
  io::Outputs files;
  for (const std::filesystem::path& path : options_.plans) {
    written.push_back({.path = path});
    switch (io::plan_form_of(path)) {
      case PlanForm::kCsv:
        files.add_file(path, io::with_bom_if_needed(
                                 gantt_text(report.shop, report.plan, options_.csv_style, options_.details)));
        break;
      case PlanForm::kJson:
        files.add_file(path, content.json());
        break;
      case PlanForm::kHtml:
        files.add_file(path, io::plan_html(report));
        break;
      case PlanForm::kSvg:
        files.add_file(path, io::plan_svg(report));
        break;
      case PlanForm::kWorkbook:
        files.add_file(path, io::plan_workbook(path, report, options_.details));
        break;
      case PlanForm::kDatabase:
        written.back().number = io::stage_plan(files, path, report, content.origin);
        break;
    }
  }
  if (saves_shop_apart()) stage_shop(files, report.shop, options_.shop, options_.csv_style);
  files.commit();
  return written;
}

double seconds_to_write(const Shop& shop, PlanForm form) {
  return kSyncSeconds + (kWriteSeconds.at(static_cast<std::size_t>(form)) * shop.operation_count());
}

std::string gantt_text(const Shop& shop, const Plan& plan, CsvStyle style, bool details) {
  return io::gantt_csv(shop, plan, style, details);
}

std::optional<std::string> text_chart(const Shop& shop, const Plan& plan, int columns) {
  return io::plan_text_chart({.shop = shop, .plan = plan}, columns);
}

ExportResult export_plan(CheckedPlan plan, const PlanOutputs& outputs) {
  ExportResult result{.exported = result_of(std::move(plan))};
  result.written = outputs.write(result.exported);
  return result;
}

void write_shop(const SharedShop& shop, const std::filesystem::path& path, CsvStyle style) {
  io::check_shop_output(path);
  commit_shop(shop, path, style);
}

ConvertResult convert(const ConvertOptions& options, const Warn& warn) {
  const std::filesystem::path& from = options.from.path;
  const Paths inputs = io::shop_files(from);
  for (const std::filesystem::path& file : io::shop_files(options.to)) io::check_spares_inputs(file, inputs);
  io::check_shop_output(options.to);
  ConvertResult result{.shop = load_shop(options.from, warn),
                       .plans_left_behind = io::is_sqlite_file(from) ? io::list_plans(from).size() : 0};
  commit_shop(result.shop, options.to, options.csv_style);
  return result;
}

std::string database_schema() { return io::shop_database_sql(); }

}  // namespace jobshop::app
