#include "scheduler/csp/encoding/presolve.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "scheduler/csp/problem/differences.hpp"
#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

constexpr std::int64_t kMostValuesInAWord = 64;
constexpr std::size_t kLeftOut = static_cast<std::size_t>(-1);

/// For each value of each variable, the values of every other variable that it can go with.
class Relations {
 public:
  explicit Relations(Encoding& encoding)
      : engine_(encoding.engine()), member_of_(encoding.vars().size(), kLeftOut), values_(member_of_.size()) {
    choose_members(encoding.vars());
    for (const Choice& choice : choices_) {
      for (std::size_t other = 0; other < members_.size(); ++other) {
        const std::uint64_t all = ~std::uint64_t{0} >> (kMostValuesInAWord - members_[other].count);
        partners_.push_back(other == choice.member ? choice.bit : all);
      }
    }
    for (const Constraint& constraint : encoding.network().constraints) {
      for_each_conjunct(constraint.condition, [&](const Expression& part) { read(part); });
    }
  }

  /// One sweep over all pairs of values. Returns whether it forbade any.
  bool tighten(Budget& budget) {
    drop_lost_values();
    bool changed = false;
    for (std::size_t a = 0; a < choices_.size() && !budget.exhausted(); ++a) {
      budget.spend(static_cast<std::int64_t>(1 + a * members_.size() / tuning::kWordsPerWork));
      for (std::size_t b = 0; b < a; ++b) {
        if (!allowed(a, b) || every_third_can_join(a, b)) continue;
        forbid(a, b);
        derived_.emplace_back(a, b);
        changed = true;
      }
      if (!every_third_can_join(a, a) && !engine_.is_false(choices_[a].literal)) {
        engine_.require(!choices_[a].literal);
        changed = true;
      }
    }
    return changed;
  }

  void post_derived_pairs() {
    for (const auto& [a, b] : derived_) engine_.add_clause({!choices_[a].literal, !choices_[b].literal});
  }

 private:
  struct Member {
    std::size_t first = 0;
    std::int64_t count = 0;
  };
  /// A value of a member.
  struct Choice {
    std::size_t member;
    std::uint64_t bit;
    Value value;
    Literal literal;
  };

  void choose_members(const std::vector<Var>& vars) {
    std::vector<VariableId> order(vars.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](VariableId each) { return engine_.size(vars[each]); });
    for (const VariableId variable : order) {
      const Var var = vars[variable];
      const std::int64_t size = engine_.size(var);
      if (size > kMostValuesInAWord || std::ssize(choices_) + size > tuning::kMostPathValues) break;
      if (!engine_.enumerated(var)) continue;
      member_of_[variable] = members_.size();
      members_.push_back({choices_.size(), size});
      engine_.for_each_value(var, [&](Value value) {
        const std::uint64_t bit = std::uint64_t{1} << (choices_.size() - members_.back().first);
        choices_.push_back({members_.size() - 1, bit, value, engine_.equals(var, value)});
      });
    }
  }

  void read(const Expression& condition) {
    const std::vector<VariableId> scope = scope_of(condition);
    if (scope.size() == 2) {
      read_pair(condition, scope[0], scope[1]);
    } else if (const Node* const node = as(Op::kAllDifferent, condition)) {
      for (std::size_t i = 0; i < node->operands.size() && i < tuning::kMostPathValues; ++i) {
        for (std::size_t j = 0; j < i; ++j) read(node->operands[i] != node->operands[j]);
      }
    }
  }

  void read_pair(const Expression& condition, VariableId x, VariableId y) {
    if (member_of_[x] == kLeftOut || member_of_[y] == kLeftOut) return;
    const Member first = members_[member_of_[x]], second = members_[member_of_[y]];
    for (std::size_t a = first.first; a < first.first + first.count; ++a) {
      for (std::size_t b = second.first; b < second.first + second.count; ++b) {
        values_[x] = choices_[a].value;
        values_[y] = choices_[b].value;
        if (evaluate(condition, values_) == 0) forbid(a, b);
      }
    }
  }

  void drop_lost_values() {
    for (std::size_t a = 0; a < choices_.size(); ++a) {
      if (!engine_.is_false(choices_[a].literal)) continue;
      for (std::size_t b = 0; b < choices_.size(); ++b) forbid(a, b);
    }
  }

  std::uint64_t& partners(std::size_t choice, std::size_t member) {
    return partners_[choice * members_.size() + member];
  }
  bool allowed(std::size_t a, std::size_t b) {
    return (partners(a, choices_[b].member) & choices_[b].bit) != 0;
  }
  void forbid(std::size_t a, std::size_t b) {
    partners(a, choices_[b].member) &= ~choices_[b].bit;
    partners(b, choices_[a].member) &= ~choices_[a].bit;
  }
  bool every_third_can_join(std::size_t a, std::size_t b) {
    for (std::size_t third = 0; third < members_.size(); ++third) {
      if ((partners(a, third) & partners(b, third)) == 0) return false;
    }
    return true;
  }

  Engine& engine_;
  std::vector<std::size_t> member_of_;
  std::vector<Value> values_;
  std::vector<Member> members_;
  std::vector<Choice> choices_;
  std::vector<std::uint64_t> partners_;
  std::vector<std::pair<std::size_t, std::size_t>> derived_;
};

}  // namespace

Propagation enforce_path_consistency(Encoding& encoding, Budget& budget) {
  Relations relations(encoding);
  for (bool changed = true; changed;) {
    changed = relations.tighten(budget);
    const Propagation result = encoding.engine().propagate(budget);
    if (result != Propagation::kDone) return result;
    if (budget.exhausted()) return Propagation::kInterrupted;
  }
  relations.post_derived_pairs();
  return Propagation::kDone;
}

}  // namespace jobshop::csp
