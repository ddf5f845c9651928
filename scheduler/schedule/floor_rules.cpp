#include "scheduler/schedule/floor_rules.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "scheduler/schedule/roster.hpp"

namespace jobshop::scheduler {
namespace {

/// Lists each distinct need once.
class CrewList {
 public:
  CrewList(const Shop& shop, std::vector<Crew>& crews) : shop_(shop), crews_(crews) {}

  CrewId of(const Need& need) {
    const auto [entry, is_new] =
        known_.try_emplace({need.options, need.units}, static_cast<CrewId>(crews_.size()));
    if (is_new) {
      Crew& crew = crews_.emplace_back(Crew{need.options, need.units});
      std::erase_if(crew.options, [&](ResourceId id) { return shop_.resources[id].capacity < need.units; });
    }
    return entry->second;
  }

  std::vector<CrewId> of(const std::vector<Need>& needs) {
    std::vector<CrewId> crews;
    crews.reserve(needs.size());
    for (const Need& need : needs) crews.push_back(of(need));
    return crews;
  }

  FloorMode mode_of(const Operation& operation, ResourceId machine) {
    const OnMachine& on = operation.on(machine);
    const Time attended = operation.work_to_attend(machine);
    return {.setup = on.setup,
            .needs = of(on.needs),
            .attendants = attended > 0 ? of(on.attendance->need) : kNone,
            .attended = attended,
            .hands_over = attended > 0 && on.attendance->hands_over()};
  }

 private:
  const Shop& shop_;
  std::vector<Crew>& crews_;
  std::map<std::pair<std::vector<ResourceId>, std::int32_t>, CrewId> known_;
};

std::vector<bool> find_held_throughout(const Shop& shop) {
  std::vector<bool> held(shop.resources.size());
  const auto mark = [&held](const std::vector<Need>& needs) {
    for (const Need& need : needs) {
      for (const ResourceId option : need.options) held[option] = true;
    }
  };
  for (const Operation& operation : shop.operations) {
    if (operation.progress != Progress::kDone || operation.details->keeps_until != kNone)
      mark(operation.needs);
    for (const OnMachine& machine : operation.details->machines) mark(machine.needs);
  }
  return held;
}

void pool_people_who_are_alike(const Shop& shop, FloorRules& floor) {
  std::vector<std::vector<CrewId>> memberships(shop.resources.size());
  for (CrewId crew = 0; crew < std::ssize(floor.crews); ++crew) {
    for (const ResourceId option : floor.crews[crew].options) memberships[option].push_back(crew);
  }
  const std::vector<bool>& held = floor.held_throughout = find_held_throughout(shop);
  std::map<std::tuple<const void*, Cost, std::vector<CrewId>>, ResourceId> kinds;
  floor.alike.resize(shop.resources.size());
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const Resource& resource = shop.resources[id];
    ResourceId first = id;
    if (!held[id] && !memberships[id].empty() && resource.capacity == 1 && resource.outages.empty()) {
      first = kinds.try_emplace({resource.open.identity(), resource.cost, memberships[id]}, id).first->second;
    }
    floor.first_alike.push_back(first);
    floor.alike[first].push_back(id);
  }
  for (Crew& crew : floor.crews) {
    std::erase_if(crew.options, [&](ResourceId option) { return floor.first_alike[option] != option; });
  }
}

std::vector<std::int32_t> contacts_of(const Shop& shop, const FloorRules& floor, OperationId id) {
  const Operation& operation = shop.operations[id];
  std::vector<CrewId> crews;
  for (const FloorMode& mode : floor.modes[id]) {
    crews.insert(crews.end(), mode.needs.begin(), mode.needs.end());
    if (mode.attendants != kNone) crews.push_back(mode.attendants);
  }
  const auto add_setters = [&](const std::vector<ResourceId>& options) {
    for (const ResourceId option : options)
      crews.insert(crews.end(), floor.setters[option].begin(), floor.setters[option].end());
  };
  for (const Need& need : operation.needs) add_setters(need.options);
  for (const FloorMode& mode : floor.modes[id]) {
    for (const CrewId crew : mode.needs) add_setters(floor.crews[crew].options);
  }
  sort_without_repeats(crews);

  std::vector<std::int32_t> contacts;
  const auto add = [&contacts](const std::vector<ResourceId>& ids) {
    contacts.insert(contacts.end(), ids.begin(), ids.end());
  };
  for (const CrewId crew : crews) add(floor.crews[crew].options);
  for (const OperationId keeper : floor.keepers[id]) add(shop.operations[keeper].needs.front().options);
  for (const auto* amounts : {&operation.details->uses, &operation.details->makes}) {
    for (const MaterialAmount& each : *amounts) contacts.push_back(shop.resource_count() + each.material);
  }
  sort_without_repeats(contacts);
  return contacts;
}

/// Facts may contradict each other so, and a resource state can then no longer say when the resource is free.
bool keeps_what_running_work_needs(const Shop& shop) {
  std::vector<std::int64_t> units(shop.resources.size());
  std::vector<ResourceId> kept;
  for (const Operation& operation : shop.operations) {
    if (!operation.started() || operation.work.front() == 0) continue;
    const OperationId until = operation.details->keeps_until;
    for (const Need& need : operation.needs) {
      const bool keeps =
          until != kNone && !shop.operations[until].started() && &need == &operation.needs.front();
      if (keeps) kept.push_back(need.options.front());
      if (keeps || operation.fixed_end > shop.now) units[need.options.front()] += need.units;
    }
  }
  return std::ranges::any_of(kept, [&](ResourceId id) { return units[id] > shop.resources[id].capacity; });
}

/// Running work cannot wait for whoever attends its start: somebody is on it at `now`. Where that can be only
/// one, it is a fact too.
Span go_on_attending(const CompiledShop& compiled, const ResourceState& state, CalendarCache& calendars,
                     Roster::Work work, AttendedFact& fact) {
  const FloorMode& mode = compiled.floor->modes[fact.operation].front();
  const Crew& crew = compiled.floor->crews[mode.attendants];
  const Time now = compiled.shop.now;
  std::pair<bool, Time> best{true, kNever};
  for (const ResourceId person : crew.options) {
    const CalendarId both = calendars.with(work.calendar, person);
    const std::pair own(state.free_from(person, crew.units) > now,
                        calendars.run(both, now, mode.attended).end);
    if (own.second >= kNever || own >= best) continue;
    best = own;
    fact.stints = {{person, crew.units, Role::kAttend, both, {now, own.second}, mode.attended}};
  }
  const bool has_choice =
      compiled.shop.operations[fact.operation].on(kNone).attendance->need.options.size() > 1;
  if (best.second >= kNever || (best.first && has_choice)) return {kNever, kNever};
  return {now, calendars.timeline(work.calendar).finish(best.second, work.length - mode.attended)};
}

}  // namespace

