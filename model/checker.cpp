#include "model/checker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "model/calendar_cache.hpp"
#include "model/measures.hpp"
#include "model/wording.hpp"

namespace jobshop {
namespace {

class PlanChecker {
 public:
  PlanChecker(const Shop& shop, const Plan& plan)
      : shop_(shop), plan_(plan), calendars_(shop), readable_(shop.operations.size()) {}

  std::vector<std::string> faults() && {
    for (OperationId id = 0; id < shop_.operation_count(); ++id) readable_[id] = check_form(id);
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      if (!readable_[id]) continue;
      if (shop_.operations[id].started()) {
        check_fact(id);
      } else {
        check_start(id);
        check_working_time(id);
        check_lags(id);
      }
    }
    check_jobs();
    check_resources();
    return std::move(faults_);
  }

 private:
  template <class... Arguments>
  void report(fmt::format_string<Arguments...> text, Arguments&&... arguments) {
    faults_.push_back(fmt::format(text, std::forward<Arguments>(arguments)...));
  }
  [[nodiscard]] std::string name(OperationId id) const { return operation_name(shop_, id); }
  [[nodiscard]] std::string point(Time time) const { return shop_.clock.show_point(time); }
  [[nodiscard]] std::string length(Time time) const { return shop_.clock.describe_length(time); }

  /// Whether the slot makes enough sense to hold it to the other rules.
  bool check_form(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Slot& slot = plan_[id];
    if (operation.started() && operation.fixed_end == kNever) {
      report("{} is running, but cannot finish", name(id));
      return false;
    }
    const auto real = [](Time time) { return time > -kNever && time < kNever; };
    if (!real(slot.start) || !real(slot.end)) {
      report("{} never {}", name(id), real(slot.start) ? "ends" : "starts");
      return false;
    }
    if (slot.resources.size() != operation.needs.size()) {
      report("{} has {} resources, but needs {}", name(id), slot.resources.size(), operation.needs.size());
      return false;
    }
    bool readable = true;
    for (std::size_t need = 0; need < operation.needs.size(); ++need) readable &= check_need(id, need);
    return readable;
  }

  bool check_need(OperationId id, std::size_t need) {
    const Operation& operation = shop_.operations[id];
    const std::vector<ResourceId>& options = operation.needs[need].options;
    const std::span<const ResourceId> held = plan_[id].resources;
    const ResourceId resource = held[need];
    if (resource < 0 || resource >= shop_.resource_count()) {
      report("{} lacks {}", name(id), resource_names(shop_, options, "or"));
    } else if (std::ranges::count(options, resource) == 0) {
      report("{} is on {}, but {} {}", name(id), shop_.resources[resource].id,
             operation.started() ? "really started on" : "needs", resource_names(shop_, options, "or"));
    } else if (std::ranges::count(held.first(need), resource) > 0) {
      report("{} uses {} for two of its needs", name(id), shop_.resources[resource].id);
    } else {
      return true;
    }
    return false;
  }

  void check_fact(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Slot& slot = plan_[id];
    if (operation.fixed_start && slot.start != *operation.fixed_start) {
      report("{} starts at {}, but really started at {}", name(id), point(slot.start),
             point(*operation.fixed_start));
    }
    if (slot.end != operation.fixed_end) {
      report("{} ends at {}, but really {} at {}", name(id), point(slot.end),
             operation.progress == Progress::kDone ? "ended" : "ends", point(operation.fixed_end));
    }
    if (operation.progress == Progress::kRunning && !operation.pausable &&
        operation.fixed_end != shop_.now + operation.remaining) {
      report("{} is running, but cannot finish without a pause", name(id));
    }
  }

  void check_start(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Slot& slot = plan_[id];
    const Time release = shop_.jobs[operation.job].release;
    if (slot.start < release && release > 0) {
      report("{} starts at {}, before its release at {}", name(id), point(slot.start), point(release));
    } else if (slot.start < shop_.now) {
      report("{} starts at {}, before {} ({})", name(id), point(slot.start),
             shop_.under_way ? "now" : "the shop's start", point(shop_.now));
    }
    if (operation.fixed_start && slot.start != *operation.fixed_start) {
      report("{} starts at {}, but is pinned to {}", name(id), point(slot.start),
             point(*operation.fixed_start));
    }
    for (const ResourceId pinned : operation.pinned) {
      if (std::ranges::count(slot.resources, pinned) == 0) {
        report("{} is pinned to {}, but does not use it", name(id), shop_.resources[pinned].id);
      }
    }
  }

  void check_working_time(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Slot& slot = plan_[id];
    if (slot.start < 0) return;  // Reported already, and calendars say nothing about that time.
    const Time work = work_of(operation, slot);
    const Timeline open = calendars_.open(slot.resources);
    if (work > 0 && open.next_open(slot.start) != slot.start) report_closed_start(id);
    const Time end = open.finish(slot.start, work);
    if (end >= kNever) {
      report("{} never ends: there is too little open time left on {}", name(id),
             resource_names(shop_, slot.resources));
      return;
    }
    if (slot.end != end) {
      report("{} ends at {}, but its work of {} from {} ends at {}", name(id), point(slot.end), length(work),
             point(slot.start), point(end));
    }
    if (!operation.pausable && work > 0 && end > open.stretch_from(slot.start).end) {
      report("{} must not pause, but meets closed time at {}", name(id),
             point(open.stretch_from(slot.start).end));
    }
  }

