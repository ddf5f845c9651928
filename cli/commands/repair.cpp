#include <filesystem>
#include <optional>

#include "app/planning.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"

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
    declare_plan(arguments, plan_);
    declare_events(arguments);
    declare_mending(arguments);
    outputs_.declare(arguments);
    arguments.text("--save-shop", "FILE", saved_shop_, "Write the shop as it is now, for the next repair");
    arguments.flag("--dry-run", dry_run_, "Report only: write and store nothing");
    declare_limits(arguments, options_.limits, app::kUsualRepairSeconds);
    declare_shop_without_now(arguments, shop_);
  }

  Exit run() override {
    const Events events = read_events();
    const app::PlanOutputs files = outputs_.checked(
        {.shop = shop_.path, .plan = plan_.path.value_or(""), .events = events_path_}, saved_shop_);
    const app::SharedShop shop = app::load_shop(shop_, tell);
    files.check_spares_imports(shop);
    const app::CheckedPlan& in_force = in_force_.emplace(app::load_plan(shop, plan_, shop_.reading, tell));
    start_limits(options_.limits, outputs_.seconds_needed(files, *shop));
    app::PlanResult& result = result_.emplace(app::repair(in_force, events, options_));
    // Whoever asked for no summary must still hear of a rule that was given up.
    if (result.outcome.plan && result.repair && outputs_.quiet && !outputs_.json) {
      for (const std::string& sentence : result.repair->relaxed) tell("relaxed: " + sentence);
    }
    if (dry_run_) return outputs_.show(result, {}, "\nThis was a dry run: nothing was stored.\n");
    return outputs_.show(result, files.write(result));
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
    using Method = app::RepairMethod;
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
    declare_objective(arguments, shop_);
  }

  [[nodiscard]] Events read_events() const {
    if (!events_path_.empty()) {
      if (!now_.empty() || !broken_.empty() || !until_.empty()) {
        throw InputError(
            "jobshop: --events does not go with --now, --breakdown or --until; put those in the file");
      }
      return app::load_events(events_path_, shop_.reading, tell);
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

  app::ShopSource shop_;
  app::PlanSource plan_;
  OutputFlags outputs_;
  std::filesystem::path events_path_, saved_shop_;
  std::string now_, until_;
  std::vector<std::string> broken_;
  bool dry_run_ = false;
  app::RepairOptions options_;
  std::optional<app::CheckedPlan> in_force_;
  std::optional<app::PlanResult> result_;
};

}  // namespace

std::unique_ptr<Command> repair_command() { return std::make_unique<RepairCommand>(); }

}  // namespace jobshop::cli
