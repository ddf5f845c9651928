// Looks for false proofs on real files: `check_learning SECONDS SHOP...`. It solves each shop for that long,
// and then searches again for as long under the usual and under random branching, holding every learned
// clause against the plan. The nearer that plan is to the optimum, the sharper the check.
#include <fmt/format.h>

#include <exception>
#include <span>
#include <string>

#include "io/load.hpp"
#include "model/shop_builder.hpp"
#include "scheduler/solve.hpp"
#include "tests/scheduler/exact/known_solution.hpp"

namespace {

void check_shop(const char* path, double seconds) {
  jobshop::Diagnostics diagnostics;
  const jobshop::Shop shop =
      jobshop::build_shop(jobshop::io::load_shop_spec(path, {}, diagnostics), diagnostics);
  const jobshop::Outcome outcome = jobshop::scheduler::solve(shop, {.limits = {.seconds = seconds}});
  if (!outcome.plan) {
    fmt::print("{}: no plan to check against\n", path);
    return;
  }
  const auto work = static_cast<std::int64_t>(seconds * 1e6);
  const std::int64_t usual = jobshop::test::learn_beside(shop, *outcome.plan, false, work);
  const std::int64_t random = jobshop::test::learn_beside(shop, *outcome.plan, true, work);
  fmt::print("{}: {} clauses under the usual branching and {} under random admit the plan\n", path, usual,
             random);
}

}  // namespace

int main(int count, char** arguments) try {
  if (count < 3) throw std::invalid_argument("usage: check_learning SECONDS SHOP...");
  for (const char* path : std::span(arguments, count).subspan(2)) check_shop(path, std::stod(arguments[1]));
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
