#include "app/inputs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include "io/files/input.hpp"
#include "io/files/outputs.hpp"
#include "io/load.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/checker.hpp"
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

Shop build_with_objective(ShopSpec spec, const ShopSource& source, Diagnostics& diagnostics) {
  if (source.objective.text.empty()) return build_shop(std::move(spec), diagnostics);
  const bool keeps_own = source.keeps_stored_objective && io::is_sqlite_file(source.path);
  const auto own = keeps_own ? std::make_shared<const ShopSpec>(spec) : nullptr;
  replace_objective(spec, source.objective.text, source.objective.name);
  Shop shop = build_shop(std::move(spec), diagnostics);
  if (own) shop.spec = own;
  return shop;
}

CheckedPlan as_read(SharedShop shop, const std::filesystem::path& path, io::LoadedPlan loaded) {
  return {.shop = std::move(shop),
          .slots = std::move(loaded.plan),
          .faults = std::move(loaded.faults),
          .path = path,
          .stored = loaded.stored,
          .origin = {.use_case = "export", .parent = loaded.stored}};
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

}  // namespace

void pass_warnings(const Diagnostics& diagnostics, const Warn& warn) {
  if (!warn) return;
  for (const std::string& warning : diagnostics.warnings()) warn(warning);
}

SharedShop load_shop(const ShopSource& source, const Warn& warn) {
  return read_with_warnings(warn, [&source](Diagnostics& diagnostics) {
    ShopSpec spec = io::load_shop_spec(source.path, source.reading, diagnostics);
    return SharedShop(build_with_objective(std::move(spec), source, diagnostics), source.path);
  });
}

SharedShop parse_shop(std::string_view yaml, std::vector<JobSpec> more_jobs, const Warn& warn) {
  return read_with_warnings(warn, [&](Diagnostics& diagnostics) {
    ShopSpec spec =
        yaml.empty() ? ShopSpec{.sources = {"shop"}} : io::read_yaml_shop(yaml, "shop", diagnostics);
    std::ranges::move(more_jobs, std::back_inserter(spec.jobs));
    return SharedShop(build_shop(std::move(spec), diagnostics));
  });
}

bool has_plan(const ShopSource& shop, const PlanSource& source) {
  if (source.path || source.number) return true;
  return io::is_sqlite_file(shop.path) && !io::list_plans(shop.path).empty();
}

CheckedPlan load_plan(const SharedShop& shop, const PlanSource& source, const ReadOptions& reading,
                      const Warn& warn) {
  if (!source.path && !io::is_sqlite_file(shop.path())) {
    throw PlanNotNamed(shop.path().string() + ": only a database holds plans");
  }
  const std::filesystem::path path = source.path.value_or(shop.path());
  return read_with_warnings(warn, [&](Diagnostics& diagnostics) {
    return as_read(shop, path, io::load_checked_plan(path, source.number, *shop, reading, diagnostics));
  });
}

CheckedPlan load_plan_and_shop(const ShopSource& shop, const PlanSource& source, const Warn& warn) {
  const bool is_own =
      io::is_sqlite_file(shop.path) && io::same_file(source.path.value_or(shop.path), shop.path);
  CheckedPlan plan = is_own ? plan_as_stored(shop.path, source.number, warn)
                            : load_plan(load_shop(shop, warn), source, shop.reading, warn);
  plan.require_valid();
  return plan;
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
