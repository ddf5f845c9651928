#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "scheduler/csp/engine/change.hpp"
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {

/// The variables, and the trail of their changes by decision level. Every variable has two bounds. An
/// enumerated one also has a Boolean for each value, and so can have holes; its bounds are always values that
/// it still has. Whatever narrows a domain returns false, and notes the contradiction, if it would empty it.
class Domains {
 public:
  Domains();

  // New variables, at level 0 only.
  Var new_variable(Value lower, Value upper);
  Literal new_boolean() { return boolean_literal(new_variable(0, 1)); }
  /// `values` ascend, and there is at least one.
  Var new_enumerated(std::span<const Value> values);
  Var new_enumerated(Value lower, Value upper);
  /// Value literals count as variables too.
  [[nodiscard]] std::int32_t variable_count() const { return static_cast<std::int32_t>(slots_.size() / 2); }

  [[nodiscard]] Value lower(Var var) const { return slots_[var.index].lower; }
  [[nodiscard]] Value upper(Var var) const { return -lower(-var); }
  [[nodiscard]] bool fixed(Var var) const { return lower(var) == upper(var); }
  [[nodiscard]] bool is_true(Literal literal) const { return lower(literal.var) >= literal.bound; }
  [[nodiscard]] bool is_false(Literal literal) const { return upper(literal.var) < literal.bound; }
  [[nodiscard]] bool is_open(Literal literal) const { return !is_true(literal) && !is_false(literal); }
  [[nodiscard]] Literal lower_literal(Var var) const { return {var, lower(var)}; }
  [[nodiscard]] Literal upper_literal(Var var) const { return lower_literal(-var); }

  bool set(Literal literal, Cause cause) {
    if (is_true(literal)) return true;
    if (is_false(literal)) return contradict(literal, cause);
    record(literal, cause);
    if (slots_[literal.var.index].list != kNoList) keep_list_in_step(literal);
    return true;
  }
  /// Always false: the reason behind `cause` cannot hold.
  bool fail(Cause cause) { return contradict(kFalse, cause); }

  // Values. These take a variable that is not negated, enumerated or not.
  [[nodiscard]] bool enumerated(Var var) const {
    return slots_[var.index].list != kNoList && list_of(var).var == var;
  }
  [[nodiscard]] std::int64_t size(Var var) const {
    return enumerated(var) ? list_of(var).size : upper(var) - lower(var) + 1;
  }
  [[nodiscard]] bool contains(Var var, Value value) const {
    return enumerated(var) ? !is_false(equals(var, value)) : lower(var) <= value && value <= upper(var);
  }
  bool assign(Var var, Value value, Cause cause) {
    if (enumerated(var)) return set(equals(var, value), cause);
    return set(at_least(var, value), cause) && set(at_most(var, value), cause);
  }

  // Values of enumerated variables only.
  /// The value literal; kFalse for a value that the variable never had.
  [[nodiscard]] Literal equals(Var var, Value value) const {
    const ValueList& list = list_of(var);
    const std::int32_t rank = rank_of(list, value);
    return rank < 0 ? kFalse : value_literal(list, rank);
  }
  bool remove(Var var, Value value, Cause cause) { return set(!equals(var, value), cause); }
  /// The variable's first values have the ranks from 0 to below this, in ascending order.
  [[nodiscard]] std::int32_t value_count(Var var) const { return list_of(var).count; }
  [[nodiscard]] Value value_at(Var var, std::int32_t rank) const { return value_of(list_of(var), rank); }
  /// Negative for a value that the variable never had.
  [[nodiscard]] std::int32_t rank(Var var, Value value) const { return rank_of(list_of(var), value); }
  /// A bit for each of the variable's first values, by rank: set if it is still there.
  [[nodiscard]] std::span<const std::uint64_t> bits(Var var) const {
    const ValueList& list = list_of(var);
    return {&words_[list.first_word], (static_cast<std::size_t>(list.count) + 63) / 64};
  }
  /// In ascending order. `visit` may remove the value that it is given.
  template <class Visit>
  void for_each_value(Var var, Visit visit) const {
    const ValueList& list = list_of(var);
    for_each_rank(list, [&](std::int32_t rank) { visit(value_of(list, rank)); });
  }
  /// For the Boolean of a value literal, the enumerated variable; else an invalid one.
  [[nodiscard]] Var owner(Var boolean) const {
    return slots_[boolean.index].list == kNoList || list_of(boolean).var == boolean.positive()
               ? Var{}
               : list_of(boolean).var;
  }
  /// The value that such a Boolean stands for.
  [[nodiscard]] Value value_meant(Var boolean) const {
    return value_of(list_of(boolean), rank_meant(list_of(boolean), boolean));
  }

  // Reasons.
  /// Whether anybody will ask for reasons. If not, a propagator need not gather any.
  [[nodiscard]] bool explaining() const { return explaining_ && level() > 0; }
  void set_explaining(bool explaining) { explaining_ = explaining; }
  /// A cause with its reason written out, for rules that cannot work it out later. It lasts for this level.
  Cause because(std::span<const Literal> reason);
  Cause because(std::initializer_list<Literal> reason) { return because({reason.begin(), reason.size()}); }
  /// Whether something has failed since the last backtrack.
  [[nodiscard]] bool contradicted() const { return contradicted_; }
  [[nodiscard]] const Contradiction& contradiction() const { return contradiction_; }

  // The trail.
  [[nodiscard]] std::int32_t level() const { return level_; }
  [[nodiscard]] Position now() const { return now_; }
  [[nodiscard]] const Change& change(Position position) const { return trail_[position]; }
  /// The changes made at levels above `level`. Those of level 0 are forgotten once they are propagated.
  [[nodiscard]] std::span<const Change> changes_above(std::int32_t level) const {
    return {trail_.data() + (level < level_ ? marks_[level].changes : now_), trail_.data() + now_};
  }
  [[nodiscard]] Position last_change(Var var) const { return slots_[var.index].last; }
  /// The change that made a true literal true.
  [[nodiscard]] Position position_of(Literal literal) const {
    const Position last = last_change(literal.var);
    if (last < 0 || trail_[last].previous < literal.bound) return last;
    return trail_[earliest_change(last,
                                  [&](Position each) { return trail_[each].previous >= literal.bound; })]
        .earlier;
  }
  [[nodiscard]] Value lower_at(Var var, Position at) const {
    const Position last = last_change(var);
    return last < at ? lower(var)
                     : trail_[earliest_change(last, [&](Position each) { return each >= at; })].previous;
  }
  [[nodiscard]] Value upper_at(Var var, Position at) const { return -lower_at(-var, at); }
  [[nodiscard]] bool was_true(Literal literal, Position at) const {
    return lower_at(literal.var, at) >= literal.bound;
  }

  /// Backtracking will restore the cell's present content. The cell must not move.
  void save(std::int64_t& cell) {
    if (level_ > 0) saved_.push_back({&cell, cell});
  }
  void save(std::uint64_t& cell) { save(reinterpret_cast<std::int64_t&>(cell)); }

 protected:
  void push_level();
  void pop_to_level(std::int32_t level);
  /// At level 0, where nothing is ever undone or explained.
  void forget_changes();
  void explain_stored(std::int32_t tag, Reason& reason) const;
  void explain_domain(Literal literal, Position at, Reason& reason) const;

 private:
  static constexpr std::int32_t kNoList = -1;

  struct Slot {
    Value lower = 0;
    Position last = kFromTheStart;
    std::int32_t list = kNoList;  ///< Of an enumerated variable, and of its value literals.
  };
  /// The value literals are the variables that follow `var`.
  struct ValueList {
    Var var;
    std::int32_t count = 0;
    std::int32_t size = 0;
    std::int32_t first_word = 0;
    Value least = 0;
    std::vector<Value> sparse;  ///< Empty if the values are consecutive.
  };
  struct Saved {
    std::int64_t* cell;
    std::int64_t content;
  };
  struct Mark {
    Position changes;
    std::size_t saved;
    std::size_t stored;
  };

  void record(Literal literal, Cause cause) {
    if (now_ == trail_capacity_) grow_trail();
    Slot& slot = slots_[literal.var.index];
    trail_[now_] = {literal.bound, slot.lower, literal.var, slot.last, cause, level_};
    slot.lower = literal.bound;
    slot.last = now_++;
  }
  bool contradict(Literal literal, Cause cause) {
    contradiction_ = {literal, cause};
    contradicted_ = true;
    return false;
  }
  void grow_trail();

  /// Goes back from `position` through the changes of its variable, for as long as they are `late`. Where
  /// bounds have crept, these chains are long and are asked for from the end backwards, so a walk leaves a
  /// mark near its end for the next to start from.
  template <class Late>
  [[nodiscard]] Position earliest_change(Position position, Late late) const {
    Position passed = position;
    for (int steps = 1; trail_[position].earlier >= 0 && late(trail_[position].earlier); ++steps) {
      position = trail_[position].earlier;
      if (steps % tuning::kWalkStride != 0) continue;
      const Var var = trail_[position].var;
      Position& mark = walked_to_[var.index % walked_to_.size()];
      if (steps == tuning::kWalkStride && mark < position && trail_[mark].var == var && late(mark))
        position = passed = mark;
      mark = std::exchange(passed, position);
    }
    return position;
  }

  [[nodiscard]] const ValueList& list_of(Var var) const { return lists_[slots_[var.index].list]; }
  static Literal value_literal(const ValueList& list, std::int32_t rank) {
    return {Var{list.var.index + 2 + 2 * rank}, 1};
  }
  static std::int32_t rank_meant(const ValueList& list, Var boolean) {
    return boolean.id() - list.var.id() - 1;
  }
  static Value value_of(const ValueList& list, std::int32_t rank) {
    return list.sparse.empty() ? list.least + rank : list.sparse[rank];
  }
  static std::int32_t rank_of(const ValueList& list, Value value) {
    if (list.sparse.empty()) {
      return value >= list.least && value < list.least + list.count
                 ? static_cast<std::int32_t>(value - list.least)
                 : -1;
    }
    const std::int32_t rank = rank_from(list, value);
    return rank < list.count && list.sparse[rank] == value ? rank : -1;
  }
  /// The rank of the first value that is at least `value`.
  static std::int32_t rank_from(const ValueList& list, Value value);
  template <class Visit>
  void for_each_rank(const ValueList& list, Visit visit) const {
    for (std::int32_t base = 0; base < list.count; base += 64) {
      for (std::uint64_t word = words_[list.first_word + base / 64]; word != 0; word &= word - 1) {
        visit(base + std::countr_zero(word));
      }
    }
  }
  void flip(const ValueList& list, std::int32_t rank) {
    words_[list.first_word + (rank >> 6)] ^= std::uint64_t{1} << (rank & 63);
  }
  void keep_list_in_step(Literal changed);
  void drop_values_below(ValueList& list, Literal bound, Value previous);
  void drop_value(ValueList& list, std::int32_t rank, Cause cause);
  void tighten_to_values(const ValueList& list);

  std::vector<Slot> slots_;
  std::vector<Change> trail_;
  mutable std::array<Position, 256> walked_to_{};
  Position now_ = 0;
  Position trail_capacity_ = 0;
  std::int32_t level_ = 0;
  std::vector<Mark> marks_;
  std::vector<Saved> saved_;
  std::vector<Literal> stored_;  ///< Each reason follows an entry whose bound is its length.
  std::vector<ValueList> lists_;
  std::vector<std::uint64_t> words_;
  Contradiction contradiction_;
  bool contradicted_ = false;
  bool explaining_ = true;
};

}  // namespace jobshop::csp
