#include <fmt/format.h>

#include <optional>

#include "app/analysis.hpp"
#include "app/json/json.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/report/text.hpp"
#include "model/measures.hpp"

namespace jobshop::cli {
namespace {

std::string verdict_text(const Shop& shop, const app::CheckResult::Verdict& plan) {
  const std::string subject = plan.number ? fmt::format("Plan {}", *plan.number) : "The plan";
  if (!plan.measures) {
    std::string text = fmt::format("{} has {}:\n", subject, counted(plan.faults.size(), "fault"));
    for (const std::string& fault : plan.faults) text += "  " + printable(fault) + "\n";
    return text;
  }
  std::vector<std::vector<std::string>> rows;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    const auto each = static_cast<Measure>(i);
    if (Features(each).within(kJustInTime) && !shop.objective.uses(each)) continue;
    rows.push_back(
        {measure_name(shop, each), show_measure(shop, each, in_units(shop, each, plan.measures->values[i]))});
  }
  return subject + " keeps every rule.\n" + aligned(rows);
}

class CheckCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "check",
            .summary = "List a shop's errors, or every rule that a plan breaks",
            .examples = "jobshop check shop.yaml\njobshop check shop.yaml --plan edited.csv"};
  }

  void declare(Arguments& arguments) override {
    declare_plan(arguments, plan_);
    declare_objective(arguments, shop_);
    arguments.flag("--json", json_, "Print one JSON object instead");
    arguments.flag("-q,--quiet", quiet_, "Print only what is wrong");
    declare_shop(arguments, shop_);
  }

  Exit run() override {
    const app::SharedShop shop = app::load_shop(shop_, tell);
    const app::CheckResult& result = result_.emplace(
        app::has_plan(shop_, plan_) ? app::check(app::load_plan(shop, plan_, shop_.reading, tell))
                                    : app::check(shop));
    if (json_) {
      print(app::to_json(result));
    } else {
      if (!quiet_) print(fmt::format("The shop is well formed: {}.\n", shop_size(*shop)));
      if (result.plan && !(quiet_ && result.valid())) print(verdict_text(*shop, *result.plan));
    }
    return result.valid() ? Exit::kDone : Exit::kImpossible;
  }

 private:
  app::ShopSource shop_;
  app::PlanSource plan_;
  bool json_ = false;
  bool quiet_ = false;
  std::optional<app::CheckResult> result_;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace jobshop::cli
