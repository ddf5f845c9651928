#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "model/build/context.hpp"

namespace jobshop::build {

/// Numbers as whole multiples of 1 / `scale`, which is a power of ten.
struct Scaled {
  std::vector<Cost> values;
  Cost scale = 1;
};

/// Reads weights or costs, none negative. `fallback` is the value of one that is left out.
Scaled scale_amounts(Context& context, std::span<const Text* const> texts, std::string_view key,
                     Cost fallback);

}  // namespace jobshop::build
