#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <stdexcept>

#include "tests/fuzz/targets.hpp"

namespace {

const jobshop::test::FuzzTarget& chosen_target() {
  const char* name = std::getenv("JOBSHOP_FUZZ_TARGET");
  for (const auto& target : jobshop::test::fuzz_targets()) {
    if (name != nullptr && target.name == name) return target;
  }
  throw std::invalid_argument("JOBSHOP_FUZZ_TARGET names no target; use tests/fuzz/run.sh");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto& target = chosen_target();
  target.accepts({reinterpret_cast<const char*>(data), size});
  return 0;
}
