#include "scheduler/csp/min_conflicts/occupancy.hpp"

#include <algorithm>
#include <numeric>

#include "scheduler/csp/min_conflicts/tuning.hpp"
#include "scheduler/csp/problem/differences.hpp"

namespace jobshop::csp {
namespace {

struct Layout {
  const Node* node;
  Range values;

  [[nodiscard]] std::int64_t size() const { return values.high - values.low + 1; }
};

std::optional<Layout> layout_of(const Expression& condition, const Network& network,
                                std::vector<bool>& seen) {
  const Node* const node = as(Op::kAllDifferent, condition);
  if (node == nullptr || node->operands.empty() || !std::ranges::all_of(node->operands, Parts::is_variable))
    return {};
  Layout layout{node, {std::numeric_limits<Value>::max(), std::numeric_limits<Value>::min()}};
  bool repeats = false;
  for (const Expression& term : node->operands) {
    const Range range = network.domain(Parts::variable(term)).range();
    layout.values = {std::min(layout.values.low, range.low + Parts::offset(term)),
                     std::max(layout.values.high, range.high + Parts::offset(term))};
    repeats = repeats || seen[Parts::variable(term)];
    seen[Parts::variable(term)] = true;
  }
  for (const Expression& term : node->operands) seen[Parts::variable(term)] = false;
  if (repeats || layout.size() > tuning::kMostCellsPerTerm * std::ssize(node->operands)) return {};
  return layout;
}

}  // namespace

Occupancy::Occupancy(const Network& network, std::vector<Expression>& rest)
    : first_origin_(network.size() + 2), network_(network) {
  std::vector<Layout> layouts;
  std::vector<bool> seen(network.size());
  std::int64_t cells = 0;
  for (const Constraint& constraint : network.constraints) {
    for_each_conjunct(constraint.condition, [&](const Expression& part) {
      const std::optional<Layout> layout = layout_of(part, network, seen);
      if (layout && cells + layout->size() < tuning::kMostCells) {
        cells += layouts.emplace_back(*layout).size();
      } else {
        rest.push_back(part);
      }
    });
  }
  std::ranges::stable_sort(layouts, {},
                           [](const Layout& each) { return each.size() - std::ssize(each.node->operands); });
  cells_.resize(cells);

  // A counting sort by variable. Each start stands one place late until its origins have been written.
  for (const Layout& layout : layouts) {
    for (const Expression& term : layout.node->operands) ++first_origin_[Parts::variable(term) + 2];
  }
  std::partial_sum(first_origin_.begin(), first_origin_.end(), first_origin_.begin());
  origins_.resize(first_origin_.back());
  std::uint32_t first = 0;
  for (const Layout& layout : layouts) {
    for (const Expression& term : layout.node->operands) {
      origins_[first_origin_[Parts::variable(term) + 1]++] =
          first + static_cast<std::uint32_t>(Parts::offset(term) - layout.values.low);
    }
    blocks_.push_back({first, static_cast<std::uint32_t>(layout.size())});
    first += blocks_.back().size;
  }
}

void Occupancy::clear() {
  std::ranges::fill(cells_, Cell{});
  for (Block& block : blocks_) block.filled = false;
}

std::optional<Value> Occupancy::draw_free_value(VariableId variable, Random& random) {
  if (origins(variable).empty()) return {};
  const Value low = network_.domain(variable).range().low;
  const std::uint32_t lowest_cell = origins(variable).front() + static_cast<std::uint32_t>(low);
  Block& block = *std::prev(std::ranges::upper_bound(blocks_, lowest_cell, {}, &Block::first));
  std::vector<std::uint32_t>& pool = block.maybe_free;
  if (!std::exchange(block.filled, true)) {
    pool.resize(block.size);
    std::iota(pool.begin(), pool.end(), block.first);
    random.shuffle(pool);
    block.last_drawn = 0;
  }
  const auto value_of = [&](std::uint32_t index) { return low + (Value{index} - lowest_cell); };
  std::size_t& at = block.last_drawn;
  while (!pool.empty()) {
    if (cells_[pool[at]].count > 0) {
      pool[at] = pool.back();
      pool.pop_back();
    }
    if (++at >= pool.size()) at = 0;
    if (at + tuning::kDrawsAhead < pool.size()) {
      for (const std::uint32_t origin : origins(variable)) {
        const std::uint32_t index =
            origin + static_cast<std::uint32_t>(value_of(pool[at + tuning::kDrawsAhead]));
        if (index < cells_.size()) __builtin_prefetch(&cells_[index]);
      }
    }
    if (!pool.empty() && cells_[pool[at]].count == 0) return value_of(pool[at]);
  }
  return {};
}

}  // namespace jobshop::csp
