#include <optional>

#include "app/outputs.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"

namespace jobshop::cli {
namespace {

class ExportCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "export",
            .summary = "Write a plan in another form",
            .examples =
                "jobshop export shop.yaml --plan plan.csv -o plan.html -o plan.xlsx\n"
                "jobshop export shop.db --plan-number 3 -o monday.csv"};
  }

  void declare(Arguments& arguments) override {
    declare_plan(arguments, plan_);
    outputs_.declare(arguments);
    declare_shop(arguments, shop_);
  }

  Exit run() override {
    if (outputs_.paths.empty() && !(outputs_.json && outputs_.details))
      throw InputError("jobshop export: name a file to write with -o FILE");
    const app::PlanOutputs files = outputs_.checked({.shop = shop_.path});
    app::ExportResult& result =
        result_.emplace(app::export_plan(app::load_plan_and_shop(shop_, plan_, tell), files));
    return outputs_.show(result.exported, result.written);
  }

 private:
  app::ShopSource shop_;
  app::PlanSource plan_;
  OutputFlags outputs_;
  std::optional<app::ExportResult> result_;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace jobshop::cli
