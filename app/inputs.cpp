#include "app/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <memory>
#include <optional>
#include <system_error>
#include <utility>

#include "io/files/input.hpp"
#include "io/files/outputs.hpp"
#include "io/import/import.hpp"
#include "io/load_and_build.hpp"
#include "io/plan_reader.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/checker.hpp"
#include "model/progress.hpp"
#include "model/shop_builder.hpp"

namespace jobshop::app {
namespace {

template <class Read>
auto read_with_warnings(const Warn& warn, const Read& read) {
  Diagnostics diagnostics;
  try {
    auto result = read(diagnostics);
    diagnostics.throw_if_errors();
    pass_warnings(diagnostics, warn);
    return result;
  } catch (const InputError&) {
    pass_warnings(diagnostics, warn);
    throw;
  }
}

SharedShop shared_shop(ShopSpec spec, const std::filesystem::path& path, Diagnostics& diagnostics) {
  Shop shop = build_shop_as_booked(std::move(spec), diagnostics);
  if (!has_booked_progress(shop)) return SharedShop(std::move(shop), path);
  const auto booked = std::make_shared<const Shop>(std::move(shop));
  return SharedShop(settle_progress(*booked, {}, GuideAge::kCurrent, diagnostics), path, booked);
}

SharedShop build_with_options(ShopSpec spec, const ShopSource& source, Diagnostics& diagnostics) {
  if (!source.reading.now.empty()) replace_now(spec, source.reading.now);
  if (source.objective.text.empty()) return shared_shop(std::move(spec), source.path, diagnostics);
  const std::vector<LevelSpec> own = spec.objective;
  replace_objective(spec, source.objective.text, source.objective.name);
  SharedShop shop = shared_shop(std::move(spec), source.path, diagnostics);
  if (!source.keeps_stored_objective || !io::is_sqlite_file(source.path)) return shop;
  Shop stored = *shop;
  const auto with_own = std::make_shared<ShopSpec>(*shop->spec);
  with_own->objective = own;
  stored.spec = with_own;
  return SharedShop(std::move(stored), source.path);
}

/// The moments for which a plan may have been made, if its shop does not say: when the last finished work
/// ended, and when the first open work begins.
std::array<Time, 2> likely_nows(const Shop& shop, const Guide& guide) {
  std::array<Time, 2> nows = {0, kNever};
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Slot& slot = guide.slots[id];
    const Operation& operation = shop.operations[id];
    if (operation.progress == Progress::kDone && slot.end < kNever) nows[0] = std::max(nows[0], slot.end);
    if (operation.started() || operation.details->resumes) continue;
    nows[1] = std::min(nows[1], slot.start);
    for (const Duty& duty : slot.duties) nows[1] = std::min(nows[1], duty.span.start);
  }
  return nows;
}

CheckedPlan as_read(SharedShop shop, const std::filesystem::path& path, io::LoadedPlan loaded) {
  return {.shop = std::move(shop),
          .slots = std::move(loaded.plan),
          .faults = std::move(loaded.faults),
          .path = path,
          .stored = loaded.stored,
          .origin = {.use_case = "export", .parent = loaded.stored}};
}

/// The plan tells when and where the work was done that the shop only books as done or running.
CheckedPlan plan_with_progress(const SharedShop& shop, const std::filesystem::path& path,
                               const io::PlanReader& reader, Diagnostics& diagnostics) {
  const Guide guide = reader.guide(*shop.booked(), diagnostics);
  const auto read_for = [&](const Shop& booked) {
    const SharedShop settled = SharedShop(settle_progress(booked, guide, GuideAge::kCurrent, diagnostics),
                                          shop.path(), shop.booked())
                                   .with_import_files(shop.import_files());
    return as_read(settled, path, reader.checked_plan(*settled, diagnostics));
  };
  CheckedPlan plan = read_for(*shop.booked());
  if (plan.faults.empty() || shop.booked()->under_way) return plan;
  for (const Time now : likely_nows(*shop, guide)) {
    if (now <= 0 || now >= kNever) continue;
    ShopSpec spec = *shop.booked()->spec;
    spec.now = {shop->clock.show_point(now)};
    CheckedPlan later = read_for(build_shop_as_booked(spec, diagnostics));
    if (!later.faults.empty()) continue;
    diagnostics.warn(path.string(), {},
                     "note: the plan was made for the booked progress as of " + spec.now.value);
    return later;
  }
  return plan;
}

bool follows_events(const io::StoredPlanId& plan) {
  return std::ranges::any_of(io::list_plans(plan.database), [&](const PlanSummary& each) {
    return each.number == plan.number && !each.events.empty();
  });
}

CheckedPlan plan_as_stored(const std::filesystem::path& path, std::optional<int> number, const Warn& warn) {
  io::StoredPlan stored = read_with_warnings(
      warn, [&](Diagnostics& diagnostics) { return io::load_stored_plan(path, number, diagnostics); });
  std::vector<std::string> faults = check_plan(stored.shop, stored.plan);
  if (faults.empty() && stored.shop_has_changed && warn) {
    warn(fmt::format("{}: note: the shop has changed since plan {}, which is shown with the shop as it was",
                     path.string(), stored.id.number));
  }
  return as_read(SharedShop(std::move(stored.shop), path), path,
                 {.plan = std::move(stored.plan), .faults = std::move(faults), .stored = stored.id});
}

/// At the events' `now`, unless the source has one.
SharedShop load_shop_as_of(const ShopSource& source, const Events& events, const Warn& warn) {
  return read_with_warnings(warn, [&](Diagnostics& diagnostics) {
    std::vector<std::filesystem::path> files;
    std::optional<SharedShop> shop;
    io::load_and_build(source.path, source.reading, diagnostics, &files, [&](ShopSpec spec) {
      if (events.now.given()) {
        replace_now(spec, events.now.value, events.source);
        spec.now.place.line = events.now.place.line;
        spec.now.place.column = events.now.place.column;
      }
      shop.emplace(build_with_options(std::move(spec), source, diagnostics));
    });
    return std::move(*shop).with_import_files(std::move(files));
  });
}

void require_plan_to_carry_on(const std::filesystem::path& path, const PlanSource& source) {
  constexpr std::string_view kSolve = "the first plan comes from 'jobshop solve'";
  if (!source.path && !io::is_sqlite_file(path))
    throw PlanNotNamed(path.string(), fmt::format("replan needs the plan in force ({})", kSolve));
  if (std::error_code ignored; path != "-" && !std::filesystem::exists(path, ignored) && !ignored)
    throw InputError(path.string(), fmt::format("there is no such file; {}", kSolve));
}

}  // namespace

