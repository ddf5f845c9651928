#include "repair/events/steering.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <tuple>
#include <utility>

#include "model/decimal.hpp"
#include "model/progress.hpp"
#include "model/shop_builder.hpp"
#include "model/spec_editing.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"
#include "repair/events/carry_over.hpp"
#include "repair/events/event_reader.hpp"
#include "repair/events/route_edits.hpp"
#include "repair/events/source_stamp.hpp"

namespace jobshop::repair {
namespace {

using StepName = std::pair<std::string, std::string>;

StepName step_name(const OperationRef& named) { return {named.job.value, named.operation.value}; }

/// What the event reports on; null if it is of another kind.
const OperationRef* reported_step(const Event& event) {
  if (const auto* done = std::get_if<DoneEvent>(&event)) return &done->operation;
  if (const auto* running = std::get_if<RunningEvent>(&event)) return &running->operation;
  const auto* idle = std::get_if<NotStartedEvent>(&event);
  return idle ? &idle->operation : nullptr;
}

bool steers_work(const Event& event) {
  return std::holds_alternative<MoveEvent>(event) || std::holds_alternative<UnpinEvent>(event) ||
         std::holds_alternative<AddOperationEvent>(event) ||
         std::holds_alternative<ChangeOperationEvent>(event);
}

/// kNone if the job has none of that name.
OperationId operation_named(const Shop& shop, JobId job, const std::string& name) {
  for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id) {
    if (shop.operations[id].id == name) return id;
  }
  return kNone;
}

class Steering {
 public:
  Steering(const Shop& shop, const Events& events, std::vector<std::string>& notes)
      : shop_(shop),
        notes_(notes),
        spec_(*shop.spec),
        stamp_(spec_, events.source),
        reader_(shop, events.source, diagnostics_),
        edited_(shop.jobs.size()) {
    for (const Event& event : events.list) {
      if (const OperationRef* named = reported_step(event)) reports_.emplace(step_name(*named), &event);
      if (const auto* cancel = std::get_if<CancelJobEvent>(&event))
        cancellations_.emplace(cancel->job.value, &event);
    }
    for (const Event& event : events.list) {
      current_ = &event;
      std::visit([this](const auto& each) { this->apply(each); }, event);
    }
  }

  Shop build(bool declares) {
    if (declares && !spec_.resources.empty()) declare_resources();
    Shop after = build_shop(std::move(spec_), diagnostics_);
    refuse_starts_of_resumed_work(after);
    if (running_.empty()) return after;
    ShopSpec spec = *after.spec;
    for (const auto& [id, report] : running_) {
      const OperationId same = same_in(after, id);
      OperationSpec& step = edit_operation(spec, after, same);
      ActualSpec actual = *step.actual;
      actual.remaining.value =
          after.clock.show_length(new_remainder(after, same, shop_.operations[id], report));
      record_actual(step, std::move(actual));
    }
    return build_shop(std::move(spec));
  }

  [[nodiscard]] const std::vector<bool>& edited_jobs() const { return edited_; }
  [[nodiscard]] bool changes_running_work() const { return !running_.empty(); }

 private:
  struct Step {
    JobSpec* job;
    std::size_t position;
    OperationId id;  ///< kNone if an event added it.
    std::string name;

    [[nodiscard]] OperationSpec& spec() const { return job->operations[position]; }
  };

  /// None after reporting a fault, and for a job that a later event cancels.
  std::optional<JobId> open_job(const Text& name) {
    if (const auto cancelled = cancellations_.find(name.value); cancelled != cancellations_.end()) {
      if (cancelled->second < current_)
        reader_.error(name, fmt::format("an earlier event has cancelled job {}", in_quotes(name.value)));
      return std::nullopt;
    }
    const std::optional<JobId> job = reader_.job(name);
    if (!job) return job;
    edit_operation(spec_, shop_, shop_.jobs[*job].first);
    edited_[*job] = true;
    return job;
  }

  std::optional<Step> open_step(const OperationRef& named) {
    const std::optional<JobId> job = open_job(named.job);
    if (!job) return std::nullopt;
    const std::string& name = named.operation.value;
    if (const std::optional<std::size_t> position = find_step(spec_.jobs[*job], name))
      return Step{&spec_.jobs[*job], *position, operation_named(shop_, *job, name),
                  named.job.value + "/" + name};
    std::ignore = reader_.operation(named);
    return std::nullopt;
  }

