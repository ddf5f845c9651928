// Places any number of queens by min-conflicts: csp_queens 1000000
#include <iostream>
#include <jobshop/csp.hpp>
#include <string>

namespace csp = jobshop::csp;

int main(int argc, char** argv) {
  const csp::Value n = argc > 1 ? std::stoll(argv[1]) : 1000;
  csp::Problem problem;
  const auto row = problem.variables("row", n, 1, n);
  for (const csp::Value slope : {0, 1, -1}) {  // Rows, and both kinds of diagonal.
    std::vector<csp::Expression> lines;
    lines.reserve(n);
    for (csp::Value column = 0; column < n; ++column) lines.push_back(row[column] + slope * column);
    problem.require(csp::all_different(std::move(lines)));
  }

  const csp::Result result = csp::solve(problem, {.method = csp::Method::kMinConflicts, .time_limit = 60});
  if (!result.solution) return 1;
  std::cout << n << " queens placed after " << result.states << " repair steps; the first is in row "
            << (*result.solution)[row[0]] << '\n';
}
