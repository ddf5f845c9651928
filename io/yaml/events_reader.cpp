#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <variant>

#include "io/yaml/spec_reader.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

Event breakdown_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a breakdown", {"breakdown", "from", "to", "interrupted", "units"});
  fields.require({"breakdown"});
  return BreakdownEvent{.resource = fields.name("breakdown"),
                        .from = reader.point(fields.value("from")),
                        .to = reader.point(fields.value("to")),
                        .interrupted = fields.value("interrupted"),
                        .units = fields.value("units")};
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

Event move_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a move", {"move", "start", "resources"});
  MoveEvent event{.operation = reader.operation_ref(fields["move"], "move"),
                  .pin = {reader.point(fields.value("start")), fields.names("resources")}};
  if (!event.pin.start.given() && event.pin.resources.empty())
    reader.error(node.place(), "a move needs 'start', 'resources' or both");
  return event;
}

Event unpin_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "an unpin event", {"unpin"});
  return UnpinEvent{reader.operation_ref(fields["unpin"], "unpin")};
}

/// One that stands among an operation's keys.
Text required_name(const SpecReader& reader, const YamlNode& map, std::string_view key,
                   std::string_view what) {
  if (const YamlNode* node = map.find(key)) return reader.name(*node, key);
  if (map.is_map() || map.is_null())
    reader.error(map.place(), fmt::format("'{}' is missing in {}", key, what));
  return {};
}

Event add_operation_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "an add_operation event", {"add_operation", "before"});
  const YamlNode& inner = fields["add_operation"];
  AddOperationEvent event{.job = required_name(reader, inner, "job", "add_operation"),
                          .before = fields.name("before"),
                          .operation = reader.operation(inner, "add_operation", {"job", "before"})};
  if (const YamlNode* before = inner.find("before")) {
    if (event.before.given()) reader.error(event.before.place, "'before' is given twice");
    event.before = reader.name(*before, "before");
  }
  return event;
}

/// The new values stand beside the operation's name, or with it as in `add_operation`.
Event change_operation_event(const SpecReader& reader, const YamlNode& node) {
  constexpr std::string_view kKind = "change_operation";
  const YamlNode& inner = *node.find(kKind);
  const bool inside = node.entries().size() == 1;
  ChangeOperationEvent event;
  if (inside) {
    event.operation = {required_name(reader, inner, "job", kKind),
                       required_name(reader, inner, "operation", kKind)};
    event.values = reader.operation(inner, kKind, {"job", "operation"});
  } else {
    event.operation = reader.operation_ref(inner, kKind);
    event.values = reader.operation(node, "a change_operation event", {kKind});
  }
  for (const auto& [key, value] : (inside ? inner : node).entries()) {
    const bool empty = value.is_list() ? value.items().empty() : value.is_map() && value.entries().empty();
    // An empty `after` is a value of its own.
    if (empty && key.text() != "after" && !key.text().starts_with("x-"))
      event.emptied.emplace_back(key.text());
  }
  return event;
}

Event overtime_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "an overtime event", {"overtime", "from", "to"});
  fields.require({"overtime"});
  return OvertimeEvent{.target = fields.name("overtime"),
                       .from = reader.point(fields.value("from")),
                       .to = reader.point(fields.value("to"))};
}

Event back_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a back event", {"back", "at"});
  fields.require({"back"});
  return BackEvent{.resource = fields.name("back"), .at = reader.point(fields.value("at"))};
}

Event receipt_event(const SpecReader& reader, const YamlNode& node) {
  const YamlFields fields(reader, node, "a receipt", {"receipt", "at", "quantity"});
  fields.require({"receipt", "quantity"});
  return ReceiptEvent{.material = fields.name("receipt"),
                      .receipt = {reader.point(fields.value("at")), fields.value("quantity")}};
}

constexpr std::array<std::string_view, std::variant_size_v<Event>> kEventKinds = {
    "breakdown", "done",  "running",       "not_started",      "add_job",  "change_job", "cancel_job",
    "move",      "unpin", "add_operation", "change_operation", "overtime", "back",       "receipt"};
constexpr std::array kEventReaders = {
    breakdown_event,        done_event,       running_event, not_started_event, add_job_event,
    change_job_event,       cancel_job_event, move_event,    unpin_event,       add_operation_event,
    change_operation_event, overtime_event,   back_event,    receipt_event};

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
