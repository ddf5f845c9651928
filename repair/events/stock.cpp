#include "repair/events/stock.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/decimal.hpp"
#include "model/diagnostics.hpp"
#include "model/spec_editing.hpp"

namespace jobshop::repair {

Amount amount_of(const std::vector<MaterialAmount>& amounts, MaterialId material) {
  const auto found = std::ranges::find(amounts, material, &MaterialAmount::material);
  return found == amounts.end() ? 0 : found->amount;
}

StockSincePlan::StockSincePlan(const History& history, const std::vector<Fact>& facts)
    : history_(history), facts_(facts), movers_(history.amended.materials.size()) {
  if (movers_.empty()) return;
  for (const Shop* shop : {&history.planned, &history.amended}) {
    for (OperationId id = 0; id < shop->operation_count(); ++id) {
      const OperationDetails& details = *shop->operations[id].details;
      for (const MaterialAmount& use : details.uses) movers_[use.material].push_back(id);
      for (const MaterialAmount& made : details.makes) movers_[made.material].push_back(id);
    }
  }
  for (std::vector<OperationId>& movers : movers_) sort_without_repeats(movers);
}

Amount StockSincePlan::level_at(MaterialId material, Time moment) const {
  const Material& before = history_.amended.materials[material];
  Amount level = before.stock;
  for (const Receipt& receipt : before.receipts) level += receipt.at <= moment ? receipt.quantity : 0;
  for (const OperationId id : movers_[material]) {
    const Fact& fact = facts_[id];
    if (fact.progress == Progress::kNotStarted || fact.slot.start > moment) continue;
    // A changed quantity counts only for what is still running.
    const bool done = fact.progress == Progress::kDone;
    const bool as_planned = done && id < history_.planned.operation_count();
    const OperationDetails& details =
        *(as_planned ? history_.planned : history_.amended).operations[id].details;
    level -= amount_of(details.uses, material);
    // A reported end holds nothing up.
    const bool early = as_planned && history_.news.reports.contains(id) && history_.plan[id].end <= moment;
    if (done && (fact.slot.end <= moment || early)) level += amount_of(details.makes, material);
  }
  return level;
}

namespace {

/// What work that had begun before these events takes for its further pieces. The shop lists none of its
/// materials any more, since it has taken its share.
std::vector<MaterialAmount> further_uses_on_record(const History& history, OperationId id) {
  const Shop& shop = history.amended;
  const Operation& operation = history.planned.operations[id];
  const Amount pieces = shop.jobs[operation.job].quantity - history.planned.jobs[operation.job].quantity;
  std::vector<MaterialAmount> uses;
  if (pieces == 0 || (!operation.started() && !operation.details->resumes)) return uses;
  for (const auto& [name, typed] : step_of(shop, id).details->uses) {
    const Decimal each = parse_decimal(typed.value).value_or(Decimal{});
    const auto material = std::ranges::find(shop.materials, name.value, &Material::id);
    uses.push_back(
        {static_cast<MaterialId>(material - shop.materials.begin()),
         std::llround(static_cast<long double>(pieces) * each.digits / power_of_ten(each.places))});
  }
  return uses;
}

// Running work cannot wait for a receipt, so its further pieces must find their material at once.
void refuse_pieces_without_material(const History& history, const std::vector<Fact>& facts,
                                    const std::vector<Amount>& levels) {
  for (OperationId id = 0; id < history.planned.operation_count(); ++id) {
    const Operation& operation = history.amended.operations[id];
    const bool waits = operation.details->resumes && !facts[id].has_begun();
    if (facts[id].progress != Progress::kRunning && !waits) continue;
    std::vector<MaterialAmount> further = further_uses_on_record(history, id);
    for (const auto& [material, amount] : operation.details->uses)
      further.push_back(
          {material, amount - amount_of(history.planned.operations[id].details->uses, material)});
    for (const auto& [material, more] : further) {
      const Amount missing = std::min(more, -levels[material]);
      if (missing <= 0) continue;
      throw InputError("the new quantity of " + history.amended.jobs[operation.job].id +
                       ", which is running, leaves " + show_decimal(missing, 6) + " of " +
                       history.amended.materials[material].id +
                       " short; correct the stock, or add the further pieces as a job of their own");
    }
  }
}

}  // namespace

std::vector<Amount> stock_at_now(const History& history, const std::vector<Fact>& facts) {
  std::vector<Amount> levels(history.amended.materials.size());
  if (levels.empty()) return levels;
  const StockSincePlan stock(history, facts);
  for (MaterialId material = 0; std::cmp_less(material, levels.size()); ++material)
    levels[material] = stock.level_at(material, history.news.now);
  for (OperationId id = 0; id < history.planned.operation_count(); ++id) {
    if (facts[id].progress == Progress::kDone) continue;
    for (const auto& [material, more] : further_uses_on_record(history, id)) levels[material] -= more;
  }
  refuse_pieces_without_material(history, facts, levels);
  return levels;
}

void record_stock(ShopSpec& spec, const Clock& clock, Time now, const std::vector<Amount>& levels) {
  static_assert(kAmountScale == 1'000'000);
  for (std::size_t id = 0; id < levels.size(); ++id) {
    MaterialSpec& material = spec.materials[id];
    // Work that was reported has found its material, whatever the books say.
    material.stock.value = show_decimal(std::max<Amount>(0, levels[id]), 6);
    std::erase_if(material.receipts,
                  [&](const ReceiptSpec& receipt) { return clock.read_point(receipt.at.value) <= now; });
  }
}

}  // namespace jobshop::repair
