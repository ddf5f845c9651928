#include "repair/events/forgotten.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "model/wording.hpp"

namespace jobshop::repair {
namespace {

constexpr std::size_t kMostForgottenNames = 5;

void add_forgotten(std::vector<std::string>& parts, std::string_view what, std::vector<std::string> names) {
  if (names.empty()) return;
  if (names.size() > kMostForgottenNames) {
    const std::size_t more = names.size() - kMostForgottenNames + 1;
    names.resize(kMostForgottenNames);
    names.back() = fmt::format("{} more", more);
  }
  parts.push_back(fmt::format("{} {}", what, in_words(names)));
}

std::vector<std::string> forgotten_pins(const Shop& earlier, const Shop& today) {
  const auto is_pinned = [](const Operation& each) { return each.fixed_start || !each.pinned.empty(); };
  std::set<std::string> pinned;
  for (OperationId id = 0; id < earlier.operation_count(); ++id) {
    const Operation& operation = earlier.operations[id];
    if (!operation.started() && is_pinned(operation)) pinned.insert(operation_name(earlier, id));
  }
  std::vector<std::string> names;
  for (OperationId id = 0; id < today.operation_count() && !pinned.empty(); ++id) {
    if (!is_pinned(today.operations[id]) && pinned.contains(operation_name(today, id)))
      names.push_back(operation_name(today, id));
  }
  return names;
}

Time units_out_within(const Resource& resource, Span window) {
  Time out = 0;
  for (const Outage& outage : resource.outages)
    out += outage.span.start < window.end && outage.span.end > window.start ? outage.units : 0;
  return out;
}

}  // namespace

std::optional<std::string> forgotten_events(const Shop& earlier, const Shop& today) {
  if (earlier.clock.dated() != today.clock.dated() ||
      (today.clock.dated() && earlier.clock.seconds_per_tick() != today.clock.seconds_per_tick()))
    return std::nullopt;
  const Time offset = today.clock.dated() ? (today.clock.unix_seconds(0) - earlier.clock.unix_seconds(0)) /
                                                today.clock.seconds_per_tick()
                                          : 0;
  const Span ahead{today.now, std::max(today.horizon, earlier.horizon - offset)};
  const Span ahead_then{ahead.start + offset, ahead.end + offset};
  if (ahead_then.start < 0) return std::nullopt;

  std::unordered_map<std::string_view, const Resource*> before;
  for (const Resource& resource : earlier.resources) before.emplace(resource.id, &resource);
  std::vector<std::string> down;
  std::vector<std::string> overtime;
  for (const Resource& resource : today.resources) {
    const auto old = before.find(resource.id);
    if (old == before.end()) continue;
    const Time gained = resource.open.open_between(ahead.start, ahead.end) -
                        old->second->open.open_between(ahead_then.start, ahead_then.end);
    if (gained > 0 || units_out_within(*old->second, ahead_then) > units_out_within(resource, ahead))
      down.push_back(resource.id);
    if (gained < 0 && resource.down.size() <= old->second->down.size()) overtime.push_back(resource.id);
  }
  std::vector<std::string> parts;
  add_forgotten(parts, "downtime of", std::move(down));
  add_forgotten(parts, "overtime of", std::move(overtime));
  add_forgotten(parts, "a pin on", forgotten_pins(earlier, today));
  if (parts.empty()) return std::nullopt;
  return fmt::format(
      "the plan in force counted on what today's shop lacks: {}. If that still holds, put it in the shop "
      "file, or give it as events",
      fmt::join(parts, "; "));
}

}  // namespace jobshop::repair
