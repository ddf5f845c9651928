#include "model/build/route.hpp"

#include <algorithm>
#include <string>
#include <unordered_set>
#include <utility>

#include "model/progress.hpp"
#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

void read_progress(Context& context, const OperationSpec& spec, Operation& operation) {
  const OperationDetailsSpec& details = *spec.details;
  context.amount(details.pieces_done, "pieces_done");
  if (details.status.given() &&
      std::ranges::count(fields::kStatusWords, folded_name(details.status.value)) == 0) {
    context.error(details.status.place, "status: unknown value {}{}", in_quotes(details.status.value),
                  suggest_word(details.status.value, fields::kStatusWords));
  }
  if (!spec.actual && booked_progress(details) == Progress::kRunning) operation.details.edit().resumes = true;
}

Operation read_operation(Context& context, const OperationSpec& spec, const Work& work,
                         std::size_t position) {
  Operation operation;
  NeedList needs = read_needs(context, spec, work);
  operation.needs = std::move(needs.throughout);
  if (needs.attendance) operation.details.edit().machines = {{.attendance = std::move(needs.attendance)}};
  if (!spec.details->info.empty()) operation.details.edit().info = context.info(spec.details->info);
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
  if (spec.details) read_progress(context, spec, operation);
  if (!spec.actual) apply_machines(context, spec, operation);
  return operation;
}

/// In the four-byte entries that `Context::spend` counts.
std::size_t entries_in(const Operation& operation) {
  constexpr std::size_t kPerNeed = 16;
  std::size_t entries = operation.id.size() / 4 + operation.after.size() + operation.pinned.size();
  for (const Need& need : operation.needs) entries += kPerNeed + need.options.size();
  for (const OnMachine& machine : operation.details->machines) {
    entries += 2 * kPerNeed + (machine.attendance ? machine.attendance->need.options.size() : 0);
    for (const Need& need : machine.needs) entries += kPerNeed + need.options.size();
  }
  for (const auto& [key, text] : operation.details->info)
    entries += kPerNeed + (key.size() + text.size()) / 4;
  return entries;
}

bool sorts_by_family(const Context& context, ResourceId resource) {
  if (!context.shop.resources[resource].setups ||
      std::cmp_greater_equal(resource, context.resource_specs.size()))
    return false;
  const std::optional<SetupsSpec>& setups = context.resource_specs[resource].setups;
  return setups && (!setups->times.empty() || setups->default_time.given() || setups->initial.given());
}

void require_family(Context& context, const OperationSpec& spec, const Operation& operation) {
  if (operation.family != kNone || std::ranges::max(operation.work) == 0) return;
  const auto reported = [&](const Need& need) {
    const auto found =
        std::ranges::find_if(need.options, [&](ResourceId id) { return sorts_by_family(context, id); });
    if (found == need.options.end()) return false;
    context.error(spec.place, "operation {} needs a family, since it may use {}, which has setups",
                  in_quotes(operation.id), in_quotes(context.shop.resources[*found].id));
    return true;
  };
  if (std::ranges::any_of(operation.needs, reported)) return;
  for (const OnMachine& machine : operation.details->machines) {
    if (std::ranges::any_of(machine.needs, reported)) return;
  }
}

void make_room_for_own_setups(Shop& shop, const Operation& operation) {
  if (operation.details->machines.empty() || operation.needs.empty()) return;
  for (const ResourceId machine : operation.needs.front().options) {
    std::optional<Setups>& setups = shop.resources[machine].setups;
    if (!setups && operation.on(machine).setup) setups.emplace();
  }
}

void check_keeps_and_transfer(Context& context, const OperationDetailsSpec& spec,
                              const Operation& operation) {
  if (const auto pieces = context.amount(spec.transfer, "transfer"); pieces && pieces->digits == 0)
    context.error(spec.transfer.place, "transfer: a lot needs more than 0 pieces");
  if (!spec.keeps_until.given()) return;
  if (operation.needs.empty()) {
    context.error(spec.keeps_until.place, "keeps_until: this operation has no machine to keep");
    return;
  }
  for (const ResourceId machine : operation.needs.front().options) {
    if (!context.shop.resources[machine].batch) continue;
    context.error(spec.keeps_until.place, "keeps_until: {} runs loads, so one operation cannot keep it",
                  in_quotes(context.shop.resources[machine].id));
  }
}

bool follows_in_route(const std::vector<std::vector<OperationId>>& predecessors, OperationId later,
                      OperationId earlier) {
  std::vector<OperationId> open = {later};
  std::unordered_set<OperationId> seen;
  while (!open.empty()) {
    const OperationId next = open.back();
    open.pop_back();
    for (const OperationId before : predecessors[next]) {
      if (before == earlier) return true;
      if (seen.insert(before).second) open.push_back(before);
    }
  }
  return false;
}

/// Whether it has work outside a load, on some machine.
bool can_pass_lots(const Shop& shop, const Operation& operation) {
  if (operation.needs.empty()) return operation.work.front() > 0;
  return std::ranges::any_of(operation.needs.front().options, [&](ResourceId machine) {
    return !shop.resources[machine].batch && operation.work_on(machine) > 0;
  });
}

}  // namespace

