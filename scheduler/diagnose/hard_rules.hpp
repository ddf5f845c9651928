#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler {

/// One rule of a shop that a planner could ease.
struct HardRule {
  enum class Kind : std::uint8_t {
    kDeadline,  // Of a job.
    kRelease,
    kPinnedStart,  // Of an operation.
    kPinnedResources,
    kMaxLag,
    kNoPause,
    kSetups,  // Of a resource.
    kClosedTime,
    kCapacity,
  };

  JobId job = kNone;  ///< Also for a rule of one of its operations.
  OperationId operation = kNone;
  ResourceId resource = kNone;
  Kind kind = Kind::kDeadline;

  [[nodiscard]] bool is_pin() const { return kind == Kind::kPinnedStart || kind == Kind::kPinnedResources; }
  /// Whether waiting can break it.
  [[nodiscard]] bool limits_time() const {
    return kind == Kind::kDeadline || kind == Kind::kPinnedStart || kind == Kind::kMaxLag;
  }
  friend auto operator<=>(const HardRule&, const HardRule&) = default;
};

/// Those of jobs, and of operations that are still to start, in order.
std::vector<HardRule> rules_of_jobs(const Shop& shop);

/// Those, and the rules of the resources that such work may use, by kind.
std::vector<HardRule> hard_rules(const Shop& shop);

/// Takes the rule out of the shop. Only a single machine has setups, so they go with its capacity.
void remove_rule(Shop& shop, HardRule rule);

/// The number in a rule that is looser the larger it is: a deadline, a maximum lag or a capacity.
std::optional<std::int64_t> limit_of(const Shop& shop, HardRule rule);
void set_limit(Shop& shop, HardRule rule, std::int64_t limit);

/// `A must end by 8`.
std::string rule_in_words(const Shop& shop, HardRule rule);
/// `a deadline of 10 for A`, with the limit that would do; without one, the rule's removal.
std::string remedy_in_words(const Shop& shop, HardRule rule, std::optional<std::int64_t> limit);

}  // namespace jobshop::scheduler
