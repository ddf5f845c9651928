#include <algorithm>

#include "scheduler/csp/scheduling/working_time.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

// The moments at which an operation has done all of its work, or some.
namespace jobshop::scheduler::exact {
namespace {

bool has_loads(const Shop& shop, ResourceId machine) {
  return machine != kNone && shop.resources[machine].batch;
}

const void* calendar_identity(const Shop& shop, ResourceId resource) {
  return resource == kNone ? nullptr : shop.resources[resource].open.identity();
}

/// `resources` are one for each of `Crew::held`, and then the attendant. Any of them may be kNone.
Pace pace_with(Encoder& encoder, const Operation& operation, std::span<const ResourceId> resources,
               bool whole) {
  const ResourceId machine = resources.size() > 1 ? resources.front() : kNone;
  Pace pace;
  for (const ResourceId resource : resources.first(resources.size() - 1)) {
    if (resource != kNone) pace.open = encoder.calendars.with(pace.open, resource);
  }
  if (whole)
    pace.unbroken = operation.pausable && !has_loads(encoder.shop, machine) ? encoder.shop.min_run : kNever;
  if (resources.back() != kNone) {
    pace.attended = operation.work_to_attend(machine);
    pace.attended_open = encoder.calendars.with(pace.open, resources.back());
  }
  return pace;
}

bool meets_closed_time(const Shop& shop, const Crew& crew) {
  const auto closes = [&](const Picks& picks) {
    return std::ranges::any_of(
        picks, [&](const Pick& pick) { return calendar_identity(shop, pick.resource) != nullptr; });
  };
  return std::ranges::any_of(crew.held, closes) || closes(crew.attendant);
}

void add_working_time(Encoder& encoder, OperationId id, const Crew& crew, csp::Point end, const WorkOn& work,
                      bool whole) {
  const Operation& operation = encoder.shop.operations[id];
  const auto same_machine = [&](ResourceId first, ResourceId second) {
    return work(first) == work(second) &&
           operation.work_to_attend(first) == operation.work_to_attend(second) &&
           has_loads(encoder.shop, first) == has_loads(encoder.shop, second);
  };
  std::vector<std::vector<csp::Literal>> choices;
  std::vector<std::pair<std::size_t, std::vector<ResourceId>>> kinds_of_choice;
  std::vector<ResourceId> resources;
  for (std::size_t need = 0; need <= crew.held.size(); ++need) {
    const Picks& picks = need < crew.held.size() ? crew.held[need] : crew.attendant;
    resources.push_back(picks.empty() ? kNone : picks.front().resource);
    if (picks.size() <= 1) continue;
    Kinds kinds =
        &picks == &crew.machines() ? kinds_of(encoder, picks, same_machine) : kinds_of(encoder, picks);
    if (kinds.taken.empty()) continue;
    choices.push_back(std::move(kinds.taken));
    kinds_of_choice.emplace_back(need, std::move(kinds.resources));
  }
  csp::post_working_time(
      encoder.engine, encoder.variables.starts[id], end, std::move(choices),
      [&encoder, &operation, kinds_of_choice, resources, work,
       whole](std::span<const std::int32_t> picked) mutable {
        for (std::size_t choice = 0; choice < picked.size(); ++choice)
          resources[kinds_of_choice[choice].first] = kinds_of_choice[choice].second[picked[choice]];
        return csp::Mode{&encoder.calendar(pace_with(encoder, operation, resources, whole)),
                         work(resources.size() > 1 ? resources.front() : kNone)};
      });
}

csp::Point open_progress(Encoder& encoder, OperationId id, const Crew& crew, const WorkOn& work, bool whole) {
  const Operation& operation = encoder.shop.operations[id];
  csp::Engine& engine = encoder.engine;
  const csp::Point start = encoder.variables.starts[id];
  Time least = kNever;
  Time most = 0;
  for (const Pick& machine : crew.machines()) {
    least = std::min(least, work(machine.resource));
    most = std::max(most, work(machine.resource));
  }
  const bool closes = most > 0 && (whole || operation.pausable) && meets_closed_time(encoder.shop, crew);
  const bool pauses = closes && operation.pausable;
  csp::Point end = start + least;
  if (pauses || least != most) {
    const Time limit = std::min(encoder.horizon, encoder.network.deadline(operation.job));
    end = {engine.new_variable(encoder.network.release(operation.job) + least, limit), 0};
    // The working time implies these edges, but cycles are found only among edges.
    encoder.precedences.add(engine, start, end, least);
    for (const Pick& machine : crew.machines()) {
      const Time length = work(machine.resource);
      if (length > least) encoder.precedences.add(engine, start, end, length, machine.taken);
      if (!pauses) encoder.precedences.add(engine, end, start, -length, machine.taken);
    }
  }
  if (closes || least != most) add_working_time(encoder, id, crew, end, work, whole);
  return end;
}

/// Of a frozen operation, at most the attendant is still to be picked.
csp::Point frozen_progress(Encoder& encoder, OperationId id, const Crew& crew, Time work) {
  const Operation& operation = encoder.shop.operations[id];
  const Time since = operation.started() ? encoder.shop.now : encoder.slot(id).start;
  std::vector<ResourceId> resources;
  resources.reserve(crew.held.size() + 1);
  for (const Picks& picks : crew.held) resources.push_back(picks.front().resource);
  resources.push_back(kNone);
  const auto done_with = [&](ResourceId attendant) {
    resources.back() = attendant;
    const Pace pace = pace_with(encoder, operation, resources, false);
    const Time attended = std::min(work, pace.attended);
    const Time alone_from = encoder.calendars.timeline(pace.attended_open).finish(since, attended);
    return alone_from < kNever ? encoder.calendars.timeline(pace.open).finish(alone_from, work - attended)
                               : kNever;
  };
  if (crew.attendant.size() <= 1)
    return csp::Point::constant(done_with(crew.attendant.empty() ? kNone : crew.attendant.front().resource));
  const csp::Point done{encoder.engine.new_variable(since + work, encoder.horizon), 0};
  for (const Pick& pick : crew.attendant) {
    const Time time = done_with(pick.resource);
    encoder.engine.add_clause({!pick.taken, csp::at_least(done, time)});
    encoder.engine.add_clause({!pick.taken, csp::at_most(done, time)});
  }
  return done;
}

}  // namespace

Kinds kinds_of(Encoder& encoder, const Picks& picks,
               const std::function<bool(ResourceId, ResourceId)>& alike) {
  Kinds kinds;
  std::vector<std::vector<csp::Literal>> members;
  for (const Pick& pick : picks) {
    const auto same = [&](ResourceId other) {
      return calendar_identity(encoder.shop, pick.resource) == calendar_identity(encoder.shop, other) &&
             (!alike || alike(pick.resource, other));
    };
    const auto kind = std::ranges::find_if(kinds.resources, same) - kinds.resources.begin();
    if (kind == std::ssize(kinds.resources)) kinds.resources.push_back(pick.resource);
    members.resize(kinds.resources.size());
    members[kind].push_back(pick.taken);
  }
  if (members.size() == 1) return kinds;
  for (const std::vector<csp::Literal>& literals : members)
    kinds.taken.push_back(csp::any_of(encoder.engine, literals));
  return kinds;
}

csp::Point end_of_work(Encoder& encoder, OperationId id, const Crew& crew) {
  const auto work = [&operation = encoder.shop.operations[id]](ResourceId machine) {
    return operation.work_on(machine);
  };
  return open_progress(encoder, id, crew, work, true);
}

csp::Point progress_point(Encoder& encoder, OperationId id, const Crew& crew, const WorkOn& work) {
  return encoder.freedom(id) == Freedom::kFrozen
             ? frozen_progress(encoder, id, crew, work(crew.machines().front().resource))
             : open_progress(encoder, id, crew, work, false);
}

}  // namespace jobshop::scheduler::exact
