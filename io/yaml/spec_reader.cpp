#include "io/yaml/spec_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "io/import/import_reader.hpp"
#include "io/typed_text.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/decimal.hpp"
#include "model/fields.hpp"
#include "model/shop_builder.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

using fields::HasFields;
using fields::Kind;
using fields::Section;

template <HasFields Spec>
std::span<const std::string_view> keys_of() {
  static const std::vector<std::string_view> kKeys = [] {
    constexpr std::span kFirst = Section<Spec>::kHeading.listed_first;
    std::vector<std::string_view> keys(kFirst.begin(), kFirst.end());
    fields::for_each_key<Spec>([&](const auto& field) {
      if (std::ranges::find(keys, field.key.name) == keys.end()) keys.push_back(field.key.name);
    });
    return keys;
  }();
  return kKeys;
}

/// Fills specs from YAML by the field tables.
class FieldReader {
 public:
  explicit FieldReader(const SpecReader& reader) : reader_(reader) {}

  template <HasFields Spec>
  void read_fields(const YamlFields& map, Spec& spec) const {
    fields::for_each_field<Spec>([&]<class Field>(const Field& field) {
      this->read(map, field.key.name, Field::kKind, spec.*field.spec);
    });
  }

  /// `key` is the one that holds the map.
  template <HasFields Spec>
  void read_map(const YamlNode& node, std::string_view key, Spec& spec) const {
    constexpr std::string_view kWhat = Section<Spec>::kHeading.what;
    if constexpr (requires { spec.place; }) spec.place = node.place();
    read_fields(YamlFields(reader_, node, kWhat.empty() ? key : kWhat, keys_of<Spec>()), spec);
  }

 private:
  // The value of one key, for each type of member.

  void read(const YamlFields& map, std::string_view key, Kind kind, Text& text) const {
    text = fields::is_name(kind) ? map.name(key) : map.value(key);
    if (fields::is_point(kind)) text = reader_.point(std::move(text));
  }

  void read(const YamlFields& map, std::string_view key, Kind kind, std::vector<Text>& names) const {
    const YamlNode& node = map[key];
    if (kind == Kind::kDays && node.is_list() && node.items().empty())
      reader_.error(node.place(), "days: the list is empty; leave it out to mean every day");
    if (kind != Kind::kChoice || node.is_map()) {
      names = reader_.names(node, key);
      return;
    }
    names = choice(node);
    if (names.size() == 1 && !names.front().given()) names.clear();
  }

  void read(const YamlFields& map, std::string_view key, Kind kind, LengthSpec& length) const {
    const YamlNode& node = map[key];
    if (!node.is_map()) read(map, key, kind, length.length);
    length.by_resource = keyed_texts(node, key);
  }

  void read(const YamlFields& map, std::string_view key, Kind kind, std::vector<KeyedText>& texts) const {
    for (const auto& [name, value] : reader_.entries(map[key], key)) {
      texts.push_back({reader_.name(name, key),
                       fields::is_name(kind) ? reader_.name(value, key) : reader_.value(value, key)});
    }
  }

  template <HasFields Spec>
  void read(const YamlFields& map, std::string_view /*key*/, Kind /*kind*/, Boxed<Spec>& box) const {
    if (std::ranges::any_of(keys_of<Spec>(), [&](std::string_view key) { return map.mentions(key); }))
      read_fields(map, box.edit());
  }

  template <HasFields Spec>
  void read(const YamlFields& map, std::string_view key, Kind /*kind*/, Spec& spec) const {
    read_map(map[key], key, spec);
  }

  template <class Value>
  void read(const YamlFields& map, std::string_view key, Kind kind, std::optional<Value>& value) const {
    if (map.has(key)) read(map, key, kind, value.emplace());
  }

  void read(const YamlFields& map, std::string_view key, Kind /*kind*/,
            std::optional<SetupsSpec>& setups) const {
    read_map(map[key], key, setups.emplace());
    if (map[key].entries().empty()) setups.reset();
  }

