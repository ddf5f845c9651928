#include "io/yaml/job_writer.hpp"
#include "io/yaml/yaml_shop.hpp"

namespace jobshop::io {
namespace {

std::string flow_period(const PeriodSpec& period) {
  if (period.from == period.to) return yaml_value(period.from.value);
  return FlowMap().value("from", period.from).value("to", period.to).text();
}

std::string flow_shift(const ShiftSpec& shift) {
  return FlowMap().names("days", shift.days).value("from", shift.from).value("to", shift.to).text();
}

std::string flow_level(const LevelSpec& level) {
  if (level.size() == 1 && !level.front().value.given()) return yaml_name(level.front().key.value);
  FlowMap sum;
  for (const auto& [measure, weight] : level) sum.value(measure.value, weight.given() ? weight : Text{"1"});
  return sum.text();
}

FlowMap setups_fields(const SetupsSpec& setups) {
  FlowMap fields;
  fields.name("initial", setups.initial).value("default", setups.default_time);
  fields.list("times", setups.times, [](const SetupTimeSpec& entry) {
    return FlowMap().name("from", entry.from).name("to", entry.to).value("time", entry.time).text();
  });
  fields.map("underway",
             FlowMap().name("to", setups.underway_to).value("remaining", setups.underway_remaining));
  if (fields.empty()) fields.yaml("default", "0");
  return fields;
}

std::string flow_resource(const ResourceSpec& resource) {
  FlowMap fields;
  fields.value("capacity", resource.capacity)
      .value("cost", resource.cost)
      .name("calendar", resource.calendar);
  fields.list("down", resource.down, flow_period);
  if (resource.setups) fields.map("setups", setups_fields(*resource.setups));
  fields.map("failures",
             FlowMap().value("every", resource.fails_every).value("lasts", resource.failure_lasts));
  const std::string id = yaml_name(resource.id.value);
  return fields.empty() ? id : "{id: " + id + ", " + fields.joined(", ") + "}";
}

std::string block_key(const Text& name) { return "  " + yaml_key(name.value, "\n  "); }

void append_operations(std::string& text, const std::vector<OperationSpec>& operations,
                       std::string_view indent) {
  for (const OperationSpec& operation : operations)
    text.append(indent).append("- ").append(flow_operation(operation)).append("\n");
}

void append_calendar(std::string& text, const CalendarSpec& calendar) {
  FlowMap fields;
  fields.list("shifts", calendar.shifts, flow_shift)
      .list("closed", calendar.closed, flow_period)
      .list("open", calendar.open, flow_period);
  text += block_key(calendar.id) + (fields.empty() ? " {}" : "\n    " + fields.joined("\n    ")) + "\n";
}

void append_job(std::string& text, const JobSpec& job) {
  if (job.operations.empty()) {
    text += "  - " + job_fields(job).text() + "\n";
    return;
  }
  text += "  - " + job_fields(job).joined("\n    ") + "\n    operations:\n";
  append_operations(text, job.operations, "      ");
}

}  // namespace

std::string shop_to_yaml(const ShopSpec& spec) {
  FlowMap top;
  top.yaml("format", "1").name("name", spec.name);
  if (const auto& time = spec.time)
    top.map("time",
            FlowMap().value("start", time->start).value("zone", time->zone).value("unit", time->unit));
  top.value("now", spec.now).list("objective", spec.objective, flow_level).value("due_dates", spec.due_dates);
  std::string text = top.joined("\n") + "\n";

  if (!spec.calendars.empty()) text += "calendars:\n";
  for (const CalendarSpec& calendar : spec.calendars) append_calendar(text, calendar);
  if (!spec.resources.empty()) text += "resources:\n";
  for (const ResourceSpec& resource : spec.resources) text += "  - " + flow_resource(resource) + "\n";
  if (!spec.groups.empty()) text += "groups:\n";
  for (const GroupSpec& group : spec.groups)
    text += block_key(group.id) + " " + flow_names(group.members) + "\n";
  if (!spec.routings.empty()) text += "routings:\n";
  for (const RoutingSpec& routing : spec.routings) {
    text += block_key(routing.id) + "\n";
    append_operations(text, routing.operations, "    ");
  }
  text += "jobs:\n";
  for (const JobSpec& job : spec.jobs) append_job(text, job);
  return text;
}

}  // namespace jobshop::io
