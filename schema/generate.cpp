// Makes the JSON Schema of shop files from the field tables.

#include <exception>
#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>

#include "model/fields.hpp"

namespace jobshop {
namespace {

using Json = nlohmann::ordered_json;
using fields::Kind;

constexpr std::string_view kValueDefinitions = R"json({
  "name": {"description": "Always read as text, just as typed.", "type": ["string", "number", "boolean"],
           "minLength": 1},
  "text": {"type": ["string", "number", "boolean", "null"]},
  "choice": {"description": "A resource, a group or a list of them; one resource is chosen.",
             "anyOf": [{"type": "array", "items": {"$ref": "#/definitions/name"}, "minItems": 1},
                       {"$ref": "#/definitions/name"}]},
  "amount": {"type": ["number", "string"], "minimum": 0,
             "pattern": "^([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?$"},
  "count": {"type": ["integer", "string"], "minimum": 1, "maximum": 1000000000, "pattern": "^0*[1-9][0-9]*$"},
  "flag": {"enum": [true, false, "true", "false", "yes", "no", "on", "off", 1, 0]},
  "length": {"description": "A number of units; in a dated shop also 90min, 1.5h or 1h30m, and in a lag 2d.",
             "anyOf": [{"$ref": "#/definitions/amount"},
                       {"type": "string", "pattern": "^(([0-9]+\\.?[0-9]*|\\.[0-9]+) *[A-Za-z]+ *)+$"}]},
  "work": {"anyOf": [{"$ref": "#/definitions/length"},
                     {"description": "A length for each resource; one of them is chosen.", "type": "object",
                      "additionalProperties": {"$ref": "#/definitions/length"}, "minProperties": 1}]},
  "point": {"description": "A number, or in a dated shop a local date or a date and time: 2027-03-22 06:00.",
            "type": ["number", "string"], "pattern": "[0-9]"},
  "timeOfDay": {"type": "string", "pattern": "^[0-9]{1,2}:[0-9]{2}"},
  "days": {"type": "string", "examples": ["mon-fri", "sat"]}
})json";

/// An entry of `import`. It has no rows in the field tables, since a shop holds only what was imported.
constexpr std::string_view kImportDefinitions = R"json({
  "names": {"anyOf": [{"type": "array", "items": {"$ref": "#/definitions/text"}, "minItems": 1},
                      {"$ref": "#/definitions/text"}]},
  "rowTests": {"description": "Your headings, each with values of its cells.", "type": "object",
               "additionalProperties": {"$ref": "#/definitions/names"}},
  "heading": {"anyOf": [{"$ref": "#/definitions/name"}, {
    "type": "object",
    "properties": {
      "column": {"$ref": "#/definitions/name"},
      "unit": {"description": "Of its plain numbers, such as s, min or h.", "type": "string"},
      "values": {"description": "Your words, and ours for them.", "type": "object",
                 "additionalProperties": {"$ref": "#/definitions/text"}},
      "otherwise": {"description": "Ours for any other word. For a status, usual reads it by common use.",
                    "allOf": [{"$ref": "#/definitions/text"}]}},
    "required": ["column"], "patternProperties": {"^x-": true}, "additionalProperties": false}]},
  "setting": {"description": "Values for our columns, in the rows that match.", "type": "object",
              "properties": {"where": {"$ref": "#/definitions/rowTests"}},
              "additionalProperties": {"$ref": "#/definitions/text"}, "minProperties": 1},
  "import": {
    "type": "object",
    "properties": {
      "table": {"description": "One of the full tables."},
      "from": {"description": "An .xlsx, CSV or SQLite file, relative to this one.", "type": "string"},
      "sheet": {"description": "A sheet, table or view.", "allOf": [{"$ref": "#/definitions/name"}]},
      "columns": {"description": "For each of our columns, your heading.", "type": ["object", "null"],
                  "properties": {"info": {"$ref": "#/definitions/names"}},
                  "additionalProperties": {"$ref": "#/definitions/heading"}},
      "date_order": {"description": "Whether 3/1/2027 has its day or its month first.", "enum": ["dmy", "mdy"]},
      "decimal_mark": {"description": "Whether 1.250 or 1,250 is one and a quarter.", "enum": ["point", "comma"]},
      "encoding": {"description": "Of CSV, such as windows-1250.", "type": "string"},
      "skip": {"$ref": "#/definitions/rowTests"},
      "set": {"anyOf": [{"type": ["array", "null"], "items": {"$ref": "#/definitions/setting"}},
                        {"$ref": "#/definitions/setting"}]}},
    "required": ["table"], "patternProperties": {"^x-": true}, "additionalProperties": false}
})json";

