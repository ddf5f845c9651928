#include "repair/stress/failures.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace jobshop::repair {
namespace {

// An assumed breakdown lasts as long as two operations, and a resource is down about 2% of the time.
constexpr Time kAssumedLengthInOperations = 2;
constexpr Time kAssumedUptimeInBreakdowns = 50;

Time mean_work_of(const Shop& shop) {
  double sum = 0;
  for (const Operation& operation : shop.operations) sum += static_cast<double>(operation.work.front());
  return std::max<Time>(1, static_cast<Time>(sum / std::max(1, shop.operation_count())));
}

}  // namespace

FailureModel failure_model(const Shop& shop, const FailureDefaults& defaults) {
  FailureModel model;
  for (const Resource& resource : shop.resources) model.by_resource.push_back(resource.failures);
  const bool stated =
      std::ranges::any_of(model.by_resource, [](const auto& each) { return each.has_value(); });
  if (stated && !defaults.every && !defaults.lasts) return model;

  Failures usual;
  usual.lasts = defaults.lasts.value_or(kAssumedLengthInOperations * mean_work_of(shop));
  usual.every = defaults.every.value_or(kAssumedUptimeInBreakdowns *
                                        std::min(usual.lasts, kNever / kAssumedUptimeInBreakdowns));
  for (std::optional<Failures>& failures : model.by_resource) failures = failures.value_or(usual);
  if (!defaults.every || !defaults.lasts) {
    model.notes.push_back(
        fmt::format("assuming that a resource fails every {} for {}; state its 'failures', or give "
                    "--failures-every and --failures-last",
                    shop.clock.describe_length(usual.every), shop.clock.describe_length(usual.lasts)));
  }
  return model;
}

}  // namespace jobshop::repair
