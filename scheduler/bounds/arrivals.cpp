#include "scheduler/bounds/arrivals.hpp"

#include <algorithm>

#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::bounds {

Arrivals::Arrivals(const Shop& shop, std::span<const Span> earliest) {
  if (!shop.rules.has(Feature::kMaterials)) return;
  for (const Material& material : shop.materials) {
    totals_.emplace_back(material.receipts).push_back({shop.now, material.stock});
  }
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.details->makes.empty()) continue;
    Time end = operation.started()
                   ? operation.fixed_end
                   : std::max(shop.now, shop.jobs[operation.job].release) + least_work(operation);
    if (!earliest.empty()) end = earliest[id].end;
    // Work that cannot be done is a cause of its own, and no shortage.
    if (end >= kNever) end = shop.now;
    for (const auto& [material, amount] : operation.details->makes)
      totals_[material].push_back({end, amount});
  }
  for (std::vector<Receipt>& totals : totals_) {
    std::ranges::sort(totals, {}, &Receipt::at);
    Amount total = 0;
    for (Receipt& receipt : totals) {
      total += receipt.quantity;
      receipt = {std::max(shop.now, receipt.at), total};
    }
  }
}

Amount Arrivals::by(MaterialId material, Time time) const {
  const std::vector<Receipt>& totals = totals_[material];
  const auto later = std::ranges::upper_bound(totals, time, {}, &Receipt::at);
  return later == totals.begin() ? 0 : std::prev(later)->quantity;
}

Time Arrivals::reach(MaterialId material, Amount amount) const {
  const std::vector<Receipt>& totals = totals_[material];
  const auto enough = std::ranges::lower_bound(totals, amount, {}, &Receipt::quantity);
  return enough == totals.end() ? kNever : enough->at;
}

Arrivals::Wait Arrivals::last_for(const Operation& operation) const {
  Wait last;
  for (const auto& [material, amount] : operation.details->uses) {
    if (const Time at = reach(material, amount); at > last.at && at < kNever) last = {material, at};
  }
  return last;
}

std::vector<std::vector<Use>> uses_by_urgency(const Shop& shop,
                                              const std::function<Time(OperationId)>& latest_start) {
  std::vector<std::vector<Use>> uses(shop.materials.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    for (const auto& [material, amount] : shop.operations[id].details->uses) {
      uses[material].push_back({id, latest_start(id), amount});
    }
  }
  for (std::vector<Use>& users : uses) {
    std::ranges::stable_sort(users, {}, &Use::latest_start);
    for (std::size_t i = 1; i < users.size(); ++i) users[i].total += users[i - 1].total;
  }
  return uses;
}

}  // namespace jobshop::scheduler::bounds
