#include "scheduler/schedule/duties.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <tuple>

#include "model/holdings.hpp"
#include "model/measures.hpp"
#include "scheduler/schedule/floor_rules.hpp"

namespace jobshop::scheduler {
namespace {

class PeopleNamer {
 public:
  PeopleNamer(const CompiledShop& compiled, Plan& plan, const Plan* before)
      : floor_(*compiled.floor), plan_(plan), before_(before), last_(floor_.alike.size()) {
    for (OperationId id = 0; id < compiled.shop.operation_count(); ++id) {
      for (Duty& duty : plan[id].duties) {
        if (duty.span.end > compiled.shop.now) {
          if (alike(duty).size() > 1) calls_.push_back({&duty, id});
        } else if (duty.span.end > last_[duty.resource].until) {
          last_[duty.resource] = {duty.span.end, id, machine_of(id)};
        }
      }
    }
    std::ranges::stable_sort(calls_, {}, [](const Call& call) { return call.duty->span.start; });
  }

  void run() {
    for (auto first = calls_.begin(); first != calls_.end();) {
      const auto end = std::find_if(first, calls_.end(), [&](const Call& call) {
        return call.duty->span.start > first->duty->span.start;
      });
      // At the start of a shift all choose at once, and those with the closest ties go first.
      for (int least_tie = kPlanned; least_tie >= kNoTie; --least_tie) {
        for (Call& call : std::span(first, end)) call.named = call.named || name(call, least_tie);
      }
      first = end;
    }
  }

 private:
  static constexpr int kNoTie = 0;
  static constexpr int kSameMachine = 1;
  static constexpr int kSameOperation = 2;
  static constexpr int kPlanned = 3;

  struct Call {
    Duty* duty = nullptr;
    OperationId operation = kNone;
    bool named = false;
  };
  struct LastDuty {
    Time until = -kNever;
    OperationId operation = kNone;
    ResourceId machine = kNone;
  };

  [[nodiscard]] const std::vector<ResourceId>& alike(const Duty& duty) const {
    return floor_.alike[floor_.first_alike[duty.resource]];
  }
  [[nodiscard]] ResourceId machine_of(OperationId id) const {
    return plan_[id].resources.empty() ? kNone : plan_[id].resources.front();
  }

  [[nodiscard]] int tie(const Call& call, ResourceId person) const {
    const auto as_planned = [&](const Duty& old) {
      return old.resource == person && old.role == call.duty->role;
    };
    if (before_ && std::ranges::any_of((*before_)[call.operation].duties, as_planned)) return kPlanned;
    if (last_[person].operation == call.operation) return kSameOperation;
    return last_[person].machine != kNone && last_[person].machine == machine_of(call.operation)
               ? kSameMachine
               : kNoTie;
  }

  /// Among equals it takes whoever has been free longest: the others are likelier to be wanted where they
  /// are.
  bool name(const Call& call, int least_tie) {
    ResourceId best = kNone;
    std::pair<int, Time> best_claim{least_tie, -kNever};
    for (const ResourceId person : alike(*call.duty)) {
      const std::pair claim(tie(call, person), -last_[person].until);
      if (last_[person].until > call.duty->span.start || claim <= best_claim) continue;
      best = person;
      best_claim = claim;
    }
    if (best == kNone) return false;
    call.duty->resource = best;
    last_[best] = {call.duty->span.end, call.operation, machine_of(call.operation)};
    return true;
  }

  const FloorRules& floor_;
  Plan& plan_;
  const Plan* before_;
  std::vector<LastDuty> last_;  ///< By person.
  std::vector<Call> calls_;
};

/// By resource, each moment at which more of it is taken.
std::vector<std::multiset<Time>> arrivals_on_resources(const Shop& shop, const Plan& plan) {
  const Holdings holdings(shop, plan);
  std::vector<std::multiset<Time>> arrivals(shop.resources.size());
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    for (const Holding& holding : holdings.on(id))
      arrivals[id].insert(arrivals[id].end(), holding.span.start);
    for (const Outage& outage : shop.resources[id].outages) arrivals[id].insert(outage.span.start);
  }
  return arrivals;
}

}  // namespace

void record_setups_of_loads(const Shop& shop, Plan& plan) {
  if (!Features(Feature::kLoads, Feature::kSetters).within(shop.rules)) return;
  std::map<std::pair<ResourceId, Time>, OperationId> firsts;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    Slot& slot = plan[id];
    if (shop.operations[id].started() || slot.start == slot.end || slot.resources.empty()) continue;
    if (!shop.resources[slot.resources.front()].batch) continue;
    const auto [first, is_new] = firsts.try_emplace({slot.resources.front(), slot.start}, id);
    if (!is_new && !slot.duties.empty()) std::swap(plan[first->second].duties, slot.duties);
  }
}

void name_people(const CompiledShop& compiled, Plan& plan, const Plan* before) {
  if (compiled.floor) PeopleNamer(compiled, plan, before).run();
}

void postpone_setups(const Shop& shop, Plan& plan) {
  if (!shop.rules.has(Feature::kSetters)) return;
  std::vector<Changeover> setups = changeovers(shop, plan);
  std::erase_if(
      setups, [&](const Changeover& setup) { return shop.resources[setup.resource].setups->needs.empty(); });
  std::ranges::sort(setups, std::greater(), [&](const Changeover& setup) {
    return std::pair(plan[setup.before].duties.front().span.start, setup.before);
  });
  std::vector<std::multiset<Time>> arrivals = arrivals_on_resources(shop, plan);
  CalendarCache calendars(shop);
  for (const Changeover& setup : setups) {
    Slot& slot = plan[setup.before];
    const std::span<Duty> team =
        std::span(slot.duties).first(shop.resources[setup.resource].setups->needs.size());
    CalendarId calendar = calendars.of(setup.resource);
    Time limit = slot.start;
    for (const Duty& duty : team) {
      calendar = calendars.with(calendar, duty.resource);
      const auto next = arrivals[duty.resource].lower_bound(duty.span.end);
      if (next != arrivals[duty.resource].end()) limit = std::min(limit, *next);
    }
    const Timeline& open = calendars.timeline(calendar);
    Time start = open.latest_start(limit, setup.length);
    // One that is done in one go is not to be spread over a night for this.
    if (team.front().span.end - team.front().span.start == setup.length)
      start = open.previous_fit(limit, setup.length);
    for (Duty& duty : team) {
      std::multiset<Time>& own = arrivals[duty.resource];
      if (const auto old = own.find(duty.span.start); old != own.end()) own.erase(old);
      own.insert(start);
      duty.span = {start, open.finish(start, setup.length)};
    }
  }
}

}  // namespace jobshop::scheduler
