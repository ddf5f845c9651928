#include <concepts>
#include <memory>
#include <optional>
#include <variant>

#include "io/yaml/flow.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/fields.hpp"
#include "model/spec_format.hpp"

namespace jobshop::io {
namespace {

/// These lists get a line or more for each entry, after the other keys of their owner.
template <class Item>
concept WrittenAsBlock =
    std::same_as<Item, CalendarSpec> || std::same_as<Item, ResourceSpec> || std::same_as<Item, GroupSpec> ||
    std::same_as<Item, RoutingSpec> || std::same_as<Item, JobSpec> || std::same_as<Item, OperationSpec> ||
    std::same_as<Item, MaterialSpec>;

/// Writes specs on one line by the field tables.
class FieldWriter {
 public:
  /// All keys but those that are written as blocks.
  template <fields::HasFields Spec>
  static FlowMap map_of(const Spec& spec) {
    FlowMap map;
    add_fields(map, spec);
    return map;
  }

  template <fields::HasFields Spec>
  static void add_fields(FlowMap& map, const Spec& spec) {
    fields::for_each_field<Spec>([&]<class Field>([[maybe_unused]] const Field& field) {
      if constexpr (fields::IsBox<Field>) {
        if (const auto& box = spec.*field.spec) add_fields(map, *box);
      } else if constexpr (!WrittenAsBlock<fields::Element<Field>>) {
        add(map, field.key.name, Field::kKind, spec.*field.spec);
      }
    });
  }

  /// One item of a list, in short where that says all.
  template <class Spec>
  static std::string item(const Spec& spec) {
    if constexpr (std::same_as<Spec, LevelSpec>) {
      return level_text(spec);
    } else {
      const FlowMap map = map_of(spec);
      if constexpr (!fields::Section<Spec>::kHeading.shorthand.empty()) {
        if (auto text = shorthand(spec, map.size())) return *std::move(text);
      }
      return map.text();
    }
  }

 private:
  using Kind = fields::Kind;
  using Shorthand = std::optional<std::string>;

  static void add(FlowMap& map, std::string_view key, Kind kind, const std::vector<KeyedText>& texts) {
    FlowMap inner;
    for (const auto& [name, text] : texts) add(inner, name.value, kind, text);
    map.map(key, inner);
  }

  static void add(FlowMap& map, std::string_view key, Kind kind, const Text& text) {
    fields::is_name(kind) ? map.name(key, text) : map.value(key, text);
  }

  static void add(FlowMap& map, std::string_view key, Kind kind, const std::vector<Text>& names) {
    kind == Kind::kChoice ? map.yaml(key, choice_text(names)) : map.names(key, names);
  }

  static void add(FlowMap& map, std::string_view key, Kind /*kind*/, const LengthSpec& spec) {
    FlowMap by_resource;
    for (const auto& [resource, length] : spec.by_resource) by_resource.value(resource.value, length);
    map.value(key, spec.length).map(key, by_resource);
  }

  template <fields::HasFields Spec>
  static void add(FlowMap& map, std::string_view key, Kind /*kind*/, const Spec& spec) {
    map.map(key, map_of(spec));
  }

  template <fields::HasFields Spec>
  static void add(FlowMap& map, std::string_view key, Kind /*kind*/, const std::optional<Spec>& spec) {
    if (spec) map.map(key, map_of(*spec));
  }

  template <fields::HasFields Spec>
  static void add(FlowMap& map, std::string_view key, Kind /*kind*/,
                  const std::shared_ptr<const Spec>& spec) {
    if (spec) map.map(key, map_of(*spec));
  }

  template <class Item>
  static void add(FlowMap& map, std::string_view key, Kind /*kind*/, const std::vector<Item>& items) {
    map.list(key, items, item<Item>);
  }

  /// Here an empty list differs from none.
  template <class Item>
  static void add(FlowMap& map, std::string_view key, Kind /*kind*/,
                  const std::optional<std::vector<Item>>& items) {
    if (items) map.yaml(key, flow_list(*items, item<Item>));
  }

  // `keys` is the number that the full form has.
  static Shorthand shorthand(const ResourceSpec& resource, std::size_t keys) {
    return name_alone(resource.id, keys);
  }
  static Shorthand shorthand(const MaterialSpec& material, std::size_t keys) {
    return name_alone(material.id, keys);
  }
  static Shorthand shorthand(const OperationRef& reference, std::size_t keys) {
    return name_alone(reference.operation, keys);
  }
  static Shorthand shorthand(const NeedSpec& need, std::size_t keys) {
    return keys == 1 ? Shorthand(choice_text(need.any_of)) : std::nullopt;
  }
  static Shorthand shorthand(const PeriodSpec& period, std::size_t keys) {
    return period.from == period.to && keys <= 2 ? Shorthand(yaml_value(period.from.value)) : std::nullopt;
  }

  static Shorthand name_alone(const Text& name, std::size_t keys) {
    return keys == (name.given() ? 1U : 0U) ? Shorthand(yaml_name(name.value)) : std::nullopt;
  }

  static std::string choice_text(const std::vector<Text>& names) {
    return names.size() == 1 ? yaml_name(names.front().value) : flow_names(names);
  }

