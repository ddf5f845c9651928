#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "io/load.hpp"

namespace jobshop::io {

/// Gives `build` what `load_shop_spec` would, but spares the shop that is built only to try a table's
/// guesses. If `build` throws InputError, it may be called once more, without the guesses that do not fit.
void load_and_build(const std::filesystem::path& path, const ReadOptions& options, Diagnostics& diagnostics,
                    std::vector<std::filesystem::path>* import_files,
                    const std::function<void(ShopSpec)>& build);

}  // namespace jobshop::io
