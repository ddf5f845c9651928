#include "io/gantt/plan_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/gantt/completion.hpp"
#include "io/gantt/shop_ids.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "model/holdings.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

/// The most resources that it can hold from start to end.
std::size_t most_needs(const Operation& operation) {
  std::size_t added = 0;
  for (const OnMachine& machine : operation.details->machines) added = std::max(added, machine.needs.size());
  return operation.needs.size() + added;
}

class PlanRowReader {
 public:
  PlanRowReader(const Table& rows, const Shop& shop, Diagnostics& diagnostics)
      : rows_(rows), shop_(shop), diagnostics_(diagnostics), ids_(shop) {}

  LoadedPlan read() && {
    result_.plan.assign(shop_.operations.size(), {.start = kNever, .end = kNever});
    for (const Row row : rows_.rows()) read_row(row);
    diagnostics_.throw_if_errors();
    start_with_first_stints();
    for (OperationId id = 0; id < shop_.operation_count(); ++id) {
      if (result_.plan[id].start != kNever) continue;
      result_.faults.push_back(fmt::format("{} is missing from the plan", operation_name(shop_, id)));
    }
    complete_plan(shop_, result_.plan, std::move(duty_rows_));
    return std::move(result_);
  }

 private:
  void add_fault(const Row& row, std::string_view cause) {
    result_.faults.push_back(fmt::format("{}:{}: {}", rows_.source(), row.place().line, cause));
  }

  /// A plan for another shop has a fault in every row, and each hint searches all names.
  [[nodiscard]] std::string hint(std::string_view typed, std::span<const std::string_view> names) const {
    constexpr std::size_t kFaultsWithHints = 10;
    return result_.faults.size() < kFaultsWithHints ? did_you_mean(typed, names) : "";
  }

  OperationId operation_of(const Row& row) {
    const std::string_view job_name = row[column::kJob];
    const std::string_view name = row[column::kOperation];
    const JobId job = ids_.job(job_name);
    if (job == kNone) {
      add_fault(row, fmt::format("the shop has no job {}{}", in_quotes(job_name),
                                 hint(job_name, ids_.job_names())));
      return kNone;
    }
    const OperationId id = ids_.operation(job, name);
    if (id == kNone) add_fault(row, fmt::format("job {} has no operation {}", job_name, in_quotes(name)));
    return id;
  }

  /// Work that holds nothing from start to end needs no `work` row.
  void start_with_first_stints() {
    std::ranges::sort(duty_rows_);
    for (const DutyRow& row : duty_rows_) {
      Time& start = result_.plan[row.operation].start;
      if (row.role == Role::kAttend && start == kNever) start = row.start;
    }
  }

  void read_row(const Row& row) {
    const std::optional<Time> start = start_in_row(row, shop_.clock, diagnostics_);
    const std::optional<Role> role = role_in_row(row, diagnostics_);
    const OperationId id = start && role ? operation_of(row) : kNone;
    if (id == kNone || role == Role::kKeep) return;
    if (role != Role::kWork) {
      const ResourceId resource = resource_of(row, id);
      if (resource != kNone) duty_rows_.push_back({id, *role, *start, resource});
      return;
    }
    Slot& slot = result_.plan[id];
    if (slot.start == kNever) slot.start = *start;
    if (slot.start != *start) {
      add_fault(row,
                fmt::format("{} starts at {} here, but at {} in an earlier row", operation_name(shop_, id),
                            shop_.clock.show_point(*start), shop_.clock.show_point(slot.start)));
    }
    if (!row[column::kResource].empty()) add_resource(row, id);
  }

  ResourceId resource_of(const Row& row, OperationId id) {
    const std::string_view name = row[column::kResource];
    const ResourceId resource = ids_.resource(name);
    if (resource == kNone) {
      add_fault(row, fmt::format("{} is on {}, which is no resource of the shop{}", operation_name(shop_, id),
                                 in_quotes(name), hint(name, ids_.resource_names())));
    }
    return resource;
  }

  void add_resource(const Row& row, OperationId id) {
    const std::string_view name = row[column::kResource];
    const ResourceId resource = resource_of(row, id);
    if (resource == kNone) return;
    std::vector<ResourceId>& named = result_.plan[id].resources;
    if (std::ranges::count(named, resource) > 0) {
      add_fault(row, fmt::format("{} is on {} twice", operation_name(shop_, id), name));
    } else if (named.size() == most_needs(shop_.operations[id])) {
      add_fault(row, fmt::format("{} is on {} too, but needs {} resource{}", operation_name(shop_, id), name,
                                 named.size(), named.size() == 1 ? "" : "s"));
    } else {
      named.push_back(resource);
    }
  }

  const Table& rows_;
  const Shop& shop_;
  Diagnostics& diagnostics_;
  ShopIds ids_;
  std::vector<DutyRow> duty_rows_;
  LoadedPlan result_;
};

}  // namespace

std::optional<Time> start_in_row(const Row& row, const Clock& clock, Diagnostics& diagnostics) {
  try {
    if (!row[column::kStart].empty()) return clock.read_point(row[column::kStart]);
    row.error(diagnostics, column::kStart, "the row has no start");
  } catch (const ValueError& error) {
    row.error(diagnostics, column::kStart, fmt::format("start: {}", error.what()));
  }
  return std::nullopt;
}

std::optional<Role> role_in_row(const Row& row, Diagnostics& diagnostics) {
  if (row[column::kRole].empty()) return Role::kWork;
  const std::string typed = folded_name(row[column::kRole]);
  for (const Role role : {Role::kWork, Role::kAttend, Role::kSetup, Role::kKeep}) {
    if (typed == role_name(role)) return role;
  }
  row.error(diagnostics, column::kRole,
            fmt::format("role: {} is none of work, attend, setup and keep", in_quotes(row[column::kRole])));
  return std::nullopt;
}

LoadedPlan plan_from_rows(const Table& rows, const Shop& shop, Diagnostics& diagnostics) {
  return PlanRowReader(rows, shop, diagnostics).read();
}

}  // namespace jobshop::io
