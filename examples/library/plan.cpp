// Plans the shop in shop.yaml, and writes the plan as a page.
#include <iostream>
#include <jobshop/jobshop.hpp>

int main() {
  const auto result = jobshop::api::solve(jobshop::api::Shop::load("shop.yaml"), {.time_limit = 2});
  if (!result.plan) return 1;
  result.plan->write("plan.html");
  std::cout << "makespan " << result.plan->measure("makespan") << '\n';
}
