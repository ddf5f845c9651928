#include "model/build/context.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_set>
#include <utility>

#include "model/suggestion.hpp"
#include "model/time/exact_length.hpp"

namespace jobshop::build {
namespace {

/// A spreadsheet's 0.333333333333333 would leave no room for the sums.
constexpr int kMostPlaces = 6;

Decimal rounded_amount(Decimal number) {
  const std::int64_t dropped = power_of_ten(number.places - kMostPlaces);
  return {(number.digits + dropped / 2) / dropped, kMostPlaces};
}

}  // namespace

std::string_view Context::source(Place place) const {
  return place.source < spec.sources.size() ? std::string_view(spec.sources[place.source]) : "shop";
}

std::optional<Time> Context::point(const Text& text, std::string_view key, DayEdge edge) {
  if (!text.given()) return std::nullopt;
  try {
    return shop.clock.read_point(text.value, edge);
  } catch (const ValueError& fault) {
    error(text.place, "{}: {}", key, fault.what());
    return std::nullopt;
  }
}

std::optional<Time> Context::length(const Text& text, std::string_view key) {
  if (!text.given()) return std::nullopt;
  try {
    return shop.clock.read_length(text.value);
  } catch (const ValueError& fault) {
    error(text.place, "{}: {}", key, fault.what());
    return std::nullopt;
  }
}

std::optional<Time> Context::lag(const Text& text, std::string_view key) {
  if (!text.given()) return std::nullopt;
  try {
    return read_lag(shop.clock, text.value);
  } catch (const ValueError& fault) {
    error(text.place, "{}: {}", key, fault.what());
    return std::nullopt;
  }
}

std::optional<Decimal> Context::amount(const Text& text, std::string_view key) {
  if (!text.given()) return std::nullopt;
  const auto number = parse_decimal(text.value);
  if (number && number->digits >= 0) return number;
  error(text.place, "{}: {} {}", key, in_quotes(text.value),
        number ? "is negative" : "is not a number such as 2 or 1.5, or is too large");
  return std::nullopt;
}

std::optional<std::int32_t> Context::count(const Text& text, std::string_view key) {
  constexpr std::int64_t kLargestCount = 1'000'000'000;
  if (!text.given()) return std::nullopt;
  const auto number = parse_decimal(text.value);
  if (number && number->places == 0 && number->digits >= 1 && number->digits <= kLargestCount) {
    return static_cast<std::int32_t>(number->digits);
  }
  error(text.place, "{}: {} is not a whole number from 1 to {}", key, in_quotes(text.value), kLargestCount);
  return std::nullopt;
}

std::optional<bool> Context::flag(const Text& text, std::string_view key) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kOpposites = {
      {{"true", "false"}, {"yes", "no"}, {"on", "off"}, {"1", "0"}}};
  if (!text.given()) return std::nullopt;
  const std::string word = folded_name(text.value);
  for (const auto& [yes, no] : kOpposites) {
    if (word == yes || word == no) return word == yes;
  }
  error(text.place, "{}: {} is neither true nor false", key, in_quotes(text.value));
  return std::nullopt;
}

Scaled Context::scaled_amounts(std::span<const Text* const> texts, std::string_view key, Cost fallback) {
  std::vector<Decimal> numbers;
  numbers.reserve(texts.size());
  int places = 0;
  bool warned = false;
  for (const Text* text : texts) {
    Decimal number = amount(*text, key).value_or(Decimal{fallback, 0});
    if (number.places > kMostPlaces) {
      number = rounded_amount(number);
      if (!std::exchange(warned, true)) {
        warn(text->place, fmt::format("{}: {} is rounded to {} decimals, as is any other", key,
                                      in_quotes(text->value), kMostPlaces));
      }
    }
    places = std::max(places, number.places);
    numbers.push_back(number);
  }

  Scaled result{.scale = power_of_ten(places)};
  result.values.reserve(texts.size());
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const auto value = numbers[i].scaled(places);
    if (!value) error(texts[i]->place, "{}: {} is too large", key, in_quotes(texts[i]->value));
    result.values.push_back(value.value_or(fallback));
  }
  return result;
}

Info Context::info(const std::vector<KeyedText>& entries) {
  Info info;
  Names keys;
  for (const auto& [key, text] : entries) {
    if (!key.given()) {
      error(key.place, "info: this text has no key");
    } else if (!keys.add(key.value)) {
      error(key.place, "info: {} stands twice", in_quotes(key.value));
    } else if (text.given()) {
      info.emplace_back(key.value, text.value);
    }
  }
  return info;
}

void Context::declare(Names& names, const Text& id, std::string_view kind) {
  const bool is_new = names.add(id.value);
  if (!id.given()) {
    error(id.place, "this {} has no id", kind);
  } else if (!is_new) {
    error(id.place, "duplicate {} {}: the id is already taken", kind, in_quotes(id.value));
  }
}

std::int32_t Context::look_up(const Names& names, const Text& name, std::string_view kind) {
  if (!name.given()) {
    error(name.place, "the name of the {} is missing", kind);
    return kNone;
  }
  const std::int32_t number = names.find(name.value);
  if (number == kNone) {
    error(name.place, "unknown {} {}{}", kind, in_quotes(name.value),
          --hints_left_ >= 0 ? did_you_mean(name.value, names.all()) : "");
  }
  return number;
}

ResourceId Context::resource(const Text& name) {
  if (const ResourceId known = resources.find(name.value); known != kNone) return known;
  if (groups.find(name.value) != kNone) {
    error(name.place, "{} is a group, but only a single resource can stand here", in_quotes(name.value));
    return kNone;
  }
  if (spec.resources.empty() && name.given()) {
    resources.add(name.value);
    shop.resources.push_back({.id = name.value});
    return shop.resource_count() - 1;
  }
  const bool near_group =
      hints_left_ > 0 && nearest_name(name.value, groups.all()) && !nearest_name(name.value, resources.all());
  return near_group ? look_up(groups, name, "resource or group") : look_up(resources, name, "resource");
}

std::vector<ResourceId> Context::resource_list(const std::vector<Text>& names) {
  std::vector<ResourceId> list;
  std::unordered_set<ResourceId> seen;
  for (const Text& name : names) {
    const ResourceId id = resource(name);
    if (id != kNone && seen.insert(id).second) list.push_back(id);
  }
  return list;
}

FamilyId Context::family(const Text& name) {
  if (!name.given()) return kNone;
  if (const FamilyId known = families_.find(name.value); known != kNone) return known;
  families_.add(name.value);
  shop.families.push_back(name.value);
  return static_cast<FamilyId>(shop.families.size() - 1);
}

void Context::spend(std::size_t entries, Place place) {
  // At four bytes each, and some more in the solvers.
  constexpr std::size_t kMostEntries = 100'000'000;
  spent_ += entries;
  if (spent_ <= kMostEntries) return;
  error(place, "too large: with its groups and routings written out, the shop passes the limit of {} entries",
        kMostEntries);
  diagnostics_.throw_if_errors();
}

}  // namespace jobshop::build
