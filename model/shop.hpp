#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/boxed.hpp"
#include "model/clock.hpp"
#include "model/features.hpp"
#include "model/objective.hpp"
#include "model/plan.hpp"
#include "model/timeline.hpp"
#include "model/types.hpp"

namespace jobshop {

struct ShopSpec;

/// Makes a list of ids ascending, with each once.
inline void sort_without_repeats(std::vector<std::int32_t>& ids) {
  std::ranges::sort(ids);
  ids.erase(std::ranges::unique(ids).begin(), ids.end());
}

/// One of `options` is held from start to end. Two needs of an operation never get the same resource.
struct Need {
  std::vector<ResourceId> options;
  std::int32_t units = 1;
};

/// The user's own keys and texts. They change no plan.
using Info = std::vector<std::pair<std::string, std::string>>;

struct Setups {
  /// The family before the first operation that has not started: the one under way, else that of the last
  /// started operation, else `initial`. With kNone that operation has no setup.
  FamilyId current = kNone;
  /// What is left of a setup under way, which that first operation needs if it is of the `current` family.
  Time remaining = 0;
  Time default_time = 0;
  std::map<std::pair<FamilyId, FamilyId>, Time> times;

  /// Each setup above 0 holds these too. They have no setups themselves, and an operation can meet only one
  /// resource that has any.
  std::vector<Need> needs;

  /// `own` is the setup of the operation that comes, if it has one and this is its machine.
  [[nodiscard]] Time between(FamilyId from, FamilyId to, std::optional<Time> own = std::nullopt) const {
    if (const auto entry = times.find({from, to}); entry != times.end()) return entry->second;
    if (from == to && to != kNone) return 0;
    return own.value_or(from == to || from == kNone ? 0 : default_time);
  }
  /// The setup before the first operation that has not started.
  [[nodiscard]] Time before_first(FamilyId family, std::optional<Time> own = std::nullopt) const {
    return underway && family == current ? remaining : between(current, family, own);
  }

  bool underway = false;
};

/// Mean time between breakdowns, and their mean length.
struct Failures {
  Time every = 0;
  Time lasts = 0;
};

/// Some units of a resource are out, as if work held them. Nothing pauses for it.
struct Outage {
  Span span;
  std::int32_t units = 1;
};

struct Resource {
  std::string id;
  std::int32_t capacity = 1;
  Cost cost = 0;                 ///< In 1 / `Shop::cost_scale`.
  Timeline open;                 ///< Its calendar less `down`.
  std::vector<Span> down;        ///< For display; the rules need only `open`.
  std::optional<Setups> setups;  ///< Also where only operations' own setups need it.
  std::optional<Failures> failures;
  std::vector<Outage> outages;  ///< In order and apart, and none of more than the capacity.
  /// Work that overlaps on it is one load: one family, one start, and one end after its longest work, without
  /// a pause. Such work holds nothing else. A load that has started takes no more.
  bool batch = false;
  Info info;
};

struct Receipt {
  Time at = 0;
  Amount quantity = 0;
};

/// Its level is never below 0. At one moment, what arrives counts first.
struct Material {
  std::string id;
  Amount stock = 0;               ///< At `now`, receipts left aside.
  std::vector<Receipt> receipts;  ///< By time. One before `now` is there at `now`.
};

/// A need that is not held from start to end. Its resources serve no other need of the operation, and have no
/// setups or loads.
struct Attendance {
  Need need;
  /// Above 0: one resource is held until this much of the work is done. With kNever it is a handover, in
  /// stints.
  Time length = kNever;

