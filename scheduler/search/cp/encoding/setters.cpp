#include <algorithm>
#include <map>

#include "model/slots.hpp"
#include "scheduler/csp/scheduling/working_time.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

// A setup that needs somebody is work of its own, between a holder and its neighbour.
namespace jobshop::scheduler::exact {
namespace {

/// The lengths that a setup can have, ascending, each with its literal.
struct SetupLengths {
  std::vector<Time> values;
  std::vector<csp::Literal> taken;
};

SetupLengths lengths_of(csp::Engine& engine, std::span<const Arrival> arrivals) {
  std::map<Time, std::vector<csp::Literal>> by_length;
  for (const Arrival& arrival : arrivals) {
    if (arrival.length > 0) by_length[arrival.length].push_back(arrival.taken);
  }
  SetupLengths lengths;
  for (const auto& [length, literals] : by_length) {
    lengths.values.push_back(length);
    lengths.taken.push_back(csp::any_of(engine, literals));
  }
  return lengths;
}

/// For each need its options, and nobody if the setup may not be `needed`.
std::vector<Picks> pick_setters(csp::Engine& engine, const std::vector<Need>& needs, csp::Literal needed) {
  std::vector<Picks> setters;
  std::map<ResourceId, std::vector<csp::Literal>> uses;
  for (const Need& need : needs) {
    Picks& picks = setters.emplace_back();
    std::vector<csp::Literal> literals{!needed};
    for (const ResourceId option : need.options) {
      picks.push_back({option, need.units, need.options.size() == 1 ? needed : engine.new_boolean()});
      literals.push_back(picks.back().taken);
      uses[option].push_back(picks.back().taken);
    }
    if (need.options.size() > 1) csp::post_exactly_one(engine, std::move(literals));
    if (!engine.is_true(needed)) picks.push_back({kNone, 1, !needed});
  }
  for (auto& [resource, literals] : uses) csp::post_at_most_one(engine, std::move(literals));
  return setters;
}

void add_setup_time(Encoder& encoder, ResourceId resource, const csp::Task& setup, SetupLengths lengths,
                    const std::vector<Picks>& setters) {
  if (!encoder.engine.is_true(setup.present)) {
    lengths.values.push_back(0);
    lengths.taken.push_back(!setup.present);
  }
  std::vector<std::vector<csp::Literal>> choices{std::move(lengths.taken)};
  std::vector<std::vector<ResourceId>> kinds_of_choice;
  CalendarId open = encoder.calendars.of(resource);
  for (const Picks& picks : setters) {
    Kinds kinds = kinds_of(encoder, picks);
    if (!kinds.taken.empty()) {
      choices.push_back(std::move(kinds.taken));
      kinds_of_choice.push_back(std::move(kinds.resources));
    } else {
      open = encoder.calendars.with(open, kinds.resources.front());
    }
  }
  csp::post_working_time(encoder.engine, setup.start, setup.end, std::move(choices),
                         [&encoder, open, kinds_of_choice,
                          values = std::move(lengths.values)](std::span<const std::int32_t> picked) {
                           CalendarId together = open;
                           for (std::size_t choice = 1; choice < picked.size(); ++choice) {
                             const ResourceId setter = kinds_of_choice[choice - 1][picked[choice]];
                             if (setter != kNone) together = encoder.calendars.with(together, setter);
                           }
                           return csp::Mode{&encoder.calendar({together}), values[picked.front()]};
                         });
}

/// The times of a setup that lies between a holder and one of its arrivals.
csp::Task new_setup(Encoder& encoder, const Holder& holder, std::span<const Arrival> arrivals,
                    const SetupLengths& lengths, csp::Literal needed) {
  csp::Engine& engine = encoder.engine;
  const csp::Point start{engine.new_variable(encoder.shop.now, encoder.horizon), 0};
  const csp::Point end{engine.new_variable(encoder.shop.now, encoder.horizon), 0};
  for (const Arrival& arrival : arrivals) {
    if (arrival.length > 0) encoder.precedences.add(engine, arrival.free_from, start, 0, arrival.taken);
  }
  for (std::size_t index = 0; index < lengths.values.size(); ++index)
    encoder.precedences.add(engine, start, end, lengths.values[index], lengths.taken[index]);
  encoder.precedences.add(engine, end, holder.task.start, 0, needed);
  return {start, end, lengths.values.front(), needed};
}

/// Only in a pool does the order of the setters' work not settle when a setup starts.
void note_setup_start(Encoder& encoder, OperationId id, csp::Point start, const std::vector<Picks>& setters) {
  const auto pooled = [&](const Pick& pick) {
    return pick.resource != kNone && encoder.shop.resources[pick.resource].capacity > 1;
  };
  if (std::ranges::none_of(setters, [&](const Picks& picks) { return std::ranges::any_of(picks, pooled); }))
    return;
  encoder.variables.moments.push_back({start, id, Moment::kTurnOfStarts, [id](const Plan& plan) {
                                         const std::span<const Duty> duties =
                                             duties_for(plan[id], Role::kSetup);
                                         return duties.empty() ? kNever : duties.front().span.start;
                                       }});
}

/// Of the setup that these setters do.
Time length_of(Encoder& encoder, ResourceId resource, std::span<const Duty> duties) {
  if (duties.empty()) return 0;
  CalendarId open = encoder.calendars.of(resource);
  for (const Duty& duty : duties) open = encoder.calendars.with(open, duty.resource);
  return encoder.calendars.timeline(open).open_between(duties.front().span.start, duties.front().span.end);
}

}  // namespace

void encode_setters(Encoder& encoder, ResourceId resource, const Holder& holder,
                    std::span<const Arrival> arrivals) {
  const OperationId id = holder.operation;
  encoder.new_setups.push_back(id);
  const SetupLengths lengths = lengths_of(encoder.engine, arrivals);
  const csp::Literal needed = csp::any_of(encoder.engine, lengths.taken);
  if (encoder.engine.is_false(needed)) return;
  // An operation that is not free keeps its setters and its place with them, whatever becomes of the setup.
  std::span<const Duty> kept;
  if (encoder.freedom(id) != Freedom::kFree) kept = duties_for(encoder.slot(id), Role::kSetup);
  std::vector<Need> needs = encoder.shop.resources[resource].setups->needs;
  for (std::size_t need = 0; need < kept.size(); ++need) needs[need].options = {kept[need].resource};

  const csp::Task setup = new_setup(encoder, holder, arrivals, lengths, needed);
  const std::vector<Picks> setters = pick_setters(encoder.engine, needs, needed);
  add_setup_time(encoder, resource, setup, lengths, setters);
  note_setup_start(encoder, id, setup.start, setters);
  for (std::size_t need = 0; need < setters.size(); ++need) {
    encoder.duties.push_back({id, Role::kSetup, setup.start, setup.end, setters[need]});
    if (!kept.empty()) {
      encoder.keep_duty(id, kept[need], setup);
      continue;
    }
    if (needs[need].options.size() > 1) offer_choices(encoder, id, Role::kSetup, need, setters[need]);
    for (const auto& [setter, units, taken] : setters[need]) {
      if (setter != kNone)
        add_holder(encoder, setter, {id, {setup.start, setup.end, setup.length, taken, units}, Role::kSetup});
    }
  }
}

void keep_setters(Encoder& encoder, ResourceId resource, const Holder& holder, const Arrival& arrival) {
  const OperationId id = holder.operation;
  const std::span<const Duty> duties = duties_for(encoder.slot(id), Role::kSetup);
  if (encoder.freedom(id) != Freedom::kFrozen || length_of(encoder, resource, duties) != arrival.length) {
    encode_setters(encoder, resource, holder, {&arrival, 1});
    return;
  }
  for (const Duty& duty : duties) {
    const csp::Task setup{csp::Point::constant(duty.span.start), csp::Point::constant(duty.span.end),
                          arrival.length};
    encoder.precedences.add(encoder.engine, arrival.free_from, setup.start);
    encoder.keep_duty(id, duty, setup);
  }
}

}  // namespace jobshop::scheduler::exact
