#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/calendar_cache.hpp"

namespace jobshop::scheduler::bounds {

/// A machine, and a resource for some of an operation's other needs. To leave a need out only makes it
/// easier.
struct RelaxedMode {
  struct Pick {
    ResourceId resource = kNone;
    std::int32_t units = 1;
  };

  std::span<const Pick> picks;
  CalendarId calendar = kAlwaysOpen;
  Time work = 0;
};

/// Goes through the choices of resources for an operation that has not started. For one thread.
class RelaxedModes {
 public:
  /// Choices multiply, so a need that would take their number past `most` is left out.
  RelaxedModes(const Shop& shop, std::size_t most) : calendars_(shop), most_(most) {}

  [[nodiscard]] CalendarCache& calendars() { return calendars_; }

  /// `list_options(need, options)` adds those that are worth telling apart to an empty list: at least one.
  /// `visit(mode)` gets each combination of them.
  template <class ListOptions, class Visit>
  void for_each(const Operation& operation, ListOptions list_options, Visit visit) {
    options_.resize(std::max(options_.size(), operation.needs.size()));
    picks_.clear();
    std::size_t count = 1;
    for (std::size_t need = 0; need < operation.needs.size(); ++need) {
      std::vector<ResourceId>& options = options_[picks_.size()];
      options.clear();
      list_options(need, options);
      if (need > 0 && count * options.size() > std::max(count, most_)) continue;
      count *= options.size();
      picks_.push_back({.units = operation.needs[need].units});
    }
    for (std::size_t combination = 0; combination < count; ++combination) {
      CalendarId calendar = kAlwaysOpen;
      std::size_t digits = combination;
      for (std::size_t place = 0; place < picks_.size(); ++place) {
        picks_[place].resource = options_[place][digits % options_[place].size()];
        digits /= options_[place].size();
        calendar = calendars_.with(calendar, picks_[place].resource);
      }
      visit(
          RelaxedMode{picks_, calendar,
                      picks_.empty() ? operation.work.front() : operation.work_on(picks_.front().resource)});
    }
  }

 private:
  CalendarCache calendars_;
  std::size_t most_;
  std::vector<std::vector<ResourceId>> options_;  ///< For each pick.
  std::vector<RelaxedMode::Pick> picks_;
};

}  // namespace jobshop::scheduler::bounds
