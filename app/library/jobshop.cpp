// The installed API: it only translates its own types to and from those of the use cases.
#include <fmt/format.h>

#include <algorithm>
#include <jobshop/jobshop.hpp>

#include "app/inputs.hpp"
#include "app/outputs.hpp"
#include "app/planning.hpp"
#include "model/holdings.hpp"
#include "model/measures.hpp"
#include "model/shown_score.hpp"
#include "model/slots.hpp"

namespace jobshop::api {

struct Shop::Data {
  app::SharedShop shop;
  std::vector<std::string> warnings;
};

struct Plan::Data {
  Shop shop;
  app::CheckedPlan plan;
};

struct Access {
  static Shop make(app::SharedShop shop, std::vector<std::string> warnings = {}) {
    return Shop(std::make_shared<const Shop::Data>(Shop::Data{std::move(shop), std::move(warnings)}));
  }
  static Plan make(const Shop& shop, app::CheckedPlan plan) {
    return Plan(std::make_shared<const Plan::Data>(Plan::Data{shop, std::move(plan)}));
  }
  static const app::SharedShop& of(const Shop& shop) { return shop.data_->shop; }
  static const app::CheckedPlan& of(const Plan& plan) { return plan.data_->plan; }
};

namespace {

/// Runs `work`, and turns the inner layers' faults of input into the public Error.
template <class Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(error.what());
  }
}

template <class Read>
Shop read_shop(const Read& read) {
  std::vector<std::string> warnings;
  const app::Warn keep = [&warnings](const std::string& warning) { warnings.push_back(warning); };
  app::SharedShop shop = with_public_errors([&] { return read(keep); });
  return Access::make(std::move(shop), std::move(warnings));
}

const jobshop::Plan& valid_slots(const app::CheckedPlan& plan) {
  with_public_errors([&plan] { plan.require_valid(); });
  return plan.slots;
}

std::vector<Text> as_texts(const std::vector<std::string>& names) {
  std::vector<Text> texts;
  texts.reserve(names.size());
  for (const std::string& name : names) texts.push_back({name});
  return texts;
}

OperationSpec as_spec(const Operation& operation) {
  OperationSpec spec{
      .id = {operation.id}, .duration = {.length = {operation.duration.text}}, .family = {operation.family}};
  for (const Need& need : operation.needs) {
    spec.needs.push_back(
        {.any_of = as_texts(need.any_of), .units = {need.units == 1 ? "" : std::to_string(need.units)}});
  }
  if (operation.after) {
    spec.after.emplace();
    for (const std::string& id : *operation.after) spec.after->push_back({.operation = {id}});
  }
  return spec;
}

JobSpec as_spec(const Job& job) {
  JobSpec spec{.id = {job.id},
               .routing = {job.routing},
               .quantity = {job.quantity.text},
               .release = {job.release.text},
               .due = {job.due.text},
               .deadline = {job.deadline.text},
               .weight = {job.weight.text},
               .after = as_texts(job.after)};
  for (const Operation& operation : job.operations) spec.operations.push_back(as_spec(operation));
  return spec;
}

template <class Options>
app::Limits limits_of(const Options& options) {
  return {.seconds = options.time_limit,
          .work = options.work_limit,
          .threads = options.threads,
          .seed = options.seed,
          .stop = options.stop};
}

Status public_status(jobshop::Status status) {
  switch (status) {
    case jobshop::Status::kOptimal:
      return Status::kOptimal;
    case jobshop::Status::kFeasible:
      return Status::kFeasible;
    case jobshop::Status::kInfeasible:
      return Status::kInfeasible;
    case jobshop::Status::kUnknown:
      break;
  }
  return Status::kUnknown;
}

Result public_result(const Shop& shop, app::PlanResult found) {
  const Outcome& outcome = found.outcome;
  Result result{.status = public_status(outcome.status),
                .objective = score_in_units(*found.shop, outcome.score),
                .bound = score_in_units(*found.shop, outcome.bound),
                .conflict = outcome.conflict ? outcome.conflict->text : ""};
  if (auto plan = app::plan_of(std::move(found))) result.plan = Access::make(shop, std::move(*plan));
  return result;
}

}  // namespace

std::string_view version() { return JOBSHOP_VERSION; }

// Fifteen digits leave out the noise of binary fractions: 0.1 + 0.2 becomes 0.3.
Value::Value(double number) : text(fmt::format("{:.15g}", number)) {}

Shop Shop::load(const std::filesystem::path& path) {
  return read_shop([&path](const app::Warn& warn) { return app::load_shop({.path = path}, warn); });
}

Shop Shop::parse(std::string_view yaml) { return build({}, yaml); }

Shop Shop::build(const std::vector<Job>& jobs, std::string_view rest) {
  std::vector<JobSpec> specs;
  specs.reserve(jobs.size());
  for (const Job& job : jobs) specs.push_back(as_spec(job));
  return read_shop([&](const app::Warn& warn) { return app::parse_shop(rest, std::move(specs), warn); });
}

