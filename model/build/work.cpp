#include <algorithm>
#include <string_view>
#include <tuple>

#include "model/build/operation.hpp"
#include "model/progress.hpp"
#include "model/suggestion.hpp"
#include "model/time/exact_length.hpp"

namespace jobshop::build {
namespace {

bool length_given(const LengthSpec& spec) { return spec.length.given() || !spec.by_resource.empty(); }

void check_length_map(Context& context, const LengthSpec& spec, std::string_view key) {
  if (spec.length.given() && !spec.by_resource.empty()) {
    context.error(spec.length.place, "{} is given both as one length and by resource", key);
  }
  for (const auto& [resource, length] : spec.by_resource) {
    if (!length.given())
      context.error(resource.place, "{} has no length for {}", key, in_quotes(resource.value));
  }
}

/// The lengths of `pieces` in the order of `durations`, or none unless both have the same resources.
std::vector<const Text*> in_order_of(const std::vector<KeyedText>& durations,
                                     const std::vector<KeyedText>& pieces) {
  if (durations.size() != pieces.size()) return {};
  Names names;
  for (const KeyedText& entry : pieces) names.add(entry.key.value);
  std::vector<const Text*> ordered;
  for (const KeyedText& entry : durations) {
    const std::int32_t index = names.find(entry.key.value);
    if (index == kNone) return {};
    ordered.push_back(&pieces[index].value);
  }
  return ordered;
}

/// It may be finer than the grain, since only the whole work is rounded.
bool is_time_per_piece(Context& context, const Text& per_piece) {
  try {
    std::ignore = context.shop.clock.read_work("", "", per_piece.value);
    return true;
  } catch (const ValueError& fault) {
    context.error(per_piece.place, "per_piece: {}", fault.what());
    return false;
  }
}

}  // namespace

Work::Work(Context& context, const OperationSpec& spec) {
  if (!length_given(spec.duration) && !length_given(spec.per_piece)) {
    context.error(spec.place, "this operation has no duration");
  }
  check_length_map(context, spec.duration, "duration");
  check_length_map(context, spec.per_piece, "per_piece");
  line_up(context, spec);
  bool valid = true;
  for (Formula& formula : formulas_) {
    const auto duration = context.length(*formula.duration, "duration");
    valid = is_time_per_piece(context, *formula.per_piece) && valid &&
            duration.has_value() == formula.duration->given();
    formula.without_pieces = duration.value_or(0);
  }
  if (!valid) formulas_.clear();
}

void Work::line_up(Context& context, const OperationSpec& spec) {
  const auto& durations = spec.duration.by_resource;
  const auto& pieces = spec.per_piece.by_resource;
  if (durations.empty() && pieces.empty()) {
    formulas_.push_back({&spec.duration.length, &spec.per_piece.length});
    return;
  }
  std::vector<const Text*> matching;
  if (!durations.empty() && !pieces.empty()) {
    matching = in_order_of(durations, pieces);
    if (matching.empty())
      context.error(pieces.front().key.place, "duration and per_piece must name the same resources");
  }
  const auto& entries = durations.empty() ? pieces : durations;
  resources_.reserve(entries.size());
  formulas_.reserve(entries.size());
  for (std::size_t i = 0; i < entries.size(); ++i) {
    const ResourceId resource = context.resource(entries[i].key);
    if (resource == kNone) continue;
    resources_.push_back(resource);
    if (durations.empty()) {
      formulas_.push_back({&spec.duration.length, &entries[i].value});
    } else {
      formulas_.push_back({&entries[i].value, matching.empty() ? &spec.per_piece.length : matching[i]});
    }
  }
  std::vector<ResourceId> sorted = resources_;
  std::ranges::sort(sorted);
  if (const auto twice = std::ranges::adjacent_find(sorted); twice != sorted.end()) {
    context.error(entries.front().key.place, "this operation has two lengths for {}",
                  in_quotes(context.shop.resources[*twice].id));
  }
}

bool Work::differs() const {
  return std::ranges::any_of(formulas_, [&](const Formula& each) {
    return *each.duration != *formulas_.front().duration || *each.per_piece != *formulas_.front().per_piece;
  });
}

std::vector<Time> Work::lengths(Context& context, const Text& quantity) const {
  std::vector<Time> lengths(std::max<std::size_t>(1, resources_.size()));
  for (std::size_t i = 0; i < formulas_.size(); ++i) {
    const auto& [duration, per_piece, without_pieces] = formulas_[i];
    try {
      lengths[i] = per_piece->given()
                       ? context.shop.clock.read_work(duration->value, quantity.value, per_piece->value)
                       : without_pieces;
    } catch (const ValueError& fault) {
      context.error((quantity.given() ? quantity : *per_piece).place, "duration + quantity * per_piece: {}",
                    fault.what());
    }
  }
  return lengths;
}

std::vector<Time> Work::left(Context& context, const Text& quantity, Decimal done) const {
  std::vector<Time> left = lengths(context, quantity);
  const Decimal all = parse_decimal(quantity.value).value_or(Decimal{1, 0});
  for (std::size_t i = 0; i < formulas_.size(); ++i) {
    if (left[i] > 0)
      left[i] = work_after_pieces(context.shop.clock, left[i], formulas_[i].per_piece->value, all, done);
  }
  return left;
}

std::vector<Time> Work::lots(const Context& context, const Text& quantity, const Text& pieces,
                             Lot lot) const {
  const Decimal all = parse_decimal(quantity.value).value_or(Decimal{1, 0});
  const Decimal part = parse_decimal(pieces.value).value_or(all);
  const bool is_all = part.to_double() >= all.to_double();
  const Clock& clock = context.shop.clock;
  std::vector<Time> lengths(std::max<std::size_t>(1, resources_.size()));
  try {
    for (std::size_t i = 0; i < formulas_.size(); ++i) {
      const auto& [duration, per_piece, without_pieces] = formulas_[i];
      if (per_piece->given()) {
        lengths[i] = clock.read_work(lot == Lot::kFirst ? duration->value : "",
                                     (is_all ? quantity : pieces).value, per_piece->value);
      } else if (duration->given()) {
        lengths[i] = is_all ? without_pieces : read_share(clock, duration->value, part, all);
      }
    }
  } catch (const ValueError&) {
    return lengths;  // Then the whole work is too large as well, which has been reported.
  }
  return lengths;
}

std::vector<Time> Work::for_machines_of(const Operation& operation, std::vector<Time> lengths) const {
  if (resources_.empty() || (!operation.needs.empty() && operation.needs.front().options == resources_))
    return lengths;
  const Time longest = std::ranges::max(lengths);
  if (operation.needs.empty() || operation.needs.front().options.empty()) return {longest};
  std::vector<Time> kept;
  for (const ResourceId machine : operation.needs.front().options) {
    const auto found = std::ranges::find(resources_, machine);
    kept.push_back(found == resources_.end() ? longest : lengths[found - resources_.begin()]);
  }
  return kept;
}

}  // namespace jobshop::build
