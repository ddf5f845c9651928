#include "model/build/scaling.hpp"

#include <algorithm>
#include <utility>

#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

/// A spreadsheet's 0.333333333333333 would leave no room for the sums.
constexpr int kMostPlaces = 6;

Decimal rounded_amount(Decimal number) {
  const std::int64_t dropped = power_of_ten(number.places - kMostPlaces);
  return {(number.digits + dropped / 2) / dropped, kMostPlaces};
}

}  // namespace

Scaled scale_amounts(Context& context, std::span<const Text* const> texts, std::string_view key,
                     Cost fallback) {
  std::vector<Decimal> numbers;
  numbers.reserve(texts.size());
  int places = 0;
  bool warned = false;
  for (const Text* text : texts) {
    Decimal number = context.amount(*text, key).value_or(Decimal{fallback, 0});
    if (number.places > kMostPlaces) {
      number = rounded_amount(number);
      if (!std::exchange(warned, true)) {
        context.warn(text->place, fmt::format("{}: {} is rounded to {} decimals, as is any other", key,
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
    if (!value) context.error(texts[i]->place, "{}: {} is too large", key, in_quotes(texts[i]->value));
    result.values.push_back(value.value_or(fallback));
  }
  return result;
}

}  // namespace jobshop::build
