#pragma once

#include <optional>
#include <span>
#include <vector>

#include "scheduler/schedule/bookings.hpp"
#include "scheduler/schedule/floor_rules.hpp"
#include "scheduler/schedule/resource_state.hpp"

namespace jobshop::scheduler {

/// Finds who attends and who sets up, among those who are free in a resource state, and adds their holds to a
/// list. Each answer ends as early as a greedy choice allows, and is {kNever, kNever} if there is none.
class Roster {
 public:
  struct Work {
    CalendarId calendar = kAlwaysOpen;  ///< Of all that it holds from start to end.
    Time length = 0;
    Time unbroken = 0;  ///< How much of it must be done before the first pause.
  };

  Roster(const CompiledShop& compiled, const ResourceState& state, CalendarCache& calendars,
         std::vector<Hold>& holds)
      : shop_(compiled.shop), floor_(*compiled.floor), state_(state), calendars_(calendars), holds_(holds) {}

  /// From now on it keeps these duties wherever they still serve, and their people have room.
  void follow(std::span<const Duty> duties, const Bookings& bookings) {
    planned_ = duties;
    bookings_ = &bookings;
  }

  /// For work above 0, also where the mode needs nobody.
  Span attend(const FloorMode& mode, Work work, Time ready);
  /// For a setup above 0, also where it needs nobody.
  Span set_up(ResourceId resource, Time length, Time ready);

  /// The span's start if that many units more leave room for the resource's outages; else a later one to try.
  [[nodiscard]] Time clear_of_outages(ResourceId resource, std::int32_t units, Span span) const {
    return shop_.resources[resource].outages.empty() ? span.start : after_outages(resource, units, span);
  }

 private:
  struct Pick {
    ResourceId resource = kNone;
    std::int32_t units = 1;  ///< With those of the picks before it from the same pool.
  };

  [[nodiscard]] Time after_outages(ResourceId resource, std::int32_t units, Span span) const;
  Span unattended(Work work, Time ready);
  /// The first planned stint that starts from `from` on, with its calendar; none if its person is not of the
  /// crew.
  std::optional<Hold> planned_stint(const Crew& crew, CalendarId calendar, Time from);
  bool keep_planned_setup(std::span<const CrewId> crews, Work work, Time ready);
  [[nodiscard]] bool is_free_for(const Hold& hold) const;
  Hold first_stint(const Crew& crew, CalendarId calendar, Time from, Time left);
  Span hand_over(const Crew& crew, Work work, Time ready);
  Hold attend_start_by(Pick pick, Time attended, Work work, Time ready);
  Span attend_start(const Crew& crew, Time attended, Work work, Time ready);
  void try_setters(std::span<const CrewId> crews, std::span<Pick> picks, std::size_t picked, Work work,
                   Time ready);

  const Shop& shop_;
  const FloorRules& floor_;
  const ResourceState& state_;
  CalendarCache& calendars_;
  std::vector<Hold>& holds_;
  std::span<const Duty> planned_;
  const Bookings* bookings_ = nullptr;
  Span best_setup_;
  int teams_tried_ = 0;
};

}  // namespace jobshop::scheduler
