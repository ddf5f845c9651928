#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/schedule/lists.hpp"
#include "scheduler/schedule/temporal_network.hpp"

namespace jobshop::scheduler {

struct FloorRules;

/// Counts the needs of all operations in a row.
using NeedId = std::int32_t;

/// What timing an operation reads.
struct Task {
  Time earliest = 0;             ///< By `now`, its release and its pin.
  Time lag = 0;                  ///< The longest that it must wait after a predecessor.
  OperationId previous = kNone;  ///< Its only predecessor, unless it is `tangled`.
  NeedId first_need = 0;
  NeedId end_need = 0;
  FamilyId family = kNone;
  JobId job = kNone;
  bool pausable = true;
  bool tangled = false;    ///< It has several predecessors, takes lots, or waits for a whole job.
  bool bounded = false;    ///< A pin or a maximum lag limits its start from above.
  bool tied = false;       ///< A maximum lag does.
  bool ends_job = false;   ///< No operation of its job has to follow it.
  bool swappable = false;  ///< One of its needs is.
};

struct CompiledNeed {
  std::int32_t units = 1;
  /// It has several options, which differ only in when they are free: any will do, like one of a crew.
  bool swappable = false;
};

/// A machine for an operation, which is an option of its first need, and its work there. Its other resources
/// are chosen when it is timed, so that combinations do not multiply.
struct Mode {
  ResourceId machine = kNone;
  Time work = 0;
};

/// A resource's setups, without a search through a map wherever that can be afforded.
class SetupTable {
 public:
  /// In place of a family: no operation that is still to start has been on the resource.
  static constexpr FamilyId kUntouched = -2;

  SetupTable() = default;
  SetupTable(const Setups& setups, std::size_t family_count, bool dense);

  [[nodiscard]] bool exists() const { return setups_ != nullptr; }
  [[nodiscard]] Time between(FamilyId from, FamilyId to) const {
    if (!dense_.empty()) return before(to)[from - kUntouched];
    return from == kUntouched ? setups_->before_first(to) : setups_->between(from, to);
  }
  /// With the setup of the operation that comes, if it has its own.
  [[nodiscard]] Time between(FamilyId from, FamilyId to, std::optional<Time> own) const {
    if (!own) return between(from, to);
    return from == kUntouched ? setups_->before_first(to, own) : setups_->between(from, to, own);
  }
  /// The setups before a family, by the family before it less kUntouched. Null where that cannot be afforded.
  [[nodiscard]] const Time* before(FamilyId to) const {
    return dense_.empty() ? nullptr : &dense_[(to + 1) * width_];
  }

 private:
  const Setups* setups_ = nullptr;
  std::size_t width_ = 0;
  std::vector<Time> dense_;
};

/// A shop laid out for dispatching and local search. It never changes, so threads share it. The shop must
/// outlive it. Started operations have no needs, no predecessors and no place in `order`.
struct CompiledShop {
  explicit CompiledShop(const Shop& source);

  /// By its pin and its maximum lags. `end_of(id)` gives the end of a predecessor.
  template <class EndOf>
  [[nodiscard]] Time latest_start(OperationId id, const EndOf& end_of) const {
    Time latest = pinned_starts[id];
    for (const Arc& arc : predecessors[id]) latest = std::min(latest, end_of(arc.from) + arc.max);
    return latest;
  }

  /// For started work. It is later than its `fixed_end` if it has to wait for somebody.
  [[nodiscard]] Time end_of_fact(OperationId id) const;

  const Shop& shop;
  std::vector<Task> tasks;  ///< By OperationId.
  /// The arcs from other operations. Those through milestones are followed to the operations behind them.
  Lists<Arc> predecessors;
  Lists<OperationId> successors;
  Lists<OperationId> last_of_job;  ///< The operations with `ends_job`, started ones among them.
  std::vector<OperationId> order;  ///< Those still to start, each after its predecessors.

  std::vector<Time> pinned_starts;  ///< By OperationId; kNever for none.
  /// Of the jobs that are not done yet.
  std::vector<std::pair<JobId, Time>> deadlines;

  std::vector<CompiledNeed> needs;
  Lists<ResourceId> options;             ///< By NeedId: those that are large enough and agree with the pin.
  Lists<Mode> modes;                     ///< By OperationId: one for each option of its first need.
  std::vector<ResourceId> first_choice;  ///< By NeedId: distinct within each operation.
  /// False if an operation has no such choice, or running work cannot finish. Then the builder has no plan.
  bool staffed = true;
  bool smooth = false;  ///< See coverage::kSmooth.

  std::shared_ptr<FloorRules> floor;  ///< Null in a shop that has none of the floor's rules.

  std::vector<SetupTable> setups;  ///< By ResourceId.
  std::vector<Time> no_setups;     ///< What SetupTable::before would give for a resource that has none.
  std::vector<Time> least_work;    ///< By OperationId.
  Timeline main_calendar;          ///< The one on which most work is done.
  double mean_work = 1;            ///< The scale of times in this shop; at least 1.
  double tie_slope;                ///< What Pricing charges each job for ending a mean operation later.
};

}  // namespace jobshop::scheduler
