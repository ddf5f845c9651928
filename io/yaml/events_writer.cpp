#include <variant>

#include "io/yaml/job_writer.hpp"
#include "io/yaml/yaml_shop.hpp"

namespace jobshop::io {
namespace {

void add_event_fields(FlowMap& fields, const BreakdownEvent& event) {
  fields.name("breakdown", event.resource).value("from", event.from).value("to", event.to);
  fields.value("interrupted", event.interrupted);
}

void add_event_fields(FlowMap& fields, const DoneEvent& event) {
  fields.yaml("done", flow_operation_ref(event.operation))
      .value("start", event.start)
      .value("end", event.end);
  fields.names("resources", event.resources);
}

void add_event_fields(FlowMap& fields, const RunningEvent& event) {
  fields.yaml("running", flow_operation_ref(event.operation)).value("start", event.start);
  fields.value("remaining", event.remaining)
      .value("pieces_done", event.pieces_done)
      .names("resources", event.resources);
}

void add_event_fields(FlowMap& fields, const NotStartedEvent& event) {
  fields.yaml("not_started", flow_operation_ref(event.operation));
}

void add_event_fields(FlowMap& fields, const AddJobEvent& event) {
  fields.yaml("add_job",
              job_fields(event.job).list("operations", event.job.operations, flow_operation).text());
}

void add_event_fields(FlowMap& fields, const ChangeJobEvent& event) {
  fields.name("change_job", event.job).value("release", event.release).value("due", event.due);
  fields.value("deadline", event.deadline).value("weight", event.weight).value("quantity", event.quantity);
}

void add_event_fields(FlowMap& fields, const CancelJobEvent& event) { fields.name("cancel_job", event.job); }

}  // namespace

std::string events_to_yaml(const Events& events) {
  std::string text = events.now.given() ? "now: " + yaml_value(events.now.value) + "\n" : "";
  text += events.list.empty() ? "events: []\n" : "events:\n";
  for (const Event& event : events.list) {
    FlowMap fields;
    std::visit([&](const auto& kind) { add_event_fields(fields, kind); }, event);
    text += "  - " + fields.text() + "\n";
  }
  return text;
}

}  // namespace jobshop::io
