#include "repair/events/route_edits.hpp"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <set>
#include <utility>

#include "model/decimal.hpp"
#include "model/fields.hpp"

namespace jobshop::repair {
namespace {

/// The map of lengths that names its machines; empty if it has none.
const std::vector<KeyedText>& machine_map(const OperationSpec& step) {
  return step.duration.by_resource.empty() ? step.per_piece.by_resource : step.duration.by_resource;
}

void add_members(const ShopSpec& spec, const NeedSpec& need, std::vector<Text>& names) {
  for (const Text& name : need.any_of) {
    const auto group = std::ranges::find(spec.groups, name, &GroupSpec::id);
    if (group == spec.groups.end()) {
      names.push_back(name);
    } else {
      names.insert(names.end(), group->members.begin(), group->members.end());
    }
  }
}

std::vector<Text> machines_in(const ShopSpec& spec, const OperationSpec& step) {
  std::vector<Text> names;
  for (const KeyedText& entry : machine_map(step)) names.push_back(entry.key);
  const auto held = std::ranges::find_if(step.needs, [](const NeedSpec& need) { return !need.attendance; });
  if (names.empty() && held != step.needs.end()) add_members(spec, *held, names);
  return names;
}

std::vector<OperationRef> predecessors_of_step(const JobSpec& job, std::size_t position) {
  if (const auto& after = job.operations[position].after) return *after;
  if (position == 0) return {};
  return {{.operation = job.operations[position - 1].id}};
}

/// Its position if it came last, or more where the others are numbered 10, 20 and so on.
std::string next_step_number(const JobSpec& job) {
  std::int64_t highest = std::ssize(job.operations);
  for (const OperationSpec& step : job.operations)
    highest = std::max(highest, parse_decimal(step.id.value).value_or(Decimal{}).scaled(0).value_or(0));
  return std::to_string(highest + 1);
}

/// Those that no other step of the job waits for.
std::vector<OperationRef> last_steps(const JobSpec& job) {
  std::set<std::string> awaited;
  for (std::size_t position = 0; position < job.operations.size(); ++position) {
    for (const OperationRef& before : predecessors_of_step(job, position)) {
      if (!before.job.given() || before.job == job.id) awaited.insert(before.operation.value);
    }
  }
  std::vector<OperationRef> last;
  for (const OperationSpec& step : job.operations) {
    if (!awaited.contains(step.id.value)) last.push_back({.operation = step.id});
  }
  return last;
}

/// Parts that stay on a machine for `next` stay there, and new work on that machine takes its turn between.
/// Parts that only wait there leave when the new work starts.
void pass_kept_machines(const ShopSpec& spec, JobSpec& job, const OperationSpec& next, OperationSpec& added) {
  for (OperationSpec& keeper : job.operations) {
    if (keeper.details->keeps_until != next.id) continue;
    const std::vector<Text> machines = machines_in(spec, keeper);
    const auto needs_it = [&](const OperationSpec& step) {
      return std::ranges::find_first_of(machines, resources_in(spec, step)) != machines.end();
    };
    if (needs_it(next) && !needs_it(added)) continue;
    keeper.details.edit().keeps_until = added.id;
    if (needs_it(next) && !added.details->keeps_until.given()) added.details.edit().keeps_until = next.id;
  }
}

void put_before(const ShopSpec& spec, JobSpec& job, std::size_t position, OperationSpec& added) {
  std::vector<OperationRef> earlier = predecessors_of_step(job, position);
  OperationSpec& next = job.operations[position];
  // Without a predecessor its lags meant nothing.
  if (earlier.empty()) next.min_lag = next.max_lag = {};
  if (added.after) {
    earlier.push_back({.operation = added.id});
    next.after = std::move(earlier);
    return;
  }
  added.after = std::exchange(next.after, std::nullopt);
  pass_kept_machines(spec, job, next, added);
}

bool has_value(const Text& text) { return text.given(); }
bool has_value(const LengthSpec& length) { return length.length.given() || !length.by_resource.empty(); }
template <class Item>
bool has_value(const std::vector<Item>& items) {
  return !items.empty();
}
template <class Holder>
bool has_value(const Holder& optional_or_pointer) {
  return static_cast<bool>(optional_or_pointer);
}

template <class Spec>
bool take_values(Spec& spec, const Spec& values, const std::vector<std::string>& emptied) {
  bool any = false;
  fields::for_each_field<Spec>([&]<class Field>(const Field& field) {
    auto& own = spec.*field.spec;
    const auto& value = values.*field.spec;
    if constexpr (fields::IsBox<Field>) {
      if (own || value) any = take_values(own.edit(), *value, emptied) || any;
    } else if (has_value(value) || std::ranges::count(emptied, field.key.name) > 0) {
      own = value;
      any = true;
    }
  });
  return any || !emptied.empty();
}

}  // namespace

std::string name_of_step(const JobSpec& job, std::size_t position) {
  const Text& id = job.operations[position].id;
  return id.given() ? id.value : std::to_string(position + 1);
}

std::optional<std::size_t> find_step(const JobSpec& job, const std::string& name) {
  for (std::size_t position = 0; position < job.operations.size(); ++position) {
    if (name_of_step(job, position) == name) return position;
  }
  return std::nullopt;
}

std::vector<Text> resources_in(const ShopSpec& spec, const OperationSpec& step) {
  std::vector<Text> names;
  for (const KeyedText& entry : machine_map(step)) names.push_back(entry.key);
  for (const NeedSpec& need : step.needs) add_members(spec, need, names);
  return names;
}

void insert_step(const ShopSpec& spec, JobSpec& job, std::size_t position, OperationSpec step) {
  std::vector<OperationSpec>& steps = job.operations;
  for (std::size_t each = 0; each < steps.size(); ++each) steps[each].id.value = name_of_step(job, each);
  if (!step.id.given()) step.id.value = next_step_number(job);
  if (position < steps.size()) {
    put_before(spec, job, position, step);
  } else if (!step.after) {
    std::vector<OperationRef> last = last_steps(job);
    if (last.size() != 1 || last.front().operation != steps.back().id) step.after = std::move(last);
  }
  steps.insert(steps.begin() + static_cast<std::ptrdiff_t>(position), std::move(step));
}

bool change_step(OperationSpec& step, const OperationSpec& values, const std::vector<std::string>& emptied) {
  NeedSpec machines;
  for (const KeyedText& entry : machine_map(step)) machines.any_of.push_back(entry.key);
  if (!take_values(step, values, emptied)) return false;
  // One length in place of a map must not leave the work without a machine.
  const bool names_needs = !values.needs.empty() || std::ranges::count(emptied, "needs") > 0;
  if (!machines.any_of.empty() && machine_map(step).empty() && !names_needs)
    step.needs.insert(step.needs.begin(), std::move(machines));
  return true;
}

}  // namespace jobshop::repair
