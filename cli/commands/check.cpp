#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/report/text.hpp"
#include "io/json/result_json.hpp"
#include "model/measures.hpp"

namespace jobshop::cli {
namespace {

std::string verdict_text(const Shop& shop, const io::LoadedPlan& loaded) {
  const std::string subject = loaded.stored ? fmt::format("Plan {}", loaded.stored->number) : "The plan";
  if (!loaded.faults.empty()) {
    std::string text = fmt::format("{} has {}:\n", subject, counted(loaded.faults.size(), "fault"));
    for (const std::string& fault : loaded.faults) text += "  " + printable(fault) + "\n";
    return text;
  }
  const Measures measures = measure(shop, loaded.plan);
  std::vector<std::vector<std::string>> rows(kMeasureCount);
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    rows[i] = {std::string(kMeasureNames[i]),
               show_number(in_units(shop, static_cast<Measure>(i), measures.values[i]))};
  }
  return subject + " keeps every rule.\n" + aligned(rows);
}

io::Json verdict_json(const Shop& shop, const std::optional<io::LoadedPlan>& loaded) {
  const bool valid = !loaded || loaded->faults.empty();
  io::Json result = {{"valid", valid},
                     {"size",
                      {{"jobs", shop.job_count()},
                       {"operations", shop.operation_count()},
                       {"resources", shop.resource_count()}}}};
  if (loaded) result["faults"] = loaded->faults;
  if (loaded && valid) result.update(io::measures_json(shop, loaded->plan));
  return result;
}

class CheckCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "check",
            .summary = "List a shop's errors, or every rule that a plan breaks",
            .examples = "jobshop check shop.yaml\njobshop check shop.yaml --plan edited.csv"};
  }

  void declare(Arguments& arguments) override {
    plan_.declare(arguments);
    input_.declare_objective(arguments);
    arguments.flag("--json", json_, "Print one JSON object instead");
    arguments.flag("-q,--quiet", quiet_, "Print only what is wrong");
    input_.declare(arguments);
  }

  Exit run() override {
    const Shop& shop = input_.load();
    std::optional<io::LoadedPlan> loaded;
    if (plan_.available(input_)) loaded = plan_.load(input_, shop);
    const bool valid = !loaded || loaded->faults.empty();
    if (json_) {
      print(io::json_text(verdict_json(shop, loaded)));
    } else {
      if (!quiet_) print(fmt::format("The shop is well formed: {}.\n", shop_size(shop)));
      if (loaded && !(quiet_ && valid)) print(verdict_text(shop, *loaded));
    }
    return valid ? Exit::kDone : Exit::kImpossible;
  }

 private:
  ShopInput input_;
  PlanInput plan_;
  bool json_ = false;
  bool quiet_ = false;
};

}  // namespace

std::unique_ptr<Command> check_command() { return std::make_unique<CheckCommand>(); }

}  // namespace jobshop::cli
