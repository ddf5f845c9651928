#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/clock.hpp"
#include "model/features.hpp"
#include "model/objective.hpp"
#include "model/timeline.hpp"
#include "model/types.hpp"

namespace jobshop {

struct ShopSpec;

/// Makes a list of ids ascending, with each once.
inline void sort_without_repeats(std::vector<std::int32_t>& ids) {
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
}

struct Setups {
  /// The family before the first operation that has not started: the one under way, else that of the last
  /// started operation, else `initial`. With kNone that operation has no setup.
  FamilyId current = kNone;
  /// What is left of a setup under way, which that first operation needs if it is of the `current` family.
  Time remaining = 0;
  Time default_time = 0;
  std::map<std::pair<FamilyId, FamilyId>, Time> times;

  [[nodiscard]] Time between(FamilyId from, FamilyId to) const {
    if (const auto entry = times.find({from, to}); entry != times.end()) return entry->second;
    return from == to || from == kNone ? 0 : default_time;
  }
  /// The setup before the first operation that has not started.
  [[nodiscard]] Time before_first(FamilyId family) const {
    return underway && family == current ? remaining : between(current, family);
  }

  bool underway = false;
};

/// Mean time between breakdowns, and their mean length.
struct Failures {
  Time every = 0;
  Time lasts = 0;
};

struct Resource {
  std::string id;
  std::int32_t capacity = 1;
  Cost cost = 0;           ///< In 1 / `Shop::cost_scale`.
  Timeline open;           ///< Its calendar less `down`.
  std::vector<Span> down;  ///< For display; the rules need only `open`.
  std::optional<Setups> setups;
  std::optional<Failures> failures;
};

/// One of `options` is held from start to end. Two needs of an operation never get the same resource.
struct Need {
  std::vector<ResourceId> options;
  std::int32_t units = 1;
};

enum class Progress : std::uint8_t { kNotStarted, kRunning, kDone };

struct Operation {
  std::string id;
  JobId job = kNone;
  FamilyId family = kNone;
  /// For an operation that has started: the resources that it really has, one option each.
  std::vector<Need> needs;
  /// One entry, or one for each option of the first need.
  std::vector<Time> work;
  /// The predecessors that the lags apply to. `Job::after` adds more, without lags.
  std::vector<OperationId> after;
  Time min_lag = 0;
  Time max_lag = kNever;
  bool pausable = true;

  /// Started work is a fact: it keeps `fixed_start` and `fixed_end` whatever its predecessors, release and
  /// other facts say. It still holds its resources, and running work is still held to its deadline.
  Progress progress = Progress::kNotStarted;
  std::optional<Time> fixed_start;  ///< A pin, or the actual start.
  Time fixed_end = 0;               ///< Started work only; kNever if it is running and cannot finish.
  Time remaining = 0;               ///< Running work only: what is left at `now`.
  std::vector<ResourceId> pinned;   ///< These must be among its resources.

  [[nodiscard]] bool started() const { return progress != Progress::kNotStarted; }
  /// The work when the first need gets `resource`, which must be one of its options.
  [[nodiscard]] Time work_on(ResourceId resource) const {
    if (work.size() == 1) return work.front();
    const auto& options = needs.front().options;
    return work[static_cast<std::size_t>(std::ranges::find(options, resource) - options.begin())];
  }
};

struct Job {
  std::string id;
  OperationId first = 0;  ///< Its operations are [first, end), never none.
  OperationId end = 0;
  Time release = 0;          ///< Never negative.
  Time due = kNever;         ///< May be negative.
  Time deadline = kNever;    ///< With hard due dates, no later than `due`.
  Cost weight = 1;           ///< In 1 / `Shop::weight_scale`.
  std::vector<JobId> after;  ///< All of its operations wait for all of theirs.
};

/// A validated shop: ids resolved, times in ticks, precedences free of cycles, totals safe from overflow.
struct Shop {
  std::string name;
  Clock clock;
  Time now = 0;            ///< No new work and no new setup lies before this. Never negative.
  bool under_way = false;  ///< Whether `now` was stated.
  /// If there is a plan, then a best one ends by this time. No objective overflows up to it.
  Time horizon = 0;
  Objective objective;
  Cost weight_scale = 1;
  Cost cost_scale = 1;
  std::vector<std::string> families;
  std::vector<Resource> resources;
  std::vector<Job> jobs;
  std::vector<Operation> operations;
  /// The kinds of rule that it uses. A copy that loses some may still list them; one that gains some adds
  /// them.
  Features rules{};
  std::shared_ptr<const ShopSpec> spec;  ///< What it was built from; null in a solver's derived copy.

  [[nodiscard]] Features features() const { return rules | measures_in(objective); }
  [[nodiscard]] JobId job_count() const { return static_cast<JobId>(jobs.size()); }
  [[nodiscard]] OperationId operation_count() const { return static_cast<OperationId>(operations.size()); }
  [[nodiscard]] ResourceId resource_count() const { return static_cast<ResourceId>(resources.size()); }
};

}  // namespace jobshop
