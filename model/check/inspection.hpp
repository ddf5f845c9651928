#pragma once

#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"
#include "model/wording.hpp"

// The parts of `check_plan`.
namespace jobshop::checking {

/// A plan with a slot for each operation, and what has been found wrong with it.
struct Inspection {
  Inspection(const Shop& checked_shop, const Plan& checked_plan)
      : shop(checked_shop), plan(checked_plan), calendars(shop), readable(plan.size()) {}

  template <class... Arguments>
  void report(fmt::format_string<Arguments...> text, Arguments&&... arguments) {
    faults.push_back(fmt::format(text, std::forward<Arguments>(arguments)...));
  }
  [[nodiscard]] std::string name(OperationId id) const { return operation_name(shop, id); }
  [[nodiscard]] const std::string& resource(ResourceId id) const { return shop.resources[id].id; }
  [[nodiscard]] std::string point(Time time) const { return shop.clock.show_point(time); }
  [[nodiscard]] std::string length(Time time) const { return shop.clock.describe_length(time); }
  [[nodiscard]] std::string work(Time time) const { return show_work(shop.clock, time); }

  const Shop& shop;
  const Plan& plan;
  CalendarCache calendars;
  std::vector<bool> readable;  ///< By operation: whether its slot has passed `check_form`.
  std::vector<std::string> faults;
};

/// Whether the slot makes enough sense to hold it to the other rules, which look at no others.
bool check_form(Inspection& check, OperationId id);
/// Whether these duties serve those needs, one each.
bool check_duties(Inspection& check, OperationId id, std::span<const Duty> duties,
                  const std::vector<Need>& needs, std::string_view purpose);

/// Its start, stints, pauses and end.
void check_work(Inspection& check, OperationId id);

/// Lags, lots, and that it gets a machine which is kept for it.
void check_order(Inspection& check, OperationId id);
void check_jobs(Inspection& check);

/// Capacities and loads.
void check_resources(Inspection& check);

/// These two need every slot to be readable.
void check_setups(Inspection& check);
void check_materials(Inspection& check);

}  // namespace jobshop::checking
