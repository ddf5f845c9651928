// The constraint core alone: SEND + MORE = MONEY, with another digit for each letter.
#include <iostream>
#include <jobshop/csp.hpp>
#include <string_view>

namespace csp = jobshop::csp;

int main() {
  constexpr std::string_view kLetters = "SMENDORY";
  csp::Problem problem;
  const auto digits = problem.variables("digit", kLetters.size(), 0, 9);
  const auto number = [&](std::string_view word) {
    csp::Expression value = 0;
    for (const char letter : word) value = 10 * value + digits[kLetters.find(letter)];
    return value;
  };
  problem.require(csp::all_different(digits) && digits[0] != 0 && digits[1] != 0);
  problem.require(number("SEND") + number("MORE") == number("MONEY"));

  const csp::Result result = csp::solve(problem);
  if (!result.solution) return 1;
  for (const char letter : std::string_view("MONEY"))
    std::cout << (*result.solution)[digits[kLetters.find(letter)]];
  std::cout << '\n';
}
