#include "scheduler/csp/engine/analysis.hpp"

#include <algorithm>
#include <stdexcept>
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {

void Analysis::begin() {
  for (const Position position : noted_) notes_[position] = {};
  noted_.clear();
  if (std::ssize(notes_) < engine_.now()) notes_.resize(engine_.now());
  earlier_.clear();
  involved_.clear();
  open_ = 0;
}

Analysis::Note& Analysis::note(Position position) {
  noted_.push_back(position);
  return notes_[position];
}

/// kFromTheStart also for a literal that holds at level 0.
inline Position Analysis::locate(Literal literal, Position before) const {
  const Position position = engine_.position_of(literal);
  // A wrong reason would end in a false proof, and the test costs next to nothing.
  if (position >= before || !engine_.is_true(literal))
    throw std::logic_error("a reason did not hold at its time");
  return position >= 0 && engine_.change(position).level > 0 ? position : kFromTheStart;
}

void Analysis::include(const Reason& reason, Position before) {
  engine_.charge(std::ssize(reason));
  for (const Literal& literal : reason) {
    const Position position = locate(literal, before);
    if (position == kFromTheStart) continue;
    if (notes_[position].needed == kNothing) {
      noted_.push_back(position);
      involved_.push_back(literal.var);
      if (engine_.change(position).level >= level_) {
        ++open_;
      } else {
        earlier_.push_back(position);
      }
    }
    notes_[position].needed = std::max(notes_[position].needed, literal.bound);
  }
}

void Analysis::resolve(Position position) {
  const Change& change = engine_.change(position);
  if (change.cause.source == Cause::kClause) engine_.clauses().mark_useful(change.cause.tag);
  reason_.clear();
  engine_.explain({change.var, notes_[position].needed}, change.cause, position, reason_);
  --open_;
  include(reason_, position);
}

const std::vector<std::int32_t>& Analysis::guilty_levels(const Reason& nogood) {
  begin();
  levels_.clear();
  level_ = 0;
  include(nogood, engine_.now());
  for (Position position = engine_.now() - 1; open_ > 0; --position) {
    if (notes_[position].needed == kNothing) continue;
    const Change& change = engine_.change(position);
    if (change.cause.source == Cause::kDecision) levels_.push_back(change.level);
    resolve(position);
  }
  engine_.charge(engine_.now() / 8);
  std::ranges::reverse(levels_);
  return levels_;
}

Position Analysis::find_implication_point() {
  for (Position position = engine_.now() - 1;; --position) {
    if (notes_[position].needed == kNothing) continue;
    if (open_ == 1) return position;
    resolve(position);
  }
}

bool Analysis::learn(const Reason& nogood) {
  begin();
  level_ = 0;
  for (const Literal& literal : nogood) {
    const Position position = locate(literal, engine_.now());
    if (position != kFromTheStart) level_ = std::max(level_, engine_.change(position).level);
  }
  if (level_ == 0) return false;
  include(nogood, engine_.now());
  const Position point = find_implication_point();
  keep_strongest(point);
  minimise(point);
  write_clause(point);
  return true;
}

/// Leaves one change for each signed variable in `earlier_`, in the order of the trail.
void Analysis::keep_strongest(Position point) {
  in_clause_.resize(2 * static_cast<std::size_t>(engine_.variable_count()), kFromTheStart);
  std::ranges::sort(earlier_);
  for (const Position position : earlier_) in_clause_[engine_.change(position).var.index] = position;
  in_clause_[engine_.change(point).var.index] = point;
  std::erase_if(earlier_, [&](Position position) {
    return in_clause_[engine_.change(position).var.index] != position;
  });
}

/// Whether the literal follows from those of the clause that come before `candidate`, and the deepest one.
/// Going by the order of the trail keeps two literals from being dropped on account of each other.
bool Analysis::follows(Literal literal, Position position, Position candidate, int depth) {
  const Change& change = engine_.change(position);
  const Position cover = in_clause_[literal.var.index];
  if (cover != kFromTheStart && notes_[cover].needed >= literal.bound &&
      (cover < candidate || engine_.change(cover).level == level_)) {
    return true;
  }
  if (notes_[position].implied >= literal.bound) return true;
  if (notes_[position].essential || change.cause.source == Cause::kDecision ||
      depth > tuning::kMinimisationDepth || level_in_clause_[change.level] == 0) {
    return false;
  }
  const std::size_t first = reason_.size();
  engine_.explain(literal, change.cause, position, reason_);
  const std::size_t end = reason_.size();
  bool result = true;
  for (std::size_t index = first; result && index < end; ++index) {
    engine_.charge(1);
    const Position earlier = locate(reason_[index], position);
    result = earlier == kFromTheStart || follows(reason_[index], earlier, candidate, depth + 1);
  }
  reason_.resize(first);
  if (result) {
    note(position).implied = literal.bound;
  } else {
    note(position).essential = true;
  }
  return result;
}

void Analysis::minimise(Position point) {
  level_in_clause_.resize(std::max<std::size_t>(level_in_clause_.size(), level_ + 1));
  for (const Position position : earlier_) level_in_clause_[engine_.change(position).level] = 1;
  reason_.clear();
  for (const Position position : earlier_) {
    follows({engine_.change(position).var, notes_[position].needed}, position, position, 0);
  }
  for (const Position position : earlier_) {
    level_in_clause_[engine_.change(position).level] = 0;
    in_clause_[engine_.change(position).var.index] = kFromTheStart;
  }
  in_clause_[engine_.change(point).var.index] = kFromTheStart;
  std::erase_if(earlier_,
                [&](Position position) { return notes_[position].implied >= notes_[position].needed; });
}

void Analysis::write_clause(Position point) {
  clause_.clear();
  glue_ = 0;
  backjump_level_ = earlier_.empty() ? 0 : engine_.change(earlier_.back()).level;
  earlier_.push_back(point);
  std::int32_t last_level = 0;
  for (std::size_t index = earlier_.size(); index-- > 0;) {
    const Change& change = engine_.change(earlier_[index]);
    clause_.push_back(!Literal{change.var, notes_[earlier_[index]].needed});
    if (change.level != last_level) ++glue_;
    last_level = change.level;
  }
}

}  // namespace jobshop::csp