  template <HasFields Spec>
  void read(const YamlFields& map, std::string_view key, Kind /*kind*/,
            std::shared_ptr<const Spec>& spec) const {
    if (!map.has(key)) return;
    auto filled = std::make_shared<Spec>();
    read_map(map[key], key, *filled);
    spec = std::move(filled);
  }

  template <class Item>
  void read(const YamlFields& map, std::string_view key, Kind /*kind*/, std::vector<Item>& items) const {
    read_list(map[key], key, items);
  }

  // Lists, and maps by name.

  template <class Item>
  void read_list(const YamlNode& node, std::string_view key, std::vector<Item>& items) const {
    items.reserve(as_list(node).size());
    for (const YamlNode& item : as_list(node)) read_item(item, key, items.emplace_back());
  }

  void read_list(const YamlNode& node, std::string_view key, std::vector<NeedSpec>& needs) const {
    read_list<NeedSpec>(node, key, needs);
    if (node.text().find(',') == std::string_view::npos) return;
    reader_.warn(node.place(), fmt::format("{} is read as one resource; a list needs square brackets",
                                           in_quotes(node.text())));
  }

  void read_list(const YamlNode& node, std::string_view key, std::vector<CalendarSpec>& calendars) const {
    for (const auto& [id, calendar] : reader_.entries(node, key))
      read_map(calendar, key, calendars.emplace_back(CalendarSpec{.id = reader_.name(id, key)}));
  }

  void read_list(const YamlNode& node, std::string_view key, std::vector<GroupSpec>& groups) const {
    for (const auto& [id, value] : reader_.entries(node, key)) {
      if (!value.is_map()) {
        groups.push_back({reader_.name(id, key), reader_.names(value, key)});
        continue;
      }
      const YamlFields map(reader_, value, "a group", {"members", "down", "setups", "needs"});
      GroupSpec& group = groups.emplace_back(GroupSpec{reader_.name(id, key), map.names("members")});
      if (!map.has("down") && !map.has("setups") && !map.has("needs")) continue;
      ResourceSpec& each = group.each.edit();
      read(map, "down", Kind::kPoint, each.down);
      read(map, "setups", Kind::kNested, each.setups);
      read(map, "needs", Kind::kNested, each.needs);
    }
  }

  void read_list(const YamlNode& node, std::string_view key, std::vector<RoutingSpec>& routings) const {
    for (const auto& [id, operations] : reader_.entries(node, key))
      read_list(operations, key, routings.emplace_back(RoutingSpec{.id = reader_.name(id, key)}).operations);
  }

  // One item of a list, which may be written in short.

  template <HasFields Spec>
  void read_item(const YamlNode& node, std::string_view key, Spec& spec) const {
    if constexpr (!Section<Spec>::kHeading.shorthand.empty()) {
      if (!node.is_map()) {
        read_shorthand(node, key, spec);
        return;
      }
    }
    read_map(node, key, spec);
  }

  void read_item(const YamlNode& node, std::string_view key, LevelSpec& level) const {
    if (node.is_map()) {
      level = keyed_texts(node, key);
    } else {
      level.assign(1, {.key = reader_.name(node, key)});
    }
  }

  void read_shorthand(const YamlNode& node, std::string_view key, ResourceSpec& resource) const {
    resource.id = reader_.name(node, key);
  }
  void read_shorthand(const YamlNode& node, std::string_view key, MaterialSpec& material) const {
    material.id = reader_.name(node, key);
  }
  void read_shorthand(const YamlNode& node, std::string_view key, OperationRef& reference) const {
    reference.operation = reader_.name(node, key);
  }
  void read_shorthand(const YamlNode& node, std::string_view key, PeriodSpec& period) const {
    period.from = period.to = reader_.point(reader_.value(node, key));
  }
  void read_shorthand(const YamlNode& node, std::string_view /*key*/, NeedSpec& need) const {
    need.any_of = choice(node);
  }

