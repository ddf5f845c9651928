#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "model/wording.hpp"
#include "scheduler/bounds/arrivals.hpp"
#include "scheduler/bounds/working_times.hpp"
#include "scheduler/diagnose/plain_cause.hpp"

namespace jobshop::scheduler {
namespace {

/// `uses` together take more than there is when the last of them must start.
PlainCause shortage_in_words(const Shop& shop, MaterialId material, std::span<const bounds::Use> uses,
                             const bounds::Arrivals& arrivals) {
  std::vector<JobId> jobs;
  for (const bounds::Use& use : uses) jobs.push_back(shop.operations[use.operation].job);
  sort_without_repeats(jobs);
  const auto [operation, latest_start, needed] = uses.back();
  const Amount there = arrivals.by(material, latest_start);
  const std::string at_most = there == 0 ? "none" : "only " + show_amount(there);
  const std::string& name = shop.materials[material].id;
  std::string text = fmt::format("{} {} {} of {}", job_names(shop, jobs), jobs.size() == 1 ? "needs" : "need",
                                 show_amount(needed), name);
  if (latest_start >= kNever) {
    text += fmt::format(", but there can be {}{}: {} of {} short", at_most, there == 0 ? "" : " in all",
                        show_amount(needed - there), name);
  } else {
    text += fmt::format(" by {}, but there can be {} by then: {} of {} short until {}",
                        shop.clock.show_point(latest_start), at_most, show_amount(needed - there), name,
                        shop.clock.show_point(arrivals.reach(material, needed)));
  }
  return {{.jobs = std::move(jobs), .text = std::move(text), .materials = {material}},
          latest_start >= kNever ? "Add stock or a receipt" : "Get it sooner, or move a deadline or a pin"};
}

}  // namespace

std::optional<PlainCause> shortage(const Shop& shop, const TemporalNetwork& network,
                                   const bounds::EarliestTimes& earliest) {
  if (!shop.rules.has(Feature::kMaterials)) return std::nullopt;
  const bounds::Arrivals arrivals(shop, earliest.span);
  const auto all_uses = bounds::uses_by_urgency(shop, [](OperationId /*id*/) { return kNever; });
  for (MaterialId material = 0; material < std::ssize(all_uses); ++material) {
    const std::vector<bounds::Use>& uses = all_uses[material];
    if (!uses.empty() && uses.back().total > arrivals.by(material, kNever))
      return shortage_in_words(shop, material, uses, arrivals);
  }

  const std::vector<Time> ends = bounds::hard_latest_ends(shop, network);
  bounds::WorkingTimes working(shop);
  const auto urgent_uses = bounds::uses_by_urgency(shop, [&](OperationId id) {
    const Operation& operation = shop.operations[id];
    const Time start =
        std::min(working.latest_start(operation, ends[id]), operation.fixed_start.value_or(kNever));
    // Work that would be late with any stock is not the material's fault.
    return start < network.release(operation.job) ? kNever : start;
  });
  for (MaterialId material = 0; material < std::ssize(urgent_uses); ++material) {
    const std::vector<bounds::Use>& uses = urgent_uses[material];
    const auto first_short = std::ranges::find_if(
        uses, [&](const bounds::Use& use) { return use.total > arrivals.by(material, use.latest_start); });
    if (first_short == uses.end()) continue;
    const auto end =
        std::ranges::upper_bound(uses, first_short->latest_start, {}, &bounds::Use::latest_start);
    return shortage_in_words(shop, material, {uses.begin(), end}, arrivals);
  }
  return std::nullopt;
}

}  // namespace jobshop::scheduler
