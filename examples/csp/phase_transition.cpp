// Random problems are easy with few constraints, and easy again with many. Min-conflicts works hardest at a
// critical ratio of constraints to variables in between.
//
// Each problem colours a random graph with three colours. Its edges avoid a hidden colouring, since
// min-conflicts cannot finish a problem that has no solution.
#include <algorithm>
#include <iomanip>
#include <iostream>
#include <jobshop/csp.hpp>
#include <random>

namespace csp = jobshop::csp;

namespace {

constexpr std::size_t kVertices = 60, kColours = 3, kProblems = 15;

csp::Problem random_colouring(double ratio, std::mt19937& random) {
  csp::Problem problem;
  const auto colour = problem.variables("colour", kVertices, 1, kColours);
  for (double edges = 0; edges < ratio * kVertices;) {
    const std::size_t a = random() % kVertices, b = random() % kVertices;
    if (a % kColours == b % kColours) continue;
    problem.require(colour[a] != colour[b]);
    ++edges;
  }
  return problem;
}

std::int64_t median_steps(double ratio) {
  std::mt19937 random(1);
  std::vector<std::int64_t> steps(kProblems);
  for (std::int64_t& each : steps) {
    each = csp::solve(random_colouring(ratio, random), {.method = csp::Method::kMinConflicts}).states;
  }
  std::ranges::sort(steps);
  return steps[kProblems / 2];
}

}  // namespace

int main() {
  std::pair<std::int64_t, double> peak;
  std::cout << "ratio  steps\n";
  for (const double ratio : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 6.0, 8.0}) {
    const std::int64_t steps = median_steps(ratio);
    std::cout << std::setw(5) << ratio << std::setw(7) << steps << '\n';
    peak = std::max(peak, {steps, ratio});
  }
  std::cout << "The effort peaks at " << peak.second << " constraints a variable.\n";
}
