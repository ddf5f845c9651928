#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "scheduler/csp/engine/brancher.hpp"
#include "scheduler/csp/random.hpp"

namespace jobshop::test {

/// Splits any open variable anywhere, which leads a search where no sensible order would.
class RandomBrancher final : public csp::Brancher {
 public:
  explicit RandomBrancher(std::uint64_t seed) : random_(seed) {}

  std::optional<csp::Decision> decide(csp::Engine& engine) override {
    const std::int32_t count = engine.variable_count();
    const std::int32_t first = random_.below(count);
    for (std::int32_t step = 0; step < count; ++step) {
      const csp::Var var{2 * ((first + step) % count)};
      if (engine.fixed(var)) continue;
      engine.charge(step / 8);
      const csp::Literal above =
          csp::at_least(var, random_.between(engine.lower(var) + 1, engine.upper(var)));
      return csp::Decision{random_.chance(0.5) ? above : !above};
    }
    return std::nullopt;
  }

 private:
  csp::Random random_;
};

}  // namespace jobshop::test
