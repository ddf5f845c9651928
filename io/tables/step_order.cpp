#include "io/tables/step_order.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <string>
#include <utility>

#include "io/tables/cell_text.hpp"
#include "model/decimal.hpp"

namespace jobshop::io {
namespace {

using StepNumbers = std::span<const std::string_view>;
using DottedNumber = std::vector<std::uint64_t>;

std::optional<DottedNumber> dotted_number(std::string_view text) {
  DottedNumber parts;
  const char* const end = text.data() + text.size();
  for (const char* next = text.data();; ++next) {
    const auto [stop, error] = std::from_chars(next, end, parts.emplace_back());
    if (error != std::errc() || (stop != end && *stop != '.')) return std::nullopt;
    if (stop == end) return parts;
    next = stop;
  }
}

std::optional<long double> decimal_number(std::string_view text) {
  const std::optional<Decimal> number = parse_decimal(text);
  if (!number) return std::nullopt;
  return static_cast<long double>(number->digits) / power_of_ten(number->places);
}

/// Empty unless all can be read.
template <class Rank>
std::vector<Rank> step_ranks(StepNumbers numbers, std::optional<Rank> (*read)(std::string_view)) {
  std::vector<Rank> ranks;
  ranks.reserve(numbers.size());
  for (const std::string_view text : numbers) {
    std::optional<Rank> rank = read(text);
    if (!rank) return {};
    ranks.push_back(*std::move(rank));
  }
  return ranks;
}

template <class Rank>
StepOrder order_by_ranks(const std::vector<Rank>& ranks) {
  StepOrder order{.steps = std::vector<std::size_t>(ranks.size())};
  std::iota(order.steps.begin(), order.steps.end(), 0);
  const auto rank_of = [&](std::size_t step) -> const Rank& { return ranks[step]; };
  if (!std::ranges::is_sorted(ranks)) std::ranges::stable_sort(order.steps, {}, rank_of);
  if (const auto tie = std::ranges::adjacent_find(order.steps, {}, rank_of); tie != order.steps.end())
    order.tie = static_cast<std::size_t>(tie - order.steps.begin());
  return order;
}

bool has_step_dot(std::string_view text) { return text.find('.') != std::string_view::npos; }

/// Makes 1.10 of a 1.1 that follows 1.9, provided that the rows are then in order.
std::vector<std::size_t> restore_lost_zeros(std::vector<DottedNumber>& numbers) {
  const auto kept_its_zero = [](const DottedNumber& number) {
    return number.size() == 2 && number[1] > 0 && number[1] % 10 == 0;
  };
  if (std::ranges::any_of(numbers, kept_its_zero)) return {};
  std::vector<std::size_t> restored;
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    const DottedNumber& before = numbers[i - 1];
    DottedNumber& number = numbers[i];
    if (number >= before) continue;
    if (number.size() != 2 || before.size() < 2 || number[0] != before[0]) return {};
    number[1] *= 10;
    if (number[1] != before[1] + 1 && number != before) return {};
    restored.push_back(i);
  }
  return restored;
}

/// What the digits after the dots say about how they are meant.
struct StepEvidence {
  bool leading_zero = false;   ///< 1.05
  bool trailing_zero = false;  ///< 1.10
  bool only_halves = true;  ///< All that have several digits end in 5, as a step put between two others does.
  bool counts_on = false;   ///< 1.9 and 1.10, or 1.1 and 1.10.
};

StepEvidence step_evidence(StepNumbers numbers, std::vector<DottedNumber> dotted) {
  StepEvidence evidence;
  for (const std::string_view text : numbers) {
    const std::string_view fraction = has_step_dot(text) ? text.substr(text.find('.') + 1) : "";
    if (fraction.size() < 2) continue;
    evidence.leading_zero = evidence.leading_zero || fraction.front() == '0';
    evidence.trailing_zero = evidence.trailing_zero || fraction.back() == '0';
    evidence.only_halves = evidence.only_halves && fraction.back() == '5';
  }
  std::ranges::sort(dotted);
  evidence.counts_on = std::ranges::any_of(dotted, [&](const DottedNumber& number) {
    const auto has = [&](std::uint64_t part) {
      return std::ranges::binary_search(dotted, DottedNumber{number[0], part});
    };
    return number.size() == 2 && number[1] >= 10 && number[1] % 10 == 0 &&
           (has(number[1] - 1) || has(number[1] / 10));
  });
  return evidence;
}

/// `taken`, with the first two steps that `other` has the other way round.
StepOrder guessed_order(StepOrder taken, const StepOrder& other, StepOrder::Guess guess) {
  const auto [own, others] = std::ranges::mismatch(taken.steps, other.steps);
  taken.guess = guess;
  taken.earlier = *own;
  taken.later = *others;
  return taken;
}

StepOrder likelier_order(const StepOrder& decimal, const StepOrder& dotted, const StepEvidence& evidence) {
  if (evidence.leading_zero) return decimal;
  if (evidence.counts_on) return dotted;
  if (decimal.steps == dotted.steps) return decimal;
  const bool rows_are_decimal = std::ranges::is_sorted(decimal.steps);
  const bool rows_are_dotted = std::ranges::is_sorted(dotted.steps);
  if (evidence.trailing_zero && rows_are_dotted) return dotted;
  if (!evidence.trailing_zero && rows_are_decimal) return decimal;
  const bool is_dotted =
      evidence.trailing_zero ? !rows_are_decimal : rows_are_dotted && !evidence.only_halves;
  return is_dotted ? guessed_order(dotted, decimal, StepOrder::Guess::kDotted)
                   : guessed_order(decimal, dotted, StepOrder::Guess::kDecimals);
}

}  // namespace

