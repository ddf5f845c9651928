#pragma once

#include <span>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"

// A plan names an operation's resources, but not which need each serves.
namespace jobshop {

/// For each need one of the named resources, or kNone. As many as possible get one.
std::vector<ResourceId> serve_needs(const std::vector<Need>& needs, const std::vector<ResourceId>& named);

/// Likewise, but resources that fit no need fill the gaps, or come last.
std::vector<ResourceId> in_order_of_needs(const std::vector<Need>& needs,
                                          const std::vector<ResourceId>& named);

/// Adds a duty for each of `held`, which are in the order of `needs`.
void add_duties(std::vector<Duty>& duties, std::span<const ResourceId> held, const std::vector<Need>& needs,
                Role role, Span span);

/// Puts the resources in the order of the needs, and makes duties, without times, of those that its machine
/// needs. False if they do not serve exactly those.
bool match_needs(const Operation& operation, Slot& slot);

}  // namespace jobshop
