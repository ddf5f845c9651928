#include "model/shop_builder.hpp"

#include <memory>
#include <utility>

#include "model/build/steps.hpp"

namespace jobshop {

Shop build_shop(ShopSpec spec, Diagnostics& diagnostics) {
  auto kept = std::make_shared<const ShopSpec>(std::move(spec));
  build::Context context(*kept, diagnostics);
  context.shop.name = kept->name.value;
  context.shop.spec = std::move(kept);

  build::add_time(context);
  build::add_resources(context);
  build::add_jobs(context);
  build::warn_of_twin_resources(context);
  build::settle_current_families(context.shop);
  build::refuse_cycles(context);
  build::add_objective(context);
  diagnostics.throw_if_errors();

  build::add_horizon(context);
  diagnostics.throw_if_errors();
  return std::move(context.shop);
}

Shop build_shop(ShopSpec spec) {
  Diagnostics diagnostics;
  return build_shop(std::move(spec), diagnostics);
}

}  // namespace jobshop
