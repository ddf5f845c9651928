#include "io/yaml/job_writer.hpp"

namespace jobshop::io {
namespace {

void add_length_field(FlowMap& fields, std::string_view key, const LengthSpec& spec) {
  FlowMap by_resource;
  for (const auto& [resource, length] : spec.by_resource) by_resource.value(resource.value, length);
  fields.value(key, spec.length).map(key, by_resource);
}

std::string flow_need(const NeedSpec& need) {
  const std::string options =
      need.any_of.size() == 1 ? yaml_name(need.any_of.front().value) : flow_names(need.any_of);
  return need.units.given() ? FlowMap().yaml("resource", options).value("units", need.units).text() : options;
}

}  // namespace

FlowMap job_fields(const JobSpec& job) {
  FlowMap fields;
  fields.name("id", job.id).name("routing", job.routing).value("quantity", job.quantity);
  fields.value("release", job.release).value("due", job.due).value("deadline", job.deadline);
  fields.value("weight", job.weight).names("after", job.after);
  return fields;
}

std::string flow_operation_ref(const OperationRef& reference) {
  if (!reference.job.given()) return yaml_name(reference.operation.value);
  return FlowMap().name("job", reference.job).name("operation", reference.operation).text();
}

std::string flow_operation(const OperationSpec& operation) {
  FlowMap fields;
  fields.name("id", operation.id);
  add_length_field(fields, "duration", operation.duration);
  add_length_field(fields, "per_piece", operation.per_piece);
  fields.name("family", operation.family).list("needs", operation.needs, flow_need);
  if (operation.after) fields.yaml("after", flow_list(*operation.after, flow_operation_ref));
  fields.value("pausable", operation.pausable)
      .value("min_lag", operation.min_lag)
      .value("max_lag", operation.max_lag);
  if (const auto& pin = operation.pin)
    fields.map("pin", FlowMap().value("start", pin->start).names("resources", pin->resources));
  if (const auto& actual = operation.actual) {
    FlowMap facts;
    facts.value("start", actual->start).value("end", actual->end).value("remaining", actual->remaining);
    fields.map("actual", facts.names("resources", actual->resources));
  }
  return fields.text();
}

}  // namespace jobshop::io
