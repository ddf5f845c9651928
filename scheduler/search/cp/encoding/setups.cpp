#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "scheduler/csp/engine/choice.hpp"
#include "scheduler/csp/scheduling/working_time.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

// Setups lie between neighbours only. Any two operations in order are still apart by the shortest way from
// the one family to the other, detours included, and where no detour is shorter that says it all. Otherwise,
// and when setups are to be added up or need setters, each possible pair of neighbours gets a Boolean as
// well.
namespace jobshop::scheduler::exact {
namespace {

std::optional<Time> own_setup(const Shop& shop, ResourceId resource, const Holder& holder) {
  return holder.as_machine ? shop.operations[holder.operation].on(resource).setup : std::nullopt;
}

Time setup_between(const Shop& shop, ResourceId resource, const Holder& first, const Holder& second) {
  if (first.heir == second.operation) return 0;
  const Setups& setups = *shop.resources[resource].setups;
  const FamilyId family = shop.operations[second.operation].family;
  const std::optional<Time> own = own_setup(shop, resource, second);
  return first.operation == kNone ? setups.before_first(family, own)
                                  : setups.between(shop.operations[first.operation].family, family, own);
}

bool has_setters(const Shop& shop, ResourceId resource) {
  return !shop.resources[resource].setups->needs.empty();
}

/// Keeps open time of one resource free between operations.
class SetupGaps {
 public:
  SetupGaps(Encoder& encoder, ResourceId resource) : encoder_(encoder), resource_(resource) {}

  void keep(const Holder& first, const Holder& second, Time length, csp::Literal condition) {
    csp::Engine& engine = encoder_.engine;
    const csp::Point end = first.task.end;
    const csp::Point start = second.task.start;
    if (length == 0) return;
    if (encoder_.shop.resources[resource_].open.always_open()) {
      encoder_.precedences.add(engine, end, start, length, condition);
    } else if (end.is_constant()) {
      const Time done = mode(length).calendar->first_from(csp::earliest(engine, end), length).end;
      engine.add_clause({!condition, csp::at_least(start, done)});
    } else if (engine.is_true(condition)) {
      separate(end, start, length);
    } else {
      encoder_.precedences.add(engine, done_after(first, length), start, 0, condition);
    }
  }

 private:
  csp::Mode mode(Time length) { return {&encoder_.calendar({encoder_.calendars.of(resource_)}), length}; }

  void separate(csp::Point from, csp::Point to, Time length) {
    encoder_.precedences.add(encoder_.engine, from, to, length);
    csp::post_working_gap(encoder_.engine, from, to, mode(length), csp::latest(encoder_.engine, to));
  }

  /// When a setup that follows the operation is done. Its edges to all possible successors are then plain
  /// ones.
  csp::Point done_after(const Holder& holder, Time length) {
    const auto [entry, added] = done_.try_emplace({holder.task.end.var, holder.task.end.offset, length});
    if (added) {
      const Time horizon = encoder_.horizon;
      entry->second = {encoder_.engine.new_variable(0, horizon + length), 0};
      encoder_.precedences.add(encoder_.engine, holder.task.end, entry->second, length);
      csp::post_working_gap(encoder_.engine, holder.task.end, entry->second, mode(length), horizon);
    }
    return entry->second;
  }

  Encoder& encoder_;
  ResourceId resource_;
  std::map<std::tuple<csp::Var, Time, Time>, csp::Point> done_;
};

/// The least open time between two members of a lineup, whatever comes between them.
class ShortestSetups {
 public:
  ShortestSetups(const Shop& shop, ResourceId resource, const std::vector<Holder>& members) {
    // The first member is a kind of its own, as is each that keeps the resource or inherits it. The others go
    // by family and own setup, and the shortest stands for each kind.
    std::vector<const Holder*> kinds{members.data()};
    std::map<std::tuple<FamilyId, std::optional<Time>, const Holder*>, std::size_t> known;
    std::set<OperationId> heirs;
    for (const Holder& member : members) heirs.insert(member.heir);
    kind_.push_back(0);
    for (const Holder& member : std::span(members).subspan(1)) {
      const bool alone = member.heir != kNone || heirs.contains(member.operation);
      const auto [entry, added] =
          known.try_emplace({shop.operations[member.operation].family, own_setup(shop, resource, member),
                             alone ? &member : nullptr},
                            kinds.size());
      if (added) kinds.push_back(&member);
      if (member.task.length < kinds[entry->second]->task.length) kinds[entry->second] = &member;
      kind_.push_back(entry->second);
    }
    count_ = kinds.size();
    lengths_.resize(count_ * count_);
    for (std::size_t from = 0; from < count_; ++from) {
      for (std::size_t to = 1; to < count_; ++to) {
        lengths_[from * count_ + to] = setup_between(shop, resource, *kinds[from], *kinds[to]);
      }
    }
    for (std::size_t via = 1; via < count_; ++via) allow_detours(via, kinds[via]->task.length);
  }

