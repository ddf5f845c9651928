#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <bit>

#include "scheduler/csp/engine/choice.hpp"
#include "scheduler/csp/engine/linear.hpp"
#include "scheduler/csp/scheduling/cumulative.hpp"
#include "scheduler/csp/scheduling/no_overlap.hpp"
#include "scheduler/csp/scheduling/reservoir.hpp"
#include "scheduler/csp/scheduling/working_time.hpp"
#include "tests/scheduler/csp/harness.hpp"

namespace jobshop::csp {
namespace {

using test::Assignment;
using test::Unknowns;

Value time_of(const Assignment& values, Point point) { return values[point.var] + point.offset; }

Var either_sign(Var var, Random& random) { return random.chance(0.5) ? var : -var; }

TEST(Constraints, ClausesOverBoundsAndValues) {
  test::expect_engine_agrees(100, [](Engine& engine, Unknowns& unknowns, Random& random) {
    const std::array vars{unknowns.range(-1, 2), unknowns.listed({-2, 0, 1, 3}), unknowns.listed({0, 1, 2}),
                          unknowns.listed({-1, 2})};
    struct Atom {
      Var var;
      Value value;
      int relation;  // At least, equal, or different.
    };
    std::vector<std::array<Atom, 3>> clauses(9);
    for (auto& atoms : clauses) {
      std::vector<Literal> literals;
      for (Atom& atom : atoms) {
        atom = {random.pick(vars), random.between(-1, 2), 0};
        if (engine.enumerated(atom.var)) atom.relation = random.below(3);
        if (atom.relation == 0) atom.var = either_sign(atom.var, random);
        const Literal literal =
            atom.relation == 0 ? at_least(atom.var, atom.value) : engine.equals(atom.var, atom.value);
        literals.push_back(atom.relation == 2 ? !literal : literal);
      }
      engine.add_clause(literals);
    }
    return [=](const Assignment& values) {
      const auto holds = [&](const Atom& atom) {
        const Value value = values[atom.var];
        return atom.relation == 0 ? value >= atom.value : (value == atom.value) == (atom.relation == 1);
      };
      return std::ranges::all_of(clauses,
                                 [&](const auto& atoms) { return std::ranges::any_of(atoms, holds); });
    };
  });
}

TEST(Constraints, Linear) {
  test::expect_engine_agrees(100, [](Engine& engine, Unknowns& unknowns, Random& random) {
    const std::array vars{unknowns.range(-2, 3), unknowns.listed({-3, 0, 1, 4}), unknowns.range(0, 4)};
    const Literal condition = random.chance(0.5) ? kTrue : unknowns.boolean();
    std::array<std::vector<Term>, 2> sums;
    for (std::vector<Term>& terms : sums) {
      while (terms.size() < 4)
        terms.push_back({random.between(-3, 3), either_sign(random.pick(vars), random)});
    }
    const Value limit = random.between(-2, 6);
    const Value total = random.between(-3, 3);
    post_at_most(engine, sums[0], limit);
    post_at_most(engine, sums[1], total, condition);
    post_at_least(engine, sums[1], total, condition);
    return [=](const Assignment& values) {
      const auto sum = [&](const std::vector<Term>& terms) {
        Value result = 0;
        for (const Term& term : terms) result += term.coefficient * values[term.var];
        return result;
      };
      return sum(sums[0]) <= limit && (!values.holds(condition) || sum(sums[1]) == total);
    };
  });
}

TEST(Constraints, PriceOfAChoice) {
  test::expect_engine_agrees(20, [](Engine& engine, Unknowns& unknowns, Random& random) {
    std::vector<PricedOption> options;
    std::vector<Literal> literals;
    while (options.size() < 4)
      options.push_back({literals.emplace_back(unknowns.boolean()), random.below(4)});
    const Var limit = unknowns.range(0, 3);
    post_at_most_one(engine, literals);
    post_at_most(engine, {{1, price_of_choice(engine, options, any_of(engine, literals))}, {-1, limit}}, 0);
    return [=](const Assignment& values) {
      const auto taken = [&](const PricedOption& option) { return values.holds(option.taken); };
      const auto too_dear = [&](const PricedOption& option) {
        return taken(option) && option.price > values[limit];
      };
      return std::ranges::count_if(options, taken) <= 1 && std::ranges::none_of(options, too_dear);
    };
  });
}

TEST(Constraints, Precedences) {
  test::expect_engine_agrees(60, [](Engine& engine, Unknowns& unknowns, Random& random) {
    const std::array vars{unknowns.range(0, 4), unknowns.range(-2, 2), unknowns.range(0, 3), kTrue.var};
    const std::array switches{unknowns.boolean(), unknowns.boolean(), unknowns.boolean()};
    struct Edge {
      Point from, to;
      Literal enabler;
    };
    auto& precedences = engine.post<Precedences>(Priority::kCheap);
    std::array<Edge, 7> edges;
    for (Edge& edge : edges) {
      edge = {{random.pick(vars), random.between(-3, 2)}, {random.pick(vars), 0}, random.pick(switches)};
      if (random.chance(0.1)) edge.to = -edge.to;
      if (random.chance(0.5)) edge.enabler = random.chance(0.2) ? kTrue : !edge.enabler;
      precedences.add(engine, edge.from, edge.to, 0, edge.enabler);
    }
    return [=](const Assignment& values) {
      return std::ranges::all_of(edges, [&](const Edge& edge) {
        return !values.holds(edge.enabler) || time_of(values, edge.from) <= time_of(values, edge.to);
      });
    };
  });
}

/// Four tasks in a tight window; one may be optional, and one may last longer than it must.
std::vector<Task> random_tasks(Engine& engine, Precedences& precedences, Unknowns& unknowns, Random& random,
                               Value window) {
  std::vector<Task> tasks;
  while (tasks.size() < 4) {
    const Value length = random.between(1, 3);
    const Value release = random.below(window - length);
    const Point start{unknowns.range(release / 2, std::min(release + 3, window - length)), 0};
    tasks.push_back({start, start + length, length});
  }
  if (random.chance(0.5)) tasks[0].present = unknowns.boolean();
  if (random.chance(0.3)) {
    tasks[1].end = {unknowns.range(window - 3, window), 0};
    precedences.add(engine, tasks[1].start, tasks[1].end, tasks[1].length);
  }
  return tasks;
}

test::Definition within_capacity(const std::vector<Task>& tasks, Value capacity) {
  return [=](const Assignment& values) {
    std::array<Value, 12> loads{};
    for (const Task& task : tasks) {
      const Value end = time_of(values, task.end);
      if (end - time_of(values, task.start) < task.length) return false;
      for (Value time = time_of(values, task.start); time < end && values.holds(task.present); ++time) {
        loads[time] += task.units;
        if (loads[time] > capacity) return false;
      }
    }
    return true;
  };
}

TEST(Constraints, NoOverlap) {
  test::expect_engine_agrees(50, [](Engine& engine, Unknowns& unknowns, Random& random) {
    auto& precedences = engine.post<Precedences>(Priority::kCheap);
    const std::vector<Task> tasks = random_tasks(engine, precedences, unknowns, random, 11);
    std::vector<Literal> before(16, kFalse);
    for (std::size_t second = 0; second < 4; ++second) {
      for (std::size_t first = 0; first < second; ++first) {
        const PairOrder order = post_either_order(engine, precedences, tasks[first], tasks[second]);
        before[first * 4 + second] = order.forward;
        before[second * 4 + first] = order.backward;
      }
    }
    if (random.chance(0.7)) post_sequence_bounds(engine, tasks, before);
    if (random.chance(0.7)) post_edge_finding(engine, tasks);
    return within_capacity(tasks, 1);
  });
}

TEST(Constraints, Cumulative) {
  test::expect_engine_agrees(50, [](Engine& engine, Unknowns& unknowns, Random& random) {
    auto& precedences = engine.post<Precedences>(Priority::kCheap);
    std::vector<Task> tasks = random_tasks(engine, precedences, unknowns, random, 7);
    for (Task& task : tasks) task.units = random.between(1, 3);
    const Value capacity = random.between(3, 4);
    post_cumulative(engine, tasks, capacity);
    return within_capacity(tasks, capacity);
  });
}

TEST(Constraints, CumulativeBesideFactsThatMayExceedIt) {
  test::expect_engine_agrees(15, [](Engine& engine, Unknowns& unknowns, Random& random) {
    auto& precedences = engine.post<Precedences>(Priority::kCheap);
    const std::vector<Task> tasks = random_tasks(engine, precedences, unknowns, random, 7);
    const Point open_end{unknowns.range(0, 3), 0};
    const Value from = random.between(0, 2);
    const std::vector<Task> facts{
        {Point::constant(0), open_end, 1, kTrue, random.between(1, 3)},
        {Point::constant(from), Point::constant(from + 1), 1, kTrue, random.between(1, 3)}};
    constexpr Value kCapacity = 3;
    post_cumulative(engine, tasks, kCapacity, facts);
    return [=](const Assignment& values) {
      const auto load = [&](const std::vector<Task>& holders, Value time) {
        Value units = 0;
        for (const Task& task : holders) {
          if (values.holds(task.present) && time_of(values, task.start) <= time &&
              time < time_of(values, task.end))
            units += task.units;
        }
        return units;
      };
      for (Value time = 0; time < 8; ++time) {
        if (load(tasks, time) > 0 && load(tasks, time) + load(facts, time) > kCapacity) return false;
      }
      return within_capacity(tasks, kCapacity)(values);
    };
  });
}

TEST(Constraints, Reservoir) {
  test::expect_engine_agrees(100, [](Engine& engine, Unknowns& unknowns, Random& random) {
    const std::array vars{unknowns.range(0, 4), unknowns.range(1, 4), unknowns.range(-1, 2),
                          unknowns.range(2, 5), kTrue.var};
    std::vector<LevelChange> changes;
    Value total = 0;
    while (changes.size() < 6) {
      const Point at{random.pick(vars), random.between(0, 2)};
      total += changes.emplace_back(LevelChange{at, random.between(-4, 4)}).amount;
    }
    const Value initial = std::max<Value>(0, random.between(-1, 2) - total);
    post_reservoir(engine, initial, changes);
    return [=](const Assignment& values) {
      return std::ranges::all_of(changes, [&](const LevelChange& moment) {
        Value level = initial;
        for (const auto& [at, amount] : changes)
          level += time_of(values, at) <= time_of(values, moment.at) ? amount : 0;
        return level >= 0;
      });
    };
  });
}

/// Open at the ticks whose bits are set.
class BitCalendar final : public Calendar {
 public:
  static constexpr Value kTicks = 10;

