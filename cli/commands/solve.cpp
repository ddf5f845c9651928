#include "scheduler/solve.hpp"

#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/options/failures.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/limits.hpp"
#include "cli/options/outputs.hpp"
#include "cli/report/progress.hpp"
#include "repair/stress/robust.hpp"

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
    limits_.declare(arguments);
    declare_search(arguments);
    arguments.group("Breakdowns");
    arguments.flag("--robust", robust_, "Plan for the least expected cost under random breakdowns");
    failures_.declare(arguments);
    declare_sadeh_fox(arguments);
    input_.declare(arguments);
  }

  Exit run() override {
    if (failures_.given() && !robust_)
      throw InputError("jobshop: --failures-every and --failures-last need --robust");
    outputs_.check(input_.path);
    input_.keeps_stored_objective = true;
    const Shop& shop = input_.load();
    io::PlanOrigin origin{.command = "solve", .shop_path = input_.path};
    if (!from_.path.empty()) {
      io::LoadedPlan first = from_.load_valid(input_, shop);
      options_.from = std::move(first.plan);
      origin.parent = first.stored;
    }
    outcome_ = search(shop);
    return outputs_.deliver({.shop = shop, .outcome = outcome_, .origin = origin});
  }

 private:
  void declare_search(Arguments& arguments) {
    using scheduler::Method;
    arguments.group("Search");
    input_.declare_objective(arguments);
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
    using scheduler::OperationOrder;
    using scheduler::ReservationOrder;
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

  Outcome search(const Shop& shop) {
    options_.limits = limits_.limits(outputs_.seconds_needed(shop));
    options_.threads = limits_.threads;
    options_.seed = limits_.seed;
    ProgressLine progress(shop, outputs_.quiet);
    options_.on_progress = [&progress](const scheduler::ProgressReport& report) { progress.show(report); };
    return robust_ ? repair::solve_robust(shop, options_, failures_.read(shop))
                   : scheduler::solve(shop, options_);
  }

  ShopInput input_;
  PlanInput from_;
  Outputs outputs_;
  LimitOptions limits_;
  FailureOptions failures_;
  bool robust_ = false;
  scheduler::SolveOptions options_;
  Outcome outcome_;
};

}  // namespace

std::unique_ptr<Command> solve_command() { return std::make_unique<SolveCommand>(); }

}  // namespace jobshop::cli