  [[nodiscard]] bool has_started(const Step& step) const {
    return step.id != kNone && shop_.operations[step.id].started();
  }
  [[nodiscard]] bool has_begun(const Step& step) const {
    return has_started(step) || (step.id != kNone && shop_.operations[step.id].details->resumes);
  }
  [[nodiscard]] OperationId same_in(const Shop& after, OperationId id) const {
    return operation_named(after, shop_.operations[id].job, shop_.operations[id].id);
  }

  void refuse_begun(const Text& at, const Step& step, std::string_view consequence) const {
    const std::optional<Time>& start = shop_.operations[step.id].fixed_start;
    reader_.error(
        at, has_started(step)
                ? fmt::format("{} started at {}, so {}; if that is only the plan, report it as 'not_started'",
                              step.name, shop_.clock.show_point(*start), consequence)
                : fmt::format("{} has begun, so {}", step.name, consequence));
  }

  /// False after reporting one.
  [[nodiscard]] bool states_no_progress(const OperationSpec& step) const {
    if (!step.actual && !step.details->status.given() && !step.details->pieces_done.given()) return true;
    reader_.error({.place = step.place}, "progress is reported with a 'done' or 'running' event of its own");
    return false;
  }

  template <class Other>
  void apply(const Other& /*it is part of the past*/) {}

  void apply(const MoveEvent& event) {
    const std::optional<Step> step = open_step(event.operation);
    const std::optional<Time> start = reader_.point(event.pin.start, "start");
    if (!step || start.has_value() != event.pin.start.given()) return;
    if (has_started(*step)) {
      refuse_begun(event.operation.operation, *step, "it cannot be moved");
    } else if (start && *start < shop_.now) {
      reader_.error(event.pin.start,
                    fmt::format("start is {}, which is before now ({})", shop_.clock.show_point(*start),
                                shop_.clock.show_point(shop_.now)));
    }
    if (start && has_begun(*step) && !has_started(*step)) resumed_.emplace_back(step->id, &event);
    PinSpec pin = event.pin;
    stamp_(pin);
    if (const std::shared_ptr<const PinSpec>& old = step->spec().pin) {
      const bool missed =
          step->id != kNone && shop_.operations[step->id].fixed_start.value_or(kNever) < shop_.now;
      if (!start && !missed) pin.start = old->start;
      if (pin.resources.empty()) pin.resources = old->resources;
    }
    step->spec().pin = std::make_shared<const PinSpec>(std::move(pin));
  }

  void apply(const UnpinEvent& event) {
    const std::optional<Step> step = open_step(event.operation);
    if (step && !std::exchange(step->spec().pin, nullptr))
      notes_.push_back(step->name + " had no pin to take away");
  }

  void apply(const AddOperationEvent& event) {
    std::optional<Step> next;
    if (event.before.given()) next = open_step({event.job, event.before});
    if (event.before.given() && !next) return;
    const std::optional<JobId> job = open_job(event.job);
    if (!job || !states_no_progress(event.operation)) return;
    JobSpec& order = spec_.jobs[*job];
    if (next && has_begun(*next)) {
      refuse_begun(event.before, *next, "nothing can go before it");
    } else if (const Text& id = event.operation.id; id.given() && find_step(order, id.value)) {
      reader_.error(id,
                    fmt::format("job {} already has an operation {}", order.id.value, in_quotes(id.value)));
    } else {
      OperationSpec added = event.operation;
      stamp_(added);
      name_resources_of(added);
      insert_step(spec_, order, next ? next->position : order.operations.size(), std::move(added));
    }
  }