  [[nodiscard]] std::vector<Text> choice(const YamlNode& node) const {
    return node.is_null() ? std::vector{reader_.name(node, "needs")} : reader_.names(node, "needs");
  }

  [[nodiscard]] std::vector<KeyedText> keyed_texts(const YamlNode& node, std::string_view key) const {
    std::vector<KeyedText> texts;
    texts.reserve(node.entries().size());
    for (const YamlEntry& entry : node.entries())
      texts.push_back({reader_.name(entry.key, key), reader_.value(entry.value, key)});
    return texts;
  }

  const SpecReader& reader_;
};

void refuse_operation_count(const SpecReader& reader, std::size_t count) {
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

void SpecReader::check_format(const YamlNode& root) const {
  const YamlNode* node = root.find("format");
  const Text format = node == nullptr ? Text{} : value(*node, "format");
  if (!format.given()) return;
  const Decimal number = parse_decimal(format.value).value_or(Decimal{});
  if (number.places == 0 && number.digits >= 1 && number.digits <= fields::kNewestFormat) return;
  refuse(format.place,
         fmt::format("format {} is not known to this release of jobshop, which reads up to format {}; a "
                     "higher number needs a newer release",
                     format.value, fields::kNewestFormat));
}

Text SpecReader::point(Text typed) const {
  if (order_ == DateOrder::kUnknown) return typed;
  try {
    typed.value = settled_date(typed.value, order_);
  } catch (const ValueError& fault) {
    error(typed.place, fault.what());
  }
  return typed;
}

JobSpec SpecReader::job(const YamlNode& node) const {
  JobSpec spec;
  FieldReader(*this).read_map(node, "jobs", spec);
  return spec;
}

OperationSpec SpecReader::operation(const YamlNode& node, std::string_view what,
                                    std::initializer_list<std::string_view> other_keys) const {
  std::vector<std::string_view> keys = other_keys;
  std::ranges::copy(keys_of<OperationSpec>(), std::back_inserter(keys));
  OperationSpec spec{.place = node.place()};
  FieldReader(*this).read_fields(YamlFields(*this, node, what, keys), spec);
  return spec;
}

OperationRef SpecReader::operation_ref(const YamlNode& node, std::string_view what) const {
  const YamlFields map(*this, node, what, keys_of<OperationRef>());
  map.require({"job", "operation"});
  OperationRef reference;
  FieldReader(*this).read_fields(map, reference);
  return reference;
}

ShopSpec read_yaml_shop(std::string_view text, std::string_view source, Diagnostics& diagnostics,
                        DateOrder order, std::vector<Import>* imports) {
  const SpecReader reader(source, diagnostics, order);
  refuse_operation_count(reader, duration_keys_in(text));
  const YamlDocument document(text, source, diagnostics);
  const YamlNode& root = document.root();
  if (root.is_null()) reader.refuse({}, "the file is empty; a shop has a list of 'jobs'");
  if (!root.is_map()) reader.refuse(root.place(), "this is not a shop file, which has 'jobs:' at its top");
  if (root.find("jobs") == nullptr && root.find("events") != nullptr) {
    reader.refuse(root.place(), "this is an events file, not a shop: it has no 'jobs'");
  }
  reader.check_format(root);
  std::vector<std::string_view> keys = {"format"};
  std::ranges::copy(keys_of<ShopSpec>(), std::back_inserter(keys));
  if (imports != nullptr) keys.emplace_back("import");
  keys.emplace_back("$schema");
  const YamlFields top(reader, root, Section<ShopSpec>::kHeading.what, keys, YamlFields::Level::kTop);
  refuse_operation_count(reader, operations_listed(top));
  ShopSpec spec{.sources = {std::string(source)}};
  FieldReader(reader).read_fields(top, spec);
  if (imports != nullptr) *imports = read_imports(reader, top["import"], source);
  return spec;
}

}  // namespace jobshop::io