  BitCalendar(std::uint64_t open, bool pausable) : open_(open % (1U << kTicks)), pausable_(pausable) {}

  [[nodiscard]] Value open_between(Value from, Value to) const {
    return from >= to ? 0 : std::popcount((open_ >> from) % (std::uint64_t{1} << (to - from)));
  }
  [[nodiscard]] bool is_place(Value start, Value end, Value work) const {
    return open_between(start, end) == work && open_between(start, start + 1) == 1 &&
           open_between(end - 1, end) == 1 && (pausable_ || end - start == work);
  }
  [[nodiscard]] Interval first_from(Value from, Value work) const override {
    for (Value start = std::max<Value>(from, 0); start < kTicks; ++start) {
      for (Value end = start + 1; end <= kTicks; ++end) {
        if (is_place(start, end, work)) return {start, end};
      }
    }
    return {kNowhere, kNowhere};
  }
  [[nodiscard]] Interval last_until(Value until, Value work) const override {
    for (Value end = std::min(until, kTicks); end > 0; --end) {
      for (Value start = 0; start < end; ++start) {
        if (is_place(start, end, work)) return {start, end};
      }
    }
    return {-kNowhere, -kNowhere};
  }

 private:
  std::uint64_t open_;
  bool pausable_;
};

std::shared_ptr<BitCalendar> random_calendar(Random& random, bool pausable) {
  const std::uint64_t some = random.next();
  return std::make_shared<BitCalendar>(some | random.next(), pausable);
}

TEST(Constraints, WorkingTime) {
  test::expect_engine_agrees(100, [](Engine& engine, Unknowns& unknowns, Random& random) {
    const Point start{unknowns.range(0, 8), 0};
    const Point end{unknowns.range(1, random.between(7, 10)), 0};
    const Literal night = unknowns.boolean();
    const Literal slow = unknowns.boolean();
    const bool pausable = random.chance(0.6);
    const std::array calendars{random_calendar(random, pausable), random_calendar(random, pausable)};
    const std::array<Value, 2> works{random.between(1, 2), random.between(2, 5)};
    post_working_time(engine, start, end, {{!night, night}, {!slow, slow}},
                      [=](std::span<const std::int32_t> picked) {
                        return Mode{calendars[picked[0]].get(), works[picked[1]]};
                      });
    return [=](const Assignment& values) {
      return calendars[values[night.var]]->is_place(values[start.var], values[end.var],
                                                    works[values[slow.var]]);
    };
  });
}

TEST(Constraints, WorkingGap) {
  test::expect_engine_agrees(40, [](Engine& engine, Unknowns& unknowns, Random& random) {
    const Point from{unknowns.range(0, 7), 1};
    const Point to{unknowns.range(3, 12), -2};
    const auto calendar = random_calendar(random, true);
    const Value work = random.between(1, 4);
    const Value horizon = random.between(8, 10);
    post_working_gap(engine, from, to, {calendar.get(), work}, horizon);
    return [=](const Assignment& values) {
      return time_of(values, to) > horizon ||
             calendar->open_between(time_of(values, from), time_of(values, to)) >= work;
    };
  });
}

}  // namespace
}  // namespace jobshop::csp
