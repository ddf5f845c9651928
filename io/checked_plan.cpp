#include "io/checked_plan.hpp"

#include <utility>

#include "model/checker.hpp"

namespace jobshop::io {

LoadedPlan load_checked_plan(const std::filesystem::path& path, std::optional<int> number, const Shop& shop,
                             const ReadOptions& options, Diagnostics& diagnostics) {
  LoadedPlan loaded = load_plan(path, number, shop, options, diagnostics);
  diagnostics.throw_if_errors();
  const bool rows_at_fault = !loaded.faults.empty();
  for (std::string& fault : check_plan(shop, loaded.plan)) {
    // The reader has already said why such an operation has no start.
    if (!rows_at_fault || !fault.ends_with(" never starts")) loaded.faults.push_back(std::move(fault));
  }
  return loaded;
}

}  // namespace jobshop::io
