#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "repair/shift/outages.hpp"
#include "repair/tuning.hpp"
#include "scheduler/schedule/builder.hpp"

namespace jobshop::repair {

/// Gives the operation one choice of resources after another, and calls `visit()` on each. Afterwards it has
/// any of them. Where there are very many, they are those that differ from the present one in a single need.
template <class Visit>
void for_each_staffing(scheduler::ScheduleBuilder& builder, OperationId id, const Visit& visit) {
  const scheduler::CompiledShop& compiled = builder.compiled();
  const scheduler::Task& task = compiled.tasks[id];
  std::size_t combinations = 1;
  for (scheduler::NeedId need = task.first_need;
       need < task.end_need && combinations <= tuning::kMostStaffings; ++need) {
    combinations *= compiled.options[need].size();
  }
  std::vector<ResourceId> resources(builder.resources(id).begin(), builder.resources(id).end());
  if (combinations > tuning::kMostStaffings) {
    for (scheduler::NeedId need = task.first_need; need < task.end_need; ++need) {
      for (const ResourceId option : compiled.options[need]) {
        builder.choose_all(id, resources);
        if (builder.choose(id, need, option)) visit();
      }
    }
    return;
  }
  for (std::size_t combination = 0; combination < combinations; ++combination) {
    resources.clear();
    std::size_t digits = combination;
    for (scheduler::NeedId need = task.first_need; need < task.end_need; ++need) {
      const ResourceId resource = compiled.options[need][digits % compiled.options[need].size()];
      digits /= compiled.options[need].size();
      if (std::ranges::count(resources, resource) == 0) resources.push_back(resource);
    }
    if (resources.size() < builder.resources(id).size()) continue;
    builder.choose_all(id, resources);
    visit();
  }
}

/// The shop without the rules that limit a time from above, for timing alone. Its `spec` is null.
Shop without_upper_limits(Shop shop);

/// Pushes delays through fixed queues, as the floor does when nobody steps in. A pool has no queue, and
/// serves whoever comes first. Work moves only if it can never end on its resources. For one thread.
class Shifter {
 public:
  /// `flat` is of a shop `without_upper_limits`.
  explicit Shifter(const scheduler::CompiledShop& compiled);

  void clear();
  /// Puts an operation at the end of its resources' queues. Its predecessors must have come before.
  void add(OperationId id, std::span<const ResourceId> resources, Time not_before);
  /// Starts afresh with those operations of a plan that have not started, none earlier than there.
  void follow(const Plan& plan);
  /// People keep their duties of this plan where they can. It must outlive the runs.
  void keep_duties_of(const Plan& plan) { planned_ = &plan; }
  void hold(OperationId id, Time not_before) { builder_.hold(id, not_before); }

  /// Times all that was added. False if some of it can never end on any resources.
  bool run(Outages* outages = nullptr);

  [[nodiscard]] const scheduler::ScheduleBuilder& builder() const { return builder_; }
  /// After a run of all operations: `planned`, with those measures that depend on times as they came out.
  Measures measures(const Measures& planned);
  [[nodiscard]] const std::vector<Time>& job_ends() const { return job_ends_; }
  /// In the units of csp::Budget.
  [[nodiscard]] std::int64_t work_of_a_run() const {
    return 1 + (std::ssize(compiled_.order) / tuning::kShiftedPerWork);
  }

 private:
  /// Counts the operations in the order in which they were added.
  using Rank = std::int32_t;

  void reset(Outages* outages);
  bool run_in_planned_order(Outages* outages);
  scheduler::Timing held_up_on_floor(OperationId id, scheduler::Timing timing, Outages& outages);
  void make_eligible(Rank rank);
  void release_followers(OperationId id);
  scheduler::Timing place(OperationId id, Time ready);
  scheduler::Timing place_among(OperationId id, Outages& outages);

  const scheduler::CompiledShop& compiled_;
  scheduler::ScheduleBuilder builder_;
  scheduler::ResourceState initial_state_;
  scheduler::ResourceState state_;
  const Plan* planned_ = nullptr;
  std::optional<scheduler::Bookings> bookings_;
  std::vector<OperationId> running_;

  std::vector<OperationId> added_;
  std::vector<Rank> ranks_;                 ///< By operation; kNone if it was not added.
  std::vector<scheduler::NeedId> last_on_;  ///< By resource: the need that holds it last.
  std::vector<Rank> next_in_queue_;         ///< By need.
  std::vector<int> waits_for_;              ///< By rank.

  std::vector<int> still_waiting_;
  std::vector<std::pair<Time, Rank>> eligible_;  ///< A heap, with the soonest first.
  std::vector<std::pair<OperationId, std::vector<ResourceId>>> moved_;
  std::vector<Time> job_ends_;
};

}  // namespace jobshop::repair
