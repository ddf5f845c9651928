#include <cstdlib>
#include <string>

#include "tests/support/shops.hpp"

namespace jobshop::test {

std::uint64_t seed_count(std::uint64_t usual) {
  const char* const factor = std::getenv("JOBSHOP_SEED_FACTOR");
  return factor == nullptr ? usual : usual * std::stoull(factor);
}

}  // namespace jobshop::test
