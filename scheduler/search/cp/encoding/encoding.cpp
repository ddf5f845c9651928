#include "scheduler/search/cp/encoding/encoding.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "model/slots.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"
#include "scheduler/search/cp/tuning.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// Those with setters come first, since their setups hold others.
std::vector<ResourceId> resources_in_order(const Shop& shop) {
  std::vector<ResourceId> order(shop.resources.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_partition(order, [&](ResourceId id) {
    const std::optional<Setups>& setups = shop.resources[id].setups;
    return setups && !setups->needs.empty();
  });
  return order;
}

/// The operations, the jobs, the resources and the objective, one at a time.
void encode_stage(Encoder& encoder, std::span<const ResourceId> resources, std::int32_t stage) {
  const Shop& shop = encoder.shop;
  const std::int32_t place = stage - shop.operation_count() - 1;
  if (stage < shop.operation_count()) {
    if (encoder.freedom(stage) == Freedom::kFrozen) {
      encode_frozen(encoder, stage);
    } else {
      encode_operation(encoder, stage);
    }
  } else if (place < 0) {
    encode_jobs(encoder);
    encode_kept_machines(encoder);
    encode_materials(encoder);
  } else if (place == shop.resource_count()) {
    if (encoder.options.objective) encode_objective(encoder);
  } else if (const Resource& resource = shop.resources[resources[place]];
             resource.capacity == 1 || resource.batch) {
    encode_machine(encoder, resources[place]);
  } else {
    encode_pool(encoder, resources[place]);
  }
}

/// For each load, by machine and start, its operation with the lowest id. That one lists the setters.
std::map<std::pair<ResourceId, Time>, OperationId> first_in_loads(const Shop& shop, const Plan& plan) {
  std::map<std::pair<ResourceId, Time>, OperationId> firsts;
  if (!shop.rules.has(Feature::kLoads) || !shop.rules.has(Feature::kSetters)) return firsts;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!shop.operations[id].started() && in_load(shop, id, plan[id]))
      firsts.try_emplace({machine_of(plan[id]), plan[id].start}, id);
  }
  return firsts;
}

/// The plan has all times and resources, and only the duties that stay.
void add_duties(const Encoder& encoder, Plan& plan) {
  const auto firsts = first_in_loads(encoder.shop, plan);
  for (const OpenDuty& open : encoder.duties) {
    const auto pick = std::ranges::find_if(
        open.picks, [&](const Pick& each) { return encoder.engine.is_true(each.taken); });
    if (pick->resource == kNone) continue;
    const Duty duty{pick->resource,
                    open.role,
                    pick->units,
                    {csp::earliest(encoder.engine, open.start), csp::earliest(encoder.engine, open.end)}};
    const Slot& own = plan[open.operation];
    if (open.role != Role::kSetup) {
      plan[open.operation].duties.push_back(duty);
      continue;
    }
    const auto load = firsts.find({machine_of(own), own.start});
    std::vector<Duty>& duties = plan[load == firsts.end() ? open.operation : load->second].duties;
    duties.insert(duties.begin() + std::ranges::count(duties, Role::kSetup, &Duty::role), duty);
  }
}

/// When the slot holds the resource in that role, if it does.
std::optional<Span> span_on(const Slot& slot, ResourceId resource, Role role) {
  if (role == Role::kWork && std::ranges::count(slot.resources, resource) > 0)
    return Span{slot.start, slot.end};
  std::optional<Span> last;
  for (const Duty& duty : duties_for(slot, role)) {
    if (duty.resource == resource) last = duty.span;
  }
  return last;
}

}  // namespace

bool holds_in(const Plan& plan, const Order& order) {
  const std::optional<Span> first = span_on(plan[order.first], order.resource, order.first_role);
  const std::optional<Span> second = span_on(plan[order.second], order.resource, order.second_role);
  return first && second && first->end <= second->start;
}

Encoding::Encoding(Basis& basis, Fragment fragment, EncodingOptions options)
    : encoder_(std::make_unique<Encoder>(basis, std::move(fragment), options)),
      resources_(resources_in_order(basis.shop)) {}

Encoding::~Encoding() = default;

csp::Engine& Encoding::engine() { return encoder_->engine; }

const Variables& Encoding::variables() const { return encoder_->variables; }

bool Encoding::build(csp::Budget& budget) {
  const Shop& shop = encoder_->shop;
  for (; stage_ < shop.operation_count() + shop.resource_count() + 2; ++stage_) {
    if (budget.exhausted()) return false;
    // There is nothing to add to a contradiction, and work that never ends would overflow the objective.
    if (stage_ > shop.operation_count() && engine().infeasible()) {
      encoder_->variables.levels.resize(encoder_->options.objective ? shop.objective.levels.size() : 0);
      break;
    }
    const std::int32_t variables_before = engine().variable_count();
    encode_stage(*encoder_, resources_, stage_);
    budget.spend(tuning::kWorkPerVariable * (engine().variable_count() - variables_before) +
                 (stage_ % tuning::kFrozenOperationsPerWork == 0 ? 1 : 0));
  }
  return true;
}

void Encoding::require_better(const Score& score, bool or_equal) {
  // For each level: an earlier one is better, or this one is no worse.
  std::vector<csp::Literal> clause;
  const std::vector<csp::Point>& levels = variables().levels;
  for (std::size_t level = 0; level < levels.size(); ++level) {
    const csp::Literal better = csp::at_most(levels[level], score[level] - 1);
    const bool must_be_better = level + 1 == levels.size() && !or_equal;
    clause.push_back(must_be_better ? better : csp::at_most(levels[level], score[level]));
    engine().add_clause(clause);
    clause.back() = better;
  }
}

Plan Encoding::plan() const {
  const Encoder& encoder = *encoder_;
  Plan plan = *encoder.fragment.plan;
  for (OperationId id = 0; id < encoder.shop.operation_count(); ++id) {
    Slot& slot = plan[id];
    slot.start = csp::earliest(encoder.engine, encoder.variables.starts[id]);
    slot.end = csp::earliest(encoder.engine, encoder.variables.ends[id]);
    if (encoder.freedom(id) != Freedom::kFrozen) slot.duties.clear();
    if (encoder.freedom(id) != Freedom::kFree) continue;
    slot.resources.clear();
    for (const std::vector<csp::Literal>& picks : encoder.variables.picks[id]) {
      const auto taken =
          std::ranges::find_if(picks, [&](csp::Literal pick) { return encoder.engine.is_true(pick); });
      slot.resources.push_back(
          encoder.shop.operations[id].needs[slot.resources.size()].options[taken - picks.begin()]);
    }
  }
  for (const OperationId id : encoder.new_setups)
    std::erase_if(plan[id].duties, [](const Duty& duty) { return duty.role == Role::kSetup; });
  for (const OperationId id : encoder.new_attendants)
    std::erase_if(plan[id].duties, [&](const Duty& duty) { return duty.span.end > encoder.shop.now; });
  add_duties(encoder, plan);
  return plan;
}

}  // namespace jobshop::scheduler::exact
