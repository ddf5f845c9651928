#include "io/plan_reader.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/files/input.hpp"
#include "io/gantt/plan_rows.hpp"
#include "io/sheets/books.hpp"
#include "io/sheets/sheet_table.hpp"
#include "io/store/plan_store.hpp"
#include "io/tables/schema.hpp"
#include "model/checker.hpp"

namespace jobshop::io {
namespace {

TableSchema schema_of_plan_file(const DetailColumns& details, PlanReader::Ends ends) {
  TableSchema schema = plan_schema();
  schema.derived.insert(schema.derived.end(), details.columns().begin(), details.columns().end());
  if (ends == PlanReader::Ends::kRead) {
    std::erase(schema.derived, &column::kEnd);
    schema.columns.push_back(&column::kEnd);
  }
  return schema;
}

}  // namespace

PlanReader::PlanReader(const std::filesystem::path& path, std::optional<int> number, const Shop& shop,
                       Ends ends, const ReadOptions& options, Diagnostics& diagnostics)
    : details_(shop),
      schema_(schema_of_plan_file(details_, ends)),
      rows_(read(path, number, shop, options, diagnostics)) {}

Table PlanReader::read(const std::filesystem::path& path, std::optional<int> number, const Shop& shop,
                       const ReadOptions& options, Diagnostics& diagnostics) {
  if (is_sqlite_file(path)) {
    StoredRows found = load_stored_rows(path, number, schema_, options, diagnostics);
    stored_ = std::move(found.id);
    return std::move(found.rows);
  }
  if (number) throw InputError(path.string(), "only a database holds numbered plans");
  const std::string ending = lower_case_ending(path);
  if (ending == ".json" || ending == ".html" || ending == ".svg" || ending == ".yaml") {
    throw InputError(path.string(), "a plan is read from Gantt CSV, a workbook or a database");
  }
  const std::string source = source_name(path);
  const auto book = open_bytes(read_input(path, kMaxTableBytes, "the plan"), source, options, diagnostics);
  const std::vector<std::string> sheets = book->sheet_names();
  const std::string sheet = sheets.size() == 1 ? sheets.front() : sheet_named(*book, "Plan", source);
  SheetReading reading = verbatim_reading();
  reading.dated = shop.clock.dated();
  return read_sheet(*book, sheet, schema_, reading, options, diagnostics);
}

LoadedPlan PlanReader::plan(const Shop& shop, Diagnostics& diagnostics) const {
  LoadedPlan loaded = plan_from_rows(rows_, shop, diagnostics);
  loaded.stored = stored_;
  return loaded;
}

LoadedPlan PlanReader::checked_plan(const Shop& shop, Diagnostics& diagnostics) const {
  LoadedPlan loaded = plan(shop, diagnostics);
  diagnostics.throw_if_errors();
  const bool rows_at_fault = !loaded.faults.empty();
  for (std::string& fault : check_plan(shop, loaded.plan)) {
    // The reader has already said why such an operation has no start.
    if (!rows_at_fault || !fault.ends_with(" never starts")) loaded.faults.push_back(std::move(fault));
  }
  return loaded;
}

Guide PlanReader::guide(const Shop& shop, Diagnostics& diagnostics) const {
  return guide_from_rows(rows_, shop, diagnostics);
}

}  // namespace jobshop::io