  [[nodiscard]] bool hands_over() const { return length == kNever; }
};

/// What an operation takes beside its needs, on one of its machines.
struct OnMachine {
  std::optional<Time> setup;  ///< Its own.
  /// The machine's own, held from start to end. Those that all of its machines share are in
  /// `Operation::needs` instead, as are all of started work.
  std::vector<Need> needs;
  std::optional<Attendance> attendance;  ///< Its own or the machine's.
};

/// Lots from a predecessor in the same job, unless either has no work or is in a load. This one may start its
/// minimum lag after that one has done `first_lot`, and must have `last_lot` left that lag after that one
/// ends.
struct Transfer {
  OperationId from = kNone;
  std::vector<Time> first_lot;  ///< As `work` of the predecessor: one entry, or one for each of its machines.
  std::vector<Time> last_lot;   ///< Likewise, for this operation's machines.
};

struct MaterialAmount {
  MaterialId material = kNone;
  Amount amount = 0;  ///< Above 0, for all pieces.
};

/// What few operations have.
struct OperationDetails {
  std::vector<OnMachine>
      machines;  ///< None, one for all, or one for each machine; started work has at most one.
  /// If it has work, its machine stays held until this operation starts, which follows it in its job. Where
  /// that one's needs offer the machine it gets it, with no setup. Not on a machine with loads.
  OperationId keeps_until = kNone;
  std::vector<Transfer> transfers;    ///< Each from one of `Operation::after`.
  std::vector<MaterialAmount> uses;   ///< Taken at its start. None for started work.
  std::vector<MaterialAmount> makes;  ///< Given at its end. None for work that is done.
  std::vector<Duty> past_stints;      ///< Of started work, up to `now`. They bind nothing.
  Info info;
  /// It was begun on a machine that nobody knows. Its work is what is left, and is planned like any other.
  bool resumes = false;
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
  bool assumed = false;             ///< Nobody booked the times of this fact.
  std::optional<Time> fixed_start;  ///< A pin, or the actual start.
  /// Started work only; kNever if it is running and cannot finish. Where it must still be attended, the plan
  /// chooses by whom, and this is only the end that its other resources would allow.
  Time fixed_end = 0;
  Time remaining = 0;              ///< Running work only: what is left at `now`.
  std::vector<ResourceId> pinned;  ///< These must be among its resources.

  Boxed<OperationDetails> details;

  [[nodiscard]] bool started() const { return progress != Progress::kNotStarted; }
  /// Of a list with one entry or one for each machine, that for `machine`: an option of the first need, or
  /// kNone if there is no need.
  template <class Entry>
  [[nodiscard]] const Entry& entry_for(const std::vector<Entry>& entries, ResourceId machine) const {
    if (entries.size() == 1) return entries.front();
    const auto& options = needs.front().options;
    return entries[static_cast<std::size_t>(std::ranges::find(options, machine) - options.begin())];
  }
  [[nodiscard]] Time work_on(ResourceId machine) const { return entry_for(work, machine); }
  [[nodiscard]] const OnMachine& on(ResourceId machine) const {
    static const OnMachine kNothing;
    return details->machines.empty() ? kNothing : entry_for(details->machines, machine);
  }
  /// How much of the work that is left there must be attended. That part comes first.
  [[nodiscard]] Time work_to_attend(ResourceId machine) const {
    const std::optional<Attendance>& attendance = on(machine).attendance;
    if (!attendance || progress == Progress::kDone) return 0;
    const Time left = started() ? remaining : work_on(machine);
    return std::clamp<Time>(attendance->length - std::max<Time>(0, work_on(machine) - left), 0, left);
  }
};

struct Job {
  std::string id;
  OperationId first = 0;  ///< Its operations are [first, end), never none.
  OperationId end = 0;
  Time release = 0;                ///< Never negative.
  Time due = kNever;               ///< May be negative.
  Time deadline = kNever;          ///< With hard due dates, no later than `due`.
  Cost weight = 1;                 ///< In 1 / `Shop::weight_scale`.
  std::vector<JobId> after;        ///< All of its operations wait for all of theirs.
  Amount quantity = kAmountScale;  ///< For display; work and amounts have it worked in.
  Info info;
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
  Time min_run = 0;  ///< An operation starts only if it then runs this long without a pause, or to its end.
  std::vector<Material> materials;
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