void pass_warnings(const Diagnostics& diagnostics, const Warn& warn) {
  if (!warn) return;
  for (const std::string& warning : diagnostics.warnings()) warn(warning);
}

SharedShop load_shop(const ShopSource& source, const Warn& warn) { return load_shop_as_of(source, {}, warn); }

SharedShop parse_shop(std::string_view yaml, std::vector<JobSpec> more_jobs, const Warn& warn) {
  return read_with_warnings(warn, [&](Diagnostics& diagnostics) {
    io::Exports exports;
    std::vector<std::filesystem::path> files;
    ShopSpec spec = yaml.empty() ? ShopSpec{.sources = {"shop"}}
                                 : io::read_shop_and_imports(yaml, "shop", exports, {}, diagnostics, &files);
    std::ranges::move(more_jobs, std::back_inserter(spec.jobs));
    return shared_shop(std::move(spec), {}, diagnostics).with_import_files(std::move(files));
  });
}

bool has_plan(const ShopSource& shop, const PlanSource& source) {
  if (source.path || source.number) return true;
  return io::is_sqlite_file(shop.path) && !io::list_plans(shop.path).empty();
}

CheckedPlan load_plan(const SharedShop& shop, const PlanSource& source, const ReadOptions& reading,
                      const Warn& warn) {
  if (!source.path && !io::is_sqlite_file(shop.path())) {
    throw PlanNotNamed(shop.path().string(), "only a database holds plans");
  }
  const std::filesystem::path path = source.path.value_or(shop.path());
  return read_with_warnings(warn, [&](Diagnostics& diagnostics) {
    using Ends = io::PlanReader::Ends;
    const io::PlanReader reader(path, source.number, *shop, shop.booked() ? Ends::kRead : Ends::kIgnored,
                                reading, diagnostics);
    return shop.booked() ? plan_with_progress(shop, path, reader, diagnostics)
                         : as_read(shop, path, reader.checked_plan(*shop, diagnostics));
  });
}

CheckedPlan load_plan_and_shop(const ShopSource& shop, const PlanSource& source, const Warn& warn) {
  const bool is_own =
      io::is_sqlite_file(shop.path) && io::same_file(source.path.value_or(shop.path), shop.path);
  if (is_own) io::refuse_unused_data(shop.path.string(), shop.reading);
  CheckedPlan plan = is_own ? plan_as_stored(shop.path, source.number, warn)
                            : load_plan(load_shop(shop, warn), source, shop.reading, warn);
  plan.require_valid();
  return plan;
}

GuidedShop load_guided_shop(const ShopSource& shop, const PlanSource& source, const Events& events,
                            const Warn& warn) {
  const SharedShop read = load_shop_as_of(shop, events, warn);
  const std::filesystem::path path = source.path.value_or(shop.path);
  require_plan_to_carry_on(path, source);
  return read_with_warnings(warn, [&](Diagnostics& diagnostics) {
    const Shop& booked = read.booked() ? *read.booked() : *read;
    const io::PlanReader reader(path, source.number, booked, io::PlanReader::Ends::kRead, shop.reading,
                                diagnostics);
    GuidedShop guided{.shop = read, .guide = reader.guide(booked, diagnostics), .stored = reader.stored()};
    if (std::ranges::all_of(guided.guide.slots, [](const Slot& slot) { return slot.start == kNever; })) {
      diagnostics.warn(
          path.string(), {},
          "the plan has none of the shop's operations, so all work is planned afresh; is it the right plan?");
    }
    Diagnostics told_already;
    if (guided.stored && !io::same_file(path, shop.path) && follows_events(*guided.stored))
      guided.earlier.emplace(io::load_stored_plan(path, guided.stored->number, told_already).shop);
    if (!read.booked()) return guided;
    guided.shop = SharedShop(settle_progress(booked, guided.guide, GuideAge::kEarlier, told_already),
                             read.path(), read.booked())
                      .with_import_files(read.import_files());
    return guided;
  });
}

Events load_events(const std::filesystem::path& path, const ReadOptions& reading, const Warn& warn) {
  Diagnostics diagnostics;
  Events events = io::load_events(path, reading, diagnostics);
  pass_warnings(diagnostics, warn);
  diagnostics.throw_if_errors();
  return events;
}

Events parse_events(std::string_view yaml) {
  Diagnostics diagnostics;
  Events events = io::read_yaml_events(yaml, "events", diagnostics);
  diagnostics.throw_if_errors();
  return events;
}

std::string decoded_text(std::string_view text) {
  Diagnostics ignored;
  return io::decode_text(std::string(text), "text", {}, ignored);
}

}  // namespace jobshop::app