  void apply(const ChangeOperationEvent& event) {
    const std::optional<Step> step = open_step(event.operation);
    if (!step || !states_no_progress(event.values)) return;
    const auto report = reports_.find(step_name(event.operation));
    const Event* const later =
        report != reports_.end() && report->second > current_ ? report->second : nullptr;
    const Progress progress = step->id == kNone ? Progress::kNotStarted : shop_.operations[step->id].progress;
    const auto empties = [&](std::string_view key) { return std::ranges::count(event.emptied, key) > 0; };
    const bool new_needs = !event.values.needs.empty() || empties("needs");
    const Text& at = event.operation.operation;
    if (event.values.id.given()) {
      reader_.error(event.values.id, "an operation's id cannot change");
    } else if (progress == Progress::kDone && !later) {
      reader_.error(at, fmt::format("{} is done, so it cannot change; if it is not, report it as 'running'",
                                    step->name));
    } else if (has_started(*step) && new_needs) {
      refuse_begun(at, *step, "its needs cannot change");
    } else if (has_begun(*step) && (!event.values.details->uses.empty() || empties("uses"))) {
      refuse_begun(at, *step, "it has taken its materials");
    } else {
      change(*step, event, new_needs);
      if (progress == Progress::kRunning) running_[step->id] = std::get_if<RunningEvent>(later);
    }
  }

  void change(const Step& step, const ChangeOperationEvent& event, bool new_needs) {
    OperationSpec values = event.values;
    stamp_(values);
    // A resource that only this work named is still there.
    if (name_resources_of(values) || new_needs) list_resources(spec_, shop_);
    if (!change_step(step.spec(), values, event.emptied))
      reader_.error(event.operation.operation, "this event gives no new value, such as 'duration'");
    step.spec().place = values.place;
  }

  /// False if it names none.
  bool name_resources_of(const OperationSpec& step) {
    const std::vector<Text> names = resources_in(spec_, step);
    named_.insert(named_.end(), names.begin(), names.end());
    return !names.empty();
  }

  void declare_resources() {
    for (const Text& name : named_) {
      if (std::ranges::count(spec_.resources, name, &ResourceSpec::id) == 0)
        spec_.resources.push_back({.id = name});
    }
  }

  /// Begun work goes on at once on a machine that is known and free, whatever its pin says.
  void refuse_starts_of_resumed_work(const Shop& after) const {
    for (const auto& [id, move] : resumed_) {
      const Operation& operation = after.operations[same_in(after, id)];
      if (operation.started() && reader_.point(move->pin.start, "start") != after.now)
        reader_.error(move->pin.start,
                      operation_name(shop_, id) + " has begun, and goes on there at once; leave out 'start'");
    }
    diagnostics_.throw_if_errors();
  }

  /// A report that came after the change already speaks of the new work.
  static Time new_remainder(const Shop& after, OperationId id, const Operation& old,
                            const RunningEvent* report) {
    const Time work = after.operations[id].work.front();
    if (report == nullptr) return std::max<Time>(0, old.remaining + work - old.work.front());
    const std::optional<Decimal> done = parse_decimal(report->pieces_done.value);
    const ResourceId machine = old.needs.empty() ? kNone : old.needs.front().options.front();
    return done ? work_after_pieces(after, id, machine, work, *done) : old.remaining;
  }

  const Shop& shop_;
  std::vector<std::string>& notes_;
  ShopSpec spec_;
  SourceStamp stamp_;
  Diagnostics diagnostics_;
  EventReader reader_;
  // These point into one list, so that they compare as their places in the file do.
  const Event* current_ = nullptr;
  std::map<StepName, const Event*> reports_;
  std::map<std::string, const Event*> cancellations_;

  std::vector<bool> edited_;                            ///< By job.
  std::vector<Text> named_;                             ///< The resources in new values.
  std::map<OperationId, const RunningEvent*> running_;  ///< What has changed, and any report after that.
  std::vector<std::pair<OperationId, const MoveEvent*>> resumed_;
};

}  // namespace

Events take_reports_on_added_work(Events& events) {
  Events reports{.source = events.source, .now = events.now};
  std::set<StepName> added;
  for (Event& event : std::exchange(events.list, {})) {
    if (const auto* addition = std::get_if<AddOperationEvent>(&event))
      added.emplace(addition->job.value, addition->operation.id.value);
    const OperationRef* const named = reported_step(event);
    (named && added.contains(step_name(*named)) ? reports : events).list.push_back(std::move(event));
  }
  return reports;
}

bool steer(Situation& situation, const Events& events, bool declares) {
  if (std::ranges::none_of(events.list, steers_work)) return false;
  Steering steering(situation.shop, events, situation.notes);
  Shop after = steering.build(declares);
  situation.in_force =
      carry_edits(std::move(situation.in_force), situation.shop, steering.edited_jobs(), after);
  situation.shop = std::move(after);
  return steering.changes_running_work();
}

}  // namespace jobshop::repair
