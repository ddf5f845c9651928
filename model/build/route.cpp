#include "model/build/route.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

Operation read_operation(Context& context, const OperationSpec& spec, const Work& work,
                         std::size_t position) {
  Operation operation;
  operation.needs = read_needs(context, spec, work);
  context.read_plain_fields(spec, operation);
  if (!spec.id.given()) operation.id = std::to_string(position + 1);
  if (spec.after ? spec.after->empty() : position == 0) {
    operation.min_lag = 0;
    operation.max_lag = kNever;
  }
  if (operation.min_lag > operation.max_lag) {
    context.error(spec.max_lag.place, "max_lag ({}) is less than min_lag ({})", spec.max_lag.value,
                  spec.min_lag.value);
  }
  if (spec.pin && !spec.actual) apply_pin(context, *spec.pin, operation);
  return operation;
}

/// In the four-byte entries that `Context::spend` counts.
std::size_t entries_in(const Operation& operation) {
  constexpr std::size_t kPerNeed = 16;
  std::size_t entries = operation.id.size() / 4 + operation.after.size() + operation.pinned.size();
  for (const Need& need : operation.needs) entries += kPerNeed + need.options.size();
  return entries;
}

void require_family(Context& context, const OperationSpec& spec, const Operation& operation) {
  if (operation.family != kNone || std::ranges::max(operation.work) == 0) return;
  for (const Need& need : operation.needs) {
    for (const ResourceId resource : need.options) {
      if (!context.shop.resources[resource].setups) continue;
      context.error(spec.place, "operation {} needs a family, since it may use {}, which has setups",
                    in_quotes(operation.id), in_quotes(context.shop.resources[resource].id));
      return;
    }
  }
}

}  // namespace

Route::Route(Context& context, const std::vector<OperationSpec>& specs) {
  steps_.reserve(specs.size());
  for (const OperationSpec& spec : specs) {
    Work work(context, spec);
    Operation operation = read_operation(context, spec, work, steps_.size());
    steps_.push_back({&spec, std::move(work), std::move(operation)});
  }
  link_steps(context);
  for (const Step& step : steps_) entries_ += entries_in(step.operation) + 2 * step.work.resources().size();
  entries_ += links_.size() * sizeof(CrossLink) / 4;
}

void Route::link_steps(Context& context) {
  Names names;
  if (std::ranges::any_of(steps_,
                          [](const Step& step) { return step.spec->id.given() || step.spec->after; })) {
    for (const Step& step : steps_) {
      if (names.add(step.operation.id)) continue;
      context.error(step.spec->id.given() ? step.spec->id.place : step.spec->place,
                    "duplicate operation {}: the id is already taken in this job",
                    in_quotes(step.operation.id));
    }
  }
  for (OperationId position = 0; std::cmp_less(position, steps_.size()); ++position) {
    const auto& after = steps_[position].spec->after;
    std::vector<OperationId>& predecessors = steps_[position].operation.after;
    if (!after) {
      if (position > 0) predecessors.push_back(position - 1);
      continue;
    }
    for (const OperationRef& other : *after) {
      if (other.job.given()) {
        links_.push_back({position, &other});
      } else if (const OperationId id = context.look_up(names, other.operation, "operation"); id != kNone) {
        predecessors.push_back(id);
      }
    }
  }
}

void Route::add_to_shop(Context& context, JobId job, const Text& quantity, std::vector<CrossLink>& links,
                        Use use) {
  context.spend(entries_, context.spec.jobs[job].place);
  const OperationId first = context.shop.operation_count();
  for (Step& step : steps_) {
    auto& operations = context.shop.operations;
    Operation& operation = use == Use::kLast ? operations.emplace_back(std::move(step.operation))
                                             : operations.emplace_back(step.operation);
    operation.job = job;
    operation.work = step.work.lengths(context, quantity);
    for (OperationId& predecessor : operation.after) predecessor += first;
    if (step.spec->actual) {
      apply_actual(context, *step.spec->actual, step.spec->place, operation);
    } else {
      require_family(context, *step.spec, operation);
    }
  }
  for (const CrossLink& link : links_) links.push_back({first + link.operation, link.after});
}

}  // namespace jobshop::build
