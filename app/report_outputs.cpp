#include "app/report_outputs.hpp"

#include <system_error>
#include <utility>

#include "app/json/json.hpp"
#include "io/files/input.hpp"
#include "io/files/outputs.hpp"
#include "io/files/staging.hpp"
#include "io/save.hpp"
#include "io/views/views.hpp"
#include "io/xlsx/workbook_writer.hpp"

namespace jobshop::app {
namespace {

/// A device or pipe without an ending gets CSV.
PlanForm report_form_of(const std::filesystem::path& path, ReportTopic topic) {
  const bool has_page = topic != ReportTopic::kProgress;
  const std::string ending = io::lower_case_ending(path);
  if (ending == ".json") return PlanForm::kJson;
  if (ending == ".xlsx") return PlanForm::kWorkbook;
  if (has_page && (ending == ".html" || ending == ".htm")) return PlanForm::kHtml;
  std::error_code ignored;
  if (ending == ".csv" || std::filesystem::is_other(path, ignored)) return PlanForm::kCsv;
  io::fail_to_write(path, has_page ? "this report's name must end in .csv, .xlsx, .json or .html"
                                   : "this report's name must end in .csv, .xlsx or .json");
}

std::string report_workbook(const std::filesystem::path& path, const ReportResult& result) {
  io::WorkbookWriter writer(path, result.shop->name);
  for (const ReportTable& table : result.tables()) io::add_report_sheet(writer, table);
  return std::move(writer).finish();
}

}  // namespace

ReportOutputs::ReportOutputs(ReportTopic topic, std::vector<std::filesystem::path> paths,
                             const InputPaths& inputs, CsvStyle style)
    : paths_(std::move(paths)), style_(style) {
  std::vector<std::filesystem::path> spared;
  if (!inputs.shop.empty()) spared = io::shop_files(inputs.shop);
  if (!inputs.plan.empty()) spared.push_back(inputs.plan);
  for (const std::filesystem::path& path : paths_) {
    io::check_spares_inputs(path, spared);
    report_form_of(path, topic);
    io::check_writable(path);
    io::check_not_read_as_table(path, inputs.shop);
  }
  io::check_outputs_apart(paths_);
}

void ReportOutputs::write(const ReportResult& result) const {
  io::Outputs files;
  for (const std::filesystem::path& path : paths_) {
    io::check_spares_inputs(path, result.shop.import_files());
    switch (report_form_of(path, result.topic())) {
      case PlanForm::kJson:
        files.add_file(path, to_json(result));
        break;
      case PlanForm::kWorkbook:
        files.add_file(path, report_workbook(path, result));
        break;
      case PlanForm::kHtml:
        files.add_file(path, io::plan_html({.shop = *result.shop, .plan = result.plan}));
        break;
      default:
        files.add_file(path, io::with_bom_if_needed(report_csv(result, style_)));
    }
  }
  files.commit();
}

std::string report_csv(const ReportResult& result, CsvStyle style) {
  return io::report_csv(result.tables().front(), style);
}

}  // namespace jobshop::app
