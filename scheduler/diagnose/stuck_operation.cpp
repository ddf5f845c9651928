#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "model/wording.hpp"
#include "scheduler/bounds/arrivals.hpp"
#include "scheduler/bounds/working_times.hpp"
#include "scheduler/diagnose/plain_cause.hpp"

namespace jobshop::scheduler {
namespace {

class StuckOperationFinder {
 public:
  StuckOperationFinder(const Shop& shop, const TemporalNetwork& network,
                       const bounds::EarliestTimes& earliest)
      : shop_(shop), network_(network), earliest_(earliest), working_(shop) {}

  // In the order of the precedences, so that the first of a chain is blamed, not those that wait for it.
  std::optional<PlainCause> first() {
    for (const OperationId id : network_.order()) {
      if (!network_.is_operation(id) || shop_.operations[id].progress == Progress::kDone) continue;
      if (auto cause = shop_.operations[id].started() ? while_running(id) : before_starting(id)) return cause;
      if (earliest_.span[id].end > job_of(id).deadline) return past_deadline(id);
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] const Job& job_of(OperationId id) const { return shop_.jobs[shop_.operations[id].job]; }
  [[nodiscard]] std::string name(OperationId id) const { return operation_name(shop_, id); }
  [[nodiscard]] std::string point(Time time) const { return shop_.clock.show_point(time); }
  [[nodiscard]] std::string length(Time time) const { return show_work(shop_.clock, time); }

  /// Those of the operation's possible resources that have closed time, need by need.
  [[nodiscard]] std::vector<std::vector<ResourceId>> closing(OperationId id) const {
    const Operation& operation = shop_.operations[id];
    std::vector<std::vector<ResourceId>> needs;
    for (std::size_t need = 0; need < operation.needs.size(); ++need) {
      const auto options = bounds::usable_options(operation, need);
      const auto closes = [&](ResourceId option) { return !shop_.resources[option].open.always_open(); };
      if (std::ranges::all_of(options, closes)) needs.emplace_back(options.begin(), options.end());
    }
    return needs;
  }

  /// Whom the operation may need on any of its machines: attendants for kHandover, the machines' own needs,
  /// or setters.
  [[nodiscard]] std::vector<ResourceId> people_under(Feature rule, OperationId id) const {
    const Operation& operation = shop_.operations[id];
    std::vector<ResourceId> people;
    const auto add = [&](const Need& need) {
      people.insert(people.end(), need.options.begin(), need.options.end());
    };
    for (const ResourceId machine : bounds::usable_machines(operation)) {
      const OnMachine& there = operation.on(machine);
      if (rule == Feature::kHandover && there.attendance) add(there.attendance->need);
      if (rule == Feature::kMachineNeeds) std::ranges::for_each(there.needs, add);
      if (rule == Feature::kSetters && working_.least_setup(operation, machine) > 0)
        std::ranges::for_each(shop_.resources[machine].setups->needs, add);
    }
    sort_without_repeats(people);
    return people;
  }

  /// Blames the closed time of the operation's resources; `text` is given their names.
  template <class Text>
  [[nodiscard]] PlainCause closed_time(OperationId id, Text text, std::string advice) const {
    PlainCause cause = {{.jobs = {shop_.operations[id].job}}, std::move(advice)};
    std::vector<std::string> names;
    for (const std::vector<ResourceId>& options : closing(id)) {
      names.push_back(resource_names(shop_, options, "or"));
      cause.conflict.resources.insert(cause.conflict.resources.end(), options.begin(), options.end());
    }
    cause.conflict.text = text(names.size() > 1 ? in_words(names) + " together" : in_words(names));
    return cause;
  }

  /// Adds what holds the operation back: the chain of its predecessors, and closed time along it.
  [[nodiscard]] PlainCause with_chain(OperationId id, PlainCause cause) const {
    std::vector<std::string> chain;
    OperationId first = id;
    for (auto node = id; node != kNone; node = earliest_.waits_for[node]) {
      if (!network_.is_operation(node)) continue;
      const Operation& operation = shop_.operations[node];
      first = node;
      if (node != id) chain.push_back(name(node));
      cause.conflict.jobs.push_back(operation.job);
      if (operation.started() || operation.fixed_start ||
          earliest_.span[node].end - earliest_.ready[node] <= bounds::least_work(operation)) {
        continue;
      }
      for (const std::vector<ResourceId>& options : closing(node)) {
        cause.conflict.resources.insert(cause.conflict.resources.end(), options.begin(), options.end());
      }
      for (const Feature rule : {Feature::kHandover, Feature::kMachineNeeds, Feature::kSetters}) {
        std::ranges::copy_if(people_under(rule, node), std::back_inserter(cause.conflict.resources),
                             [&](ResourceId person) { return !shop_.resources[person].open.always_open(); });
      }
    }
    std::ranges::reverse(chain);
    if (!chain.empty()) cause.conflict.text += ", since it follows " + in_words(chain);
    const Operation& opener = shop_.operations[first];
    const auto has_setup = [&](ResourceId machine) { return working_.least_setup(opener, machine) > 0; };
    if (opener.started()) return cause;
    if (const auto wait = bounds::Arrivals(shop_).last_for(opener);
        wait.at > shop_.now && wait.at == earliest_.ready[first]) {
      cause.conflict.text += fmt::format(" ({} waits for {} until {})", name(first),
                                         shop_.materials[wait.material].id, point(wait.at));
      cause.conflict.materials.push_back(wait.material);
    } else if (job_of(first).release > shop_.now) {
      cause.conflict.text +=
          fmt::format(" ({} is released at {})", job_of(first).id, point(job_of(first).release));
    } else if (std::ranges::all_of(bounds::usable_machines(opener), has_setup)) {
      cause.conflict.text += fmt::format(" ({} needs a setup first)", name(first));
    }
    return cause;
  }

  [[nodiscard]] PlainCause too_late(OperationId id, std::string text, std::string advice) const {
    return with_chain(id, {{.text = std::move(text)}, std::move(advice)});
  }

  [[nodiscard]] PlainCause past_deadline(OperationId id) const {
    return too_late(
        id,
        fmt::format("{} must end by {}, but {} cannot end before {}", job_of(id).id,
                    show_deadline(shop_, shop_.operations[id].job), name(id), point(earliest_.span[id].end)),
        "Move the deadline, or shorten the work");
  }

  [[nodiscard]] std::optional<PlainCause> while_running(OperationId id) const {
    const Operation& operation = shop_.operations[id];
    const bool never_ends = operation.fixed_end >= kNever;
    const ResourceId machine = bounds::usable_machines(operation).front();
    const Time unpaused = shop_.now + operation.remaining;
    // A load may last longer than this work.
    const bool breaks =
        machine != kNone && shop_.resources[machine].batch
            ? bounds::least_work(operation) > 0 &&
                  shop_.resources[machine].open.finish(shop_.now, operation.remaining) != unpaused
            : !operation.pausable && operation.fixed_end != unpaused;
    if (!never_ends && !breaks) return while_attended(id);
    const auto text = [&](const std::string& resources) {
      return fmt::format(
          "{} is running with {} left, but {} on {}", name(id), length(operation.remaining),
          never_ends ? "there is too little open time left" : "must not pause and meets closed time",
          resources);
    };
    return closed_time(id, text, "Add open time, or remove its `actual` so that it starts again");
  }

  [[nodiscard]] std::optional<PlainCause> while_attended(OperationId id) const {
    const Operation& operation = shop_.operations[id];
    const Time end = earliest_.span[id].end;
    if (bounds::has_fixed_end(operation) ||
        (operation.pausable ? end < kNever : end == shop_.now + operation.remaining)) {
      return std::nullopt;
    }
    const std::vector<ResourceId> people = people_under(Feature::kHandover, id);
    const std::string text = fmt::format("{} is running with {} left, but {} cannot attend it {}", name(id),
                                         length(operation.remaining), resource_names(shop_, people),
                                         end < kNever ? "without a pause" : "for long enough");
    return PlainCause{{{operation.job}, people, text}, "Add open time, or let somebody else attend it"};
  }

  std::optional<PlainCause> before_starting(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Time ready = earliest_.ready[id];
    if (operation.fixed_start && ready > *operation.fixed_start) {
      return too_late(id,
                      fmt::format("{} is pinned to {}, but cannot start before {}", name(id),
                                  point(*operation.fixed_start), point(ready)),
                      "Move the pin");
    }
    if (earliest_.span[id].end >= kNever) return without_open_time(id);
    for (const Arc& arc : network_.between_operations(id)) {
      const OperationId before = arc.from;
      const Operation& fact = shop_.operations[before];
      if (arc.max >= kNever || !bounds::has_fixed_end(fact) ||
          earliest_.span[id].start <= fact.fixed_end + arc.max)
        continue;
      PlainCause cause = too_late(
          id,
          fmt::format("{} must start by {}, within {} of the end of {}, but cannot start before {}", name(id),
                      point(fact.fixed_end + arc.max), shop_.clock.describe_length(arc.max), name(before),
                      point(earliest_.span[id].start)),
          "Lengthen or remove its max_lag");
      cause.conflict.jobs.push_back(fact.job);
      return cause;
    }
    return std::nullopt;
  }

  /// `rule` is the one without which the operation would find room.
  [[nodiscard]] PlainCause blame_floor_rule(OperationId id, Feature rule) const {
    const Operation& operation = shop_.operations[id];
    const auto usable = bounds::usable_machines(operation);
    std::vector<ResourceId> resources = people_under(rule, id);
    const std::string people = resource_names(shop_, resources, "or");
    if (resources.empty()) resources.assign(usable.begin(), usable.end());
    const std::string machines = operation.needs.empty() ? "" : " on " + resource_names(shop_, usable, "or");
    const std::string work = length(bounds::least_work(operation));
    std::string text = name(id);
    if (rule == Feature::kMinRun) {
      text += fmt::format(" must first run for {} without a pause, but finds no stretch that long{}",
                          length(std::min(shop_.min_run, bounds::least_work(operation))), machines);
    } else if (rule == Feature::kLoads) {
      text += fmt::format(" needs {} in a load, which never pauses, but finds no stretch that long{}", work,
                          machines);
    } else if (rule == Feature::kOwnSetups) {
      text +=
          fmt::format(" needs a setup first, and then finds no room for its {} of work{}", work, machines);
    } else {
      const char* const task = rule == Feature::kSetters ? "for its setup" : "to attend it";
      text += fmt::format(" needs {} {}{}, but they are not there for long enough", people, task, machines);
    }
    if (operation.fixed_start) {
      text += fmt::format(" for a start at {}, where it is pinned", point(*operation.fixed_start));
    } else if (earliest_.ready[id] > shop_.now) {
      text += " from " + point(earliest_.ready[id]);
    }
    PlainCause cause = {{{operation.job}, std::move(resources), std::move(text)},
                        "Add open time, or give it another resource"};
    return earliest_.ready[id] > shop_.now && !operation.fixed_start ? with_chain(id, std::move(cause))
                                                                     : cause;
  }

  /// Leaves out more and more of the floor's rules, to tell which one cannot be kept.
  PlainCause without_open_time(OperationId id) {
    if (!shop_.rules.has_any(kFloorRules)) return without_room_for_work(id);
    Features ignored;
    for (const Feature rule : {Feature::kMinRun, Feature::kLoads, Feature::kHandover, Feature::kMachineNeeds,
                               Feature::kSetters, Feature::kOwnSetups}) {
      ignored |= rule == Feature::kHandover ? Features(rule, Feature::kAttendedStarts) : Features(rule);
      bounds::WorkingTimes eased(shop_, ignored);
      if (eased.earliest(shop_.operations[id], earliest_.ready[id]).end < kNever)
        return blame_floor_rule(id, rule);
    }
    working_ = bounds::WorkingTimes(shop_, ignored);
    return without_room_for_work(id);
  }

  /// Tries easier and easier forms of the operation, to tell which of its demands cannot be met.
  PlainCause without_room_for_work(OperationId id) {
    Operation easier = shop_.operations[id];
    const Time ready = earliest_.ready[id];
    const std::string work = length(bounds::least_work(easier));
    const auto fits = [&](Time since) { return working_.earliest(easier, since).end < kNever; };
    const auto blame = [&](const std::string& before, const std::string& after, std::string advice) {
      const auto text = [&](const std::string& resources) { return name(id) + before + resources + after; };
      return closed_time(id, text, std::move(advice));
    };
    if (const auto pin = std::exchange(easier.fixed_start, std::nullopt); pin && fits(ready)) {
      return blame(
          fmt::format(" is pinned to {}, but its {} of work cannot start then on ", point(*pin), work), "",
          "Move the pin to open time");
    }
    if (fits(shop_.now)) {
      return with_chain(id, blame(fmt::format(" finds no room for its {} of work on ", work),
                                  " from " + point(ready), "Add open time, or give it another resource"));
    }
    if (!std::exchange(easier.pausable, true) && fits(shop_.now)) {
      return blame(fmt::format(" needs {} without a pause, but no stretch of open time on ", work),
                   " is that long", "Let it pause, or add a longer shift");
    }
    easier.work = {1};
    if (fits(shop_.now)) {
      return blame(fmt::format(" needs {} of work, but less open time than that is left on ", work), "",
                   "Add open time, or give it another resource");
    }
    if (closing(id).size() > 1) {
      return blame(" needs ", ", but they are never open at the same time",
                   "Give them common hours, or give it another resource");
    }
    return blame(" needs ", ", which is never open again", "Add open time, or give it another resource");
  }

  const Shop& shop_;
  const TemporalNetwork& network_;
  const bounds::EarliestTimes& earliest_;
  bounds::WorkingTimes working_;
};

}  // namespace

std::optional<PlainCause> stuck_operation(const Shop& shop, const TemporalNetwork& network,
                                          const bounds::EarliestTimes& earliest) {
  return StuckOperationFinder(shop, network, earliest).first();
}

}  // namespace jobshop::scheduler
