#pragma once

#include <string>

#include "model/shop_spec.hpp"

namespace jobshop::io {

/// Adds `more`, whose places count the sources of `spec`. What both name is merged, and a value that they
/// give differently is an error.
void merge_specs(ShopSpec& spec, ShopSpec more, Diagnostics& diagnostics);

/// As a message names it: `erp.xlsx/Orders:12:3`.
std::string place_in_words(const ShopSpec& spec, Place place);

/// Gives operations without an id the one that they go by, so that rows can name them.
void name_operations_by_position(ShopSpec& spec);

}  // namespace jobshop::io
