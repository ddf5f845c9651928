#include "repair/repair.hpp"

#include <algorithm>
#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/limits.hpp"
#include "cli/options/outputs.hpp"
#include "cli/report/repair_report.hpp"
#include "io/save.hpp"
#include "io/yaml/yaml_shop.hpp"

namespace jobshop::cli {
namespace {

class RepairCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {
        .name = "repair",
        .summary = "Mend the plan in force after a breakdown or other events",
        .examples =
            "jobshop repair shop.yaml --plan plan.csv --now 4 --breakdown mill --until 7 -o new.csv\n"
            "jobshop repair shop.yaml --plan plan.csv --events today.yaml -o new.csv --save-shop new.yaml\n"
            "jobshop repair shop.db --events rush-order.yaml --dry-run"};
  }

  void declare(Arguments& arguments) override {
    plan_.declare(arguments);
    declare_events(arguments);
    declare_mending(arguments);
    outputs_.declare(arguments);
    arguments.text("--save-shop", "FILE", saved_shop_, "Write the shop as it is now, for the next repair");
    arguments.flag("--dry-run", dry_run_, "Report only: write and store nothing");
    limits_.declare(arguments);
    input_.declare(arguments);
  }

  Exit run() override {
    const Events events = read_events();
    check_outputs();
    const Shop& shop = input_.load();
    const io::LoadedPlan in_force = plan_.load_valid(input_, shop);
    options_.limits = limits_.limits(outputs_.seconds_needed(shop) * (saved_shop_.empty() ? 1 : 2));
    options_.threads = limits_.threads;
    options_.seed = limits_.seed;
    result_ = repair::repair(shop, in_force.plan, events, options_);
    return deliver({.command = "repair",
                    .shop_path = input_.path,
                    .shop_before = &shop,
                    .parent = in_force.stored,
                    .events = io::events_to_yaml(events)});
  }

 private:
  void declare_events(Arguments& arguments) {
    arguments.group("What happened");
    arguments.text("--events", "FILE", events_path_, "An events file");
    arguments.text("--now", "POINT", now_, "Instead of a file: up to when the shop followed the plan");
    arguments.texts("--breakdown", "RESOURCE", broken_, "It stopped at --now. May be given several times");
    arguments.text("--until", "POINT", until_, "When it works again (default: never)");
  }

  void declare_mending(Arguments& arguments) {
    using repair::Method;
    arguments.group("Repair");
    arguments.choice(
        "--method", options_.method,
        {{"min-conflicts", Method::kMinConflicts}, {"shift", Method::kShift}, {"resolve", Method::kResolve}},
        "min-conflicts (the default) changes what pays; shift only delays;\nresolve plans the future afresh");
    arguments.whole("--max-changes", "N", options_.max_changes,
                    "Move at most N operations to another place or resource");
    arguments.number("--change-price", "X", options_.change_price,
                     "What a change must win, in the objective's first level (default: scaled to the shop)");
    arguments.flag("--strict", options_.strict, "Exit with 1 rather than give up a pin, max_lag or deadline");
    input_.declare_objective(arguments);
  }

  [[nodiscard]] Events read_events() const {
    if (!events_path_.empty()) {
      if (!now_.empty() || !broken_.empty() || !until_.empty()) {
        throw InputError(
            "jobshop: --events does not go with --now, --breakdown or --until; put those in the file");
      }
      Diagnostics diagnostics;
      Events events = io::load_events(events_path_, input_.reading, diagnostics);
      tell_warnings(diagnostics);
      diagnostics.throw_if_errors();
      return events;
    }
    if (now_.empty())
      throw InputError("jobshop: say what happened, with --events FILE or --now POINT --breakdown RESOURCE");
    if (broken_.empty() && !until_.empty()) throw InputError("jobshop: --until needs --breakdown");
    Events events{.source = "command line", .now = {now_}};
    for (const std::string& resource : broken_) {
      events.list.emplace_back(BreakdownEvent{.resource = {resource}, .to = {until_}});
    }
    return events;
  }

  /// A database that gets the plan gets the shop with it.
  [[nodiscard]] bool saves_shop_apart() const {
    const auto stores_it = [this](const std::string& path) {
      return io::names_database(path) && io::same_file(path, saved_shop_);
    };
    return !saved_shop_.empty() && std::ranges::none_of(outputs_.paths, stores_it);
  }

  void check_outputs() const {
    std::vector<std::string> others;
    if (!events_path_.empty()) others.push_back(events_path_);
    outputs_.check(input_.path, others);
    if (!saves_shop_apart()) return;
    std::vector<std::filesystem::path> spared(others.begin(), others.end());
    if (!plan_.path.empty() && !io::names_database(plan_.path)) spared.emplace_back(plan_.path);
    io::check_spares_inputs(saved_shop_, spared);
    io::check_shop_output(saved_shop_);
  }

  [[nodiscard]] Exit deliver(io::PlanOrigin origin) const {
    Delivery delivery{
        .shop = result_.shop, .outcome = result_.outcome, .origin = std::move(origin), .dry_run = dry_run_};
    if (!result_.outcome.plan) return outputs_.deliver(delivery);
    delivery.changes = &result_.changes;
    delivery.more_summary =
        repair_report(result_) + (dry_run_ ? "\nThis was a dry run: nothing was stored.\n" : "");
    delivery.more_json = [this](io::Json& json) { add_repair_json(result_, json); };
    if (saves_shop_apart()) {
      delivery.more_files = [this](io::Outputs& files) {
        io::stage_shop(files, saved_shop_, *result_.shop.spec, outputs_.csv_style);
      };
    }
    // Whoever asked for no summary must still hear of a rule that was given up.
    if (outputs_.quiet && !outputs_.json) {
      for (const std::string& sentence : result_.relaxed) tell("relaxed: " + sentence);
    }
    return outputs_.deliver(delivery);
  }

  ShopInput input_;
  PlanInput plan_;
  Outputs outputs_;
  LimitOptions limits_{.default_seconds = 1};
  std::string events_path_, now_, until_, saved_shop_;
  std::vector<std::string> broken_;
  bool dry_run_ = false;
  repair::RepairOptions options_;
  repair::Repair result_;
};

}  // namespace

std::unique_ptr<Command> repair_command() { return std::make_unique<RepairCommand>(); }

}  // namespace jobshop::cli
