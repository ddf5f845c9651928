#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/plan.hpp"
#include "model/shop.hpp"

namespace jobshop::test {

/// Reads and builds a shop from YAML text, named `shop.yaml` in errors.
Shop shop_from_yaml(std::string_view yaml);

/// A valid shop file that mixes all the rules, small enough for `brute_force`. It may have no plan.
std::string tiny_random_shop(std::uint64_t seed);

/// A valid shop file that mixes a few of the floor's rules and just-in-time measures with the base features,
/// small enough for `floor_brute_force`. It may have no plan.
std::string tiny_floor_shop(std::uint64_t seed);
/// Likewise, with nothing beyond the base features but what is `allowed`.
std::string tiny_floor_shop(std::uint64_t seed, Features allowed);

/// The shop with a rule that nothing has declared.
inline Shop with_made_up_rule(Shop shop) {
  shop.rules |= Features(static_cast<Feature>(Features::kRoomForRules - 1));
  return shop;
}

/// How many seeds a property test tries: `usual`, times the environment's JOBSHOP_SEED_FACTOR for a long run.
std::uint64_t seed_count(std::uint64_t usual);

/// A best plan, by trying every choice of resources and order of starts; none if the shop is impossible.
std::optional<Plan> brute_force(const Shop& shop);

/// A best plan under any rules and measures, by trying every whole time for each start, stint and setup; none
/// if the shop is impossible. For a handful of operations and some thirty units of time, without shifts.
/// With closed time a best plan may lie between whole units, unless a unit is one tick.
std::optional<Plan> floor_brute_force(const Shop& shop);

/// A dated shop file like a real one: shifts, operators, machine choices, setups, a pool and due dates.
std::string machine_shop(int jobs, std::uint64_t seed, int spare_days = 0);

/// A dated shop file with all of the floor's rules, too large for any brute force. It has a plan.
std::string two_shift_works(int jobs, std::uint64_t seed);

}  // namespace jobshop::test
