#include <optional>
#include <utility>

#include "app/planning.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"
#include "cli/report/progress.hpp"

namespace jobshop::cli {
namespace {

class SolveCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "solve",
            .summary = "Plan a shop",
            .examples =
                "jobshop solve shop.yaml -o plan.csv -o plan.html\n"
                "jobshop solve shop.yaml --from plan.csv --time-limit 60 -o plan.csv\n"
                "jobshop solve orders.csv --objective late_jobs,makespan --json"};
  }

  void declare(Arguments& arguments) override {
    outputs_.declare(arguments);
    declare_limits(arguments, options_.limits);
    declare_search(arguments);
    arguments.group("Breakdowns");
    arguments.flag("--robust", robust_, "Plan for the least expected cost under random breakdowns");
    declare_failures(arguments, failures_);
    declare_sadeh_fox(arguments);
    declare_shop(arguments, shop_);
  }

  Exit run() override {
    if (robust_) {
      options_.robust = failures_;
    } else if (!failures_.every.text.empty() || !failures_.lasts.text.empty()) {
      throw InputError("jobshop: --failures-every and --failures-last need --robust");
    }
    const app::PlanOutputs files = outputs_.checked({.shop = shop_.path});
    const app::SharedShop shop = app::load_shop(shop_, tell);
    files.check_spares_imports(shop);
    if (from_.path) options_.from = app::load_plan(shop, from_, shop_.reading, tell);
    start_limits(options_.limits, outputs_.seconds_needed(files, *shop));
    app::PlanResult& result = result_.emplace(search(shop));
    return outputs_.show(result, files.write(result));
  }

 private:
  void declare_search(Arguments& arguments) {
    using Method = app::SolveMethod;
    arguments.group("Search");
    declare_objective(arguments, shop_);
    arguments.choice("--method", options_.method,
                     {{"auto", Method::kAuto},
                      {"sadeh-fox", Method::kSadehFox},
                      {"exact", Method::kExact},
                      {"tabu", Method::kTabu},
                      {"dispatch", Method::kDispatch}},
                     "auto (the default) combines the others");
    arguments.text("--from", "PLAN", from_.path, "Start from this plan; the result is never worse");
    arguments.whole("--max-states", "N", options_.max_states, "Limit on the constraint search's states");
  }

  void declare_sadeh_fox(Arguments& arguments) {
    using app::OperationOrder;
    using app::ReservationOrder;
    arguments.group("Orders of --method sadeh-fox");
    arguments.choice("--variable-order", options_.operation_order,
                     {{"orr", OperationOrder::kOrr},
                      {"listed", OperationOrder::kListed},
                      {"mrv", OperationOrder::kMrv},
                      {"degree", OperationOrder::kDegree},
                      {"mrv-degree", OperationOrder::kMrvDegree}},
                     "Which operation comes next (default orr)");
    arguments.choice("--value-order", options_.reservation_order,
                     {{"fss", ReservationOrder::kFss},
                      {"listed", ReservationOrder::kListed},
                      {"lcv", ReservationOrder::kLcv}},
                     "Which reservation it tries first (default fss)");
  }

  app::PlanResult search(const app::SharedShop& shop) {
    ProgressLine line(*shop, outputs_.quiet);
    options_.on_progress = [&line](const app::SearchProgress& progress) { line.show(progress); };
    return app::solve(shop, std::move(options_));
  }

  app::ShopSource shop_{.keeps_stored_objective = true};
  app::PlanSource from_;
  OutputFlags outputs_;
  app::FailureOptions failures_;
  bool robust_ = false;
  app::SolveOptions options_;
  std::optional<app::PlanResult> result_;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace jobshop::cli
