#include "io/plan_files.hpp"

#include <string>
#include <system_error>

#include "io/files/input.hpp"
#include "io/files/staging.hpp"
#include "io/save.hpp"
#include "io/store/plan_store.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/csv_folder.hpp"

namespace jobshop::io {

PlanForm plan_form_of(const std::filesystem::path& path) {
  if (names_database(path)) return PlanForm::kDatabase;
  const std::string ending = lower_case_ending(path);
  if (ending == ".json") return PlanForm::kJson;
  if (ending == ".html" || ending == ".htm") return PlanForm::kHtml;
  if (ending == ".svg") return PlanForm::kSvg;
  if (ending == ".xlsx") return PlanForm::kWorkbook;
  std::error_code ignored;
  if (ending == ".csv" || std::filesystem::is_other(path, ignored)) return PlanForm::kCsv;
  fail_to_write(path, "a plan's name must end in .csv, .xlsx, .json, .html, .svg or .db");
}

bool is_same_plan_output(const std::filesystem::path& a, const std::filesystem::path& b) {
  if (!same_file(a, b) || plan_form_of(a) != plan_form_of(b)) return false;
  return names_database(a) || same_destination(a, b);
}

void check_not_read_as_table(const std::filesystem::path& path, const std::filesystem::path& shop_path) {
  std::error_code ignored;
  if (!std::filesystem::is_directory(shop_path, ignored)) return;
  for (const std::filesystem::path& name : {std::filesystem::absolute(path), link_target(path)}) {
    if (lower_case_ending(name) != ".csv" || !same_file(name.parent_path(), shop_path)) continue;
    for (const std::filesystem::path& table : table_files(shop_path)) {
      if (folded_name(table.stem().string()) != folded_name(name.stem().string())) continue;
      fail_to_write(path,
                    "it would be taken for the shop's table " + table.string() + "; choose another name");
    }
  }
}

void check_plan_output(const std::filesystem::path& path, const std::filesystem::path& shop_path) {
  if (names_database(path)) {
    check_plan_store(path);
  } else {
    if (!shop_path.empty()) check_spares_inputs(path, shop_files(shop_path));
    plan_form_of(path);
    check_writable(path);
  }
  check_not_read_as_table(path, shop_path);
}

}  // namespace jobshop::io
