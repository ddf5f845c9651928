#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/wording.hpp"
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
  [[nodiscard]] std::string length(Time time) const { return shop_.clock.describe_length(time); }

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
    }
    std::ranges::reverse(chain);
    if (!chain.empty()) cause.conflict.text += ", since it follows " + in_words(chain);
    if (!shop_.operations[first].started() && job_of(first).release > shop_.now) {
      cause.conflict.text +=
          fmt::format(" ({} is released at {})", job_of(first).id, point(job_of(first).release));
    }
    return cause;
  }

  [[nodiscard]] PlainCause too_late(OperationId id, std::string text, std::string advice) const {
    return with_chain(id, {{.text = std::move(text)}, std::move(advice)});
  }

  [[nodiscard]] PlainCause past_deadline(OperationId id) const {
    return too_late(id,
                    fmt::format("{} must end by {}, but {} cannot end before {}", job_of(id).id,
                                point(job_of(id).deadline), name(id), point(earliest_.span[id].end)),
                    "Move the deadline, or shorten the work");
  }

  [[nodiscard]] std::optional<PlainCause> while_running(OperationId id) const {
    const Operation& operation = shop_.operations[id];
    const bool never_ends = operation.fixed_end >= kNever;
    if (!never_ends && (operation.pausable || operation.fixed_end == shop_.now + operation.remaining)) {
      return std::nullopt;
    }
    const auto text = [&](const std::string& resources) {
      return fmt::format(
          "{} is running with {} left, but {} on {}", name(id), length(operation.remaining),
          never_ends ? "there is too little open time left" : "must not pause and meets closed time",
          resources);
    };
    return closed_time(id, text, "Add open time, or remove its `actual` so that it starts again");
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
      if (arc.max >= kNever || !fact.started() || earliest_.span[id].start <= fact.fixed_end + arc.max)
        continue;
      PlainCause cause =
          too_late(id,
                   fmt::format("{} must start by {}, within {} of the end of {}, but cannot start before {}",
                               name(id), point(fact.fixed_end + arc.max), length(arc.max), name(before),
                               point(earliest_.span[id].start)),
                   "Lengthen or remove its max_lag");
      cause.conflict.jobs.push_back(fact.job);
      return cause;
    }
    return std::nullopt;
  }

  /// Tries easier and easier forms of the operation, to tell which of its demands cannot be met.
  PlainCause without_open_time(OperationId id) {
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