FloorRules::FloorRules(const CompiledShop& compiled) : keepers(compiled.tasks.size()) {
  const Shop& shop = compiled.shop;
  CrewList list(shop, crews);
  for (const Resource& resource : shop.resources) {
    setters.push_back(resource.setups ? list.of(resource.setups->needs) : std::vector<CrewId>());
  }
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    for (const Mode& mode : compiled.modes[id]) modes.add(list.mode_of(operation, mode.machine));
    if (compiled.modes[id].empty()) {
      modes.add(
          list.mode_of(operation, operation.needs.empty() ? kNone : operation.needs.front().options.front()));
    }
    modes.end_list();
    const OperationId until = operation.details->keeps_until;
    if (until != kNone && !operation.needs.empty() && !shop.operations[until].started())
      keepers[until].push_back(id);
  }
  pool_people_who_are_alike(shop, *this);
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    for (const std::int32_t contact : contacts_of(shop, *this, id)) contacts.add(contact);
    contacts.end_list();
  }
}

bool attend_running_work(CompiledShop& compiled) {
  const Shop& shop = compiled.shop;
  if (keeps_what_running_work_needs(shop)) return false;
  CalendarCache calendars(shop);
  ResourceState state(compiled);
  std::vector<AttendedFact> facts;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    const FloorMode& mode = compiled.floor->modes[id].front();
    if (!operation.started() || mode.attendants == kNone) continue;
    AttendedFact& fact = facts.emplace_back(AttendedFact{id});
    Roster::Work work{.length = operation.remaining,
                      .unbroken = operation.pausable ? 0 : operation.remaining};
    for (const Need& need : operation.needs)
      work.calendar = calendars.with(work.calendar, need.options.front());
    const Span run = mode.hands_over
                         ? Roster(compiled, state, calendars, fact.stints).attend(mode, work, shop.now)
                         : go_on_attending(compiled, state, calendars, work, fact);
    if (run.end >= kNever || (!operation.pausable && run.end > shop.now + work.length)) return false;
    fact.end = run.end;

    for (const Hold& stint : fact.stints) state.hold(stint.resource, stint.units, stint.span);
  }
  compiled.floor->attended_facts = std::move(facts);
  return true;
}

}  // namespace jobshop::scheduler
