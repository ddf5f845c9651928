#pragma once

#include <cstddef>

#include "model/shop_spec.hpp"

namespace jobshop::io {

/// For what exports mean otherwise than we do, and only whole jobs show. Progress that is repeated on all
/// steps of a job is the order's, and is taken off them; an empty quantity is warned of. Values from the
/// sources before `first_export` are left alone.
void review_exported_jobs(ShopSpec& spec, std::size_t first_export, Diagnostics& diagnostics);

}  // namespace jobshop::io
