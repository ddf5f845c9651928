#include <algorithm>
#include <tuple>

#include "model/check/inspection.hpp"
#include "model/measures.hpp"
#include "model/slots.hpp"

namespace jobshop::checking {
namespace {

/// Units of a resource that nobody else can have.
struct Claim {
  Span span;
  ResourceId resource = kNone;
  OperationId operation = kNone;  ///< kNone for an outage.
  std::int32_t units = 1;
  Role role = Role::kWork;
  bool planned = false;  ///< What no plan can change may exceed a capacity by itself.
};

bool comes_first(const Claim& left, const Claim& right) {
  return std::tie(left.resource, left.span.start, left.planned, left.operation) <
         std::tie(right.resource, right.span.start, right.planned, right.operation);
}

/// Those of outages, setters and stints, in order.
std::vector<Claim> side_claims(const Shop& shop, const Plan& plan) {
  std::vector<Claim> claims;
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    for (const Outage& outage : shop.resources[resource].outages) {
      claims.push_back({.span = outage.span, .resource = resource, .units = outage.units});
    }
  }
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    for (const Duty& duty : plan[id].duties) {
      if (duty.role == Role::kWork) continue;
      Claim claim{duty.span, duty.resource, id, duty.units, duty.role, true};
      if (operation.started()) {
        const auto& attendance = operation.on(machine_of(plan[id])).attendance;
        claim.span.start = std::max(claim.span.start, shop.now);
        claim.planned = attendance && (attendance->hands_over() || attendance->need.options.size() > 1);
      }
      claims.push_back(claim);
    }
  }
  std::ranges::sort(claims, comes_first);
  return claims;
}

std::string claimant(const Inspection& check, const Claim& claim) {
  if (claim.operation == kNone) return "downtime";
  const char* const part = claim.role == Role::kSetup    ? "the setup for "
                           : claim.role == Role::kAttend ? "a stint of "
                                                         : "";
  return part + check.name(claim.operation);
}

/// `active` has the claim that was one too many, and those that it met.
void report_excess(Inspection& check, const Claim& claim, const std::vector<const Claim*>& active,
                   std::int64_t load) {
  const Resource& resource = check.shop.resources[claim.resource];
  const std::string start = fmt::format("{} starts on {} at {}", claimant(check, claim), resource.id,
                                        check.point(claim.span.start));
  const Claim* other = nullptr;
  if (resource.capacity == 1) {
    // Two suffice to name one, and a plan with everything at once must not take quadratic time.
    for (const Claim* each : std::span(active).first(std::min<std::size_t>(active.size(), 2))) {
      if (each != &claim) other = each;
    }
  }
  if (other == nullptr) {
    check.report("{}, which makes {} units in use of a capacity of {}", start, load, resource.capacity);
  } else if (other->operation == kNone) {
    check.report("{}, when it is down", start);
  } else {
    const bool kept = other->role == Role::kWork && check.plan[other->operation].end <= claim.span.start;
    check.report("{}, but {} {} it until {}", start, claimant(check, *other), kept ? "keeps" : "holds",
                 check.point(other->span.end));
  }
}

void check_capacity(Inspection& check, const std::vector<Claim>& claims, std::vector<const Claim*>& active) {
  const auto ends_later = [](const Claim* left, const Claim* right) {
    return left->span.end > right->span.end;
  };
  active.clear();
  std::int64_t load = 0;
  std::int64_t planned = 0;
  for (const Claim& claim : claims) {
    if (claim.span.end <= claim.span.start) continue;
    while (!active.empty() && active.front()->span.end <= claim.span.start) {
      load -= active.front()->units;
      planned -= active.front()->planned ? 1 : 0;
      std::ranges::pop_heap(active, ends_later);
      active.pop_back();
    }
    active.push_back(&claim);
    std::ranges::push_heap(active, ends_later);
    load += claim.units;
    planned += claim.planned ? 1 : 0;
    const bool to_blame = claim.planned || (claim.operation == kNone && planned > 0);
    if (to_blame && load > check.shop.resources[claim.resource].capacity) {
      report_excess(check, claim, active, load);
    }
  }
}

/// `load` is work that has not started and shares a start.
void check_load(Inspection& check, ResourceId resource, std::span<const OperationId> load) {
  const Shop& shop = check.shop;
  Time longest = 0;
  for (const OperationId id : load) longest = std::max(longest, work_of(shop.operations[id], check.plan[id]));
  const Time end = check.plan[load.front()].start + longest;
  for (const OperationId id : load) {
    if (shop.operations[id].family != shop.operations[load.front()].family) {
      check.report("{} is in one load with {} on {}, but of another family", check.name(id),
                   check.name(load.front()), check.resource(resource));
    }
    if (check.plan[id].end != end) {
      check.report("{} ends at {}, but its load on {} ends at {}", check.name(id),
                   check.point(check.plan[id].end), check.resource(resource), check.point(end));
    }
  }
}

void check_loads(Inspection& check, ResourceId resource, std::span<const OperationId> queue) {
  const Plan& plan = check.plan;
  OperationId ends_last = kNone;
  while (!queue.empty()) {
    const OperationId first = queue.front();
    std::size_t size = 1;
    if (!check.shop.operations[first].started()) {
      while (size < queue.size() && plan[queue[size]].start == plan[first].start) ++size;
      if (ends_last != kNone && plan[ends_last].end > plan[first].start) {
        check.report("{} starts on {} at {}, but the load with {} is in it until {}", check.name(first),
                     check.resource(resource), check.point(plan[first].start), check.name(ends_last),
                     check.point(plan[ends_last].end));
      }
      check_load(check, resource, queue.first(size));
    }
    if (ends_last == kNone || plan[first].end > plan[ends_last].end) ends_last = first;
    queue = queue.subspan(size);
  }
}

}  // namespace

void check_resources(Inspection& check) {
  const Shop& shop = check.shop;
  const bool complete = std::ranges::count(check.readable, false) == 0;
  Plan without_unreadable;
  if (!complete) {
    without_unreadable = check.plan;
    for (OperationId id = 0; id < shop.operation_count(); ++id) {
      if (!check.readable[id]) without_unreadable[id] = {};
    }
  }
  const Plan& plan = complete ? check.plan : without_unreadable;
  const auto queues = resource_queues(shop, plan);
  const std::vector<Claim> others = side_claims(shop, plan);
  auto other = others.begin();
  std::vector<Claim> claims;
  std::vector<const Claim*> active;
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    claims.clear();
    for (const OperationId id : queues[resource]) {
      const Operation& operation = shop.operations[id];
      claims.push_back({.span = {plan[id].start, free_again(shop, plan, id, resource)},
                        .resource = resource,
                        .operation = id,
                        .units = units_held(operation, plan[id], resource),
                        .planned = !operation.started()});
    }
    for (; other != others.end() && other->resource == resource; ++other) claims.push_back(*other);
    std::ranges::inplace_merge(claims, claims.begin() + std::ssize(queues[resource]), comes_first);
    check_capacity(check, claims, active);
    if (shop.resources[resource].batch) check_loads(check, resource, queues[resource]);
  }
}

}  // namespace jobshop::checking
