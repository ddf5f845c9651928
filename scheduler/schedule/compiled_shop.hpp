#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler {

/// A list for each id, all in one array.
template <class Item>
class Lists {
 public:
  void add(const Item& item) { items_.push_back(item); }
  void end_list() { ends_.push_back(static_cast<std::uint32_t>(items_.size())); }

  std::span<const Item> operator[](std::int32_t id) const {
    return {items_.data() + ends_[id], items_.data() + ends_[id + 1]};
  }

 private:
  std::vector<Item> items_;
  std::vector<std::uint32_t> ends_{0};
};

/// Counts the needs of all operations in a row.
using NeedId = std::int32_t;

/// What timing an operation reads.
struct Task {
  Time earliest = 0;  ///< By `now`, its release and its pin.
  Time min_lag = 0;
  OperationId previous = kNone;  ///< Its only predecessor, unless it is `tangled`.
  NeedId first_need = 0;
  NeedId end_need = 0;
  FamilyId family = kNone;
  JobId job = kNone;
  bool pausable = true;
  bool tangled = false;    ///< It has several predecessors, or one without the lag.
  bool bounded = false;    ///< A pin or a maximum lag limits its start from above.
  bool ends_job = false;   ///< No operation of its job has to follow it.
  bool swappable = false;  ///< One of its needs is.
};

struct CompiledNeed {
  std::int32_t units = 1;
  /// It has several options, which differ only in when they are free: any will do, like one of a crew.
  bool swappable = false;
};

struct Option {
  ResourceId resource = kNone;
  Time work = 0;  ///< The operation's, for options of its first need.
};

struct Predecessor {
  OperationId operation = kNone;
  bool lagged = false;  ///< Whether the lags apply.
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

  /// Whether a deadline, a pin or a maximum lag limits some time from above.
  [[nodiscard]] bool has_hard_dates() const;

  const Shop& shop;
  std::vector<Task> tasks;  ///< By OperationId.
  Lists<Predecessor> predecessors;
  Lists<OperationId> successors;
  Lists<OperationId> last_of_job;  ///< The operations with `ends_job`, started ones among them.
  std::vector<OperationId> order;  ///< Those still to start, each after its predecessors.

  /// Of the jobs that are not done yet.
  std::vector<std::pair<JobId, Time>> deadlines;

  std::vector<CompiledNeed> needs;
  Lists<Option> options;                 ///< By NeedId: those that are large enough and agree with the pin.
  std::vector<ResourceId> first_choice;  ///< By NeedId: distinct within each operation.
  /// False if an operation has no such choice, or running work cannot finish. Then no plan exists.
  bool staffed = true;
  /// It has no calendars, setups or hard dates: any order is valid, and a small delay costs little.
  bool smooth = false;

  std::vector<SetupTable> setups;  ///< By ResourceId.
  std::vector<Time> no_setups;     ///< What SetupTable::before would give for a resource that has none.
  std::vector<Time> least_work;    ///< By OperationId.
  Timeline main_calendar;          ///< The one on which most work is done.
  double mean_work = 1;            ///< The scale of times in this shop; at least 1.
};

}  // namespace jobshop::scheduler
