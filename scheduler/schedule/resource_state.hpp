#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "scheduler/schedule/compiled_shop.hpp"

namespace jobshop::scheduler {

/// From when each resource is free, once some operations have been put at the ends of their queues. It is
/// one flat array, so that local search can keep and compare many.
class ResourceState {
 public:
  /// At `now`, with only started work on it.
  explicit ResourceState(const CompiledShop& compiled);

  /// When that many units are free for good, setups aside.
  [[nodiscard]] Time free_from(ResourceId resource, std::int32_t units) const {
    const Cell& cell = cells_[resource];
    return cell.first_step == 0 ? cell.time : pool_free_from(cell, units);
  }
  /// The same for a resource of capacity 1.
  [[nodiscard]] Time single_free_from(ResourceId resource) const { return cells_[resource].time; }
  /// The family of the last operation on a resource of capacity 1, or SetupTable::kUntouched.
  [[nodiscard]] FamilyId family(ResourceId resource) const { return cells_[resource].number; }

  /// The span must not start before `free_from`.
  void occupy(ResourceId resource, std::int32_t units, Span span, FamilyId family) {
    Cell& cell = cells_[resource];
    if (cell.first_step == 0) {
      occupy_single(resource, span.end, family);
    } else {
      occupy_pool(cell, units, span);
    }
  }

  /// The same for a resource of capacity 1.
  void occupy_single(ResourceId resource, Time until, FamilyId family) {
    cells_[resource].time = until;
    cells_[resource].number = family;
  }

  // The rest is for shops with the floor's rules.

  /// As `occupy`, but the span may also lie in a gap before `free_from`. The result is that moment.
  Time hold(ResourceId resource, std::int32_t units, Span span) {
    Cell& cell = cells_[resource];
    if (cell.first_step != 0) return hold_pool(cell, units, span);
    return std::exchange(cell.time, std::max(cell.time, span.end));
  }
  void set_family(ResourceId resource, FamilyId family) {
    if (cells_[resource].first_step == 0) cells_[resource].number = family;
  }

  /// Stands for the end of a hold on a kept machine, until it is released. It lies beyond kNever.
  static Time kept_by(OperationId keeper) { return kNever + 1 + keeper; }
  [[nodiscard]] bool is_kept_by(ResourceId resource, OperationId keeper) const;
  void release(ResourceId resource, OperationId keeper, Time time);

  struct Load {
    Span span;
    std::int32_t units = 0;
  };
  /// It starts at -kNever if there is none that work could join.
  [[nodiscard]] Load last_load(ResourceId oven) const {
    return {{cells_[first_load_ + oven].time, cells_[oven].time}, cells_[first_load_ + oven].number};
  }
  void load(ResourceId oven, std::int32_t units, Span span, FamilyId family);

  /// When that much of what is not yet taken has arrived; kNever if there is too little.
  [[nodiscard]] Time in_stock_from(MaterialAmount wanted) const;
  /// First in, first out, as far as there is any. It gives `in_stock_from`.
  Time take(MaterialAmount wanted);
  void give(MaterialAmount given, Time time);

  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  friend bool operator==(const ResourceState&, const ResourceState&) = default;

 private:
  /// A resource of capacity 1 (when it is free, and its family), a pool (its number of steps and where they
  /// stand), or one of a pool's steps (a time, and the units that come free then), which are in time order.
  /// A material is like a pool, with lots for steps. A last load has its start and its units.
  struct Cell {
    Time time = 0;
    std::int32_t number = 0;
    std::int32_t first_step = 0;

    static Cell of_lot(Time arrives, Amount amount) {
      const auto halves = std::bit_cast<std::array<std::int32_t, 2>>(amount);
      return {arrives, halves[0], halves[1]};
    }
    [[nodiscard]] Amount amount() const { return std::bit_cast<Amount>(std::array{number, first_step}); }
    friend bool operator==(const Cell&, const Cell&) = default;
  };
  static const Cell kEndOfSteps;

  [[nodiscard]] Time pool_free_from(const Cell& pool, std::int32_t units) const {
    const Cell* step = &cells_[pool.first_step];
    for (; step->number < units; ++step) units -= step->number;
    return step->time;
  }
  void occupy_pool(Cell& pool, std::int32_t units, Span span);
  Time hold_pool(Cell& pool, std::int32_t units, Span span);
  void add_floor_cells(const CompiledShop& compiled);
  void hold_for_started_work(const CompiledShop& compiled);

  std::vector<Cell> cells_;
  std::int32_t first_material_ = 0;
  std::int32_t first_load_ = 0;
};

}  // namespace jobshop::scheduler
