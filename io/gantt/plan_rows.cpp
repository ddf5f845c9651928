#include "io/gantt/plan_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/gantt/shop_ids.hpp"
#include "io/tables/schema.hpp"
#include "model/calendar_cache.hpp"
#include "model/measures.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

bool need_allows(const Need& need, ResourceId resource) {
  return std::ranges::find(need.options, resource) != need.options.end();
}

/// Gives each need one of the named resources, by augmenting paths.
class NeedMatcher {
 public:
  NeedMatcher(const std::vector<Need>& needs, const std::vector<ResourceId>& named)
      : needs_(needs), held_(needs.size(), kNone) {
    for (const ResourceId resource : named) {
      tried_.assign(needs.size(), false);
      if (!place(resource)) unplaced_.push_back(resource);
    }
  }

  /// Resources that fit no need fill the gaps, so that the checker can name what is wrong with them.
  std::vector<ResourceId> resources() && {
    for (const ResourceId resource : unplaced_) {
      if (const auto gap = std::ranges::find(held_, kNone); gap != held_.end()) *gap = resource;
    }
    return std::move(held_);
  }
  [[nodiscard]] bool complete() const { return std::ranges::count(held_, kNone) == 0; }

 private:
  bool place(ResourceId resource) {
    for (const bool displace : {false, true}) {
      for (std::size_t need = 0; need < needs_.size(); ++need) {
        if (tried_[need] || (held_[need] != kNone) != displace || !need_allows(needs_[need], resource))
          continue;
        tried_[need] = true;
        if (displace && !place(held_[need])) continue;
        held_[need] = resource;
        return true;
      }
    }
    return false;
  }

  const std::vector<Need>& needs_;
  std::vector<ResourceId> held_, unplaced_;
  std::vector<bool> tried_;
};

class PlanRowReader {
 public:
  PlanRowReader(const Table& rows, const Shop& shop, Diagnostics& diagnostics)
      : rows_(rows), shop_(shop), diagnostics_(diagnostics), ids_(shop), calendars_(shop) {}

  LoadedPlan read() && {
    result_.plan.assign(shop_.operations.size(), {.start = kNever, .end = kNever});
    for (const Row row : rows_.rows()) read_row(row);
    diagnostics_.throw_if_errors();
    for (OperationId id = 0; id < shop_.operation_count(); ++id) complete_slot(id);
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

  std::optional<Time> start_of(const Row& row) {
    try {
      if (!row[column::kStart].empty()) return shop_.clock.read_point(row[column::kStart]);
      row.error(diagnostics_, column::kStart, "the row has no start");
    } catch (const ValueError& error) {
      row.error(diagnostics_, column::kStart, fmt::format("start: {}", error.what()));
    }
    return std::nullopt;
  }

  void read_row(const Row& row) {
    const std::optional<Time> start = start_of(row);
    const OperationId id = start ? operation_of(row) : kNone;
    if (id == kNone) return;
    Slot& slot = result_.plan[id];
    if (slot.start == kNever) slot.start = *start;
    if (slot.start != *start) {
      add_fault(row,
                fmt::format("{} starts at {} here, but at {} in an earlier row", operation_name(shop_, id),
                            shop_.clock.show_point(*start), shop_.clock.show_point(slot.start)));
    }
    if (!row[column::kResource].empty()) add_resource(row, id);
  }

  void add_resource(const Row& row, OperationId id) {
    const std::string_view name = row[column::kResource];
    const ResourceId resource = ids_.resource(name);
    std::vector<ResourceId>& named = result_.plan[id].resources;
    if (resource == kNone) {
      add_fault(row, fmt::format("{} is on {}, which is no resource of the shop{}", operation_name(shop_, id),
                                 in_quotes(name), hint(name, ids_.resource_names())));
    } else if (std::ranges::count(named, resource) > 0) {
      add_fault(row, fmt::format("{} is on {} twice", operation_name(shop_, id), name));
    } else if (named.size() == shop_.operations[id].needs.size()) {
      add_fault(row, fmt::format("{} is on {} too, but needs {} resource{}", operation_name(shop_, id), name,
                                 named.size(), named.size() == 1 ? "" : "s"));
    } else {
      named.push_back(resource);
    }
  }

  /// Puts the resources in the order of the needs. False if some need is left without one that it allows.
  static bool match_needs(const Operation& operation, Slot& slot) {
    if (std::ranges::equal(operation.needs, slot.resources, need_allows)) return true;
    NeedMatcher matcher(operation.needs, slot.resources);
    const bool complete = matcher.complete();
    slot.resources = std::move(matcher).resources();
    return complete;
  }

  void complete_slot(OperationId id) {
    const Operation& operation = shop_.operations[id];
    Slot& slot = result_.plan[id];
    const bool matched = match_needs(operation, slot);
    if (slot.start == kNever) {
      result_.faults.push_back(fmt::format("{} is missing from the plan", operation_name(shop_, id)));
    } else if (operation.started()) {
      slot.end = operation.fixed_end;
    } else if (!matched) {
      slot.end = slot.start;
    } else {
      const Time work = work_of(operation, slot);
      slot.end =
          slot.start < 0 ? slot.start + work : calendars_.open(slot.resources).finish(slot.start, work);
    }
  }

  const Table& rows_;
  const Shop& shop_;
  Diagnostics& diagnostics_;
  ShopIds ids_;
  CalendarCache calendars_;
  LoadedPlan result_;
};

}  // namespace

LoadedPlan plan_from_rows(const Table& rows, const Shop& shop, Diagnostics& diagnostics) {
  return PlanRowReader(rows, shop, diagnostics).read();
}

}  // namespace jobshop::io
