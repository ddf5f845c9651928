#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/csp/problem/network.hpp"
#include "scheduler/csp/random.hpp"

namespace jobshop::csp {

/// For all-different constraints: how many terms stand on each value. A variable's conflicts at any value
/// are then one look-up for each constraint, however long that is.
class Occupancy {
 public:
  struct Cell {
    std::uint32_t count = 0;
    VariableId occupants = 0;  ///< Their exclusive or, which names one that is alone.
  };

  /// Takes the constraints that suit it: distinct variables with offsets, and values that lie close together.
  /// The others are appended to `rest`.
  Occupancy(const Network& network, std::vector<Expression>& rest);

  /// For each of the variable's constraints, the cell of its value 0, modulo 2^32.
  [[nodiscard]] std::span<const std::uint32_t> origins(VariableId variable) const {
    return {origins_.data() + first_origin_[variable], origins_.data() + first_origin_[variable + 1]};
  }
  Cell& cell(std::uint32_t origin, Value value) { return cells_[origin + static_cast<std::uint32_t>(value)]; }

  /// The terms that the variable's would meet at this value, its own included.
  [[nodiscard]] std::int64_t crowd(VariableId variable, Value value) {
    std::int64_t total = 0;
    for (const std::uint32_t origin : origins(variable)) total += cell(origin, value).count;
    return total;
  }

  /// Empties all cells.
  void clear();

  /// While the first assignment is made: a random value that is still free in the variable's tightest
  /// constraint, if any is. It may lie outside the variable's domain.
  std::optional<Value> draw_free_value(VariableId variable, Random& random);

 private:
  struct Block {
    std::uint32_t first = 0, size = 0;
    std::vector<std::uint32_t> maybe_free;  ///< Filled on first use, in a random order.
    std::size_t last_drawn = 0;
    bool filled = false;
  };

  std::vector<Block> blocks_;  ///< The cells of each constraint, the tightest first.
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> origins_, first_origin_;
  const Network& network_;
};

}  // namespace jobshop::csp
