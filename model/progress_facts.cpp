// Gives booked progress the times and resources that a fact needs.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <ranges>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/progress.hpp"
#include "model/shop_builder.hpp"
#include "model/spec_editing.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop {
namespace {

struct AssumedFact {
  Time start = 0;
  std::optional<Time> end;  ///< None while it is running.
  Time remaining = 0;
  std::vector<ResourceId> held;  ///< The machine first.
};

class ProgressSettler {
 public:
  ProgressSettler(const Shop& booked, const Guide& guide, GuideAge age)
      : shop_(booked),
        guide_(guide),
        age_(age),
        calendars_(booked),
        taken_(booked.resources.size()),
        load_families_(booked.resources.size(), kNone) {}

  /// None if nothing has to change.
  std::optional<ShopSpec> settled(Diagnostics& diagnostics) {
    spec_ = *shop_.spec;
    const std::vector<bool> done = done_operations();
    std::vector<OperationId> begun;
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      const Operation& operation = shop_.operations[id];
      if (done[id] && operation.progress != Progress::kDone) {
        facts_.emplace(id, finished(id));
      } else if (operation.progress == Progress::kRunning) {
        keep_running(id);
      } else if (operation.details->resumes) {
        begun.push_back(id);
      }
    }
    std::ranges::stable_sort(begun, {}, [&](OperationId id) { return planned_start(id); });
    for (const OperationId id : begun) {
      if (!go_on(id)) spare_changeover(id);
    }
    if (facts_.empty() && !changed_) return std::nullopt;
    warn_of_open_components(done, diagnostics);
    keep_routes_whole(done);
    keep_families_known();
    for (const auto& [id, fact] : facts_) record(id, fact);
    if (!spec_.now.given()) spec_.now.value = shop_.clock.show_point(shop_.now);
    return std::move(spec_);
  }

 private:
  [[nodiscard]] Time planned_start(OperationId id) const {
    return guide_.has(id) ? guide_.slots[id].start : kNever;
  }

  [[nodiscard]] bool is_booked_done(OperationId id) const {
    const OperationDetailsSpec& details = *step_of(shop_, id).details;
    const std::optional<Decimal> pieces = parse_decimal(details.pieces_done.value);
    const double quantity = static_cast<double>(shop_.jobs[shop_.operations[id].job].quantity) / kAmountScale;
    return booked_progress(details) == Progress::kDone ||
           (pieces && pieces->digits > 0 && pieces->to_double() >= quantity);
  }

