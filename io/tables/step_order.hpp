#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

// The order of one route's step numbers, which are given in the order of their rows. They may be decimals, as
// in 10, 10.25, 10.5, or count on after each dot, as in 1.9, 1.10, 1.10.1.
namespace jobshop::io {

struct StepOrder {
  /// What was taken, where the numbers could have meant another order.
  enum class Guess : std::uint8_t { kNone, kDecimals, kDotted, kLostZero };

  std::vector<std::size_t> steps;    ///< Their indexes, from the first to run to the last.
  std::optional<std::size_t> tie{};  ///< The first place in `steps` whose number the next has too.
  Guess guess = Guess::kNone;
  std::size_t earlier = 0, later = 0;  ///< Two steps that run in this order only by that guess.
};

bool is_step_number(std::string_view text);

/// None unless all are numbers.
std::optional<StepOrder> order_of_steps(std::span<const std::string_view> numbers);

/// The indexes of those that a spreadsheet must have cut short: 1.1 between 1.9 and 1.11.
std::vector<std::size_t> steps_that_lost_a_zero(std::span<const std::string_view> numbers);

/// For ids such as `30`, `20A` and `OP10`: the index of the first with a lower number than one before it.
std::optional<std::size_t> step_against_its_number(std::span<const std::string_view> ids);

}  // namespace jobshop::io
