#include "repair/events/event_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "model/suggestion.hpp"

namespace jobshop::repair {
namespace {

template <class Named>
std::string hint_among(std::string_view typed, std::span<const Named> known) {
  std::vector<std::string_view> names;
  names.reserve(known.size());
  for (const Named& each : known) names.emplace_back(each.id);
  return did_you_mean(typed, names);
}

}  // namespace

EventReader::EventReader(const Shop& shop, std::string source, Diagnostics& diagnostics)
    : shop_(&shop), source_(std::move(source)), diagnostics_(&diagnostics) {
  for (JobId id = 0; id < shop.job_count(); ++id) jobs_.emplace(shop.jobs[id].id, id);
}

void EventReader::error(const Text& at, std::string_view cause) const {
  diagnostics_->error(source_, at.place, cause);
}

Time EventReader::now(const Text& typed) const {
  if (!typed.given()) error(typed, "'now' is missing: say up to when the shop followed the plan");
  const Time moment = std::max<Time>(0, point(typed, "now").value_or(shop_->now));
  if (moment < shop_->now) {
    error(typed, fmt::format("now is {}, but the shop has already reached {}",
                             shop_->clock.show_point(moment), shop_->clock.show_point(shop_->now)));
  }
  return moment;
}

std::optional<Time> EventReader::point(const Text& text, std::string_view key, DayEdge edge) const {
  try {
    if (text.given()) return shop_->clock.read_point(text.value, edge);
  } catch (const ValueError& fault) {
    error(text, fmt::format("{}: {}", key, fault.what()));
  }
  return std::nullopt;
}

std::optional<Time> EventReader::length(const Text& text, std::string_view key) const {
  try {
    if (text.given()) return shop_->clock.read_length(text.value);
  } catch (const ValueError& fault) {
    error(text, fmt::format("{}: {}", key, fault.what()));
  }
  return std::nullopt;
}

std::optional<JobId> EventReader::job(const Text& name) const {
  if (const auto found = jobs_.find(name.value); found != jobs_.end()) return found->second;
  error(name,
        fmt::format("unknown job {}{}", in_quotes(name.value), hint_among<Job>(name.value, shop_->jobs)));
  return std::nullopt;
}

std::optional<OperationId> EventReader::operation(const OperationRef& name) const {
  const std::optional<JobId> owner = job(name.job);
  if (!owner) return std::nullopt;
  const Job& found = shop_->jobs[*owner];
  const std::string& typed = name.operation.value;
  for (OperationId id = found.first; id < found.end; ++id) {
    if (shop_->operations[id].id == typed) return id;
  }
  const auto steps = std::span(shop_->operations).subspan(found.first, found.end - found.first);
  error(name.operation,
        fmt::format("job {} has no operation {}{}", found.id, in_quotes(typed), hint_among(typed, steps)));
  return std::nullopt;
}

std::optional<ResourceId> EventReader::resource(const Text& name) const {
  for (ResourceId id = 0; id < shop_->resource_count(); ++id) {
    if (shop_->resources[id].id == name.value) return id;
  }
  error(name, fmt::format("unknown resource {}{}", in_quotes(name.value),
                          hint_among<Resource>(name.value, shop_->resources)));
  return std::nullopt;
}

std::optional<MaterialId> EventReader::material(const Text& name) const {
  const std::vector<Material>& materials = shop_->materials;
  const auto found = std::ranges::find(materials, name.value, &Material::id);
  if (found != materials.end()) return static_cast<MaterialId>(found - materials.begin());
  error(name, fmt::format("unknown material {}{}", in_quotes(name.value),
                          hint_among<Material>(name.value, materials)));
  return std::nullopt;
}

std::vector<ResourceId> EventReader::resources(const Text& name,
                                               std::vector<std::string_view> also_known) const {
  const std::vector<GroupSpec>& groups = shop_->spec->groups;
  const auto group = std::ranges::find(groups, name, &GroupSpec::id);
  const std::vector<Text> wanted = group == groups.end() ? std::vector{name} : group->members;
  std::vector<ResourceId> found;
  for (ResourceId id = 0; id < shop_->resource_count(); ++id) {
    if (std::ranges::count(wanted, shop_->resources[id].id, &Text::value) > 0) found.push_back(id);
  }
  if (!found.empty()) return found;
  const char* const kinds = also_known.empty() ? "resource or group" : "calendar, resource or group";
  for (const Resource& each : shop_->resources) also_known.emplace_back(each.id);
  for (const GroupSpec& each : groups) also_known.emplace_back(each.id.value);
  error(name,
        fmt::format("unknown {} {}{}", kinds, in_quotes(name.value), did_you_mean(name.value, also_known)));
  return found;
}

}  // namespace jobshop::repair
