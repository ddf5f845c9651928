#include "app/compare.hpp"

#include <algorithm>
#include <filesystem>
#include <optional>

#include "app/json/json.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/report/comparison.hpp"
#include "model/wording.hpp"

namespace jobshop::cli {
namespace {

class CompareCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "compare",
            .summary = "Set what-if scenarios side by side",
            .examples =
                "jobshop compare shop.yaml --plan plan.csv saturday.yaml rush-order.yaml\n"
                "jobshop compare shop.db --now \"2027-03-09 07:00\" --freeze 8h night-shift.yaml --json"};
  }

  void declare(Arguments& arguments) override {
    declare_plan(arguments, plan_);
    options_.now.name = "--now";
    arguments.text("--now", "POINT", options_.now.text,
                   "The present moment (default: that of the events, else the shop's own)");
    arguments.whole("--runs", "N", options_.runs,
                    "Searches of each scenario, to measure their noise (default 3)", 1,
                    app::CompareOptions::kMostRuns);
    arguments.flag("--json", json_, "Print one JSON object instead");
    arguments.flag("--all", all_, "Name every job that is saved or lost");
    declare_mending(arguments, options_.repair, shop_);
    declare_limits(arguments, options_.repair.limits,
                   "For the whole run, shared evenly among the searches (default: 1 for each)");
    declare_shop_without_now(arguments, shop_);
    Argument& files = arguments.texts("EVENTS", "", paths_, "An events file for each scenario");
    files.kind = Argument::Kind::kPositional;
    files.required = true;
  }

  Exit run() override {
    std::vector<app::Scenario> scenarios;
    scenarios.reserve(paths_.size());
    for (const std::string& path : paths_)
      scenarios.push_back({name_of(path), app::load_events(path, shop_.reading, tell)});
    shop_.reading.now = options_.now.text;
    const app::Baseline baseline = app::load_baseline(shop_, plan_, scenarios, tell);
    start_limits(options_.repair.limits);
    const app::Comparison& result = result_.emplace(app::compare(baseline, scenarios, options_));
    for (const std::string& note : result.notes) tell("note: " + printable(note));
    print(json_ ? app::to_json(result) : comparison_text(result, all_));
    return Exit::kDone;
  }

 private:
  /// The file's name without its folder and ending, unless another has the same.
  [[nodiscard]] std::string name_of(const std::string& path) const {
    const auto stem = [](const std::string& each) { return std::filesystem::path(each).stem().string(); };
    return std::ranges::count(paths_, stem(path), stem) > 1 ? path : stem(path);
  }

  app::ShopSource shop_;
  app::PlanSource plan_;
  std::vector<std::string> paths_;
  app::CompareOptions options_;
  bool json_ = false;
  bool all_ = false;
  std::optional<app::Comparison> result_;
};

}  // namespace

std::unique_ptr<Command> compare_command() { return std::make_unique<CompareCommand>(); }

}  // namespace jobshop::cli
