#include "model/shop_builder.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "model/build/steps.hpp"
#include "model/progress.hpp"
#include "model/suggestion.hpp"

namespace jobshop {
namespace {

/// Stands in for a faulty start, so that the other dates can still be checked.
constexpr std::string_view kStandInStart = "2020-01-01";

/// Tries one part at a time, to tell which is at fault.
Clock dated_clock(build::Context& context, const TimeSpec& time) {
  Clock clock(kStandInStart, "", "");
  const auto adopt = [&](const Text& part, std::string_view key, std::string_view start,
                         std::string_view zone, std::string_view unit) {
    try {
      clock = Clock(start, zone, unit);
      return std::string_view(part.value);
    } catch (const ValueError& fault) {
      context.error(part.place, "{}: {}", key, fault.what());
      return std::string_view();
    }
  };
  const std::string_view unit = adopt(time.unit, "unit", kStandInStart, "", time.unit.value);
  const std::string_view zone = adopt(time.zone, "zone", kStandInStart, time.zone.value, unit);
  if (time.start.given()) {
    adopt(time.start, "start", time.start.value, zone, unit);
  } else {
    context.error(time.start.place, "time has no start, such as 2027-03-22 06:00");
  }
  return clock;
}

void add_settings(build::Context& context) {
  Shop& shop = context.shop;
  if (context.spec.time) shop.clock = dated_clock(context, *context.spec.time);
  context.read_plain_fields(context.spec, shop);
  shop.under_way = context.spec.now.given();
  shop.now = std::max<Time>(0, shop.now);
}

/// Solvers and events know only `after`. An export may well lack the order that one of its orders is for.
void turn_feeds_round(ShopSpec& spec, Diagnostics& diagnostics) {
  if (std::ranges::all_of(spec.jobs, [](const JobSpec& job) { return job.feeds.empty(); })) return;
  build::Names names;
  for (const JobSpec& job : spec.jobs) names.add(job.id.value);
  std::vector<std::string> absent;
  Place first_absent;
  for (JobSpec& job : spec.jobs) {
    for (const Text& parent : std::exchange(job.feeds, {})) {
      const JobId found = names.find(parent.value);
      if (found != kNone && parent != job.id) spec.jobs[found].after.push_back({job.id.value, parent.place});
      if (found != kNone) continue;
      if (absent.empty()) first_absent = parent.place;
      absent.push_back(parent.value);
    }
  }
  if (absent.empty()) return;
  diagnostics.warn(
      first_absent.source < spec.sources.size() ? spec.sources[first_absent.source] : "", first_absent,
      fmt::format("feeds: there is no job {}{}, so nothing waits for this one{}", in_quotes(absent.front()),
                  did_you_mean(absent.front(), names.all()),
                  absent.size() > 1 ? fmt::format("; likewise for {} more", absent.size() - 1) : ""));
}

}  // namespace

Shop build_shop(ShopSpec spec, Diagnostics& diagnostics) {
  Shop booked = build_shop_as_booked(std::move(spec), diagnostics);
  if (!has_booked_progress(booked)) return booked;
  return settle_progress(booked, {}, GuideAge::kCurrent, diagnostics);
}

Shop build_shop_as_booked(ShopSpec spec, Diagnostics& diagnostics) {
  turn_feeds_round(spec, diagnostics);
  auto kept = std::make_shared<const ShopSpec>(std::move(spec));
  build::Context context(*kept, diagnostics);
  context.shop.spec = std::move(kept);

  add_settings(context);
  build::apply_group_rules(context);
  build::add_resources(context);
  build::add_materials(context);
  build::add_jobs(context);
  build::check_attendants(context);
  build::check_material_totals(context);
  build::warn_of_twin_resources(context);
  build::settle_current_families(context.shop);
  build::release_kept_machines(context.shop);
  build::refuse_cycles(context);
  build::add_objective(context);
  diagnostics.throw_if_errors();

  context.shop.rules = rules_in(context.shop);
  build::add_horizon(context);
  diagnostics.throw_if_errors();
  return std::move(context.shop);
}

void replace_now(ShopSpec& spec, std::string_view point, std::string_view source) {
  spec.now = {std::string(point), {.source = static_cast<std::uint8_t>(spec.sources.size())}};
  spec.sources.emplace_back(source);
}

Shop build_shop(ShopSpec spec) {
  Diagnostics diagnostics;
  return build_shop(std::move(spec), diagnostics);
}

}  // namespace jobshop
