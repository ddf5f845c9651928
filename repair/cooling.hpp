#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "repair/allowance.hpp"
#include "repair/tuning.hpp"
#include "scheduler/search/annealing/annealing.hpp"

namespace jobshop::repair {

/// Anneals from `hot` down to `cold` over the whole budget, or until the first level is down to `enough`.
inline void cool(scheduler::Annealing& annealing, double hot, double cold, Cost enough, csp::Budget& budget) {
  const BudgetGauge gauge(budget);
  const auto content = [&] {
    return !annealing.best_score().empty() && annealing.best_score().front() <= enough;
  };
  while (annealing.sequence().size() > 0 && !budget.exhausted() && !content()) {
    csp::Budget slice = budget.part(tuning::kWorkAtOneTemperature);
    annealing.run(hot * std::pow(cold / hot, gauge.used()), slice);
    budget.spend(std::max<std::int64_t>(1, slice.spent()));
  }
}

}  // namespace jobshop::repair
