#pragma once

#include <cstdint>
#include <functional>
#include <queue>
#include <utility>
#include <vector>

#include "scheduler/csp/budget.hpp"
#include "scheduler/schedule/builder.hpp"
#include "scheduler/search/dispatch/rule.hpp"

namespace jobshop::scheduler {

/// Plays the shop forward in time: whenever a machine (an option of an operation's first need) is free, it
/// takes the waiting operation that the rule likes best. The plan obeys every rule of the shop but pins,
/// maximum lags and deadlines, which it only hurries for. The time is near linear in the size of the shop.
class Dispatcher {
 public:
  /// The shop must be `staffed`.
  Dispatcher(const CompiledShop& compiled, const DispatchRule& rule, std::uint64_t seed);

  /// Whether all operations are placed; if not, it can be called again.
  bool run(csp::Budget& budget);

  [[nodiscard]] const ScheduleBuilder& builder() const { return builder_; }
  /// By how much the finished plan misses hard dates; at 0 it is valid.
  [[nodiscard]] Time violation() const;

 private:
  struct Waiting {
    Standing standing;
    double rank = 0;  ///< Its priority if it had no slack.
    OperationId id = kNone;
    FamilyId family = kNone;
    ResourceId next_machine = kNone;

    friend bool operator<(const Waiting& left, const Waiting& right) {
      return std::pair(left.rank, right.id) < std::pair(right.rank, left.id);
    }
  };
  /// In a long queue only the front is weighed, so that a choice takes bounded time.
  struct Queue {
    std::vector<Waiting> front;
    std::priority_queue<Waiting> rest;
    Time wakes_at = kNever;
    double work = 0;
    std::vector<Time> pins;
  };
  /// Machines that wake together may want the same person, so the one with the most pressing work goes first.
  struct Wake {
    Time time = 0;
    double reluctance = 0;
    ResourceId machine = kNone;

    friend auto operator<=>(const Wake&, const Wake&) = default;
  };
  template <class Event>
  using Agenda = std::priority_queue<Event, std::vector<Event>, std::greater<>>;
  /// The reluctance of a machine that has not looked at its queue yet.
  static constexpr double kUndecided = -1e300;

  void arrive(OperationId id);
  void wake(ResourceId machine, Time time, double reluctance = kUndecided);
  void refill(Queue& queue);
  void serve(ResourceId machine);
  [[nodiscard]] double priority(const Waiting& waiting, ResourceId machine) const;
  Timing try_on(OperationId id, ResourceId machine);

  [[nodiscard]] Time next_pin_within(OperationId id, const Timing& timing) const;
  void place(OperationId id, const Timing& timing);
  void count_work(OperationId id, double sign);

  // In a shop with the floor's rules.
  [[nodiscard]] double floor_terms(OperationId id, ResourceId machine) const;
  void place_at_once(OperationId id);
  void fill_load(OperationId leader);
  void try_stuck_again(OperationId placed);
  bool force_next();

  const CompiledShop& compiled_;
  DispatchRule rule_;
  ScheduleBuilder builder_;
  ResourceState state_;
  std::vector<Standing> standings_;
  std::vector<Queue> queues_;
  std::vector<int> unplaced_predecessors_;
  std::vector<bool> placed_;
  Agenda<std::pair<Time, OperationId>> arrivals_;
  Agenda<Wake> wakes_;
  std::vector<std::pair<double, OperationId>> shortlist_;
  std::vector<OperationId> stuck_operations_;  ///< Of those that are in no queue.
  std::vector<ResourceId> stuck_machines_;
  std::size_t all_placed_before_ = 0;  ///< In the order of the shop.
  std::size_t front_size_;
  Time time_ = 0;
  double worked_ = 0;  ///< The same moment on the clock of the standings.
  std::int64_t weighed_ = 0;
};

/// A whole run of a Dispatcher, outside any budget.
Plan dispatch_all(const CompiledShop& compiled, const DispatchRule& rule, std::uint64_t seed);

}  // namespace jobshop::scheduler
