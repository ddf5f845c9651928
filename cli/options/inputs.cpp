#include "cli/options/inputs.hpp"

#include <fmt/format.h>

#include "cli/framework/process.hpp"

namespace jobshop::cli {

void declare_reading(Arguments& arguments, app::ReadOptions& options) {
  arguments.group("Reading files");
  arguments.choice("--format", options.format,
                   {{"yaml", app::ShopFormat::kYaml},
                    {"csv", app::ShopFormat::kCsv},
                    {"xlsx", app::ShopFormat::kXlsx},
                    {"sqlite", app::ShopFormat::kSqlite},
                    {"jsp", app::ShopFormat::kJsp},
                    {"fjsp", app::ShopFormat::kFjsp}},
                   "The shop's form (default: guessed)");
  arguments.text("--data", "FILE", options.data, "Today's export, in place of each that the shop imports");
  arguments.text("--sheet", "NAME", options.sheet, "Which sheet of a workbook, or table of a database");
  arguments.texts("--column", "NAME=HEADING", options.columns,
                  "What a heading means, as in job=\"Work Order\". May be given several times");
  arguments.whole("--instance", "N", options.instance, "Which problem of a benchmark file, from 1", 1);
  arguments.text("--start", "POINT", options.start, "When a one-table shop starts (default: first release)");
  arguments.text("--zone", "ZONE", options.zone, "Its time zone, such as Europe/Berlin (default UTC)");
  arguments.choice("--unit", options.unit, {{"s", "s"}, {"min", "min"}, {"h", "h"}},
                   "The unit of its plain lengths (default min)");
  arguments.choice("--date-order", options.date_order,
                   {{"dmy", DateOrder::kDayFirst}, {"mdy", DateOrder::kMonthFirst}},
                   "Whether 3/1/2027 has its day or its month first");
  arguments.choice("--decimal-mark", options.decimal_mark,
                   {{"point", app::DecimalMark::kPoint}, {"comma", app::DecimalMark::kComma}},
                   "Whether 1.250 or 1,250 is one and a quarter");
  arguments.text("--encoding", "NAME", options.encoding, "Such as windows-1250 (default: detected)");
}

void declare_now(Arguments& arguments, app::ReadOptions& options) {
  arguments.text("--now", "POINT", options.now, "The present moment, in place of the shop's own");
}

void declare_shop(Arguments& arguments, app::ShopSource& shop) {
  declare_shop_without_now(arguments, shop);
  declare_now(arguments, shop.reading);
}

void declare_shop_without_now(Arguments& arguments, app::ShopSource& shop) {
  arguments.positional(
      "SHOP", shop.path,
      "YAML, xlsx, SQLite, CSV, a folder of CSV tables, or benchmark text; - is standard input");
  declare_reading(arguments, shop.reading);
}

void declare_objective(Arguments& arguments, app::ShopSource& shop) {
  shop.objective.name = "--objective";
  arguments.text(shop.objective.name, "A,B", shop.objective.text,
                 "What to minimise, most important first: makespan, tardiness, max_tardiness,\n"
                 "late_jobs, flow_time, setup_time, cost, earliness, lead_time, or a sum such as "
                 "makespan+5*setup_time");
}

void declare_plan(Arguments& arguments, app::PlanSource& plan) {
  arguments.text("--plan", "PLAN", plan.path, "Gantt CSV or a database (default: the shop's own database)");
  arguments.whole("--plan-number", "N", plan.number, "Which stored plan (default: the latest)", 1);
}

void declare_mending(Arguments& arguments, app::RepairOptions& options, app::ShopSource& shop) {
  using Method = app::RepairMethod;
  arguments.group("Repair");
  arguments.choice("--method", options.method,
                   {{"min-conflicts", Method::kMinConflicts},
                    {"shift", Method::kShift},
                    {"resolve", Method::kResolve},
                    {"annealing", Method::kAnnealing}},
                   "min-conflicts (the default) changes what pays; shift only delays;\nresolve plans the "
                   "future afresh;\n"
                   "annealing is the default without its min-conflicts search, to compare");
  options.freeze.name = "--freeze";
  arguments.text(options.freeze.name, "LENGTH", options.freeze.text,
                 "Work planned to start within this time of now keeps its machine and its place");
  arguments.whole("--max-changes", "N", options.max_changes,
                  "Move at most N operations to another place or resource");
  arguments.number("--change-price", "X", options.change_price,
                   "What a change must win, in the objective's first level (default: scaled to the shop)");
  arguments.flag("--strict", options.strict, "Exit with 1 rather than give up a pin, max_lag or deadline");
  declare_objective(arguments, shop);
}

void declare_limits(Arguments& arguments, app::Limits& limits, double usual_seconds) {
  declare_limits(arguments, limits,
                 fmt::format("For the whole run, reading and writing included (default {})", usual_seconds));
}

void declare_limits(Arguments& arguments, app::Limits& limits, const std::string& time_help) {
  arguments.group("Limits");
  arguments.number("--time-limit", "SECONDS", limits.seconds, time_help);
  arguments.whole("--work-limit", "N", limits.work,
                  "Repeatable limit, about a microsecond a unit; alone it lifts the time limit", 1);
  arguments.whole("--threads", "N", limits.threads, "Threads to search on (default: all cores)", 0,
                  app::kMostThreads);
  arguments.whole("--seed", "N", limits.seed, "Seed of the random choices (default 0)");
}

void start_limits(app::Limits& limits, double reserved_seconds) {
  limits.started = program_start();
  limits.reserved_seconds = reserved_seconds;
  limits.stop = interrupt_token();
}

void declare_failures(Arguments& arguments, app::FailureOptions& failures) {
  failures.every.name = "--failures-every";
  failures.lasts.name = "--failures-last";
  arguments.text(failures.every.name, "LENGTH", failures.every.text,
                 "Mean time between breakdowns, for resources that state no failures");
  arguments.text(failures.lasts.name, "LENGTH", failures.lasts.text, "Mean length of those breakdowns");
}

}  // namespace jobshop::cli
