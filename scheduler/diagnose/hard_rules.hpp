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
    kKeptMachine,
    kSetters,  // Of a resource.
    kSetups,
    kClosedTime,
    kOutages,
    kLoads,
    kCapacity,
    kStock,   // Of a material.
    kMinRun,  // Of the shop.
  };

  JobId job = kNone;  ///< Also for a rule of one of its operations.
  OperationId operation = kNone;
  ResourceId resource = kNone;
  Kind kind = Kind::kDeadline;
  MaterialId material = kNone;

  [[nodiscard]] bool is_pin() const { return kind == Kind::kPinnedStart || kind == Kind::kPinnedResources; }
  /// Whether waiting can break it.
  [[nodiscard]] bool limits_time() const {
    return kind == Kind::kDeadline || kind == Kind::kPinnedStart || kind == Kind::kMaxLag;
  }
  friend auto operator<=>(const HardRule&, const HardRule&) = default;
};

/// The dates of jobs, and the pins, lags and pauses of operations that are still to start, in order.
std::vector<HardRule> rules_of_jobs(const Shop& shop);

/// Those, and all other rules that such work may meet, by kind.
std::vector<HardRule> hard_rules(const Shop& shop);

/// Takes the rule out of the shop. A pool has no setups, so they go with a machine's capacity or its loads.
void remove_rule(Shop& shop, HardRule rule);

/// False if its removal would make the resource another kind of thing.
bool can_be_eased(const Shop& shop, HardRule rule);

/// The number in a rule that is looser the larger it is: a deadline, a maximum lag, a capacity or a stock.
std::optional<std::int64_t> limit_of(const Shop& shop, HardRule rule);
void set_limit(Shop& shop, HardRule rule, std::int64_t limit);

/// `A must end by 8`.
std::string rule_in_words(const Shop& shop, HardRule rule);
/// `a deadline of 10 for A`, with the limit that would do; without one, the rule's removal.
std::string remedy_in_words(const Shop& shop, HardRule rule, std::optional<std::int64_t> limit);

}  // namespace jobshop::scheduler
