#include <cmath>
#include <cstdlib>
#include <string>

#include "tests/support/shops.hpp"

namespace jobshop::test {

std::uint64_t seed_count(std::uint64_t usual) {
  const char* const factor = std::getenv("JOBSHOP_SEED_FACTOR");
  if (factor == nullptr) return usual;
  return static_cast<std::uint64_t>(std::ceil(static_cast<double>(usual) * std::stod(factor)));
}

}  // namespace jobshop::test
