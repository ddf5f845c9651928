#include "scheduler/csp/engine/domains.hpp"

#include <algorithm>
#include <limits>
#include <new>

namespace jobshop::csp {

Domains::Domains() { new_variable(1, 1); }

Var Domains::new_variable(Value lower, Value upper) {
  const Var var{static_cast<std::int32_t>(slots_.size())};
  slots_.push_back({lower});
  slots_.push_back({-std::max(lower, upper)});
  if (lower > upper) fail(Cause::given());
  return var;
}

Cause Domains::because(std::span<const Literal> reason) {
  if (!explaining()) return Cause::given();
  const Cause cause{Cause::kStored, static_cast<std::int32_t>(stored_.size())};
  stored_.push_back({Var{}, static_cast<Value>(reason.size())});
  stored_.insert(stored_.end(), reason.begin(), reason.end());
  return cause;
}

void Domains::explain_stored(std::int32_t tag, Reason& reason) const {
  const auto first = stored_.begin() + tag + 1;
  reason.insert(reason.end(), first, first + stored_[tag].bound);
}

void Domains::grow_trail() {
  constexpr Position kFirstCapacity = 256;
  if (trail_capacity_ > std::numeric_limits<Position>::max() / 2) throw std::bad_alloc();
  trail_capacity_ = std::max(kFirstCapacity, 2 * trail_capacity_);
  trail_.resize(trail_capacity_);
}

void Domains::push_level() {
  marks_.push_back({now_, saved_.size(), stored_.size()});
  ++level_;
}

void Domains::pop_to_level(std::int32_t level) {
  const Mark mark = marks_[level];
  for (Position position = now_ - 1; position >= mark.changes; --position) {
    const Change& change = trail_[position];
    Slot& slot = slots_[change.var.index];
    slot.lower = change.previous;
    slot.last = change.earlier;
    if (slot.list == kNoList || !change.var.negated()) continue;
    ValueList& list = lists_[slot.list];
    if (change.var == -list.var) continue;
    flip(list, rank_meant(list, change.var));
    ++list.size;
  }
  now_ = mark.changes;
  for (; saved_.size() > mark.saved; saved_.pop_back()) *saved_.back().cell = saved_.back().content;
  stored_.resize(mark.stored);
  marks_.resize(level);
  level_ = level;
  contradicted_ = false;
}

void Domains::forget_changes() {
  for (; now_ > 0; --now_) slots_[trail_[now_ - 1].var.index].last = kFromTheStart;
}

}  // namespace jobshop::csp
