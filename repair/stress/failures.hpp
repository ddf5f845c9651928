#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::repair {

/// The means for resources that state no `failures` of their own.
struct FailureDefaults {
  std::optional<Time> every;
  std::optional<Time> lasts;
};

struct FailureModel {
  std::vector<std::optional<Failures>> by_resource;
  std::vector<std::string> notes;  ///< What had to be assumed.
};

/// Where neither the shop nor `defaults` say anything, every resource gets means that are scaled to the
/// shop's work, as does the half of `defaults` that is missing.
FailureModel failure_model(const Shop& shop, const FailureDefaults& defaults);

}  // namespace jobshop::repair
