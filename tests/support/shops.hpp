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

/// The shop with a rule that nothing has declared.
inline Shop with_made_up_rule(Shop shop) {
  shop.rules |= Features(static_cast<Feature>(Features::kRoomForRules - 1));
  return shop;
}

/// How many seeds a property test tries: `usual`, times the environment's JOBSHOP_SEED_FACTOR for a long run.
std::uint64_t seed_count(std::uint64_t usual);

/// A best plan, by trying every choice of resources and order of starts; none if the shop is impossible.
std::optional<Plan> brute_force(const Shop& shop);

/// A dated shop file like a real one: shifts, operators, machine choices, setups, a pool and due dates.
std::string machine_shop(int jobs, std::uint64_t seed, int spare_days = 0);

}  // namespace jobshop::test
