#pragma once

#include <optional>

#include "model/shop.hpp"

namespace jobshop::repair {

/// The means for resources that state no `failures` of their own.
struct FailureDefaults {
  std::optional<Time> every;
  std::optional<Time> lasts;
};

}  // namespace jobshop::repair