/// What concerns several keys of a section, and so has no place in a row.
constexpr std::string_view kSectionRules = R"json({
  "shop": {"dependencies": {"calendars": ["time"]}},
  "job": {"oneOf": [{"required": ["operations"]}, {"required": ["routing"]}]},
  "operation": {"anyOf": [{"required": ["duration"]}, {"required": ["per_piece"]}]},
  "actual": {"oneOf": [{"required": ["end"]}, {"required": ["remaining"]}]}
})json";

Json reference(std::string_view name) { return {{"$ref", "#/definitions/" + std::string(name)}}; }
Json either(const Json& first, const Json& second) { return {{"anyOf", Json::array({first, second})}}; }
Json by_name(const Json& value) { return {{"type", "object"}, {"additionalProperties", value}}; }

/// One item may stand for a list of itself.
Json list_of(const Json& item, bool filled) {
  Json list = {{"type", "array"}, {"items", item}};
  if (filled) list["minItems"] = 1;
  return either(list, item);
}

/// For a rule that has no type of its own, and so would hold for any list.
Json one_or_each(std::string_view rule) {
  return {{"if", {{"type", "array"}}}, {"then", {{"items", reference(rule)}}}, {"else", reference(rule)}};
}

Json described(const Json& value, std::string_view help) {
  Json result = {{"description", help}};
  // In this draft, whatever stands beside a reference is ignored.
  result.update(value.contains("$ref") ? Json{{"allOf", Json::array({value})}} : value);
  return result;
}

Json one_value(Kind kind, const fields::Key& key) {
  if (kind == Kind::kChoice) return reference("choice");
  if (fields::is_name(kind)) return reference("name");
  if (fields::is_point(kind)) return reference("point");
  if (fields::is_length(kind)) return reference("length");
  if (kind == Kind::kDays) return reference("days");
  if (kind == Kind::kTimeOfDay) return reference("timeOfDay");
  if (kind == Kind::kAmount) return reference("amount");
  if (kind == Kind::kCount) return reference("count");
  if (kind == Kind::kFlag) return reference("flag");
  return key.words.empty() ? Json{{"type", "string"}} : Json{{"enum", key.words}};
}

Json objective_level() {
  const Json measure = {{"enum", kMeasureNames}};
  return either(measure, {{"description", "A weighted sum."},
                          {"type", "object"},
                          {"minProperties", 1},
                          {"propertyNames", measure},
                          {"additionalProperties", reference("amount")}});
}

class SchemaMaker {
 public:
  Json make() {
    definitions_["level"] = objective_level();
    Json schema = {{"$schema", "http://json-schema.org/draft-07/schema#"}, {"title", "A jobshop shop file"}};
    schema.update(map_of<ShopSpec>());
    schema["properties"]["format"] = {{"enum", Json::array({1, "1", 2, "2"})}};
    schema["properties"]["$schema"] = {{"type", "string"}};
    add_imports(schema);
    schema["definitions"] = definitions_;
    return schema;
  }

 private:
  void add_imports(Json& schema) {
    std::set<std::string_view> tables = {"shop"};
    fields::for_each_field_within<ShopSpec>([&](const auto& field) { tables.insert(field.key.table); });
    tables.erase("");
    definitions_.update(Json::parse(kImportDefinitions));
    definitions_["import"]["properties"]["table"]["enum"] = tables;
    schema["properties"]["import"] =
        described(list_of(reference("import"), true), "Rows of other files, added to what this one says.");

    // A file with imports may leave to them what is otherwise required of it.
    Json whole = {{"required", schema["required"]}};
    schema.erase("required");
    const auto take_rule = [this](const char* section, const char* rule) {
      Json taken = {{rule, definitions_[section][rule]}};
      definitions_[section].erase(rule);
      return taken;
    };
    definitions_["wholeOperation"] = take_rule("operation", "anyOf");
    definitions_["wholeJob"] = take_rule("job", "oneOf");
    definitions_["wholeJob"]["properties"]["operations"] = one_or_each("wholeOperation");
    whole["properties"] = {{"jobs", one_or_each("wholeJob")},
                           {"routings", by_name(one_or_each("wholeOperation"))}};
    schema["if"] = {{"required", Json::array({"import"})}};
    schema["else"] = whole;
  }

