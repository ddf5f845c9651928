#pragma once

#include <nlohmann/json_fwd.hpp>
#include <vector>

#include "model/shop.hpp"

// Numbers in JSON, the same on the page as in results.
namespace jobshop::io {

using Json = nlohmann::ordered_json;

/// A whole value is written without a point, and any other without the noise of binary fractions.
Json json_number(double value);
Json json_numbers(const std::vector<double>& values);

/// An object with `measures`, by name, and the `objective` that they come to.
Json measures_json(const Shop& shop, const Measures& measures);

}  // namespace jobshop::io