  [[nodiscard]] Time between(std::size_t first, std::size_t second) const {
    return lengths_[kind_[first] * count_ + kind_[second]];
  }
  [[nodiscard]] bool has_detours() const { return has_detours_; }

 private:
  void allow_detours(std::size_t via, Time work) {
    for (std::size_t from = 0; from < count_; ++from) {
      for (std::size_t to = 1; to < count_; ++to) {
        const Time detour = lengths_[from * count_ + via] + work + lengths_[via * count_ + to];
        if (detour >= lengths_[from * count_ + to]) continue;
        lengths_[from * count_ + to] = detour;
        has_detours_ = true;
      }
    }
  }

  std::vector<std::size_t> kind_;  ///< By member.
  std::size_t count_ = 0;
  std::vector<Time> lengths_;
  bool has_detours_ = false;
};

/// Each present member has one neighbour before it, and at most one after. Time rules out circles.
void encode_neighbours(Encoder& encoder, ResourceId resource, const Lineup& lineup,
                       const ShortestSetups& shortest, SetupGaps& gaps) {
  csp::Engine& engine = encoder.engine;
  std::vector<std::vector<Arrival>> arrivals(lineup.members.size());
  std::vector<std::vector<csp::Literal>> departures(lineup.members.size());
  for (const auto& [first, second, literal] : lineup.links) {
    const csp::Literal next = engine.new_boolean();
    const Time length = setup_between(encoder.shop, resource, lineup.members[first], lineup.members[second]);
    engine.add_clause({!next, literal});
    if (!lineup.shares.empty()) engine.add_clause({!next, lineup.members[first].task.present});
    if (length > shortest.between(first, second)) {
      gaps.keep(lineup.members[first], lineup.members[second], length, next);
    }
    arrivals[second].push_back({next, lineup.members[first].task.end, length});
    departures[first].push_back(next);
  }
  for (std::vector<csp::Literal>& literals : departures) csp::post_at_most_one(engine, std::move(literals));
  for (std::size_t member = 1; member < lineup.members.size(); ++member) {
    const csp::Literal present = lineup.members[member].task.present;
    std::vector<csp::Literal> literals{!present};
    for (const Arrival& arrival : arrivals[member]) literals.push_back(arrival.taken);
    csp::post_exactly_one(engine, std::move(literals));
    if (encoder.counts(Measure::kSetupTime)) {
      std::vector<csp::PricedOption> lengths;
      for (const Arrival& arrival : arrivals[member]) lengths.push_back({arrival.taken, arrival.length});
      encoder.setup_time.add(1, {csp::price_of_choice(engine, std::move(lengths), present), 0});
    }
    if (has_setters(encoder.shop, resource))
      encode_setters(encoder, resource, lineup.members[member], arrivals[member]);
  }
}

}  // namespace

void encode_setup_of_neighbours(Encoder& encoder, ResourceId resource, const Holder& first,
                                const Holder& second) {
  const Time length = setup_between(encoder.shop, resource, first, second);
  encoder.setup_time.constant += length;
  if (has_setters(encoder.shop, resource)) {
    keep_setters(encoder, resource, second, {csp::kTrue, first.task.end, length});
  } else {
    SetupGaps(encoder, resource).keep(first, second, length, csp::kTrue);
  }
}

void encode_setups(Encoder& encoder, ResourceId resource, const Lineup& lineup) {
  const ShortestSetups shortest(encoder.shop, resource, lineup.members);
  SetupGaps gaps(encoder, resource);
  for (const auto& [first, second, literal] : lineup.links) {
    gaps.keep(lineup.members[first], lineup.members[second], shortest.between(first, second), literal);
  }
  if (shortest.has_detours() || encoder.counts(Measure::kSetupTime) || has_setters(encoder.shop, resource)) {
    encode_neighbours(encoder, resource, lineup, shortest, gaps);
  }
}

}  // namespace jobshop::scheduler::exact
