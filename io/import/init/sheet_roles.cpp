#include "io/import/init/sheet_roles.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_set>

#include "io/import/tuning.hpp"

namespace jobshop::io {
namespace {

/// 2 for a heading that is understood as one of these, 1 for one that might be.
int evidence_of(const FoundSheet& sheet, std::initializer_list<std::string_view> ours) {
  int best = 0;
  for (const std::string_view name : ours) {
    if (!sheet.candidates(ShopTable::kOperations, name).empty()) return 2;
    if (sheet.likeliest(ShopTable::kOperations, name) != nullptr) best = 1;
  }
  return best;
}

/// Of two that look alike the longer wins, since an order has several steps.
std::tuple<bool, int, std::size_t> likeness_to_operations(const FoundSheet& sheet) {
  const int steps =
      evidence_of(sheet, {"operation", "sequence"}) + evidence_of(sheet, {"duration", "per_piece", "setup"});
  const bool named = mentions_any(sheet.label, {"routing", "operation", "step", "arbeitspl", "vorg"});
  return {sheet.rows() > 0, steps + (steps > 0 ? evidence_of(sheet, {"resource"}) : 0) + (named ? 1 : 0),
          sheet.rows()};
}

/// True of a sheet and itself.
bool has_same_headings(const FoundSheet& sheet, const FoundSheet& other) {
  return sheet.columns.size() == other.columns.size() &&
         std::ranges::all_of(other.columns, [&](const FoundColumn& column) {
           return sheet.headed(column.heading) != nullptr;
         });
}

bool could_join(const FoundColumn& column, ShopTable table) {
  const Column* guessed = column.guess(table).column;
  const std::string_view ours =
      column.told.empty() && guessed != nullptr ? guessed->name : std::string_view(column.told);
  return ours.empty() || ours == "job" || ours == "routing" || (ours == "family" && column.told.empty());
}

/// A list of orders names each once, but for the odd slip.
bool lists_each_once(const FoundColumn& column) {
  return column.filled > 0 && 10 * column.words.size() >= 9 * column.filled;
}

const FoundColumn* order_numbers_in(const FoundSheet& sheet) {
  for (const FoundColumn* column : sheet.candidates(ShopTable::kJobs, "job", true)) {
    if (lists_each_once(*column)) return column;
  }
  return nullptr;
}

/// How a sheet of orders is joined to the operations.
struct OrderLink {
  FoundSheet* orders = nullptr;
  const FoundColumn* in_orders = nullptr;
  const FoundColumn* in_operations = nullptr;
  bool by_routing = false;
  double strength = 0;
};

double link_strength(const OrderLink& link, const FoundSheet& operations) {
  const FoundColumn* own_job = operations.likeliest(ShopTable::kOperations, "job");
  const bool is_job = link.in_operations == own_job;
  // Rows that name their order are no routing, though they may name its part too.
  const bool names_orders = !operations.candidates(ShopTable::kOperations, "job").empty();
  if (names_orders && link.by_routing && (!is_job || own_job->told == "job")) return 0;
  const double share = std::max(share_of_words(*link.in_orders, *link.in_operations),
                                share_of_words(*link.in_operations, *link.in_orders));
  const bool headed_alike = is_job && names_orders && link.in_orders == order_numbers_in(*link.orders);
  if (share < import_tuning::kLeastSharedNames) return headed_alike ? share + 0.01 : 0;
  // A column with one word in it, such as the plant, matches its like on every sheet.
  const double variety = 1 - (1 / static_cast<double>(link.in_operations->words.size()));
  return share + variety + (link.by_routing ? 0 : 1) + (is_job ? 1 : 0);
}

OrderLink best_link(FoundSheet& sheet, const FoundSheet& operations) {
  OrderLink best;
  const FoundColumn* numbers = order_numbers_in(sheet);
  for (const FoundColumn& theirs : sheet.columns) {
    if (!could_join(theirs, ShopTable::kJobs) || (numbers == nullptr && !lists_each_once(theirs))) continue;
    for (const FoundColumn& ours : operations.columns) {
      if (!could_join(ours, ShopTable::kOperations)) continue;
      OrderLink link{&sheet, &theirs, &ours, numbers != nullptr && numbers != &theirs};
      link.strength = link_strength(link, operations);
      if (link.strength > best.strength) best = link;
    }
  }
  return best;
}

std::ptrdiff_t job_headings_in(const FoundSheet& sheet) {
  return std::ranges::count_if(sheet.columns, [](const FoundColumn& column) {
    return column.in_jobs.column != nullptr || column.in_jobs.perhaps != nullptr || !column.told.empty();
  });
}

void find_orders(std::span<FoundSheet> sheets, SheetRoles& roles) {
  OrderLink best;
  for (FoundSheet& sheet : sheets) {
    if (has_same_headings(sheet, *roles.operations)) continue;
    OrderLink link = best_link(sheet, *roles.operations);
    // Without a heading of an order's, shared names alone could be those of machines or of people.
    if (job_headings_in(sheet) == 0 && !sheet.candidates(ShopTable::kOperations, "resource").empty())
      continue;
    if (link.strength > 0) link.strength += static_cast<double>(job_headings_in(sheet));
    if (link.strength > best.strength) best = link;
  }
  if (best.orders == nullptr) return;
  roles.orders = best.orders;
  roles.by_routing = best.by_routing;
  const std::string_view ours = best.by_routing ? "routing" : "job";
  roles.orders->tell(*best.in_orders, ours);
  roles.operations->tell(*best.in_operations, ours);
}

void find_centres(std::span<const FoundSheet> sheets, SheetRoles& roles) {
  const FoundColumn* used = roles.operations->likeliest(ShopTable::kOperations, "resource");
  if (used == nullptr) return;
  double best = 0;
  for (const FoundSheet& sheet : sheets) {
    if (has_same_headings(sheet, *roles.operations) || &sheet == roles.orders ||
        evidence_of(sheet, {"job"}) == 2)
      continue;
    const bool is_named = mentions_any(sheet.label, {"cent", "machine", "resource", "maschine"});
    for (const FoundColumn& column : sheet.columns) {
      const double share = share_of_words(*used, column);
      const double strength = share + (is_named ? 1 : 0);
      if (share < import_tuning::kLeastSharedNames || strength <= best) continue;
      best = strength;
      roles.centres = &sheet;
      roles.centre_names = &column;
    }
  }
}

void find_more_operations(std::span<FoundSheet> sheets, SheetRoles& roles) {
  const FoundColumn* owners =
      roles.operations->likeliest(ShopTable::kOperations, roles.by_routing ? "routing" : "job");
  if (owners == nullptr) return;
  std::unordered_set<std::string_view> seen(owners->words.begin(), owners->words.end());
  for (FoundSheet& sheet : sheets) {
    if (&sheet == roles.operations || !has_same_headings(sheet, *roles.operations)) continue;
    const FoundColumn& own = *sheet.headed(owners->heading);
    // One import is left for the orders.
    if (roles.more_operations.size() + 2 >= import_tuning::kMostImports) return;
    if (std::ranges::any_of(own.words, [&](const std::string& word) { return seen.contains(word); })) {
      roles.copies.push_back(&sheet);
      continue;
    }
    seen.insert(own.words.begin(), own.words.end());
    if (!owners->told.empty()) sheet.tell(own, owners->told);
    roles.more_operations.push_back(&sheet);
  }
}

}  // namespace

SheetRoles find_sheet_roles(std::span<FoundSheet> sheets) {
  SheetRoles roles{.operations = &*std::ranges::max_element(sheets, {}, likeness_to_operations)};
  find_orders(sheets, roles);
  find_centres(sheets, roles);
  find_more_operations(sheets, roles);
  return roles;
}

}  // namespace jobshop::io