  void report_closed_start(OperationId id) {
    const Slot& slot = plan_[id];
    std::vector<ResourceId> closed;
    for (const ResourceId resource : slot.resources) {
      if (shop_.resources[resource].open.next_open(slot.start) != slot.start) closed.push_back(resource);
    }
    report("{} starts at {}, when {} {} closed", name(id), point(slot.start), resource_names(shop_, closed),
           closed.size() == 1 ? "is" : "are");
  }

  void check_lags(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Time start = plan_[id].start;
    for (const OperationId before : operation.after) {
      if (!readable_[before]) continue;
      const Time lag = start - plan_[before].end;
      if (lag < 0) {
        report("{} starts at {}, before {} ends at {}", name(id), point(start), name(before),
               point(plan_[before].end));
      } else if (lag < operation.min_lag) {
        report("{} starts {} after {} ends, but its min_lag is {}", name(id), length(lag), name(before),
               length(operation.min_lag));
      } else if (operation.max_lag != kNever && lag > operation.max_lag) {
        report("{} starts {} after {} ends, but its max_lag is {}", name(id), length(lag), name(before),
               length(operation.max_lag));
      }
    }
  }

  void check_jobs() {
    std::vector<Time> ends(shop_.jobs.size(), -kNever);
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      Time& end = ends[shop_.operations[id].job];
      if (readable_[id]) end = std::max(end, plan_[id].end);
    }
    for (const Job& job : shop_.jobs) check_job(job, ends);
  }

  void check_job(const Job& job, const std::vector<Time>& ends) {
    OperationId first = kNone;  // Of those that have not started.
    OperationId last = kNone;   // Of those that are not done.
    for (OperationId id = job.first; id < job.end; ++id) {
      const Operation& operation = shop_.operations[id];
      if (!readable_[id] || operation.progress == Progress::kDone) continue;
      if (last == kNone || plan_[id].end > plan_[last].end) last = id;
      if (!operation.started() && (first == kNone || plan_[id].start < plan_[first].start)) first = id;
    }
    if (last != kNone && plan_[last].end > job.deadline) {
      report("{} ends at {}, after its job's deadline at {}", name(last), point(plan_[last].end),
             point(job.deadline));
    }
    for (const JobId other : job.after) {
      if (first != kNone && plan_[first].start < ends[other]) {
        report("{} starts at {}, before job {} ends at {}", name(first), point(plan_[first].start),
               shop_.jobs[other].id, point(ends[other]));
      }
    }
  }

  void check_resources() {
    const bool complete = std::ranges::count(readable_, false) == 0;
    Plan without_unreadable;
    if (!complete) {
      without_unreadable = plan_;
      for (OperationId id = 0; id < shop_.operation_count(); ++id) {
        if (!readable_[id]) without_unreadable[id] = {};
      }
    }
    const auto queues = resource_queues(shop_, complete ? plan_ : without_unreadable);
    for (ResourceId resource = 0; resource < shop_.resource_count(); ++resource) {
      check_capacity(resource, queues[resource]);
    }
    // Setups lie between neighbours, and with an operation missing nobody knows who they are.
    if (complete) check_setups();
  }

  [[nodiscard]] std::int64_t units_held(OperationId id, ResourceId resource) const {
    const std::vector<ResourceId>& held = plan_[id].resources;
    return shop_.operations[id].needs[std::ranges::find(held, resource) - held.begin()].units;
  }

  void check_capacity(ResourceId resource, const std::vector<OperationId>& queue) {
    const Resource& checked = shop_.resources[resource];
    using Holding = std::pair<Time, std::int64_t>;  // Its end and its units.
    std::priority_queue<Holding, std::vector<Holding>, std::greater<>> holdings;
    std::int64_t load = 0;
    OperationId ends_last = kNone;
    for (const OperationId id : queue) {
      const Slot& slot = plan_[id];
      if (slot.end <= slot.start) continue;
      for (; !holdings.empty() && holdings.top().first <= slot.start; holdings.pop()) {
        load -= holdings.top().second;
      }
      const std::int64_t units = units_held(id, resource);
      holdings.emplace(slot.end, units);
      load += units;
      if (load > checked.capacity && !shop_.operations[id].started()) {
        if (checked.capacity == 1 && holdings.size() > 1) {
          report("{} starts on {} at {}, but {} holds it until {}", name(id), checked.id, point(slot.start),
                 name(ends_last), point(plan_[ends_last].end));
        } else {
          report("{} starts on {} at {}, which makes {} units in use of a capacity of {}", name(id),
                 checked.id, point(slot.start), load, checked.capacity);
        }
      }
      if (ends_last == kNone || slot.end > plan_[ends_last].end) ends_last = id;
    }
  }

  void check_setups() {
    for (const Changeover& setup : changeovers(shop_, plan_)) {
      const Resource& resource = shop_.resources[setup.resource];
      const Time start = plan_[setup.before].start;
      if (resource.open.finish(setup.free_from, setup.length) <= start) continue;
      const Time room = start > setup.free_from ? resource.open.open_between(setup.free_from, start) : 0;
      report("{} starts on {} at {}, which leaves {} for a setup of {}", name(setup.before), resource.id,
             point(start), length(room), length(setup.length));
    }
  }

  const Shop& shop_;
  const Plan& plan_;
  CalendarCache calendars_;
  std::vector<bool> readable_;
  std::vector<std::string> faults_;
};

}  // namespace

std::vector<std::string> check_plan(const Shop& shop, const Plan& plan) {
  if (plan.size() != shop.operations.size()) {
    return {
        fmt::format("the plan has {} operations, but the shop has {}", plan.size(), shop.operations.size())};
  }
  return PlanChecker(shop, plan).faults();
}

}  // namespace jobshop