Route::Route(Context& context, const std::vector<OperationSpec>& specs) {
  steps_.reserve(specs.size());
  for (const OperationSpec& spec : specs) {
    Work work(context, spec);
    Operation operation = read_operation(context, spec, work, steps_.size());
    const OperationDetailsSpec& details = *spec.details;
    check_keeps_and_transfer(context, details, operation);
    ties_ = ties_ || details.keeps_until.given() || details.transfer.given();
    entries_ += (details.uses.size() + details.makes.size()) * sizeof(MaterialAmount) / 4;
    steps_.push_back({&spec, std::move(work), std::move(operation),
                      MaterialList(context, details.uses, "uses"),
                      MaterialList(context, details.makes, "makes")});
  }
  link_steps(context);
  for (const Step& step : steps_) entries_ += entries_in(step.operation) + 2 * step.work.resources().size();
  entries_ += links_.size() * sizeof(CrossLink) / 4;
}

void Route::link_steps(Context& context) {
  Names names;
  if (ties_ || std::ranges::any_of(
                   steps_, [](const Step& step) { return step.spec->id.given() || step.spec->after; })) {
    for (const Step& step : steps_) {
      if (names.add(step.operation.id)) continue;
      context.error(step.spec->id.given() ? step.spec->id.place : step.spec->place,
                    "duplicate operation {}: the id is already taken in this job",
                    in_quotes(step.operation.id));
    }
  }
  for (OperationId position = 0; std::cmp_less(position, steps_.size()); ++position) {
    if (const Text& until = steps_[position].spec->details->keeps_until; until.given())
      steps_[position].operation.details.edit().keeps_until = context.look_up(names, until, "operation");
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

void Route::add_details(Context& context, const Step& step, const Text& quantity, Operation& operation) {
  if (auto uses = step.uses.amounts(context, quantity);
      !uses.empty() && !operation.started() && !operation.details->resumes)
    operation.details.edit().uses = std::move(uses);
  if (auto makes = step.makes.amounts(context, quantity);
      !makes.empty() && operation.progress != Progress::kDone)
    operation.details.edit().makes = std::move(makes);
}

std::vector<std::vector<OperationId>> Route::predecessors_within(const Context& context, JobId job,
                                                                 OperationId first) const {
  std::vector<std::vector<OperationId>> predecessors(steps_.size());
  Names names;
  for (std::size_t position = 0; position < steps_.size(); ++position) {
    const Operation& operation = context.shop.operations[first + position];
    if (!links_.empty()) names.add(operation.id);
    for (const OperationId before : operation.after) predecessors[position].push_back(before - first);
  }
  for (const auto& [position, after] : links_) {
    const OperationId before = names.find(after->operation.value);
    if (after->job == context.spec.jobs[job].id && before != kNone) predecessors[position].push_back(before);
  }
  for (std::vector<OperationId>& list : predecessors) sort_without_repeats(list);
  return predecessors;
}

void Route::add_transfer(Context& context, const Text& quantity, OperationId first, OperationId from,
                         OperationId to) const {
  const Text& pieces = steps_[from].spec->details->transfer;
  const Operation& sender = context.shop.operations[first + from];
  Operation& taker = context.shop.operations[first + to];
  if (const Text& max_lag = steps_[to].spec->max_lag; max_lag.given()) {
    context.error(max_lag.place, "max_lag: this operation takes lots from {}, so it can have none",
                  in_quotes(sender.id));
  }
  if (taker.started() || !can_pass_lots(context.shop, sender) || !can_pass_lots(context.shop, taker)) return;
  const auto lots = [&](const Work& work, const Operation& operation, Work::Lot lot) {
    return work.for_machines_of(operation, work.lots(context, quantity, pieces, lot));
  };
  Transfer transfer{first + from, lots(steps_[from].work, sender, Work::Lot::kFirst),
                    lots(steps_[to].work, taker, Work::Lot::kLast)};
  context.spend(
      (sizeof(Transfer) + sizeof(Time) * (transfer.first_lot.size() + transfer.last_lot.size())) / 4,
      pieces.place);
  taker.details.edit().transfers.push_back(std::move(transfer));
}

void Route::tie_operations(Context& context, JobId job, const Text& quantity, OperationId first) const {
  const auto predecessors = predecessors_within(context, job, first);
  for (OperationId position = 0; std::cmp_less(position, steps_.size()); ++position) {
    for (const OperationId before : predecessors[position]) {
      if (steps_[before].spec->details->transfer.given())
        add_transfer(context, quantity, first, before, position);
    }
    Operation& operation = context.shop.operations[first + position];
    const OperationId until = operation.details->keeps_until;
    if (until == kNone) continue;
    operation.details.edit().keeps_until = first + until;
    if (follows_in_route(predecessors, until, position)) continue;
    const Text& typed = steps_[position].spec->details->keeps_until;
    context.error(typed.place, "keeps_until: {} does not come after this operation", in_quotes(typed.value));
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
    const std::optional<Decimal> done =
        operation.details->resumes ? parse_decimal(step.spec->details->pieces_done.value) : std::nullopt;
    operation.work = step.work.for_machines_of(
        operation, done ? step.work.left(context, quantity, *done) : step.work.lengths(context, quantity));
    for (OperationId& predecessor : operation.after) predecessor += first;
    if (step.spec->actual) {
      apply_actual(context, *step.spec->actual, step.spec->place, operation);
    } else {
      if (booked_progress(*step.spec->details) == Progress::kNotStarted)
        require_family(context, *step.spec, operation);
      make_room_for_own_setups(context.shop, operation);
    }
    if (step.spec->details) add_details(context, step, quantity, operation);
  }
  if (ties_) tie_operations(context, job, quantity, first);
  for (const CrossLink& link : links_) links.push_back({first + link.operation, link.after});
}

}  // namespace jobshop::build