  /// With all that comes before them in their jobs.
  [[nodiscard]] std::vector<bool> done_operations() const {
    std::vector<bool> done(shop_.operations.size());
    std::vector<OperationId> open;
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      if (is_booked_done(id)) open.push_back(id);
    }
    while (!open.empty()) {
      const OperationId id = open.back();
      open.pop_back();
      if (done[id]) continue;
      done[id] = true;
      for (const OperationId before : shop_.operations[id].after) {
        if (shop_.operations[before].job == shop_.operations[id].job) open.push_back(before);
      }
    }
    return done;
  }

  /// Dropping another order's work on such evidence could lose it for good.
  void warn_of_open_components(const std::vector<bool>& done, Diagnostics& diagnostics) const {
    const auto is_done = [&](OperationId id) {
      return done[id] || shop_.operations[id].progress == Progress::kDone;
    };
    for (JobId id = 0; id < shop_.job_count(); ++id) {
      const Job& job = shop_.jobs[id];
      if (!done[job.first]) continue;
      const auto open = std::ranges::find_if(job.after, [&](JobId other) {
        return !std::ranges::all_of(std::views::iota(shop_.jobs[other].first, shop_.jobs[other].end),
                                    is_done);
      });
      if (open == job.after.end()) continue;
      const Place place = step_of(shop_, job.first).place;
      diagnostics.warn(
          place.source < spec_.sources.size() ? spec_.sources[place.source] : "", place,
          fmt::format("{} is done, but job {}, which comes before it, is not, and is still planned",
                      operation_name(shop_, job.first), in_quotes(shop_.jobs[*open].id)));
    }
  }

  /// The option that the guide or a pin names, or the only one; else kNone.
  [[nodiscard]] ResourceId known_option(OperationId id, const Need& need, const std::vector<ResourceId>& held,
                                        bool by_guide) const {
    const auto first_of = [&](const std::vector<ResourceId>& named) {
      const auto found = std::ranges::find_if(named, [&](ResourceId each) {
        return std::ranges::count(need.options, each) > 0 && std::ranges::count(held, each) == 0;
      });
      return found == named.end() ? kNone : *found;
    };
    ResourceId known = first_of(shop_.operations[id].pinned);
    if (known == kNone && by_guide && guide_.has(id)) known = first_of(guide_.slots[id].resources);
    return known == kNone && need.options.size() == 1 ? first_of(need.options) : known;
  }

  /// Its own needs, and those of that machine.
  [[nodiscard]] std::vector<Need> needs_on(OperationId id, ResourceId machine) const {
    std::vector<Need> needs = shop_.operations[id].needs;
    const std::vector<Need>& added = shop_.operations[id].on(machine).needs;
    needs.insert(needs.end(), added.begin(), added.end());
    return needs;
  }

  /// Adds a resource for each further need: the guide's, else the first that `suits`. False if one has none.
  template <class Suits>
  bool staff(OperationId id, std::vector<ResourceId>& held, const Suits& suits) const {
    if (held.empty()) return true;
    const std::vector<Need> needs = needs_on(id, held.front());
    for (const Need& need : needs | std::views::drop(1)) {
      std::vector<ResourceId> options = {known_option(id, need, held, true)};
      options.insert(options.end(), need.options.begin(), need.options.end());
      const auto found = std::ranges::find_if(options, [&](ResourceId each) {
        return each != kNone && std::ranges::count(held, each) == 0 && suits(each, need.units);
      });
      if (found == options.end()) return false;
      held.push_back(*found);
    }
    return true;
  }

  AssumedFact finished(OperationId id) {
    const Operation& operation = shop_.operations[id];
    AssumedFact fact{
        .start = operation.started() ? *operation.fixed_start : std::min(planned_start(id), shop_.now),
        .end = shop_.now};
    if (!operation.needs.empty()) {
      const ResourceId machine = known_option(id, operation.needs.front(), {}, true);
      fact.held = {machine == kNone ? operation.needs.front().options.front() : machine};
      staff(id, fact.held, [](ResourceId /*any*/, std::int32_t /*units*/) { return true; });
    }
    if (!guide_.has(id)) return fact;
    const Slot& planned = guide_.slots[id];
    Time end = planned.end;
    if (end == kNever) {
      const Time work = fact.held.empty() ? operation.work.front() : operation.work_on(fact.held.front());
      end = planned.start < 0 ? planned.start + work : calendars_.open(fact.held).finish(planned.start, work);
    }
    fact.end = std::clamp(end, fact.start, shop_.now);
    return fact;
  }

  void take(OperationId id, const std::vector<ResourceId>& held) {
    if (held.empty()) return;
    const std::vector<Need> needs = needs_on(id, held.front());
    for (std::size_t i = 0; i < held.size(); ++i) taken_[held[i]] += needs[i].units;
    load_families_[held.front()] = shop_.operations[id].family;
  }

  /// For work that has an `actual` already. A count of pieces is newer than that.
  void keep_running(OperationId id) {
    const Operation& operation = shop_.operations[id];
    AssumedFact fact{.start = *operation.fixed_start};
    for (const Need& need : operation.needs) fact.held.push_back(need.options.front());
    take(id, fact.held);
    const std::optional<Decimal> pieces = parse_decimal(step_of(shop_, id).details->pieces_done.value);
    if (!pieces || pieces->digits == 0) return;
    fact.remaining = work_after_pieces(shop_, id, fact.held.empty() ? kNone : fact.held.front(),
                                       operation.work.front(), *pieces);
    facts_.emplace(id, std::move(fact));
  }

  /// False if it has to wait: its machine is unknown, is taken, or will not let it end.
  bool go_on(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Time now = shop_.now;
    const auto has_room = [&](ResourceId resource, std::int32_t units) {
      return taken_[resource] + units <= shop_.resources[resource].capacity;
    };
    const bool began_as_planned = planned_start(id) < now;
    AssumedFact fact{.start = now, .remaining = operation.work.front()};
    bool pausable = operation.pausable;
    if (!operation.needs.empty()) {
      const Need& first = operation.needs.front();
      const ResourceId machine = known_option(id, first, {}, age_ == GuideAge::kEarlier || began_as_planned);
      if (machine == kNone || !has_room(machine, first.units)) return false;
      const bool batch = shop_.resources[machine].batch;
      if (batch && taken_[machine] > 0 && load_families_[machine] != operation.family) return false;
      pausable = pausable && !batch;
      fact.held = {machine};
      fact.remaining = operation.work_on(machine);
      if (!staff(id, fact.held, has_room) || (!pausable && operation.on(machine).attendance)) return false;
    }
    const Time end = calendars_.open(fact.held).finish(now, fact.remaining);
    if (end >= kNever || (!pausable && end != now + fact.remaining)) return false;
    // A start before `now` tells whoever reads the new plan with this export that its machine was known.
    if (began_as_planned) {
      fact.start = planned_start(id);
    } else if (guide_.has(id) && age_ == GuideAge::kEarlier) {
      fact.start = now - 1;
    }
    take(id, fact.held);
    facts_.emplace(id, std::move(fact));
    return true;
  }

  /// An own setup of 0 does not override `times`, so it gets a family that none of them lead to.
  void spare_changeover(OperationId id) {
    const Operation& operation = shop_.operations[id];
    if (operation.family == kNone || operation.needs.empty()) return;
    const std::vector<ResourceId>& machines = operation.needs.front().options;
    const auto leads_to_it = [&](const auto& entry) {
      return entry.first.second == operation.family && entry.second > 0;
    };
    if (std::ranges::none_of(machines, [&](ResourceId machine) {
          const Resource& resource = shop_.resources[machine];
          return resource.setups && !resource.batch &&
                 std::ranges::any_of(resource.setups->times, leads_to_it);
        }))
      return;
    const std::string& family = shop_.families[operation.family];
    const Text own{fmt::format("{} ({})", family, operation_name(shop_, id))};
    edit_operation(spec_, shop_, id).family = own;
    list_resources(spec_, shop_);
    for (const ResourceId machine : machines) {
      std::optional<SetupsSpec>& setups = spec_.resources[machine].setups;
      if (!setups) setups.emplace();
      const std::optional<Setups>& built = shop_.resources[machine].setups;
      if (!built || !built->times.contains({operation.family, operation.family}))
        setups->times.push_back({own, {family}, {"0"}});
      if (!built) continue;
      // The spec has only the machine's own times, and not its groups'.
      for (const auto& [pair, time] : built->times) {
        if (pair.first == operation.family)
          setups->times.push_back({own, {shop_.families[pair.second]}, {shop_.clock.show_length(time)}});
      }
    }
    changed_ = true;
  }

  /// A fact waits for nothing. So where it overlaps unfinished work before it, what follows waits for that
  /// too.
  void keep_routes_whole(const std::vector<bool>& done) {
    const auto is_finished = [&](OperationId id) {
      return done[id] || shop_.operations[id].progress == Progress::kDone;
    };
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      const Operation& operation = shop_.operations[id];
      if (operation.started() || facts_.contains(id) || operation.max_lag != kNever) continue;
      std::vector<OperationId> after = operation.after;
      for (std::size_t next = 0; next < after.size(); ++next) {
        if (is_finished(after[next]) || !facts_.contains(after[next])) continue;
        for (const OperationId before : shop_.operations[after[next]].after) {
          if (!is_finished(before) && std::ranges::count(after, before) == 0) after.push_back(before);
        }
      }
      if (after.size() > operation.after.size()) set_predecessors(spec_, shop_, id, after);
    }
  }

  /// By machine: the start and family of the work that is known to have been there last.
  [[nodiscard]] std::map<ResourceId, std::tuple<bool, Time, FamilyId>> last_known_work() const {
    std::map<ResourceId, std::tuple<bool, Time, FamilyId>> last;
    const auto note = [&](ResourceId resource, bool running, Time start, FamilyId family) {
      auto& known = last.try_emplace(resource, running, start, family).first->second;
      known = std::max(known, {running, start, family});
    };
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      const Operation& operation = shop_.operations[id];
      if (const auto fact = facts_.find(id); fact != facts_.end()) {
        const auto& [start, end, remaining, held] = fact->second;
        if (end && start == shop_.now) continue;
        for (const ResourceId resource : held) note(resource, !end, start, operation.family);
      } else if (operation.started()) {
        for (const Need& need : operation.needs) {
          note(need.options.front(), operation.progress == Progress::kRunning, *operation.fixed_start,
               operation.family);
        }
      }
    }
    return last;
  }

  /// A machine is set up for the work that started there last. Work whose time is a guess must not be that.
  void keep_families_known() {
    if (shop_.families.empty()) return;
    const auto last = last_known_work();
    for (auto& [id, fact] : facts_) {
      const FamilyId own = shop_.operations[id].family;
      for (const ResourceId resource : fact.held) {
        if (!fact.end || !shop_.resources[resource].setups) continue;
        if (const auto known = last.find(resource); known != last.end()) {
          const auto [running, start, family] = known->second;
          if (family != own) fact.start = std::min(fact.start, start - 1);
          continue;
        }
        edit_operation(spec_, shop_, id).family = {};
        const Setups& built = *shop_.resources[resource].setups;
        if (built.current == kNone || built.underway) continue;
        list_resources(spec_, shop_);
        std::optional<SetupsSpec>& setups = spec_.resources[resource].setups;
        if (!setups) setups.emplace();
        setups->underway = {{shop_.families[built.current]}, {"0"}};
      }
    }
  }

  void record(OperationId id, const AssumedFact& fact) {
    const Clock& clock = shop_.clock;
    OperationSpec& step = edit_operation(spec_, shop_, id);
    ActualSpec actual{.start = {clock.show_point(fact.start)}, .assumed = {"true"}};
    if (fact.end) {
      actual.end.value = clock.show_point(*fact.end);
    } else {
      actual.remaining.value = clock.show_length(fact.remaining);
      if (step.actual) actual.stints = step.actual->stints;
    }
    for (const ResourceId resource : fact.held) actual.resources.push_back({shop_.resources[resource].id});
    record_actual(step, std::move(actual));
  }

  const Shop& shop_;
  const Guide& guide_;
  GuideAge age_;
  CalendarCache calendars_;
  ShopSpec spec_;
  bool changed_ = false;  ///< Beyond the facts.
  std::map<OperationId, AssumedFact> facts_;
  std::vector<std::int64_t> taken_;      ///< By resource: the units that running work holds.
  std::vector<FamilyId> load_families_;  ///< By resource, where some are taken.
};

}  // namespace

Shop settle_progress(const Shop& booked, const Guide& guide, GuideAge age, Diagnostics& diagnostics) {
  std::optional<ShopSpec> spec = ProgressSettler(booked, guide, age).settled(diagnostics);
  return spec ? build_shop_as_booked(std::move(*spec), diagnostics) : booked;
}

}  // namespace jobshop
