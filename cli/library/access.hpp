#pragma once

#include <jobshop/jobshop.hpp>

#include "io/load.hpp"
#include "io/store/plan_store.hpp"

// What the public handles hide.
namespace jobshop::api {

struct Shop::Data {
  jobshop::Shop shop;
  std::filesystem::path path;  ///< Empty unless it was loaded.
  std::vector<std::string> warnings;
};

struct Plan::Data {
  Shop shop;
  io::LoadedPlan loaded;
  io::PlanOrigin origin;
  std::optional<Shop> shop_before;  ///< Keeps `origin.shop_before` alive.
};

struct Access {
  using ShopData = Shop::Data;
  using PlanData = Plan::Data;

  static Shop make(ShopData data) { return Shop(std::make_shared<const ShopData>(std::move(data))); }
  static Plan make(PlanData data) { return Plan(std::make_shared<const PlanData>(std::move(data))); }
  static const ShopData& of(const Shop& shop) { return *shop.data_; }
  static const PlanData& of(const Plan& plan) { return *plan.data_; }
};

/// Throws Error if the plan has faults.
const jobshop::Plan& valid_slots(const Plan& plan);

/// Runs `work`, and turns the inner layers' faults of input into the public Error.
template <class Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw Error(error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    throw Error(error.what());
  }
}

}  // namespace jobshop::api
