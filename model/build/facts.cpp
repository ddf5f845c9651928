#include <algorithm>
#include <utility>

#include "model/build/operation.hpp"
#include "model/build/steps.hpp"
#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

/// Gives as many needs as possible one of their own options, by augmenting paths.
class NeedMatching {
 public:
  NeedMatching(const std::vector<Need>& needs, const std::vector<ResourceId>& held)
      : needs_(needs), held_(held), served_(held.size(), kNone) {
    for (std::size_t need = 0; need < needs.size(); ++need) {
      tried_.assign(held.size(), false);
      serve(static_cast<std::int32_t>(need));
    }
  }

  /// For each held resource its need, or kNone.
  [[nodiscard]] std::vector<std::int32_t> served() && { return std::move(served_); }

 private:
  bool serve(std::int32_t need) {
    for (std::size_t i = 0; i < held_.size(); ++i) {
      if (tried_[i] || std::ranges::count(needs_[need].options, held_[i]) == 0) continue;
      tried_[i] = true;
      if (served_[i] == kNone || serve(served_[i])) {
        served_[i] = need;
        return true;
      }
    }
    return false;
  }

  const std::vector<Need>& needs_;
  const std::vector<ResourceId>& held_;
  std::vector<std::int32_t> served_;
  std::vector<bool> tried_;
};

/// A resource that no need lists stands in for one that is left over, with its units and its longest work.
void hold_resources(const std::vector<ResourceId>& held, Operation& operation) {
  const std::vector<std::int32_t> served = NeedMatching(operation.needs, held).served();
  std::vector<ResourceId> by_need(operation.needs.size(), kNone);
  std::vector<ResourceId> others;
  for (std::size_t i = 0; i < held.size(); ++i) {
    (served[i] == kNone ? others.emplace_back() : by_need[served[i]]) = held[i];
  }
  const bool first_as_planned = !by_need.empty() && by_need.front() != kNone;
  operation.work = {first_as_planned ? operation.work_on(by_need.front()) : std::ranges::max(operation.work)};

  std::vector<Need> needs;
  auto other = others.begin();
  for (std::size_t need = 0; need < by_need.size(); ++need) {
    if (by_need[need] == kNone && other != others.end()) by_need[need] = *other++;
    if (by_need[need] != kNone) needs.push_back({{by_need[need]}, operation.needs[need].units});
  }
  for (; other != others.end(); ++other) needs.push_back({{*other}});
  operation.needs = std::move(needs);
}

std::vector<ResourceId> actual_resources(Context& context, const ActualSpec& actual, Place place,
                                         const Operation& operation) {
  if (!actual.resources.empty()) return context.resource_list(actual.resources);
  std::vector<Need> needs = operation.needs;
  if (!needs.empty() && needs.front().options.size() == 1) {
    for (Need& need : needs_on_machine(context, needs.front().options.front(), std::nullopt).needs)
      needs.push_back(std::move(need));
  }
  std::vector<ResourceId> held;
  for (const Need& need : needs) {
    if (need.options.size() > 1)
      context.error(place, "actual must name the resources, since this operation has a choice");
    if (!need.options.empty() && std::ranges::count(held, need.options.front()) == 0)
      held.push_back(need.options.front());
  }
  return held;
}

/// The one that serves the first need, or else stands in for it.
ResourceId actual_machine(const std::vector<ResourceId>& held, const Operation& operation) {
  const std::vector<std::int32_t> served = NeedMatching(operation.needs, held).served();
  auto found = std::ranges::find(served, 0);
  if (found == served.end()) found = std::ranges::find(served, kNone);
  return found == served.end() || operation.needs.empty() ? kNone : held[found - served.begin()];
}

void add_actual_machine(const Context& context, const std::vector<ResourceId>& held, Operation& operation) {
  if (context.machine_needs.empty()) return;
  OnMachine on = needs_on_machine(context, actual_machine(held, operation), operation.on(kNone).attendance);
  for (Need& need : std::exchange(on.needs, {})) operation.needs.push_back(std::move(need));
  if (on.attendance) operation.details.edit().machines = {std::move(on)};
}

/// Work that is done may say that its attendant was there throughout. Running work must leave that to the
/// plan.
void settle_held_attendant(Context& context, const ActualSpec& actual, Place place, Operation& operation) {
  const std::optional<Attendance>& attendance = operation.on(kNone).attendance;
  if (!attendance) return;
  const auto held = std::ranges::find_if(
      operation.needs, [&](const Need& need) { return offers(attendance->need, need.options.front()); });
  if (held == operation.needs.end()) return;
  if (actual.end.given() && actual.stints.empty()) {
    operation.details.edit().machines.clear();
    return;
  }
  context.error(place,
                "actual: 'resources' is for what is held from start to end; {} attends, and goes in 'stints'",
                in_quotes(context.shop.resources[held->options.front()].id));
}

