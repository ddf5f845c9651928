#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "model/checker.hpp"
#include "model/measures.hpp"
#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::test {

/// Runs one searcher in slices, as the portfolio would, and checks each plan that it gives. Returns all of
/// its findings in one.
inline scheduler::Findings run_alone(const Shop& shop, scheduler::Searcher& searcher, std::int64_t work,
                                     std::optional<Plan> from = std::nullopt) {
  constexpr std::int64_t kSlice = 1000;
  scheduler::Findings all = {.plan = std::move(from)};
  scheduler::Knowledge known{.bound = scheduler::trivial_bound(shop)};
  for (std::int64_t spent = 0; spent < work && !all.retired;) {
    if (all.plan) {
      known.best = std::make_shared<const Plan>(*all.plan);
      known.score = score_of(shop, *all.plan);
    }
    known.progress = static_cast<double>(spent) / static_cast<double>(work);
    csp::Budget slice = csp::Budget::of_work(kSlice);
    scheduler::Findings found = searcher.run(known, slice);
    spent += std::max(kSlice, slice.spent());
    if (found.plan) {
      EXPECT_EQ(check_plan(shop, *found.plan), std::vector<std::string>{});
      EXPECT_TRUE(!known.best || score_of(shop, *found.plan) <= known.score);
      all.plan = std::move(found.plan);
    }
    all.bound = found.bound;
    all.impossible = found.impossible;
    all.retired = found.retired;
    all.states += found.states;
    all.backtracks += found.backtracks;
  }
  return all;
}

}  // namespace jobshop::test
