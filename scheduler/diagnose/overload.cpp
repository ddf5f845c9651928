#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "model/wording.hpp"
#include "scheduler/bounds/one_machine.hpp"
#include "scheduler/bounds/resource_groups.hpp"
#include "scheduler/diagnose/plain_cause.hpp"

namespace jobshop::scheduler {
namespace {

/// Work that must be done within a period.
struct Claim {
  JobId job = kNone;
  Span within;
  Time amount = 0;
};

struct Overload {
  std::vector<JobId> jobs;
  Span period;
  Time needed = 0;
  Time available = 0;
};

bool claims_fit(std::span<const Claim> claims, const bounds::Supply& supply) {
  std::vector<bounds::MachineTask> tasks;
  tasks.reserve(claims.size());
  for (const Claim& claim : claims)
    tasks.push_back({supply.before(claim.within.start), claim.amount, claim.within.end});
  return bounds::least_lateness(std::move(tasks), supply) <= 0;
}

/// The overloaded period that ends first, and of those the shortest.
std::optional<Overload> first_overload(std::vector<Claim> claims, const bounds::Supply& supply) {
  if (claims_fit(claims, supply)) return std::nullopt;
  std::ranges::stable_sort(claims, {}, [](const Claim& claim) { return claim.within.end; });
  const auto fit_up_to = [&](const Claim& last) { return claims_fit({claims.data(), &last + 1}, supply); };
  claims.erase(std::ranges::partition_point(claims, fit_up_to) + 1, claims.end());

  Overload found;
  found.period.end = claims.back().within.end;
  std::ranges::stable_sort(claims, std::greater<>(), [](const Claim& claim) { return claim.within.start; });
  for (const Claim& claim : claims) {
    found.jobs.push_back(claim.job);
    found.period.start = claim.within.start;
    found.needed += claim.amount;
    found.available = std::max<Time>(0, supply.before(found.period.end) - supply.before(found.period.start));
    if (found.needed > found.available) break;
  }
  sort_without_repeats(found.jobs);
  return found;
}

PlainCause overload_in_words(const Shop& shop, const bounds::ResourceGroup& group, const Overload& found) {
  const Clock& clock = shop.clock;
  const std::size_t jobs = found.jobs.size();
  std::string end = show_limit(clock, found.period.end);
  if (end != clock.show_point(found.period.end)) end.insert(0, "the end of ");
  const std::string period = found.period.start > shop.now
                                 ? fmt::format("between {} and {}", clock.show_point(found.period.start), end)
                                 : "before " + end;
  std::string text = fmt::format("{} {} {} {}: {} needed, {} available", job_names(shop, found.jobs),
                                 jobs == 1   ? "needs"
                                 : jobs == 2 ? "both need"
                                             : "all need",
                                 resource_names(shop, group.resources, "or"), period,
                                 show_work(clock, found.needed), show_work(clock, found.available));
  const auto is_pool = [&](ResourceId resource) { return shop.resources[resource].capacity > 1; };
  if (group.kind == bounds::ResourceGroup::Kind::kExclusive) {
    text += ", as it has room for only one of these operations at a time";
  } else if (std::ranges::any_of(group.resources, is_pool)) {
    text += ", counting each unit";
  }
  if (group.free_from > shop.now && group.free_from == found.period.start) {
    text += " after the work that is running";
  }
  return {{found.jobs, group.resources, std::move(text)}, "Move a deadline or a pin, or add capacity"};
}

}  // namespace

std::optional<PlainCause> overload(const Shop& shop, const TemporalNetwork& network,
                                   const bounds::EarliestTimes& earliest) {
  const std::vector<Time> latest = bounds::hard_latest_ends(shop, network);
  const auto operations = std::span(latest).first(shop.operations.size());
  if (std::ranges::all_of(operations, [](Time end) { return end >= kNever; })) return std::nullopt;

  std::vector<bounds::ResourceGroup> groups = bounds::resource_groups(shop);
  std::ranges::stable_sort(groups, {}, [](const auto& group) { return group.resources.size(); });
  for (const bounds::ResourceGroup& group : groups) {
    std::vector<Claim> claims;
    for (const auto [id, amount] : group.demands) {
      if (latest[id] >= kNever) continue;
      const Span within = {std::max(earliest.span[id].start, group.free_from), latest[id]};
      claims.push_back({shop.operations[id].job, within, amount});
    }
    if (const auto found = first_overload(std::move(claims), bounds::Supply(shop, group))) {
      return overload_in_words(shop, group, *found);
    }
  }
  return std::nullopt;
}

}  // namespace jobshop::scheduler
