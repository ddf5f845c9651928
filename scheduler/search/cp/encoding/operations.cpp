#include <algorithm>
#include <map>
#include <span>

#include "model/slots.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// An operation that is free or shifts. One that shifts has only the resources that it had to pick from.
class OperationEncoder {
 public:
  OperationEncoder(Encoder& encoder, OperationId id)
      : encoder_(encoder),
        engine_(encoder.engine),
        id_(id),
        operation_(encoder.shop.operations[id]),
        free_(encoder.freedom(id) == Freedom::kFree) {}

  void encode() {
    crew_ = free_ ? new_crew() : encoder_.crew_of(id_);
    for (const Pick& machine : crew_.machines()) {
      least_work_ = std::min(least_work_, operation_.work_on(machine.resource));
      most_work_ = std::max(most_work_, operation_.work_on(machine.resource));
    }
    make_times();
    if (encoder_.counts(Measure::kCost)) add_costs();
    if (free_) make_holders();
    add_machine_duties();
    if (!crew_.attendant.empty()) add_attendance();
    if (free_ && encoder_.shop.rules.has_any(Features(Feature::kTransfers, Feature::kKeptMachines)))
      encoder_.crews.emplace(id_, std::move(crew_));
  }

 private:
  /// One way to hold a resource.
  struct Use {
    std::vector<csp::Literal> picks;
    bool as_machine = true;
  };

  Crew new_crew() {
    Crew crew;
    for (const Need& need : operation_.needs) {
      Picks picks;
      picks.reserve(need.options.size());
      for (const ResourceId option : need.options) picks.push_back({option, need.units});
      crew.held.push_back(one_of(engine_, std::move(picks)));
      std::vector<csp::Literal>& literals = encoder_.variables.picks[id_].emplace_back();
      literals.reserve(need.options.size());
      for (const Pick& pick : crew.held.back()) literals.push_back(pick.taken);
    }
    add_machine_picks(encoder_, id_, crew);
    return crew;
  }

  void make_times() {
    const TemporalNetwork& network = encoder_.network;
    const Time ready = network.release(operation_.job);
    const Time limit = std::min(encoder_.horizon, network.deadline(operation_.job));
    const csp::Point start{engine_.new_variable(ready, limit - least_work_), 0};
    if (const auto pin = network.pin(id_)) engine_.assign(start.var, *pin, csp::Cause::given());
    encoder_.variables.starts[id_] = start;
    csp::Point end = end_of_work(encoder_, id_, crew_);
    if (const csp::Literal loaded = in_a_load(); !engine_.is_false(loaded)) {
      // A load ends with its longest work, which its machine sees to.
      const csp::Point own_end = std::exchange(end, {engine_.new_variable(ready + least_work_, limit), 0});
      encoder_.precedences.add(engine_, own_end, end);
      encoder_.precedences.add(engine_, end, own_end, 0, !loaded);
    }
    encoder_.variables.ends[id_] = end;
  }

  csp::Literal in_a_load() {
    std::vector<csp::Literal> ovens;
    for (const auto& [machine, units, taken] : crew_.machines()) {
      if (machine != kNone && encoder_.shop.resources[machine].batch && operation_.work_on(machine) > 0)
        ovens.push_back(taken);
    }
    return csp::any_of(engine_, ovens);
  }

  [[nodiscard]] Cost rate_of(const Pick& pick) const {
    return pick.resource == kNone ? 0 : encoder_.shop.resources[pick.resource].cost * pick.units;
  }

  void add_costs() {
    const auto work = [&](ResourceId machine) { return operation_.work_on(machine); };
    for (const Picks& picks : crew_.held) {
      if (&picks != &crew_.machines()) {
        add_cost_of_help(picks, work);
        continue;
      }
      std::vector<csp::PricedOption> prices;
      for (const Pick& pick : picks) prices.push_back({pick.taken, rate_of(pick) * work(pick.resource)});
      encoder_.cost.add(1, {csp::price_of_choice(engine_, std::move(prices)), 0});
    }
    if (!crew_.attendant.empty())
      add_cost_of_help(crew_.attendant,
                       [&](ResourceId machine) { return operation_.work_to_attend(machine); });
  }

  /// For a need whose work depends on the machine: the cost of the least work, and of what comes on top.
  void add_cost_of_help(const Picks& picks, const WorkOn& work) {
    Span range{kNever, 0};
    for (const Pick& machine : crew_.machines())
      range = {std::min(range.start, work(machine.resource)), std::max(range.end, work(machine.resource))};
    std::vector<csp::PricedOption> prices;
    Cost highest = 0;
    for (const Pick& pick : picks) {
      prices.push_back({pick.taken, rate_of(pick) * range.start});
      highest = std::max(highest, rate_of(pick));
    }
    encoder_.cost.add(1, {csp::price_of_choice(engine_, std::move(prices)), 0});
    if (range.start == range.end) return;
    const csp::Var extra = engine_.new_variable(0, highest * (range.end - range.start));
    for (const Pick& pick : picks) {
      for (const Pick& machine : crew_.machines()) {
        const Cost price = rate_of(pick) * (work(machine.resource) - range.start);
        engine_.add_clause({!pick.taken, !machine.taken, csp::at_least(extra, price)});
      }
    }
    encoder_.cost.add(1, {extra, 0});
  }