std::vector<std::string> Shop::warnings() const { return data_->warnings; }

void Shop::write(const std::filesystem::path& path) const {
  with_public_errors([&] { app::write_shop(data_->shop, path); });
}

Plan Plan::load(const Shop& shop, const std::filesystem::path& path) {
  return with_public_errors(
      [&] { return Access::make(shop, app::load_plan(Access::of(shop), {.path = path})); });
}

Shop Plan::shop() const { return data_->shop; }

std::vector<Task> Plan::tasks() const {
  const jobshop::Shop& inner = *data_->plan.shop;
  const jobshop::Plan& slots = valid_slots(data_->plan);
  std::vector<Task> tasks(slots.size());
  for (std::size_t id = 0; id < slots.size(); ++id) {
    const Slot& slot = slots[id];
    tasks[id] = {.job = inner.jobs[inner.operations[id].job].id,
                 .operation = inner.operations[id].id,
                 .start = in_units(inner, Measure::kMakespan, slot.start),
                 .end = in_units(inner, Measure::kMakespan, slot.end),
                 .start_text = inner.clock.show_point(slot.start),
                 .end_text = inner.clock.show_point(slot.end)};
    for (const ResourceId held : held_throughout(slot))
      tasks[id].resources.push_back(inner.resources[held].id);
  }
  return tasks;
}

std::vector<Duty> Plan::duties() const {
  const jobshop::Shop& inner = *data_->plan.shop;
  const jobshop::Plan& slots = valid_slots(data_->plan);
  std::vector<Duty> duties;
  for (OperationId id = 0; id < inner.operation_count(); ++id) {
    const auto add = [&](ResourceId resource, Role role, Span span) {
      duties.push_back({.job = inner.jobs[inner.operations[id].job].id,
                        .operation = inner.operations[id].id,
                        .resource = inner.resources[resource].id,
                        .role = std::string(role_name(role)),
                        .start = in_units(inner, Measure::kMakespan, span.start),
                        .end = in_units(inner, Measure::kMakespan, span.end),
                        .start_text = inner.clock.show_point(span.start),
                        .end_text = inner.clock.show_point(span.end)});
    };
    const Slot& slot = slots[id];
    for (const jobshop::Duty& duty : slot.duties) {
      if (duty.role != Role::kWork) add(duty.resource, duty.role, duty.span);
    }
    const Span kept{slot.end, free_again(inner, slots, id, machine_of(slot))};
    if (kept.start < kept.end) add(machine_of(slot), Role::kKeep, kept);
  }
  return duties;
}

double Plan::measure(std::string_view name) const {
  const auto* const found = std::ranges::find(kMeasureNames, name);
  if (found == kMeasureNames.end()) throw Error("there is no measure '" + std::string(name) + "'");
  const auto which = static_cast<Measure>(found - kMeasureNames.begin());
  const jobshop::Shop& inner = *data_->plan.shop;
  return in_units(inner, which, jobshop::measure(inner, valid_slots(data_->plan))[which]);
}

void Plan::write(const std::filesystem::path& path) const {
  const app::CheckedPlan& plan = data_->plan;
  with_public_errors([&] {
    plan.require_valid();
    app::PlanOutputs({.plans = {path}}, {.shop = plan.shop.path()}).write(plan);
  });
}

std::vector<std::string> check(const Plan& plan) { return Access::of(plan).faults; }

Result solve(const Shop& shop, const SolveOptions& options) {
  app::SolveOptions search{.limits = limits_of(options)};
  if (options.from) search.from = Access::of(*options.from);
  if (options.on_progress) {
    search.on_progress = [&options](const app::SearchProgress& progress) {
      options.on_progress(
          {.seconds = progress.seconds, .objective = progress.objective, .bound = progress.bound});
    };
  }
  return public_result(shop,
                       with_public_errors([&] { return app::solve(Access::of(shop), std::move(search)); }));
}

RepairResult repair(const Plan& in_force, std::string_view events, const RepairOptions& options) {
  const app::RepairOptions search{
      .limits = limits_of(options), .max_changes = options.max_changes, .strict = options.strict};
  app::PlanResult mended = with_public_errors(
      [&] { return app::repair(Access::of(in_force), app::parse_events(events), search); });
  mended.origin.events = app::decoded_text(events);  // A database keeps the caller's own text.

  RepairResult result;
  if (mended.repair) {
    result.changed = mended.repair->changes.changed;
    result.retimed = mended.repair->changes.retimed;
    result.total_delay = in_units(*mended.shop, Measure::kMakespan, mended.repair->changes.total_delay);
    result.relaxed = std::move(mended.repair->relaxed);
  }
  const Shop shop_after = Access::make(mended.shop);
  static_cast<Result&>(result) = public_result(shop_after, std::move(mended));
  return result;
}

}  // namespace jobshop::api
