#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/csp/budget.hpp"
#include "scheduler/csp/min_conflicts/tuning.hpp"
#include "scheduler/csp/random.hpp"

namespace jobshop::csp {

/// A complete assignment that can be changed one variable at a time. Beside what is listed here it has
///
///     template <class Offer> void offer_moves(std::size_t variable, Random&, Budget&, Offer&& offer);
///
/// which calls `offer(move, value, change)` for each other value that the variable might take: `value`
/// names it as `value_of` would, and `change` is what the move would add to `cost()`. It may stop at any
/// point, spends the work that it does, and leaves the assignment as it was.
///
/// One member is optional: `restart(Random&, Budget&)` makes a fresh assignment.
template <class Model>
concept ConflictModel =
    requires(Model model, std::size_t variable, const typename Model::Move& move, Random& random) {
      /// The weighted conflicts of the present assignment.
      { model.cost() } -> std::same_as<typename Model::Cost>;
      /// A variable in conflict; none ends the search.
      { model.pick_variable(random) } -> std::same_as<std::optional<std::size_t>>;
      /// Any number that tells the variable's present value from its others.
      { model.value_of(variable) } -> std::convertible_to<std::uint64_t>;
      model.apply(variable, move);
      /// Called on the start and after every move, for the model to keep the best assignment that it has had.
      model.visited();
    };

/// All zero is plain hill climbing, with sideways moves.
struct MinConflictsSettings {
  int tabu_tenure = 0;     ///< A value just left is banned for this many steps, or up to twice that.
  double noise = 0;        ///< The chance that a step takes a random value.
  double temperature = 0;  ///< Annealing: a rise of `d` is accepted with chance exp(-d / temperature).
  double cooling = 1;      ///< The temperature's factor at each step. A restart heats it again.
  std::int64_t restart_after = 0;  ///< Steps without a new lowest cost before a restart; 0 is never.
};

struct MinConflictsOutcome {
  std::int64_t steps = 0;  ///< Variables picked.
};

/// The values that variables have lately left. It is a small hash table without chaining, so its size does
/// not depend on the problem's; a collision merely ends a ban early.
class TabuList {
 public:
  void ban(std::size_t variable, std::uint64_t value, std::int64_t until_step) {
    const std::uint64_t key = key_of(variable, value);
    bans_[key >> kSlotShift] = {key, until_step};
  }

  [[nodiscard]] bool banned(std::size_t variable, std::uint64_t value, std::int64_t step) const {
    const std::uint64_t key = key_of(variable, value);
    const Ban& ban = bans_[key >> kSlotShift];
    return ban.key == key && step < ban.until_step;
  }

 private:
  struct Ban {
    std::uint64_t key = 0;
    std::int64_t until_step = 0;
  };
  static constexpr unsigned kSlotShift = 64 - tuning::kTabuSlotBits;

  static std::uint64_t key_of(std::size_t variable, std::uint64_t value) {
    return ((variable + 1) * 0x9e3779b97f4a7c15ULL ^ value) * 0xbf58476d1ce4e5b9ULL;
  }

  std::vector<Ban> bans_ = std::vector<Ban>(std::size_t{1} << tuning::kTabuSlotBits);
};

/// Min-conflicts search: pick a variable in conflict, and give it the value with the fewest conflicts.
template <ConflictModel Model>
class MinConflicts {
 public:
  MinConflicts(Model& model, const MinConflictsSettings& settings, Random& random, Budget& budget)
      : model_(model), settings_(settings), random_(random), budget_(budget) {}

  /// Starts from the model's present assignment, and leaves it at the last one visited.
  MinConflictsOutcome run() {
    begin_descent();
    while (const std::optional<std::size_t> variable = model_.pick_variable(random_)) {
      if (budget_.exhausted()) break;
      step(*variable);
      restart_if_stale();
    }
    return outcome_;
  }

 private:
  using Cost = typename Model::Cost;
  using Move = typename Model::Move;
  struct Choice {
    Move move;
    Cost change;
  };

  void begin_descent() {
    lowest_cost_ = model_.cost();
    last_progress_ = outcome_.steps;
    temperature_ = settings_.temperature;
    model_.visited();
  }

  void step(std::size_t variable) {
    ++outcome_.steps;
    budget_.spend(1);
    const bool at_random = settings_.noise > 0 && random_.chance(settings_.noise);
    const std::optional<Choice> choice = choose(variable, at_random);
    if (choice && (at_random || accepts(choice->change))) make_move(variable, choice->move);
    temperature_ *= settings_.cooling;
  }

  /// The best move that is not tabu, or any move; each of several equals is as likely as the others.
  std::optional<Choice> choose(std::size_t variable, bool at_random) {
    std::optional<Choice> best;
    std::uint32_t ties = 0;
    const Cost record_change = lowest_cost_ - model_.cost();
    model_.offer_moves(variable, random_, budget_, [&](const Move& move, std::uint64_t value, Cost change) {
      if (!at_random) {
        if (best && best->change < change) return;
        const bool may_be_tabu = settings_.tabu_tenure > 0 && !(change < record_change);
        if (may_be_tabu && tabu_.banned(variable, value, outcome_.steps)) return;
        if (best && change < best->change) ties = 0;
      }
      if (random_.below(++ties) == 0) best = Choice{move, change};
    });
    return best;
  }

  bool accepts(Cost change) {
    if (!(Cost{} < change)) return true;
    return temperature_ > 0 && random_.chance(std::exp(-static_cast<double>(change) / temperature_));
  }

  void make_move(std::size_t variable, const Move& move) {
    if (const int tenure = settings_.tabu_tenure; tenure > 0) {
      tabu_.ban(variable, model_.value_of(variable),
                outcome_.steps + 1 + random_.between(tenure, 2 * tenure));
    }
    model_.apply(variable, move);
    if (model_.cost() < lowest_cost_) {
      lowest_cost_ = model_.cost();
      last_progress_ = outcome_.steps;
    }
    model_.visited();
  }

  void restart_if_stale() {
    if constexpr (requires { model_.restart(random_, budget_); }) {
      if (settings_.restart_after == 0 || outcome_.steps - last_progress_ < settings_.restart_after) return;
      model_.restart(random_, budget_);
      begin_descent();
    }
  }

  Model& model_;
  MinConflictsSettings settings_;
  Random& random_;
  Budget& budget_;
  TabuList tabu_;
  MinConflictsOutcome outcome_;
  Cost lowest_cost_{};  ///< Since the last restart.
  std::int64_t last_progress_ = 0;
  double temperature_ = 0;
};

template <ConflictModel Model>
MinConflictsOutcome min_conflicts(Model& model, const MinConflictsSettings& settings, Random& random,
                                  Budget& budget) {
  return MinConflicts<Model>(model, settings, random, budget).run();
}

}  // namespace jobshop::csp
