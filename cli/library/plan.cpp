#include <algorithm>

#include "cli/library/access.hpp"
#include "io/checked_plan.hpp"
#include "io/plan_files.hpp"
#include "model/measures.hpp"

namespace jobshop::api {

const jobshop::Plan& valid_slots(const Plan& plan) {
  const io::LoadedPlan& loaded = Access::of(plan).loaded;
  if (!loaded.faults.empty()) throw Error("the plan does not fit its shop: " + loaded.faults.front());
  return loaded.plan;
}

std::vector<std::string> check(const Plan& plan) { return Access::of(plan).loaded.faults; }

Plan Plan::load(const Shop& shop, const std::filesystem::path& path) {
  return with_public_errors([&] {
    const Access::ShopData& inner = Access::of(shop);
    Diagnostics diagnostics;
    io::LoadedPlan loaded = io::load_checked_plan(path, std::nullopt, inner.shop, {}, diagnostics);
    io::PlanOrigin origin{.command = "export", .shop_path = inner.path, .parent = loaded.stored};
    return Access::make({.shop = shop, .loaded = std::move(loaded), .origin = std::move(origin)});
  });
}

Shop Plan::shop() const { return data_->shop; }

std::vector<Task> Plan::tasks() const {
  const jobshop::Shop& inner = Access::of(data_->shop).shop;
  const jobshop::Plan& slots = valid_slots(*this);
  std::vector<Task> tasks(slots.size());
  for (std::size_t id = 0; id < slots.size(); ++id) {
    const Slot& slot = slots[id];
    tasks[id] = {.job = inner.jobs[inner.operations[id].job].id,
                 .operation = inner.operations[id].id,
                 .start = in_units(inner, Measure::kMakespan, slot.start),
                 .end = in_units(inner, Measure::kMakespan, slot.end),
                 .start_text = inner.clock.show_point(slot.start),
                 .end_text = inner.clock.show_point(slot.end)};
    for (const ResourceId held : slot.resources) tasks[id].resources.push_back(inner.resources[held].id);
  }
  return tasks;
}

double Plan::measure(std::string_view name) const {
  const auto* const found = std::ranges::find(kMeasureNames, name);
  if (found == kMeasureNames.end()) throw Error("there is no measure '" + std::string(name) + "'");
  const auto which = static_cast<Measure>(found - kMeasureNames.begin());
  const jobshop::Shop& inner = Access::of(data_->shop).shop;
  return in_units(inner, which, jobshop::measure(inner, valid_slots(*this))[which]);
}

void Plan::write(const std::filesystem::path& path) const {
  with_public_errors([&] {
    const io::PlanReport report{.shop = Access::of(data_->shop).shop, .plan = valid_slots(*this)};
    io::check_plan_output(path, data_->origin.shop_path);
    io::Outputs outputs;
    if (io::names_database(path)) {
      io::stage_plan(outputs, path, report, data_->origin);
    } else {
      outputs.add_file(path, io::plan_file_text(io::plan_form_of(path), report));
    }
    outputs.commit();
  });
}

}  // namespace jobshop::api
