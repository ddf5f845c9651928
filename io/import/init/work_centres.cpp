#include "io/import/init/work_centres.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ranges>
#include <unordered_map>
#include <unordered_set>

#include "io/import/tuning.hpp"
#include "io/tables/cell_text.hpp"
#include "model/decimal.hpp"

namespace jobshop::io {
namespace {

/// 0 for a cell that is no likely number of machines.
std::int64_t machine_count_in(std::string_view cell) {
  const Decimal number = parse_decimal(cell).value_or(Decimal{});
  return number.places == 0 && number.digits <= import_tuning::kMostMachinesInCentre
             ? std::max<std::int64_t>(number.digits, 0)
             : 0;
}

bool counts_machines(const FoundColumn& column, const FoundColumn& centres) {
  return centres.has_no_repeats() && column.filled > 0 &&
         mentions_any(column.heading,
                      {"machines", "resources", "count", "qty", "quantity", "units", "anzahl"}) &&
         std::ranges::all_of(
             column.words, [](const std::string& word) { return word == "0" || machine_count_in(word) > 0; });
}

bool names_machines(const FoundColumn& column, const FoundColumn& centres) {
  if (column.filled == 0 || (!column.has_no_repeats() && column.words.size() <= centres.words.size()))
    return false;
  if (mentions_any(column.heading, {"group", "type", "rate", "cost", "hour", "status"})) return false;
  // Beside a work centre that comes once, a name is only its own longer one.
  if (centres.has_no_repeats() && mentions_any(column.heading, {"name", "desc", "bezeichnung"})) return false;
  return mentions_any(column.heading,
                      {"machine", "resource", "asset", "equipment", "station", "maschine", "anlage"});
}

class CentreList {
 public:
  WorkCentre& named(const std::string& name) {
    const auto [found, is_new] = positions_.try_emplace(name, list_.size());
    if (is_new) list_.push_back({.name = name});
    return list_[found->second];
  }

  void add_machines(const std::string& centre, std::string cell) {
    std::ranges::replace_if(
        cell, [](char letter) { return letter == ';' || letter == '|' || letter == '\n'; }, ',');
    for (const auto part : std::views::split(cell, ',')) {
      const std::string machine(without_outer_blanks(std::string_view(part.begin(), part.end())));
      std::vector<std::string>& machines = named(centre).machines;
      if (!machine.empty() && std::ranges::count(machines, machine) == 0) machines.push_back(machine);
    }
  }

  /// A group cannot share its name with a machine.
  std::vector<WorkCentre> finish() && {
    std::unordered_set<std::string> groups;
    for (WorkCentre& centre : list_) {
      if (centre.machines == std::vector{centre.name}) centre.machines.clear();
      if (!centre.machines.empty()) groups.insert(centre.name);
    }
    for (WorkCentre& centre : list_) {
      for (std::string& machine : centre.machines) machine += groups.contains(machine) ? " machine" : "";
    }
    return std::move(list_);
  }

 private:
  std::vector<WorkCentre> list_;
  std::unordered_map<std::string, std::size_t> positions_;
};

/// Returns whether the sheet tells of machines.
bool read_centre_sheet(const FoundSheet& sheet, const FoundColumn& names, CentreList& list) {
  const auto other_that = [&](const auto& test) -> const FoundColumn* {
    const auto found = std::ranges::find_if(
        sheet.columns, [&](const FoundColumn& column) { return &column != &names && test(column, names); });
    return found == sheet.columns.end() ? nullptr : &*found;
  };
  const FoundColumn* counts = other_that(counts_machines);
  const FoundColumn* machines = counts == nullptr ? other_that(names_machines) : nullptr;
  std::string centre;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    // A report names a work centre only beside the first of its machines.
    if (!names.cells[row].empty() || machines == nullptr) centre = names.cells[row];
    if (centre.empty()) continue;
    list.named(centre);
    if (machines != nullptr) list.add_machines(centre, machines->cells[row]);
    const std::int64_t count = counts == nullptr ? 0 : machine_count_in(counts->cells[row]);
    for (std::int64_t i = 1; count > 1 && i <= count; ++i)
      list.named(centre).machines.push_back(fmt::format("{}-{}", centre, i));
  }
  return counts != nullptr || machines != nullptr;
}

}  // namespace

WorkCentres find_work_centres(const SheetRoles& roles, const std::vector<std::string>& used) {
  CentreList list;
  const bool knows_machines =
      roles.centres != nullptr && read_centre_sheet(*roles.centres, *roles.centre_names, list);
  for (const std::string& name : used) list.named(name);
  return {std::move(list).finish(), knows_machines};
}

}  // namespace jobshop::io
