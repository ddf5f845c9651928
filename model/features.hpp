#pragma once

#include <cstdint>
#include <type_traits>

#include "model/objective.hpp"

namespace jobshop {

struct Shop;

/// A kind of rule that a shop may use. Operations on one resource each, in some order, need none.
enum class Feature : std::uint8_t {
  kAlternatives,  ///< A need has several options.
  kSeveralNeeds,
  kPools,
  kCalendars,  ///< Shifts or downtime.
  kNoPause,
  kSetups,
  kReleases,
  kDeadlines,
  kPinnedStarts,
  kPinnedResources,
  kMinLags,
  kMaxLags,
  kJobOrder,
  kStartedWork,
  kOwnSetups,
  kSetters,         ///< A setup needs somebody.
  kMachineNeeds,    ///< What an operation holds from start to end depends on its machine.
  kAttendedStarts,  ///< A need with `for`.
  kHandover,
  kAttendedRunningWork,  ///< So a plan decides when started work ends.
  kKeptMachines,
  kTransfers,
  kLoads,
  kMaterials,
  kOutages,
  kMinRun,
};

/// A set of kinds of rule, and of the measures that an objective weighs.
class Features {
 public:
  /// Values of Feature stay below this; the measures follow.
  static constexpr unsigned kRoomForRules = 48;

  template <class... Each>
    requires(std::is_enum_v<Each> && ...)
  constexpr explicit Features(Each... each) : bits_((bit(each) | ... | 0U)) {}

  [[nodiscard]] constexpr bool has(Feature feature) const { return (bits_ & bit(feature)) != 0; }
  [[nodiscard]] constexpr bool has_any(Features others) const { return (bits_ & others.bits_) != 0; }
  [[nodiscard]] constexpr bool within(Features others) const { return (bits_ & ~others.bits_) == 0; }

  constexpr Features& operator|=(Features others) {
    bits_ |= others.bits_;
    return *this;
  }
  friend constexpr Features operator|(Features left, Features right) { return left |= right; }
  friend constexpr Features operator-(Features left, Features right) {
    left.bits_ &= ~right.bits_;
    return left;
  }
  friend bool operator==(Features, Features) = default;

 private:
  static constexpr std::uint64_t bit(Feature feature) {
    return std::uint64_t{1} << static_cast<unsigned>(feature);
  }
  static constexpr std::uint64_t bit(Measure measure) {
    return std::uint64_t{1} << (kRoomForRules + static_cast<unsigned>(measure));
  }

  std::uint64_t bits_;
};

/// What a search, a bound or a shortcut has been written for. It must decline every other shop: a bound that
/// overlooks a rule which makes a shop easier is too high, and no checker would notice.
struct Coverage {
  Features exact{};
  Features ignored{};  ///< It leaves these out, and what it says is still true.

  [[nodiscard]] constexpr bool covers(Features used) const { return used.within(exact | ignored); }
};

/// The rules and measures of format 1. Never add to this: a new one is named in each Coverage that has it.
inline constexpr Features kBaseFeatures(Feature::kAlternatives, Feature::kSeveralNeeds, Feature::kPools,
                                        Feature::kCalendars, Feature::kNoPause, Feature::kSetups,
                                        Feature::kReleases, Feature::kDeadlines, Feature::kPinnedStarts,
                                        Feature::kPinnedResources, Feature::kMinLags, Feature::kMaxLags,
                                        Feature::kJobOrder, Feature::kStartedWork, Measure::kMakespan,
                                        Measure::kTardiness, Measure::kMaxTardiness, Measure::kLateJobs,
                                        Measure::kFlowTime, Measure::kSetupTime, Measure::kCost);

/// The rules that format 2 added. Never add to this either.
inline constexpr Features kFloorRules(Feature::kOwnSetups, Feature::kSetters, Feature::kMachineNeeds,
                                      Feature::kAttendedStarts, Feature::kHandover,
                                      Feature::kAttendedRunningWork, Feature::kKeptMachines,
                                      Feature::kTransfers, Feature::kLoads, Feature::kMaterials,
                                      Feature::kOutages, Feature::kMinRun);

/// The measures by which to start later can be better.
inline constexpr Features kJustInTime(Measure::kEarliness, Measure::kLeadTime);

/// Exact for the base features, less those that it ignores.
constexpr Coverage base_coverage(Features ignored = Features()) { return {kBaseFeatures - ignored, ignored}; }

/// The rules that limit some time from above. The start of started work is one.
inline constexpr Features kHardDates(Feature::kDeadlines, Feature::kPinnedStarts, Feature::kMaxLags,
                                     Feature::kStartedWork);

/// The value for `Shop::rules`, from the rest of the shop.
Features rules_in(const Shop& shop);

/// The measures that some level weighs.
Features measures_in(const Objective& objective);

}  // namespace jobshop