bool is_step_number(std::string_view text) { return decimal_number(text) || dotted_number(text); }

std::optional<StepOrder> order_of_steps(StepNumbers numbers) {
  const std::vector<long double> decimals = step_ranks(numbers, decimal_number);
  std::vector<DottedNumber> dotted;
  if (std::ranges::any_of(numbers, has_step_dot)) dotted = step_ranks(numbers, dotted_number);
  if (dotted.empty()) return decimals.empty() ? std::nullopt : std::optional(order_by_ranks(decimals));

  std::vector<DottedNumber> restored = dotted;
  if (const std::vector<std::size_t> cut = restore_lost_zeros(restored); !cut.empty()) {
    StepOrder order = order_by_ranks(restored);
    order.guess = StepOrder::Guess::kLostZero;
    order.earlier = cut.front() - 1;
    order.later = cut.front();
    return order;
  }
  if (decimals.empty()) return order_by_ranks(dotted);
  return likelier_order(order_by_ranks(decimals), order_by_ranks(dotted), step_evidence(numbers, dotted));
}

std::vector<std::size_t> steps_that_lost_a_zero(StepNumbers numbers) {
  if (std::ranges::none_of(numbers, has_step_dot)) return {};
  std::vector<DottedNumber> dotted = step_ranks(numbers, dotted_number);
  return restore_lost_zeros(dotted);
}

std::optional<std::size_t> step_against_its_number(StepNumbers ids) {
  std::optional<std::size_t> against;
  std::string shared_prefix;
  std::uint64_t highest = 0;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const std::string_view id = ids[i];
    const std::size_t first_digit = id.find_first_of("0123456789");
    if (first_digit == std::string_view::npos) continue;
    // The digits in `mill2` and `saw1` do not count steps.
    if (const std::string prefix = folded_name(id.substr(0, first_digit)); !prefix.empty()) {
      if (!shared_prefix.empty() && prefix != shared_prefix) return std::nullopt;
      shared_prefix = prefix;
    }
    std::uint64_t number = 0;
    std::from_chars(id.data() + first_digit, id.data() + id.size(), number);
    if (number < highest && !against) against = i;
    highest = std::max(highest, number);
  }
  return against;
}

}  // namespace jobshop::io