Time past_point(Context& context, const Text& text, std::string_view key) {
  const Shop& shop = context.shop;
  const Time point = context.point(text, key).value_or(shop.now);
  if (point > shop.now && shop.under_way) {
    context.error(text.place, "{}: {} lies after now ({})", key, text.value, context.spec.now.value);
  } else if (point > shop.now) {
    context.error(text.place, "{}: a shop with actual work needs 'now' at its top", key);
  }
  return point;
}

void add_past_stints(Context& context, const std::vector<StintSpec>& specs, Operation& operation) {
  const std::optional<Attendance>& attendance = operation.on(kNone).attendance;
  if (!attendance) {
    context.error(specs.front().resource.place, "stints: no need of this operation has 'for' or 'handover'");
    return;
  }
  const Time end = operation.progress == Progress::kDone ? operation.fixed_end : kNever;
  std::vector<Duty> stints;
  for (const StintSpec& spec : specs) {
    const ResourceId resource = context.resource(spec.resource);
    const Span span{past_point(context, spec.from, "stint"), past_point(context, spec.to, "stint")};
    if (!spec.from.given() || !spec.to.given() || span.start >= span.end) {
      context.error(spec.from.place, "a stint needs 'from' and a later 'to'");
    } else if (span.start < *operation.fixed_start || span.end > end) {
      context.error(spec.from.place, "this stint lies outside the operation's actual start and end");
    } else if (resource != kNone) {
      stints.push_back({resource, Role::kAttend, attendance->need.units, span});
    }
  }
  std::ranges::stable_sort(stints, {}, &Duty::span);
  const auto overlap = [](const Duty& a, const Duty& b) { return b.span.start < a.span.end; };
  if (std::ranges::adjacent_find(stints, overlap) != stints.end())
    context.error(specs.front().from.place, "stints: two of them overlap");
  // An entry with `for` is served once, so a plan has no place for an earlier stint beside the one to come.
  if (attendance->hands_over() || operation.work_to_attend(kNone) == 0)
    operation.details.edit().past_stints = std::move(stints);
}

Time running_end(const Shop& shop, const Operation& operation) {
  Timeline open;
  for (const Need& need : operation.needs)
    open = open.together_with(shop.resources[need.options.front()].open);
  return open.finish(shop.now, operation.remaining);
}

}  // namespace

void apply_actual(Context& context, const ActualSpec& actual, Place place, Operation& operation) {
  if (actual.start.place.line > 0) place = actual.start.place;
  if (!actual.start.given()) context.error(place, "actual has no start");
  if (actual.end.given() == actual.remaining.given()) {
    context.error(
        place, "actual needs either 'end', for work that is done, or 'remaining', for work that is running");
  }
  context.read_plain_fields(actual, operation);
  const std::vector<ResourceId> held = actual_resources(context, actual, place, operation);
  add_actual_machine(context, held, operation);
  hold_resources(held, operation);
  settle_held_attendant(context, actual, place, operation);
  operation.fixed_start = past_point(context, actual.start, "actual start");
  if (actual.end.given()) {
    operation.progress = Progress::kDone;
    operation.fixed_end = past_point(context, actual.end, "actual end");
    if (actual.start.given() && operation.fixed_end < *operation.fixed_start) {
      context.error(actual.end.place, "actual end: {} lies before the start ({})", actual.end.value,
                    actual.start.value);
    }
  } else {
    operation.progress = Progress::kRunning;
    operation.remaining = context.length(actual.remaining, "remaining").value_or(0);
    operation.fixed_end = running_end(context.shop, operation);
  }
  if (!actual.stints.empty()) add_past_stints(context, actual.stints, operation);
}

void release_kept_machines(Shop& shop) {
  std::vector<const Operation*> last_to_start(shop.resources.size());
  for (const Operation& operation : shop.operations) {
    if (!operation.started() || operation.work.front() == 0) continue;
    for (const Need& need : operation.needs) {
      const Operation*& last = last_to_start[need.options.front()];
      if (last == nullptr || operation.fixed_start >= last->fixed_start) last = &operation;
    }
  }
  for (Operation& operation : shop.operations) {
    const OperationId until = operation.details->keeps_until;
    if (until == kNone || !operation.started()) continue;
    const ResourceId machine = operation.needs.empty() ? kNone : operation.needs.front().options.front();
    // What stood in for its machine may be one that cannot be kept.
    if (machine == kNone || shop.resources[machine].batch ||
        (!shop.operations[until].started() && shop.resources[machine].capacity == 1 &&
         last_to_start[machine] != &operation)) {
      operation.details.edit().keeps_until = kNone;
    }
  }
}

void settle_current_families(Shop& shop) {
  std::vector<Time> latest_start(shop.resources.size(), -kNever);
  for (const Operation& operation : shop.operations) {
    if (!operation.started() || operation.work.front() == 0) continue;
    for (const Need& need : operation.needs) {
      const ResourceId resource = need.options.front();
      auto& setups = shop.resources[resource].setups;
      if (!setups || setups->underway || *operation.fixed_start < latest_start[resource]) continue;
      latest_start[resource] = *operation.fixed_start;
      setups->current = operation.family;
    }
  }
}

}  // namespace jobshop::build
