#pragma once

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <string>

#include "io/json_values.hpp"
#include "model/measures.hpp"

// The pieces that the results' JSON is made of.
namespace jobshop::app {

using io::Json;
using io::json_number;
using io::json_numbers;
using io::measures_json;

inline std::string compact_json(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

/// The object's keys, a line each, without the closing brace.
inline std::string opened_json(const Json& object) {
  std::string text = "{";
  for (const auto& [key, value] : object.items()) {
    text += fmt::format("{}{}: {}", text.size() > 1 ? ",\n " : "", compact_json(key), compact_json(value));
  }
  return text;
}

inline std::string json_text(const Json& object) { return opened_json(object) + "}\n"; }

/// A number in an undated shop, text in a dated one, and null for never.
inline std::string point_literal(const Clock& clock, Time point) {
  if (point >= kNever) return "null";
  return clock.dated() ? '"' + clock.show_point(point) + '"' : clock.show_point(point);
}

inline Json json_point(const Shop& shop, Time point) { return Json::parse(point_literal(shop.clock, point)); }

inline Json json_length(const Shop& shop, Time length) {
  return json_number(in_units(shop, Measure::kMakespan, length));
}

}  // namespace jobshop::app