  template <class Spec>
  Json map_of() {
    constexpr fields::Heading kHeading = fields::Section<Spec>::kHeading;
    Json map = {{"type", "object"}};
    Json shorthand;
    fields::for_each_key<Spec>([&]<class Field>(const Field& field) {
      const Json value = this->value_of(field);
      map["properties"][std::string(field.key.name)] = described(value, field.key.help);
      if (field.key.required) map["required"].push_back(field.key.name);
      if (field.key.name == kHeading.shorthand) shorthand = value;
    });
    map.update(rules_.value(std::string(kHeading.name), Json::object()));
    map["patternProperties"] = {{"^x-", true}};
    map["additionalProperties"] = false;
    return shorthand.is_null() ? map : either(shorthand, map);
  }

  template <class Spec>
  Json section() {
    const std::string name(fields::Section<Spec>::kHeading.name);
    const Json map = map_of<Spec>();
    definitions_[name] = map;
    return reference(name);
  }

  /// Its members alone, or with some of a resource's keys.
  Json group() {
    const Json members = list_of(reference("name"), true);
    Json map = {{"type", "object"}, {"required", Json::array({"members"})}};
    map["properties"]["members"] = members;
    const Json resource = map_of<ResourceSpec>().at("anyOf").back();
    for (const char* key : {"down", "setups", "needs"})
      map["properties"][key] = resource.at("properties").at(key);
    map["patternProperties"] = {{"^x-", true}};
    map["additionalProperties"] = false;
    return either(members, map);
  }

  template <class Field>
  Json value_of([[maybe_unused]] const Field& field) {
    using Value = typename Field::Value;
    using Element = fields::Element<Field>;
    if constexpr (std::is_same_v<Value, Text> || Field::kKind == Kind::kChoice) {
      return one_value(Field::kKind, field.key);
    } else if constexpr (std::is_same_v<Element, Text>) {
      return list_of(one_value(Field::kKind, field.key), Field::kKind == Kind::kDays);
    } else if constexpr (std::is_same_v<Value, std::vector<KeyedText>>) {
      return by_name(Field::kKind == Kind::kName ? reference("text") : one_value(Field::kKind, field.key));
    } else if constexpr (std::is_same_v<Value, LengthSpec>) {
      return reference("work");
    } else if constexpr (std::is_same_v<Value, std::vector<LevelSpec>>) {
      return list_of(reference("level"), false);
    } else if constexpr (std::is_same_v<Element, CalendarSpec>) {
      return by_name(section<CalendarSpec>());
    } else if constexpr (std::is_same_v<Element, GroupSpec>) {
      return by_name(group());
    } else if constexpr (std::is_same_v<Element, RoutingSpec>) {
      return by_name(list_of(section<OperationSpec>(), true));
    } else if constexpr (fields::IsList<Field>) {
      return list_of(section<Element>(), field.key.required || std::is_same_v<Element, OperationSpec>);
    } else {
      return section<Element>();
    }
  }

  Json definitions_ = Json::parse(kValueDefinitions);
  Json rules_ = Json::parse(kSectionRules);
};

/// With each list or map on one line if it fits there, after the `used` characters of its key.
std::string json_text(const Json& value, const std::string& indent, std::size_t used) {
  constexpr std::size_t kLineLength = 110;
  if (!value.is_structured()) return value.dump();
  const std::string inner = indent + "  ";
  std::string line;
  std::string block;
  for (const auto& entry : value.items()) {
    const std::string key = value.is_object() ? Json(entry.key()).dump() + ": " : "";
    const std::string text = key + json_text(entry.value(), inner, key.size());
    line.append(line.empty() ? "" : ", ").append(text);
    block.append(block.empty() ? "\n" : ",\n").append(inner).append(text);
  }
  const bool fits =
      indent.size() + used + line.size() + 2 < kLineLength && line.find('\n') == std::string::npos;
  const std::string content = fits ? line : block + "\n" + indent;
  return value.is_object() ? "{" + content + "}" : "[" + content + "]";
}

int run(std::string_view action, const std::string& path) {
  const std::string text = json_text(SchemaMaker().make(), "", 0) + "\n";
  if (action == "--write") {
    if (std::ofstream(path, std::ios::binary) << text << std::flush) return 0;
    std::cerr << path << ": cannot write\n";
    return 1;
  }
  std::ostringstream committed;
  committed << std::ifstream(path, std::ios::binary).rdbuf();
  if (committed.str() == text) return 0;
  std::cerr << path << " does not match the field tables; build the target update_schema\n";
  return 1;
}

}  // namespace
}  // namespace jobshop

int main(int argc, char** argv) try {
  const std::string_view action = argc == 3 ? argv[1] : "";
  if (action == "--write" || action == "--check") return jobshop::run(action, argv[2]);
  std::cerr << "usage: generate_schema --write|--check FILE\n";
  return 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
