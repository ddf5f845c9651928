#include <fmt/format.h>

#include "io/files/input.hpp"
#include "io/gantt/plan_rows.hpp"
#include "io/load.hpp"
#include "io/store/plan_store.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::io {

LoadedPlan load_plan(const std::filesystem::path& path, std::optional<int> number, const Shop& shop,
                     const ReadOptions& options, Diagnostics& diagnostics) {
  if (is_sqlite_file(path)) return load_stored_rows(path, number, shop, options, diagnostics);
  if (number) throw InputError(fmt::format("{}: only a database holds numbered plans", path.string()));
  const std::string ending = lower_case_ending(path);
  if (ending == ".json" || ending == ".html" || ending == ".svg" || ending == ".yaml") {
    throw InputError(fmt::format("{}: a plan is read from Gantt CSV or from a database", path.string()));
  }
  return plan_from_rows(load_csv(path, plan_schema(), options, diagnostics), shop, diagnostics);
}

}  // namespace jobshop::io
