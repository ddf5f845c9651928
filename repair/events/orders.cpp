#include "repair/events/orders.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string_view>
#include <utility>

#include "model/shop_builder.hpp"
#include "model/spec_editing.hpp"
#include "repair/events/event_reader.hpp"
#include "repair/events/source_stamp.hpp"

namespace jobshop::repair {
namespace {

void change_order(JobSpec& job, const ChangeJobEvent& change, const SourceStamp& stamp) {
  const auto take = [&](Text& value, const Text& typed) {
    if (!typed.given()) return;
    value = typed;
    stamp(value);
  };
  take(job.release, change.release);
  take(job.due, change.due);
  take(job.deadline, change.deadline);
  take(job.weight, change.weight);
  take(job.quantity, change.quantity);
}

bool amends_orders(const Event& event) {
  return std::holds_alternative<AddJobEvent>(event) || std::holds_alternative<ChangeJobEvent>(event);
}

/// Writes out what an operation waits for, less the dropped operations.
void relink(ShopSpec& spec, const Shop& shop, OperationId id, const std::vector<bool>& dropped) {
  std::vector<OperationId> after = shop.operations[id].after;
  std::erase_if(after, [&](OperationId before) { return dropped[before]; });
  set_predecessors(spec, shop, id, after);
}

void keep_only_facts(ShopSpec& spec, const Shop& shop, JobId job, const std::vector<bool>& dropped) {
  for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id) {
    OperationSpec& step = edit_operation(spec, shop, id);
    step.id.value = shop.operations[id].id;
    if (step.details) step.details.edit().keeps_until = {};
    relink(spec, shop, id, dropped);
  }
  JobSpec& order = spec.jobs[job];
  std::erase_if(order.operations, [](const OperationSpec& step) { return !step.actual; });
  order.due = order.deadline = {};
}

}  // namespace

std::optional<Shop> amend_orders(const Shop& shop, const Events& events) {
  if (std::ranges::none_of(events.list, amends_orders)) return std::nullopt;
  ShopSpec spec = *shop.spec;
  const SourceStamp stamp(spec, events.source);
  Diagnostics diagnostics;
  const EventReader reader(shop, events.source, diagnostics);
  for (const Event& event : events.list) {
    if (const auto* added = std::get_if<AddJobEvent>(&event)) {
      stamp(spec.jobs.emplace_back(added->job));
    } else if (const auto* change = std::get_if<ChangeJobEvent>(&event)) {
      const auto recent =
          std::ranges::find(spec.jobs.begin() + shop.job_count(), spec.jobs.end(), change->job, &JobSpec::id);
      if (recent != spec.jobs.end()) {
        change_order(*recent, *change, stamp);
      } else if (const std::optional<JobId> job = reader.job(change->job)) {
        change_order(spec.jobs[*job], *change, stamp);
      }
    }
  }
  return build_shop(std::move(spec), diagnostics);
}

void cancel_orders(ShopSpec& spec, const Shop& shop, const std::vector<JobId>& cancelled) {
  if (cancelled.empty()) return;
  // A resource that only cancelled work named is still there.
  list_resources(spec, shop);
  std::vector<bool> dropped(shop.operations.size());
  std::set<std::string_view> names;
  for (const JobId job : cancelled) {
    names.insert(shop.jobs[job].id);
    for (OperationId id = shop.jobs[job].first; id < shop.jobs[job].end; ++id) {
      dropped[id] = !edit_operation(spec, shop, id).actual;
    }
  }
  const auto is_dropped = [&](OperationId id) { return static_cast<bool>(dropped[id]); };
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (std::ranges::any_of(shop.operations[id].after, is_dropped)) relink(spec, shop, id, dropped);
  }
  for (const JobId job : cancelled) keep_only_facts(spec, shop, job, dropped);
  for (JobSpec& job : spec.jobs) {
    std::erase_if(job.after, [&](const Text& other) { return names.contains(other.value); });
  }
  std::erase_if(spec.jobs, [](const JobSpec& job) { return !job.routing.given() && job.operations.empty(); });
}

}  // namespace jobshop::repair
