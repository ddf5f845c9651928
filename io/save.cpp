#include "io/save.hpp"

#include <memory>
#include <optional>
#include <utility>

#include "io/files/input.hpp"
#include "io/store/plan_store.hpp"
#include "io/store/shop_database.hpp"
#include "io/store/staged_database.hpp"
#include "io/tables/csv_folder.hpp"
#include "io/tables/full_tables.hpp"
#include "io/xlsx/workbook_writer.hpp"
#include "io/yaml/document.hpp"
#include "io/yaml/yaml_shop.hpp"

namespace jobshop::io {
namespace {

enum class ShopForm : std::uint8_t { kYaml, kWorkbook, kDatabase, kFolder };

ShopForm shop_form_of(const std::filesystem::path& path) {
  if (!path.empty() && !path.has_filename()) return ShopForm::kFolder;
  if (names_database(path)) return ShopForm::kDatabase;
  const std::string ending = lower_case_ending(path);
  if (ending == ".xlsx") return ShopForm::kWorkbook;
  std::error_code ignored;
  if (ending == ".yaml" || ending == ".yml" || std::filesystem::is_other(path, ignored))
    return ShopForm::kYaml;
  fail_to_write(path, "a shop's name must end in .yaml, .xlsx or .db, or in / for a folder of CSV tables");
}

void stage_shop_yaml(Outputs& outputs, const std::filesystem::path& path, const ShopSpec& spec) {
  std::string text = shop_to_yaml(spec);
  check_can_be_read(path, text, kMaxYamlBytes);
  outputs.add_file(path, std::move(text));
}

void stage_shop_workbook(Outputs& outputs, const std::filesystem::path& path, const ShopSpec& spec) {
  WorkbookWriter writer(path, spec.name.value);
  const ShopTables tables = shop_to_tables(spec);
  for (const Table& table : tables.all) {
    if (!table.empty()) writer.add_table(table.schema().name, table);
  }
  outputs.add_file(path, std::move(writer).finish());
}

void stage_shop_database(Outputs& outputs, const std::filesystem::path& path, const ShopSpec& spec) {
  ShopTables tables = shop_to_tables(spec);
  // A source is named `shop.db/operations`.
  const bool is_home =
      spec.revision != 0 && same_file(path, std::filesystem::path(spec.sources.front()).parent_path());
  outputs.claim_database(path);
  auto staged = std::make_unique<StagedDatabase>(path, is_home ? std::optional(spec.revision) : std::nullopt);
  staged->fit_to_format(tables, spec);
  write_stored_shop(staged->database(), tables, is_home ? Succession::kSameShop : Succession::kOtherShop);
  outputs.add_transaction(std::move(staged));
}

}  // namespace

void check_shop_output(const std::filesystem::path& path) {
  Outputs never_committed;
  switch (shop_form_of(path)) {
    case ShopForm::kYaml:
    case ShopForm::kWorkbook:
      check_writable(path);
      break;
    case ShopForm::kDatabase:
      check_plan_store(path);
      break;
    case ShopForm::kFolder:
      stage_shop(never_committed, path, {});
      break;
  }
}

void stage_shop(Outputs& outputs, const std::filesystem::path& path, const ShopSpec& spec, CsvStyle style) {
  switch (shop_form_of(path)) {
    case ShopForm::kYaml:
      stage_shop_yaml(outputs, path, spec);
      break;
    case ShopForm::kWorkbook:
      stage_shop_workbook(outputs, path, spec);
      break;
    case ShopForm::kDatabase:
      stage_shop_database(outputs, path, spec);
      break;
    case ShopForm::kFolder:
      stage_csv_folder(outputs, path, spec, style);
      break;
  }
}

std::vector<std::filesystem::path> shop_files(const std::filesystem::path& path) {
  std::vector<std::filesystem::path> files;
  if (std::filesystem::is_directory(path)) files = table_files(path);
  files.push_back(path);
  return files;
}

}  // namespace jobshop::io
