#include "repair/events/stock.hpp"

#include <algorithm>
#include <utility>

#include "model/decimal.hpp"
#include "model/diagnostics.hpp"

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

// Running work cannot wait for a receipt, so its further pieces must find their material at once.
void refuse_pieces_without_material(const History& history, const std::vector<Fact>& facts,
                                    const std::vector<Amount>& levels) {
  for (OperationId id = 0; id < history.planned.operation_count(); ++id) {
    if (facts[id].progress != Progress::kRunning) continue;
    const Operation& operation = history.amended.operations[id];
    for (const MaterialAmount& use : operation.details->uses) {
      const Amount more = use.amount - amount_of(history.planned.operations[id].details->uses, use.material);
      const Amount missing = std::min(more, -levels[use.material]);
      if (missing <= 0) continue;
      throw InputError("the new quantity of " + history.amended.jobs[operation.job].id +
                       ", which is running, leaves " + show_decimal(missing, 6) + " of " +
                       history.amended.materials[use.material].id +
                       " short; correct the stock, or add the further pieces as a job of their own");
    }
  }
}

}  // namespace

std::vector<Amount> stock_at_now(const History& history, const std::vector<Fact>& facts) {
  const StockSincePlan stock(history, facts);
  std::vector<Amount> levels(history.amended.materials.size());
  for (MaterialId material = 0; std::cmp_less(material, levels.size()); ++material)
    levels[material] = stock.level_at(material, history.news.now);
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
