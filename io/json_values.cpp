#include "io/json_values.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>

#include "model/measures.hpp"
#include "model/shown_score.hpp"

namespace jobshop::io {

Json json_number(double value) {
  constexpr double kLargestWhole = 9e18;
  if (value == std::floor(value) && std::abs(value) < kLargestWhole) return static_cast<std::int64_t>(value);
  const std::string digits = fmt::format("{:.15g}", value);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

Json json_numbers(const std::vector<double>& values) {
  Json list = Json::array();
  for (const double value : values) list.push_back(json_number(value));
  return list;
}

Json measures_json(const Shop& shop, const Measures& measures) {
  Json named = Json::object();
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    named[std::string(kMeasureNames[i])] =
        json_number(in_units(shop, static_cast<Measure>(i), measures.values[i]));
  }
  return {{"measures", named},
          {"objective", json_numbers(score_in_units(shop, shop.objective.score(measures)))}};
}

}  // namespace jobshop::io