  static std::string level_text(const LevelSpec& level) {
    if (level.size() == 1 && !level.front().value.given()) return yaml_name(level.front().key.value);
    FlowMap sum;
    for (const auto& [measure, weight] : level) sum.value(measure.value, weight.given() ? weight : Text{"1"});
    return sum.text();
  }
};

std::string block_key(const Text& name) { return "  " + yaml_key(name.value, "\n  "); }

template <class Spec>
void append_items(std::string& text, const std::vector<Spec>& items, std::string_view indent) {
  for (const Spec& item : items)
    text.append(indent).append("- ").append(FieldWriter::item(item)).append("\n");
}

std::string group_text(const GroupSpec& group) {
  const FlowMap rules = FieldWriter::map_of(*group.each);
  const std::string members = flow_names(group.members);
  return rules.empty() ? members : "{members: " + members + ", " + rules.joined(", ") + "}";
}

void append_calendar(std::string& text, const CalendarSpec& calendar) {
  const FlowMap map = FieldWriter::map_of(calendar);
  text += block_key(calendar.id) + (map.empty() ? " {}" : "\n    " + map.joined("\n    ")) + "\n";
}

void append_job(std::string& text, const JobSpec& job) {
  const FlowMap map = FieldWriter::map_of(job);
  text += "  - " + (job.operations.empty() ? map.text() : map.joined("\n    ") + "\n    operations:") + "\n";
  append_items(text, job.operations, "      ");
}

void add_event_fields(FlowMap& map, const BreakdownEvent& event) {
  map.name("breakdown", event.resource).value("from", event.from).value("to", event.to);
  map.value("interrupted", event.interrupted).value("units", event.units);
}

void add_event_fields(FlowMap& map, const DoneEvent& event) {
  map.yaml("done", FieldWriter::item(event.operation)).value("start", event.start).value("end", event.end);
  map.names("resources", event.resources);
}

void add_event_fields(FlowMap& map, const RunningEvent& event) {
  map.yaml("running", FieldWriter::item(event.operation)).value("start", event.start);
  map.value("remaining", event.remaining)
      .value("pieces_done", event.pieces_done)
      .names("resources", event.resources);
}

void add_event_fields(FlowMap& map, const NotStartedEvent& event) {
  map.yaml("not_started", FieldWriter::item(event.operation));
}

void add_event_fields(FlowMap& map, const AddJobEvent& event) {
  map.yaml("add_job", FieldWriter::map_of(event.job)
                          .list("operations", event.job.operations, FieldWriter::item<OperationSpec>)
                          .text());
}

void add_event_fields(FlowMap& map, const ChangeJobEvent& event) {
  map.name("change_job", event.job).value("release", event.release).value("due", event.due);
  map.value("deadline", event.deadline).value("weight", event.weight).value("quantity", event.quantity);
}

void add_event_fields(FlowMap& map, const CancelJobEvent& event) { map.name("cancel_job", event.job); }

void add_event_fields(FlowMap& map, const MoveEvent& event) {
  FieldWriter::add_fields(map.yaml("move", FieldWriter::item(event.operation)), event.pin);
}

void add_event_fields(FlowMap& map, const UnpinEvent& event) {
  map.yaml("unpin", FieldWriter::item(event.operation));
}

void add_event_fields(FlowMap& map, const AddOperationEvent& event) {
  FlowMap inner;
  FieldWriter::add_fields(inner.name("job", event.job), event.operation);
  map.map("add_operation", inner).name("before", event.before);
}

void add_event_fields(FlowMap& map, const ChangeOperationEvent& event) {
  FieldWriter::add_fields(map.yaml("change_operation", FieldWriter::item(event.operation)), event.values);
  for (const std::string& key : event.emptied) map.yaml(key, key == "needs" ? "[]" : "{}");
}

void add_event_fields(FlowMap& map, const OvertimeEvent& event) {
  map.name("overtime", event.target).value("from", event.from).value("to", event.to);
}

void add_event_fields(FlowMap& map, const BackEvent& event) {
  map.name("back", event.resource).value("at", event.at);
}

void add_event_fields(FlowMap& map, const ReceiptEvent& event) {
  FieldWriter::add_fields(map.name("receipt", event.material), event.receipt);
}

}  // namespace

std::string shop_to_yaml(const ShopSpec& spec) {
  std::string text = "format: " + std::to_string(oldest_format_for(spec)) + "\n";
  if (const FlowMap top = FieldWriter::map_of(spec); !top.empty()) text += top.joined("\n") + "\n";

  if (!spec.calendars.empty()) text += "calendars:\n";
  for (const CalendarSpec& calendar : spec.calendars) append_calendar(text, calendar);
  if (!spec.resources.empty()) text += "resources:\n";
  append_items(text, spec.resources, "  ");
  if (!spec.groups.empty()) text += "groups:\n";
  for (const GroupSpec& group : spec.groups) text += block_key(group.id) + " " + group_text(group) + "\n";
  if (!spec.materials.empty()) text += "materials:\n";
  append_items(text, spec.materials, "  ");
  if (!spec.routings.empty()) text += "routings:\n";
  for (const RoutingSpec& routing : spec.routings) {
    text += block_key(routing.id) + "\n";
    append_items(text, routing.operations, "    ");
  }
  text += "jobs:\n";
  for (const JobSpec& job : spec.jobs) append_job(text, job);
  return text;
}

std::string events_to_yaml(const Events& events) {
  std::string text = events.now.given() ? "now: " + yaml_value(events.now.value) + "\n" : "";
  text += events.list.empty() ? "events: []\n" : "events:\n";
  for (const Event& event : events.list) {
    FlowMap map;
    std::visit([&](const auto& kind) { add_event_fields(map, kind); }, event);
    text += "  - " + map.text() + "\n";
  }
  return text;
}

}  // namespace jobshop::io
