#include <utility>

#include "cli/commands/commands.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"
#include "model/measures.hpp"

namespace jobshop::cli {
namespace {

class ExportCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "export",
            .summary = "Write a plan in another form",
            .examples =
                "jobshop export shop.yaml --plan plan.csv -o plan.html -o plan.svg\n"
                "jobshop export shop.db --plan-number 3 -o monday.csv"};
  }

  void declare(Arguments& arguments) override {
    plan_.declare(arguments);
    outputs_.declare(arguments);
    input_.declare(arguments);
  }

  Exit run() override {
    if (outputs_.paths.empty()) throw InputError("jobshop export: name a file to write with -o FILE");
    outputs_.check(input_.path);
    PlannedShop planned = plan_.load_with_shop(input_);
    outcome_.status = Status::kFeasible;
    outcome_.score = score_of(planned.shop, planned.plan);
    outcome_.plan = std::move(planned.plan);
    return outputs_.deliver(
        {.shop = planned.shop,
         .outcome = outcome_,
         .origin = {.command = "export", .shop_path = input_.path, .parent = planned.stored}});
  }

 private:
  ShopInput input_;
  PlanInput plan_;
  Outputs outputs_;
  Outcome outcome_;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace jobshop::cli