  void make_holders() {
    // By resource; then by units, and by whether it is the machine where that matters.
    std::map<ResourceId, std::map<std::pair<std::int32_t, bool>, Use>> uses;
    for (const Picks& picks : crew_.held) {
      const bool machine = &picks == &crew_.machines();
      for (const Pick& pick : picks) {
        if (pick.resource == kNone) continue;
        Use& use = uses[pick.resource][{pick.units, machine && operation_.details}];
        use.picks.push_back(pick.taken);
        use.as_machine = machine;
      }
    }
    const auto picks_of = [&](ResourceId resource) {
      std::vector<csp::Literal> picks;
      for (const auto& [kind, use] : uses[resource])
        picks.insert(picks.end(), use.picks.begin(), use.picks.end());
      return picks;
    };
    for (const ResourceId pinned : operation_.pinned) engine_.add_clause(picks_of(pinned));

    std::vector<csp::Literal> no_work;
    for (const Pick& machine : crew_.machines()) {
      if (operation_.work_on(machine.resource) == 0) no_work.push_back(machine.taken);
    }
    const csp::Literal idle =
        most_work_ == 0 && operation_.work.size() == 1 ? csp::kTrue : csp::any_of(engine_, no_work);
    for (const auto& [resource, ways] : uses) {
      csp::post_at_most_one(engine_, picks_of(resource));
      for (const auto& [kind, use] : ways) add_use(resource, kind.first, use, idle);
    }
  }

  void add_use(ResourceId resource, std::int32_t units, const Use& use, csp::Literal idle) {
    const Time length = use.as_machine ? operation_.work_on(resource) : std::max<Time>(least_work_, 1);
    csp::Literal present = length == 0 ? csp::kFalse : csp::any_of(engine_, use.picks);
    if (!use.as_machine) present = both(engine_, present, !idle);
    const Variables& variables = encoder_.variables;
    add_holder(encoder_, resource,
               {.operation = id_,
                .task = {variables.starts[id_], variables.ends[id_], length, present, units},
                .as_machine = use.as_machine});
  }

  void add_machine_duties() {
    const csp::Point start = encoder_.variables.starts[id_];
    const csp::Point end = encoder_.variables.ends[id_];
    for (const Picks& picks : std::span(crew_.held).subspan(operation_.needs.size()))
      encoder_.duties.push_back({id_, Role::kWork, start, end, picks});
    if (free_ || least_work_ == 0) return;
    for (const Duty& duty : duties_for(encoder_.slot(id_), Role::kWork))
      encoder_.keep_duty(id_, duty, {start, end, least_work_});
  }

  void add_attendance() {
    const auto attended = [&operation = operation_](ResourceId machine) {
      return operation.work_to_attend(machine);
    };
    const csp::Point start = encoder_.variables.starts[id_];
    const csp::Point end = progress_point(encoder_, id_, crew_, attended);
    encoder_.precedences.add(engine_, end, encoder_.variables.ends[id_]);
    encoder_.duties.push_back({id_, Role::kAttend, start, end, crew_.attendant});
    Time length = kNever;
    for (const Pick& machine : crew_.machines()) {
      if (attended(machine.resource) > 0) length = std::min(length, attended(machine.resource));
    }
    if (!free_) {
      encoder_.keep_duty(id_, encoder_.slot(id_).duties.back(), {start, end, length});
      return;
    }
    for (const auto& [resource, units, taken] : crew_.attendant) {
      if (resource != kNone)
        add_holder(encoder_, resource, {id_, {start, end, length, taken, units}, Role::kAttend});
    }
  }

  Encoder& encoder_;
  csp::Engine& engine_;
  OperationId id_;
  const Operation& operation_;
  bool free_;
  Crew crew_;
  Time least_work_ = kNever;
  Time most_work_ = 0;
};

}  // namespace

void add_holder(Encoder& encoder, ResourceId resource, const Holder& holder) {
  if (holder.task.units > encoder.shop.resources[resource].capacity)
    encoder.engine.require(!holder.task.present);
  if (!encoder.engine.is_false(holder.task.present)) encoder.variables.holders[resource].push_back(holder);
}

void encode_operation(Encoder& encoder, OperationId id) { OperationEncoder(encoder, id).encode(); }

}  // namespace jobshop::scheduler::exact
