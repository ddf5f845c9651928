#include "scheduler/csp/engine/clauses.hpp"

#include <algorithm>
#include <utility>
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {

Cause Clauses::add(std::span<const Literal> literals, std::int32_t glue) {
  const auto clause = static_cast<std::int32_t>(headers_.size());
  headers_.push_back({literals_.size(), static_cast<std::int32_t>(literals.size()), glue, 2, ++uses_});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
  for (const Literal& literal : literals) {
    const std::size_t needed = 2 * static_cast<std::size_t>(literal.var.id()) + 2;
    if (watches_.size() < needed) watches_.resize(needed);
  }
  watch(literals[0], literals[1], clause);
  watch(literals[1], literals[0], clause);
  if (glue != kPermanent) ++learned_;
  return {Cause::kClause, clause};
}

/// Replaces the second watched literal, which is false, if there is another that is not.
inline bool Clauses::move_watch(const Domains& domains, std::int32_t clause, std::int64_t& steps) {
  Header& header = headers_[clause];
  Literal* literals = &literals_[header.first];
  std::int32_t index = header.resume;
  for (std::int32_t left = header.size - 2; left > 0; --left) {
    if (!domains.is_false(literals[index])) {
      std::swap(literals[1], literals[index]);
      header.resume = index;
      watch(literals[1], literals[0], clause);
      return true;
    }
    if (++index == header.size) index = 2;
  }
  steps += header.size / 4;
  return false;
}

/// Few watches need a visit, and which is as good as random, so they are picked out without a branch.
std::span<const std::uint32_t> Clauses::due_watches(const Domains& domains, Change change) {
  const std::vector<Watch>& watches = watches_[change.var.index];
  if (due_.size() < watches.size()) due_.resize(watches.size());
  std::uint32_t* end = due_.data();
  std::uint32_t place = 0;
  const auto rise = static_cast<std::uint64_t>(change.bound - change.previous);
  for (const Watch& each : watches) {
    const bool triggered = static_cast<std::uint64_t>(change.bound - each.trigger) < rise;
    const bool blocked = domains.is_true({each.blocker_var, each.blocker_bound});
    *end = place++;
    end += static_cast<int>(triggered) & static_cast<int>(!blocked);
  }
  return {due_.data(), end};
}

bool Clauses::propagate(Domains& domains, Change change, std::int64_t& steps) {
  std::vector<Watch>& watches = watches_[change.var.index];
  steps += static_cast<std::int64_t>(watches.size() / 4);
  // Watches that have moved to another literal leave a gap, which ends at `unmoved`.
  auto kept = watches.begin();
  auto unmoved = kept;
  bool consistent = true;
  for (const std::uint32_t place : due_watches(domains, change)) {
    Watch& visited = watches[place];
    if (domains.is_true({visited.blocker_var, visited.blocker_bound})) continue;
    steps += 3;
    Literal* literals = &literals_[headers_[visited.clause].first];
    if (literals[0].var == -change.var) std::swap(literals[0], literals[1]);
    visited.blocker_var = literals[0].var;
    visited.blocker_bound = literals[0].bound;
    if (domains.is_true(literals[0])) continue;
    if (move_watch(domains, visited.clause, steps)) {
      const auto gone = watches.begin() + place;
      kept = kept == unmoved ? gone : std::copy(unmoved, gone, kept);
      unmoved = gone + 1;
    } else if (!domains.set(literals[0], {Cause::kClause, visited.clause})) {
      consistent = false;
      break;
    }
  }
  watches.erase(kept, unmoved);
  return consistent;
}

void Clauses::explain(std::int32_t clause, Var var, Reason& reason) const {
  const Header& header = headers_[clause];
  for (const Literal& literal : std::span(&literals_[header.first], header.size)) {
    if (literal.var != var) reason.push_back(!literal);
  }
}

void Clauses::reduce(const Domains& domains) {
  std::vector<std::int64_t> ages;
  for (const Header& header : headers_) {
    if (header.glue > tuning::kLastingGlue) ages.push_back(header.last_used);
  }
  const auto middle = ages.begin() + std::ssize(ages) / 2;
  std::ranges::nth_element(ages, middle);
  const std::int64_t oldest_kept = ages.empty() ? 0 : *middle;

  for (std::vector<Watch>& watches : watches_) watches.clear();
  std::int32_t clauses = 0;
  std::size_t size = 0;
  learned_ = 0;
  for (Header header : headers_) {
    const std::span literals(&literals_[header.first], header.size);
    if (header.glue > tuning::kLastingGlue && header.last_used < oldest_kept) continue;
    if (std::ranges::any_of(literals, [&](Literal literal) { return domains.is_true(literal); })) continue;
    header.first = size;
    for (std::size_t index = 0; index < literals.size(); ++index) {
      if (index < 2 || !domains.is_false(literals[index])) literals_[size++] = literals[index];
    }
    header.size = static_cast<std::int32_t>(size - header.first);
    header.resume = 2;
    watch(literals_[header.first], literals_[header.first + 1], clauses);
    watch(literals_[header.first + 1], literals_[header.first], clauses);
    if (header.glue != kPermanent) ++learned_;
    headers_[clauses++] = header;
  }
  headers_.resize(clauses);
  literals_.resize(size);
}

}  // namespace jobshop::csp
