#include <fmt/format.h>

#include <algorithm>

#include "io/yaml/job_reader.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/shop_builder.hpp"

namespace jobshop::io {
namespace {

std::vector<PeriodSpec> yaml_periods(const JobReader& reader, const YamlFields& owner, std::string_view key) {
  return read_each(owner[key], [&](const YamlNode& node) {
    if (!node.is_map()) {
      const Text day = reader.point(reader.value(node, key));
      return PeriodSpec{day, day};
    }
    const YamlFields fields(reader, node, key, {"from", "to"});
    return PeriodSpec{reader.point(fields.value("from")), reader.point(fields.value("to"))};
  });
}

CalendarSpec yaml_calendar(const JobReader& reader, const YamlEntry& entry) {
  const YamlFields fields(reader, entry.value, "a calendar", {"shifts", "closed", "open"});
  const auto shift = [&](const YamlNode& node) {
    const YamlFields times(reader, node, "a shift", {"days", "from", "to"});
    if (times["days"].is_list() && times["days"].items().empty()) {
      reader.error(times["days"].place(), "days: the list is empty; leave it out to mean every day");
    }
    return ShiftSpec{times.names("days"), times.value("from"), times.value("to")};
  };
  return {.id = reader.name(entry.key, "calendars"),
          .shifts = read_each(fields["shifts"], shift),
          .closed = yaml_periods(reader, fields, "closed"),
          .open = yaml_periods(reader, fields, "open")};
}

std::optional<SetupsSpec> yaml_setups(const JobReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "setups", {"initial", "default", "times", "underway"});
  if (node.entries().empty()) return std::nullopt;
  const auto time = [&](const YamlNode& item) {
    const YamlFields entry(reader, item, "a setup time", {"from", "to", "time"});
    return SetupTimeSpec{entry.name("from"), entry.name("to"), entry.value("time")};
  };
  const YamlFields underway(reader, fields["underway"], "underway", {"to", "remaining"});
  return SetupsSpec{.initial = fields.name("initial"),
                    .default_time = fields.value("default"),
                    .times = read_each(fields["times"], time),
                    .underway_to = underway.name("to"),
                    .underway_remaining = underway.value("remaining")};
}

ResourceSpec yaml_resource(const JobReader& reader, const YamlNode& node) {
  if (!node.is_map()) return {.id = reader.name(node, "resources")};
  const YamlFields fields(reader, node, "a resource",
                          {"id", "capacity", "cost", "calendar", "down", "setups", "failures"});
  const YamlFields failures(reader, fields["failures"], "failures", {"every", "lasts"});
  return {.id = fields.name("id"),
          .capacity = fields.value("capacity"),
          .cost = fields.value("cost"),
          .calendar = fields.name("calendar"),
          .down = yaml_periods(reader, fields, "down"),
          .setups = yaml_setups(reader, fields["setups"]),
          .fails_every = failures.value("every"),
          .failure_lasts = failures.value("lasts")};
}

LevelSpec yaml_level(const JobReader& reader, const YamlNode& node) {
  if (!node.is_map()) return {{.key = reader.name(node, "objective")}};
  LevelSpec level;
  for (const auto& [measure, weight] : node.entries()) {
    level.push_back({reader.name(measure, "objective"), reader.value(weight, "objective")});
  }
  return level;
}

void refuse_operation_count(const JobReader& reader, std::size_t count) {
  if (count > kMaxOperations)
    reader.refuse({}, fmt::format("too large: the limit is {} operations", kMaxOperations));
}

/// Tells in milliseconds what parsing would take half a minute to find.
std::size_t duration_keys_in(std::string_view text) {
  constexpr std::string_view kKey = "duration";
  std::size_t count = 0;
  for (std::size_t at = text.find(kKey); at != std::string_view::npos; at = text.find(kKey, at + 1)) {
    const std::string_view rest = text.substr(at + kKey.size());
    if (rest.starts_with(": ") || rest.starts_with("\":")) ++count;
  }
  return count;
}

/// With aliases written out. A job counts as one at least.
std::size_t operations_listed(const YamlFields& top) {
  std::size_t count = 0;
  for (const YamlEntry& routing : top["routings"].entries()) count += as_list(routing.value).size();
  std::size_t in_jobs = 0;
  for (const YamlNode& job : as_list(top["jobs"])) {
    const YamlNode* operations = job.find("operations");
    in_jobs += std::max<std::size_t>(1, operations == nullptr ? 0 : operations->items().size());
  }
  return count + in_jobs;
}

}  // namespace

ShopSpec read_yaml_shop(std::string_view text, std::string_view source, Diagnostics& diagnostics,
                        DateOrder order) {
  const JobReader reader(source, diagnostics, order);
  refuse_operation_count(reader, duration_keys_in(text));
  const YamlDocument document(text, source, diagnostics);
  const YamlNode& root = document.root();
  if (root.is_null()) reader.refuse({}, "the file is empty; a shop has a list of 'jobs'");
  if (!root.is_map()) reader.refuse(root.place(), "this is not a shop file, which has 'jobs:' at its top");
  if (root.find("jobs") == nullptr && root.find("events") != nullptr) {
    reader.refuse(root.place(), "this is an events file, not a shop: it has no 'jobs'");
  }
  reader.check_format(root);
  const YamlFields top(reader, root, "the shop",
                       {"format", "name", "time", "now", "objective", "due_dates", "calendars", "resources",
                        "groups", "routings", "jobs", "$schema"},
                       YamlFields::Level::kTop);
  refuse_operation_count(reader, operations_listed(top));

  ShopSpec spec{.sources = {std::string(source)}, .name = top.name("name")};
  if (top.has("time")) {
    const YamlFields time(reader, top["time"], "time", {"start", "zone", "unit"});
    spec.time = {reader.point(time.value("start")), time.value("zone"), time.value("unit")};
  }
  spec.now = reader.point(top.value("now"));
  spec.due_dates = top.value("due_dates");
  spec.objective =
      read_each(top["objective"], [&](const YamlNode& node) { return yaml_level(reader, node); });
  for (const YamlEntry& entry : reader.entries(top["calendars"], "calendars"))
    spec.calendars.push_back(yaml_calendar(reader, entry));
  spec.resources =
      read_each(top["resources"], [&](const YamlNode& node) { return yaml_resource(reader, node); });
  for (const auto& [id, members] : reader.entries(top["groups"], "groups")) {
    spec.groups.push_back({reader.name(id, "groups"), reader.names(members, "groups")});
  }
  for (const auto& [id, operations] : reader.entries(top["routings"], "routings")) {
    spec.routings.push_back({reader.name(id, "routings"), reader.operations(operations)});
  }
  spec.jobs = read_each(top["jobs"], [&](const YamlNode& node) { return reader.job(node); });
  return spec;
}

}  // namespace jobshop::io
