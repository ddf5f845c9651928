// Builds a shop in code, plans it until no job is late, and mends the plan when a lathe stops.
#include <iostream>
#include <jobshop/jobshop.hpp>
#include <stop_token>

namespace api = jobshop::api;

namespace {

api::Job turned_part(const char* id, int hours, int due) {
  return {.id = id,
          .due = due,
          .operations = {{.id = "cut", .duration = 1, .needs = {"saw"}},
                         {.id = "turn", .duration = hours, .needs = {{"lathe-1", "lathe-2"}}}}};
}

void show(const api::Plan& plan) {
  for (const api::Task& task : plan.tasks()) {
    std::cout << task.job << '/' << task.operation << " on " << task.resources.front() << " from "
              << task.start << " to " << task.end << '\n';
  }
  std::cout << "tardiness " << plan.measure("tardiness") << "\n\n";
}

}  // namespace

int main() {
  const api::Shop shop =
      api::Shop::build({turned_part("shaft", 4, 5), turned_part("flange", 3, 5), turned_part("bush", 2, 8)});

  std::stop_source good_enough;
  const auto watch = [&good_enough](const api::Progress& progress) {
    if (!progress.objective.empty() && progress.objective.front() == 0) good_enough.request_stop();
  };
  const api::Result planned = api::solve(shop, {.stop = good_enough.get_token(), .on_progress = watch});
  if (!planned.plan) return 1;
  show(*planned.plan);

  const api::RepairResult mended =
      api::repair(*planned.plan, "{now: 2, events: [{breakdown: lathe-1, to: 4}]}");
  if (!mended.plan) return 1;
  std::cout << "After the breakdown, " << mended.retimed << " operations start at another time:\n";
  show(*mended.plan);
}
