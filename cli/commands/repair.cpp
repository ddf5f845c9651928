#include <cstdint>
#include <filesystem>
#include <optional>

#include "app/planning.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"

namespace jobshop::cli {
namespace {

/// What `repair` and `replan` share: all but how they come by the shop and the plan in force.
class MendingCommand : public Command {
 public:
  Exit run() final {
    const Events events = read_events();
    const app::PlanOutputs files = outputs_.checked(
        {.shop = shop_.path, .plan = plan_.path.value_or(""), .events = events_path_}, saved_shop_);
    if (now_source_ == NowFrom::kShopToo) shop_.reading.now = now_;
    const app::SharedShop shop = load(shop_, plan_, events);
    files.check_spares_imports(shop);
    start_limits(options_.limits, outputs_.seconds_needed(files, *shop));
    app::PlanResult& result = result_.emplace(mend(events, options_));
    // Whoever asked for no summary must still hear of a rule that was given up.
    if (result.outcome.plan && result.repair && outputs_.quiet && !outputs_.json) {
      for (const std::string& sentence : result.repair->relaxed) tell("relaxed: " + sentence);
    }
    if (dry_run_) return outputs_.show(result, {}, "\nThis was a dry run: nothing was stored.\n");
    return outputs_.show(result, files.write(result));
  }

 protected:
  enum class NowFrom : std::uint8_t { kEventsAlone, kShopToo };

  explicit MendingCommand(NowFrom now_source) : now_source_(now_source) {}

  void declare_all(Arguments& arguments, const char* now_help, double usual_seconds) {
    declare_plan(arguments, plan_);
    arguments.group("What happened");
    arguments.text("--events", "FILE", events_path_, "An events file");
    arguments.text("--now", "POINT", now_, now_help);
    arguments.texts("--breakdown", "RESOURCE", broken_, "It stopped at --now. May be given several times");
    arguments.text("--until", "POINT", until_, "When it works again (default: never)");
    declare_mending(arguments, options_, shop_);
    outputs_.declare_for_repair(arguments);
    arguments.text("--save-shop", "FILE", saved_shop_, "Write the shop as it is now, for the next repair");
    arguments.flag("--dry-run", dry_run_, "Report only: write and store nothing");
    declare_limits(arguments, options_.limits, usual_seconds);
    declare_shop_without_now(arguments, shop_);
  }

 private:
  virtual app::SharedShop load(const app::ShopSource& shop, const app::PlanSource& plan,
                               const Events& events) = 0;
  [[nodiscard]] virtual app::PlanResult mend(const Events& events,
                                             const app::RepairOptions& options) const = 0;

  [[nodiscard]] Events read_events() const {
    if (now_source_ == NowFrom::kEventsAlone && events_path_.empty() == now_.empty()) {
      throw InputError(
          now_.empty() ? "jobshop: say what happened, with --events FILE or --now POINT --breakdown RESOURCE"
                       : "jobshop: --events does not go with --now; put that in the file");
    }
    if (!events_path_.empty()) {
      if (!broken_.empty() || !until_.empty())
        throw InputError("jobshop: --events does not go with --breakdown or --until; put those in the file");
      return app::load_events(events_path_, shop_.reading, tell);
    }
    if (broken_.empty() && !until_.empty()) throw InputError("jobshop: --until needs --breakdown");
    Events events{.source = "command line", .now = {now_}};
    for (const std::string& resource : broken_) {
      events.list.emplace_back(BreakdownEvent{.resource = {resource}, .to = {until_}});
    }
    return events;
  }

  NowFrom now_source_;
  app::ShopSource shop_;
  app::PlanSource plan_;
  OutputFlags outputs_;
  std::filesystem::path events_path_, saved_shop_;
  std::string now_, until_;
  std::vector<std::string> broken_;
  bool dry_run_ = false;
  app::RepairOptions options_;
  std::optional<app::PlanResult> result_;
};

class RepairCommand final : public MendingCommand {
 public:
  RepairCommand() : MendingCommand(NowFrom::kEventsAlone) {}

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
    declare_all(arguments, "Instead of a file: up to when the shop followed the plan",
                app::kUsualRepairSeconds);
  }

 private:
  app::SharedShop load(const app::ShopSource& shop, const app::PlanSource& plan,
                       const Events& /*events*/) override {
    return in_force_.emplace(app::load_plan(app::load_shop(shop, tell), plan, shop.reading, tell)).shop;
  }

  [[nodiscard]] app::PlanResult mend(const Events& events, const app::RepairOptions& options) const override {
    return app::repair(*in_force_, events, options);
  }

  std::optional<app::CheckedPlan> in_force_;
};

class ReplanCommand final : public MendingCommand {
 public:
  ReplanCommand() : MendingCommand(NowFrom::kShopToo) {}

  [[nodiscard]] About about() const override {
    return {.name = "replan",
            .summary = "Carry the plan in force over to today's shop, with few changes",
            .examples =
                "jobshop replan shop.yaml --plan plan.csv -o new.csv\n"
                "jobshop replan plant.yaml --data today.xlsx --now \"2027-03-09 07:00\" --freeze 8h "
                "--plan plans.db -o plans.db"};
  }

  void declare(Arguments& arguments) override {
    declare_all(arguments, "The present moment (default: that of the events, else the shop's own)",
                app::kUsualReplanSeconds);
  }

 private:
  app::SharedShop load(const app::ShopSource& shop, const app::PlanSource& plan,
                       const Events& events) override {
    return guided_.emplace(app::load_guided_shop(shop, plan, events, tell)).shop;
  }

  [[nodiscard]] app::PlanResult mend(const Events& events, const app::RepairOptions& options) const override {
    return app::replan(*guided_, events, options);
  }

  std::optional<app::GuidedShop> guided_;
};

}  // namespace

std::unique_ptr<Command> repair_command() { return std::make_unique<RepairCommand>(); }
std::unique_ptr<Command> replan_command() { return std::make_unique<ReplanCommand>(); }

}  // namespace jobshop::cli
