#include <algorithm>
#include <array>

#include "model/slots.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// One need for each machine, or null where it has none.
using NeedOn = std::function<const Need*(ResourceId)>;

bool serves(const Pick& pick, const Need* need) {
  if (need == nullptr) return pick.resource == kNone;
  return pick.units == need->units && std::ranges::count(need->options, pick.resource) > 0;
}

/// All machines share the Booleans, so that the combinations of picks do not multiply with them. Empty if no
/// machine has such a need.
Picks picks_by_machine(csp::Engine& engine, const Picks& machines, const NeedOn& need_on) {
  Picks picks;
  const auto offer = [&](ResourceId resource, std::int32_t units) {
    const auto same = [&](const Pick& each) { return each.resource == resource && each.units == units; };
    if (std::ranges::none_of(picks, same)) picks.push_back({resource, units});
  };
  bool optional = false;
  for (const Pick& machine : machines) {
    const Need* need = need_on(machine.resource);
    optional = optional || need == nullptr;
    if (need == nullptr) continue;
    for (const ResourceId option : need->options) offer(option, need->units);
  }
  if (picks.empty()) return picks;
  if (optional) offer(kNone, 1);
  picks = one_of(engine, std::move(picks));
  std::vector<std::vector<csp::Literal>> machines_of(picks.size());
  for (const Pick& machine : machines) {
    std::vector<csp::Literal> clause{!machine.taken};
    for (std::size_t index = 0; index < picks.size(); ++index) {
      if (!serves(picks[index], need_on(machine.resource))) continue;
      clause.push_back(picks[index].taken);
      machines_of[index].push_back(machine.taken);
    }
    if (clause.size() <= picks.size()) engine.add_clause(clause);
  }
  for (std::size_t index = 0; index < picks.size(); ++index) {
    if (machines_of[index].size() == machines.size()) continue;
    machines_of[index].push_back(!picks[index].taken);
    engine.add_clause(machines_of[index]);
  }
  return picks;
}

}  // namespace

Picks one_of(csp::Engine& engine, Picks picks) {
  if (picks.size() == 2) {
    picks[0].taken = engine.new_boolean();
    picks[1].taken = !picks[0].taken;
  } else if (picks.size() > 2) {
    std::vector<csp::Literal> literals;
    literals.reserve(picks.size());
    for (Pick& pick : picks) literals.push_back(pick.taken = engine.new_boolean());
    csp::post_exactly_one(engine, std::move(literals));
  }
  return picks;
}

csp::Literal picks_resource(csp::Engine& engine, std::span<const Picks> needs, ResourceId resource) {
  std::vector<csp::Literal> literals;
  for (const Picks& picks : needs) {
    for (const Pick& pick : picks) {
      if (pick.resource == resource) literals.push_back(pick.taken);
    }
  }
  return csp::any_of(engine, literals);
}

csp::Literal both(csp::Engine& engine, csp::Literal first, csp::Literal second) {
  return !csp::any_of(engine, std::array{!first, !second});
}

void offer_choices(Encoder& encoder, OperationId id, Role role, std::size_t index, const Picks& picks) {
  // Neighbouring operations prefer different people, so that a first plan does not rest on one of them.
  const std::size_t usual = static_cast<std::size_t>(id) % picks.size();
  for (std::size_t place = 0; place < picks.size(); ++place) {
    const Pick pick = picks[place];
    if (pick.resource == kNone || !encoder.engine.is_open(pick.taken)) continue;
    const auto holds_in = [&shop = encoder.shop, id, role, index, pick](const Plan& plan) {
      const std::span<const Duty> duties =
          role == Role::kAttend ? stints_to_come(shop, id, plan[id]) : duties_for(plan[id], role);
      return index < duties.size() && duties[index].resource == pick.resource &&
             duties[index].units == pick.units;
    };
    encoder.variables.choices.push_back({pick.taken, id, role == Role::kSetup, place == usual, holds_in});
  }
}

void add_machine_picks(Encoder& encoder, OperationId id, Crew& crew) {
  const Operation& operation = encoder.shop.operations[id];
  if (operation.details->machines.empty()) return;
  const Picks machines = crew.machines();
  for (std::size_t index = 0;; ++index) {
    Picks picks = picks_by_machine(encoder.engine, machines, [&](ResourceId machine) {
      const std::vector<Need>& needs = operation.on(machine).needs;
      return index < needs.size() ? &needs[index] : nullptr;
    });
    if (picks.empty()) break;
    offer_choices(encoder, id, Role::kWork, index, picks);
    crew.held.push_back(std::move(picks));
  }
  crew.attendant = picks_by_machine(encoder.engine, machines, [&](ResourceId machine) {
    const std::optional<Attendance>& attendance = operation.on(machine).attendance;
    return attendance && operation.work_to_attend(machine) > 0 ? &attendance->need : nullptr;
  });
  if (!crew.attendant.empty()) offer_choices(encoder, id, Role::kAttend, 0, crew.attendant);
}

}  // namespace jobshop::scheduler::exact
