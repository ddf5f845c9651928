#include "scheduler/search/cp/encoding/encoding.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/search/cp/encoding/encoder.hpp"
#include "scheduler/search/cp/tuning.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// The operations, the jobs, the resources and the objective, one at a time.
void encode_stage(Encoder& encoder, std::int32_t stage) {
  const Shop& shop = encoder.shop;
  const ResourceId resource = stage - shop.operation_count() - 1;
  if (stage < shop.operation_count()) {
    encode_operation(encoder, stage);
  } else if (resource < 0) {
    encode_jobs(encoder);
  } else if (resource == shop.resource_count()) {
    if (encoder.options.objective) encode_objective(encoder);
  } else if (shop.resources[resource].capacity == 1) {
    encode_machine(encoder, resource);
  } else {
    encode_pool(encoder, resource);
  }
}

}  // namespace

Encoding::Encoding(Basis& basis, Fragment fragment, EncodingOptions options)
    : encoder_(std::make_unique<Encoder>(basis, std::move(fragment), options)) {}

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
    encode_stage(*encoder_, stage_);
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
    if (encoder.freedom(id) != Freedom::kFree) continue;
    slot.resources.clear();
    for (const std::vector<csp::Literal>& picks : encoder.variables.picks[id]) {
      const auto taken =
          std::ranges::find_if(picks, [&](csp::Literal pick) { return encoder.engine.is_true(pick); });
      slot.resources.push_back(
          encoder.shop.operations[id].needs[slot.resources.size()].options[taken - picks.begin()]);
    }
  }
  return plan;
}

}  // namespace jobshop::scheduler::exact
