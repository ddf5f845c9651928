#pragma once

#include "model/shop_spec.hpp"

namespace jobshop {

/// The oldest format version that can say this shop. Files state it, so that older releases read what they
/// can.
int oldest_format_for(const ShopSpec& spec);

}  // namespace jobshop
