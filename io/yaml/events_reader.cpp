#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "io/yaml/spec_reader.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

Event breakdown_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a breakdown", {"breakdown", "from", "to", "interrupted"});
  fields.require({"breakdown"});
  return BreakdownEvent{.resource = fields.name("breakdown"),
                        .from = reader.point(fields.value("from")),
                        .to = reader.point(fields.value("to")),
                        .interrupted = fields.value("interrupted")};
}

Event done_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a done event", {"done", "start", "end", "resources"});
  return DoneEvent{.operation = reader.operation_ref(fields["done"], "done"),
                   .start = reader.point(fields.value("start")),
                   .end = reader.point(fields.value("end")),
                   .resources = fields.names("resources")};
}

Event running_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a running event",
                          {"running", "start", "remaining", "pieces_done", "resources"});
  return RunningEvent{.operation = reader.operation_ref(fields["running"], "running"),
                      .start = reader.point(fields.value("start")),
                      .remaining = fields.value("remaining"),
                      .pieces_done = fields.value("pieces_done"),
                      .resources = fields.names("resources")};
}

Event not_started_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a not_started event", {"not_started"});
  return NotStartedEvent{reader.operation_ref(fields["not_started"], "not_started")};
}

Event add_job_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "an add_job event", {"add_job"});
  return AddJobEvent{reader.job(fields["add_job"])};
}

Event change_job_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a change_job event",
                          {"change_job", "release", "due", "deadline", "weight", "quantity"});
  fields.require({"change_job"});
  return ChangeJobEvent{.job = fields.name("change_job"),
                        .release = reader.point(fields.value("release")),
                        .due = reader.point(fields.value("due")),
                        .deadline = reader.point(fields.value("deadline")),
                        .weight = fields.value("weight"),
                        .quantity = fields.value("quantity")};
}

Event cancel_job_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a cancel_job event", {"cancel_job"});
  fields.require({"cancel_job"});
  return CancelJobEvent{fields.name("cancel_job")};
}

constexpr std::array<std::string_view, 7> kEventKinds = {
    "breakdown", "done", "running", "not_started", "add_job", "change_job", "cancel_job"};
constexpr std::array kEventReaders = {breakdown_event, done_event,       running_event,   not_started_event,
                                      add_job_event,   change_job_event, cancel_job_event};

std::optional<Event> yaml_event(const SpecReader& reader, const YamlNode& node) {
  for (std::size_t kind = 0; kind < kEventKinds.size(); ++kind) {
    if (node.find(kEventKinds[kind]) != nullptr) return kEventReaders[kind](reader, node);
  }
  const auto entries = reader.entries(node, "an event");
  if (!entries.empty()) {
    const YamlNode& key = entries.front().key;
    reader.error(key.place(),
                 "unknown event " + in_quotes(key.text()) + suggest_word(key.text(), kEventKinds));
  } else if (node.is_map() || node.is_null()) {
    reader.error(node.place(), "this event is empty");
  }
  return std::nullopt;
}

}  // namespace

Events read_yaml_events(std::string_view text, std::string_view source, Diagnostics& diagnostics,
                        DateOrder order) {
  const SpecReader reader(source, diagnostics, order);
  const YamlDocument document(text, source, diagnostics);
  const YamlNode& root = document.root();
  if (!root.is_map() || root.find("jobs") != nullptr) {
    reader.refuse(root.place(), "this is not an events file, which has 'now:' and 'events:' at its top");
  }
  reader.check_format(root);
  const YamlFields top(reader, root, "the events file", {"now", "events", "format"}, YamlFields::Level::kTop);
  Events events{.source = std::string(source), .now = reader.point(top.value("now"))};
  for (const YamlNode& node : as_list(top["events"])) {
    if (auto event = yaml_event(reader, node)) events.list.push_back(std::move(*event));
  }
  return events;
}

}  // namespace jobshop::io
