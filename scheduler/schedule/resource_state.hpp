#pragma once

#include <cstdint>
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

  [[nodiscard]] std::size_t size() const { return cells_.size(); }
  friend bool operator==(const ResourceState&, const ResourceState&) = default;

 private:
  /// A resource of capacity 1 (when it is free, and its family), a pool (its number of steps and where they
  /// stand), or one of a pool's steps (a time, and the units that come free then), which are in time order.
  struct Cell {
    Time time = 0;
    std::int32_t number = 0;
    std::int32_t first_step = 0;

    friend bool operator==(const Cell&, const Cell&) = default;
  };

  [[nodiscard]] Time pool_free_from(const Cell& pool, std::int32_t units) const {
    const Cell* step = &cells_[pool.first_step];
    for (; step->number < units; ++step) units -= step->number;
    return step->time;
  }
  void occupy_pool(Cell& pool, std::int32_t units, Span span);
  void hold_for_started_work(const Shop& shop);

  std::vector<Cell> cells_;
};

}  // namespace jobshop::scheduler
