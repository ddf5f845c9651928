#include "model/need_matching.hpp"

#include <algorithm>
#include <utility>

namespace jobshop {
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

  /// Resources that fit no need fill the gaps, or come last, so that the checker can name what is wrong.
  std::vector<ResourceId> resources() && {
    for (const ResourceId resource : unplaced_) {
      const auto gap = std::ranges::find(held_, kNone);
      (gap != held_.end() ? *gap : held_.emplace_back()) = resource;
    }
    return std::move(held_);
  }
  /// kNone for a need that gets none.
  std::vector<ResourceId> served() && { return std::move(held_); }
  [[nodiscard]] bool complete() const { return unplaced_.empty() && std::ranges::count(held_, kNone) == 0; }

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

/// Its needs and its machine's, if that is its machine.
std::vector<Need> needs_with_machine(const Operation& operation, ResourceId machine) {
  std::vector<Need> needs = operation.needs;
  needs.front().options = {machine};
  const std::vector<Need>& added = operation.on(machine).needs;
  needs.insert(needs.end(), added.begin(), added.end());
  return needs;
}

/// Of the named resources, one that can be the machine with the others for its needs, else one that can be
/// it.
ResourceId likely_machine(const Operation& operation, const std::vector<ResourceId>& named) {
  ResourceId likely = kNone;
  for (const ResourceId machine : named) {
    if (!need_allows(operation.needs.front(), machine)) continue;
    const std::vector<Need> needs = needs_with_machine(operation, machine);
    if (NeedMatcher(needs, named).complete()) return machine;
    if (likely == kNone) likely = machine;
  }
  return likely;
}

}  // namespace

std::vector<ResourceId> serve_needs(const std::vector<Need>& needs, const std::vector<ResourceId>& named) {
  return NeedMatcher(needs, named).served();
}

std::vector<ResourceId> in_order_of_needs(const std::vector<Need>& needs,
                                          const std::vector<ResourceId>& named) {
  return NeedMatcher(needs, named).resources();
}

void add_duties(std::vector<Duty>& duties, std::span<const ResourceId> held, const std::vector<Need>& needs,
                Role role, Span span) {
  for (std::size_t index = 0; index < held.size(); ++index) {
    if (held[index] == kNone) continue;
    duties.push_back({held[index], role, index < needs.size() ? needs[index].units : 1, span});
  }
}

bool match_needs(const Operation& operation, Slot& slot) {
  const bool by_machine = !operation.details->machines.empty() && !operation.needs.empty();
  if (!by_machine && std::ranges::equal(operation.needs, slot.resources, need_allows)) return true;
  const ResourceId machine = by_machine ? likely_machine(operation, slot.resources) : kNone;
  const std::vector<Need> needs = machine == kNone ? operation.needs : needs_with_machine(operation, machine);
  NeedMatcher matcher(needs, slot.resources);
  const bool complete = matcher.complete();
  slot.resources = std::move(matcher).resources();
  if (machine != kNone) {
    add_duties(slot.duties, std::span(slot.resources).subspan(operation.needs.size()),
               operation.on(machine).needs, Role::kWork, {});
  }
  slot.resources.resize(operation.needs.size());
  return complete;
}

}  // namespace jobshop
