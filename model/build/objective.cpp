#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "model/build/steps.hpp"
#include "model/shop_builder.hpp"
#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

/// How many of a measure's whole numbers make the 1 that users see.
Cost measure_scale(const Shop& shop, Measure measure) {
  const Cost ticks = shop.clock.ticks_per_unit();
  if (measure == Measure::kLateJobs) return shop.weight_scale;
  if (measure == Measure::kCost) return ticks * shop.cost_scale;
  const bool weighted = measure == Measure::kTardiness || measure == Measure::kFlowTime ||
                        measure == Measure::kEarliness || measure == Measure::kLeadTime;
  return weighted ? ticks * shop.weight_scale : ticks;
}

/// The weights as users mean them, in 1 / `scale`.
Measures read_level_weights(Context& context, const LevelSpec& spec, Cost& scale) {
  std::vector<const Text*> texts;
  for (const KeyedText& term : spec) texts.push_back(&term.value);
  const Scaled scaled = context.scaled_amounts(texts, "objective", 1);
  scale = scaled.scale;
  Measures weights;
  for (std::size_t i = 0; i < spec.size(); ++i) {
    const Text& name = spec[i].key;
    const auto index =
        static_cast<std::size_t>(std::ranges::find(kMeasureNames, name.value) - kMeasureNames.begin());
    if (index == kMeasureCount) {
      context.error(name.place, "unknown objective {}{}", in_quotes(name.value),
                    suggest_word(name.value, kMeasureNames));
    } else if (std::exchange(weights.values[index], scaled.values[i]) != 0) {
      context.error(name.place, "objective: {} stands twice in one level", name.value);
    }
  }
  if (std::ranges::all_of(scaled.values, [](Cost weight) { return weight == 0; })) {
    context.error(spec.empty() ? Place{} : spec.front().key.place,
                  "objective: a level needs a measure with a weight above 0");
  }
  return weights;
}

Level read_level(Context& context, const LevelSpec& spec) {
  Cost scale = 1;
  Level level{.weights = read_level_weights(context, spec, scale)};
  const auto scale_of = [&](std::size_t index) {
    return measure_scale(context.shop, static_cast<Measure>(index));
  };
  Cost common_scale = 1;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    if (level.weights.values[i] != 0) common_scale = std::lcm(common_scale, scale_of(i));
  }
  Cost common_factor = 0;
  for (std::size_t i = 0; i < kMeasureCount; ++i) {
    Cost& weight = level.weights.values[i];
    if (__builtin_mul_overflow(weight, common_scale / scale_of(i), &weight)) {
      context.error(spec.front().key.place, "objective: the weight of {} is too large", kMeasureNames[i]);
      weight = 0;
    }
    common_factor = std::gcd(common_factor, weight);
  }
  if (common_factor == 0) return level;
  for (Cost& weight : level.weights.values) weight /= common_factor;
  level.divisor = static_cast<double>(common_scale * scale) / static_cast<double>(common_factor);
  return level;
}

std::vector<std::string_view> split_trimmed(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t begin = 0; begin <= text.size();) {
    const std::size_t end = std::min(text.find(separator, begin), text.size());
    std::string_view part = text.substr(begin, end - begin);
    while (part.starts_with(' ')) part.remove_prefix(1);
    while (part.ends_with(' ')) part.remove_suffix(1);
    parts.push_back(part);
    begin = end + 1;
  }
  return parts;
}

/// `makespan`, `5*makespan` or `makespan*5`.
KeyedText objective_term(std::string_view text) {
  std::vector<std::string_view> factors = split_trimmed(text, '*');
  if (factors.size() != 2 || factors[0].empty() || factors[1].empty()) return {.key = {std::string(text)}};
  if (parse_decimal(factors[0])) std::swap(factors[0], factors[1]);
  return {{std::string(factors[0])}, {std::string(factors[1])}};
}

}  // namespace

void add_objective(Context& context) {
  static const std::vector<LevelSpec> kDefaultLevels = {{{.key = {"tardiness"}}}, {{.key = {"makespan"}}}};
  Objective& objective = context.shop.objective;
  objective.stated = !context.spec.objective.empty();
  for (const LevelSpec& level : objective.stated ? context.spec.objective : kDefaultLevels) {
    objective.levels.push_back(read_level(context, level));
  }
}

}  // namespace jobshop::build

namespace jobshop {

void replace_objective(ShopSpec& spec, std::string_view text, std::string_view source) {
  ShopSpec alone{.sources = {std::string(source)}};
  for (const std::string_view level : build::split_trimmed(text, ',')) {
    LevelSpec& terms = alone.objective.emplace_back();
    for (const std::string_view term : build::split_trimmed(level, '+'))
      terms.push_back(build::objective_term(term));
  }
  // Checked here, so that a fault is not blamed on the shop's file.
  Diagnostics diagnostics;
  build::Context context(alone, diagnostics);
  build::add_objective(context);
  diagnostics.throw_if_errors();
  spec.objective = std::move(alone.objective);
}

}  // namespace jobshop
