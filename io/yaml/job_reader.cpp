#include "io/yaml/job_reader.hpp"

#include <fmt/format.h>

#include <memory>
#include <utility>

#include "io/settled_date.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {

void JobReader::check_format(const YamlNode& root) const {
  const YamlNode* node = root.find("format");
  const Text format = node == nullptr ? Text{} : value(*node, "format");
  if (!format.given() || format.value == "1" || format.value == "1.0") return;
  refuse(format.place,
         fmt::format("format {} is not known to this release of jobshop, which reads format 1; a "
                     "higher number needs a newer release",
                     format.value));
}

Text JobReader::point(Text typed) const {
  if (order_ == DateOrder::kUnknown) return typed;
  try {
    typed.value = settled_date(typed.value, order_);
  } catch (const ValueError& fault) {
    error(typed.place, fault.what());
  }
  return typed;
}

LengthSpec JobReader::length(const YamlFields& fields, std::string_view key) const {
  const YamlNode& node = fields[key];
  if (!node.is_map()) return {.length = fields.value(key)};
  LengthSpec spec;
  spec.by_resource.reserve(node.entries().size());
  for (const YamlEntry& entry : node.entries())
    spec.by_resource.push_back({name(entry.key, key), value(entry.value, key)});
  return spec;
}

NeedSpec JobReader::need(const YamlNode& node) const {
  if (node.is_null()) return {.any_of = {name(node, "needs")}};
  if (!node.is_map()) return {.any_of = names(node, "needs")};
  const YamlFields fields(*this, node, "an entry of needs", {"resource", "units"});
  NeedSpec spec = fields["resource"].is_map() ? NeedSpec{fields.names("resource")} : need(fields["resource"]);
  spec.units = fields.value("units");
  if (spec.any_of.size() == 1 && !spec.any_of.front().given()) spec.any_of.clear();
  return spec;
}

OperationRef JobReader::operation_ref(const YamlNode& node, std::string_view what, bool job_required) const {
  if (!node.is_map() && !job_required) return {.operation = name(node, what)};
  const YamlFields fields(*this, node, what, {"job", "operation"});
  if (job_required) fields.require({"job", "operation"});
  return {fields.name("job"), fields.name("operation")};
}

OperationSpec JobReader::operation(const YamlNode& node) const {
  const YamlFields fields(*this, node, "an operation",
                          {"id", "duration", "needs", "after", "family", "per_piece", "pausable", "min_lag",
                           "max_lag", "pin", "actual"});
  OperationSpec spec{.place = node.place(),
                     .id = fields.name("id"),
                     .duration = length(fields, "duration"),
                     .per_piece = length(fields, "per_piece"),
                     .needs = read_each(fields["needs"], [&](const YamlNode& item) { return need(item); }),
                     .family = fields.name("family"),
                     .pausable = fields.value("pausable"),
                     .min_lag = fields.value("min_lag"),
                     .max_lag = fields.value("max_lag")};
  if (const YamlNode& needs = fields["needs"]; needs.text().find(',') != std::string_view::npos) {
    warn(needs.place(),
         fmt::format("{} is read as one resource; a list needs square brackets", in_quotes(needs.text())));
  }
  if (fields.has("after")) {
    spec.after =
        read_each(fields["after"], [&](const YamlNode& item) { return operation_ref(item, "after", false); });
  }
  if (fields.has("pin")) {
    const YamlFields pin(*this, fields["pin"], "pin", {"start", "resources"});
    spec.pin = std::make_shared<const PinSpec>(PinSpec{point(pin.value("start")), pin.names("resources")});
  }
  if (fields.has("actual")) {
    const YamlFields actual(*this, fields["actual"], "actual", {"start", "end", "remaining", "resources"});
    spec.actual = std::make_shared<const ActualSpec>(
        ActualSpec{point(actual.value("start")), point(actual.value("end")), actual.value("remaining"),
                   actual.names("resources")});
  }
  return spec;
}

std::vector<OperationSpec> JobReader::operations(const YamlNode& list) const {
  return read_each(list, [&](const YamlNode& item) { return operation(item); });
}

JobSpec JobReader::job(const YamlNode& node) const {
  const YamlFields fields(
      *this, node, "a job",
      {"id", "operations", "routing", "quantity", "release", "due", "deadline", "weight", "after"});
  return {.place = node.place(),
          .id = fields.name("id"),
          .routing = fields.name("routing"),
          .quantity = fields.value("quantity"),
          .release = point(fields.value("release")),
          .due = point(fields.value("due")),
          .deadline = point(fields.value("deadline")),
          .weight = fields.value("weight"),
          .after = fields.names("after"),
          .operations = operations(fields["operations"])};
}

}  // namespace jobshop::io
