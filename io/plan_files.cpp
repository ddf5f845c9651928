#include "io/plan_files.hpp"

#include <system_error>

#include "io/files/input.hpp"
#include "io/files/staging.hpp"
#include "io/save.hpp"
#include "io/store/plan_store.hpp"

namespace jobshop::io {

PlanForm plan_form_of(const std::filesystem::path& path) {
  if (names_database(path)) return PlanForm::kDatabase;
  const std::string ending = lower_case_ending(path);
  if (ending == ".json") return PlanForm::kJson;
  if (ending == ".html" || ending == ".htm") return PlanForm::kHtml;
  if (ending == ".svg") return PlanForm::kSvg;
  std::error_code ignored;
  if (ending == ".csv" || std::filesystem::is_other(path, ignored)) return PlanForm::kCsv;
  fail_to_write(path, "a plan's name must end in .csv, .json, .html, .svg or .db");
}

bool is_same_plan_output(const std::filesystem::path& a, const std::filesystem::path& b) {
  if (!same_file(a, b) || plan_form_of(a) != plan_form_of(b)) return false;
  return names_database(a) || same_destination(a, b);
}

void check_plan_output(const std::filesystem::path& path, const std::filesystem::path& shop_path) {
  if (names_database(path)) {
    check_plan_store(path);
    return;
  }
  if (!shop_path.empty()) check_spares_inputs(path, shop_files(shop_path));
  plan_form_of(path);
  check_writable(path);
}

}  // namespace jobshop::io
