#include "cli/options/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "cli/framework/console.hpp"
#include "io/checked_plan.hpp"
#include "io/files/input.hpp"
#include "io/files/outputs.hpp"
#include "io/store/plan_store.hpp"
#include "model/checker.hpp"
#include "model/shop_builder.hpp"

namespace jobshop::cli {
namespace {

/// Warnings often explain the errors that follow, so they are told either way.
template <class Read>
auto telling_warnings(const Read& read) {
  Diagnostics diagnostics;
  try {
    auto result = read(diagnostics);
    diagnostics.throw_if_errors();
    tell_warnings(diagnostics);
    return result;
  } catch (const InputError&) {
    tell_warnings(diagnostics);
    throw;
  }
}

void refuse_broken_plan(const std::string& path, const std::vector<std::string>& faults) {
  constexpr std::size_t kMostFaults = 20;
  if (faults.empty()) return;
  std::string message = path + ": the plan does not fit the shop";
  for (std::size_t i = 0; i < std::min(faults.size(), kMostFaults); ++i) message += "\n  " + faults[i];
  if (faults.size() > kMostFaults) {
    message += fmt::format("\n  and {} more, which 'jobshop check' lists", faults.size() - kMostFaults);
  }
  throw InputError(message);
}

}  // namespace

void declare_reading(Arguments& arguments, io::ReadOptions& options) {
  arguments.group("Reading files");
  arguments.choice("--format", options.format,
                   {{"yaml", io::ShopFormat::kYaml},
                    {"csv", io::ShopFormat::kCsv},
                    {"sqlite", io::ShopFormat::kSqlite},
                    {"jsp", io::ShopFormat::kJsp},
                    {"fjsp", io::ShopFormat::kFjsp}},
                   "The shop's form (default: guessed)");
  arguments.whole("--instance", "N", options.instance, "Which problem of a benchmark file, from 1", 1);
  arguments.text("--start", "POINT", options.start, "When a one-table shop starts (default: first release)");
  arguments.text("--zone", "ZONE", options.zone, "Its time zone, such as Europe/Berlin (default UTC)");
  arguments.choice("--unit", options.unit, {{"s", "s"}, {"min", "min"}, {"h", "h"}},
                   "The unit of its plain lengths (default min)");
  arguments.choice("--date-order", options.date_order,
                   {{"dmy", DateOrder::kDayFirst}, {"mdy", DateOrder::kMonthFirst}},
                   "Whether 3/1/2027 has its day or its month first");
  arguments.choice("--decimal-mark", options.decimal_mark,
                   {{"point", io::DecimalMark::kPoint}, {"comma", io::DecimalMark::kComma}},
                   "Whether 1.250 or 1,250 is one and a quarter");
  arguments.text("--encoding", "NAME", options.encoding, "Such as windows-1250 (default: detected)");
}

void ShopInput::declare(Arguments& arguments) {
  arguments.positional("SHOP", path, "YAML, SQLite, CSV, a folder of CSV tables, or benchmark text");
  declare_reading(arguments, reading);
}

void ShopInput::declare_objective(Arguments& arguments) {
  arguments.text("--objective", "A,B", objective,
                 "What to minimise, most important first: makespan, tardiness, max_tardiness,\n"
                 "late_jobs, flow_time, setup_time, cost, or a sum such as makespan+5*setup_time");
}

const Shop& ShopInput::load() {
  return shop_.emplace(telling_warnings([this](Diagnostics& diagnostics) {
    ShopSpec spec = io::load_shop_spec(path, reading, diagnostics);
    if (objective.empty()) return build_shop(std::move(spec), diagnostics);
    const auto own =
        keeps_stored_objective && io::is_sqlite_file(path) ? std::make_shared<const ShopSpec>(spec) : nullptr;
    replace_objective(spec, objective);
    Shop shop = build_shop(std::move(spec), diagnostics);
    if (own) shop.spec = own;
    return shop;
  }));
}

void PlanInput::declare(Arguments& arguments) {
  arguments.text("--plan", "PLAN", path, "Gantt CSV or a database (default: the shop's own database)");
  arguments.whole("--plan-number", "N", number, "Which stored plan (default: the latest)", 1);
}

const std::string& PlanInput::source(const ShopInput& input) const {
  if (!path.empty()) return path;
  if (io::is_sqlite_file(input.path)) return input.path;
  throw InputError(input.path + ": only a database holds plans; name one with --plan PLAN");
}

bool PlanInput::available(const ShopInput& input) const {
  if (!path.empty() || number) return true;
  return io::is_sqlite_file(input.path) && !io::list_plans(input.path).empty();
}

io::LoadedPlan PlanInput::load(const ShopInput& input, const Shop& shop) const {
  return telling_warnings([&](Diagnostics& diagnostics) {
    return io::load_checked_plan(source(input), number, shop, input.reading, diagnostics);
  });
}

io::LoadedPlan PlanInput::load_valid(const ShopInput& input, const Shop& shop) const {
  io::LoadedPlan loaded = load(input, shop);
  refuse_broken_plan(source(input), loaded.faults);
  return loaded;
}

PlannedShop PlanInput::load_with_shop(ShopInput& input) {
  if (!io::is_sqlite_file(input.path) || !io::same_file(source(input), input.path)) {
    const Shop& shop = input.load();
    io::LoadedPlan loaded = load_valid(input, shop);
    return {.shop = shop, .plan = std::move(loaded.plan), .stored = loaded.stored};
  }
  io::StoredPlan stored = telling_warnings(
      [&](Diagnostics& diagnostics) { return io::load_stored_plan(input.path, number, diagnostics); });
  refuse_broken_plan(input.path, check_plan(stored.shop, stored.plan));
  if (stored.shop_has_changed) {
    tell(fmt::format("{}: note: the shop has changed since plan {}, which is shown with the shop as it was",
                     input.path, stored.id.number));
  }
  return {.shop = shop_then_.emplace(std::move(stored.shop)),
          .plan = std::move(stored.plan),
          .stored = stored.id};
}

}  // namespace jobshop::cli
