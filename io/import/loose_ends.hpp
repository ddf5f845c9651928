#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "model/shop_spec.hpp"

// An export is a cut through a live system, so its sheets seldom agree in every order. What has no
// counterpart is left out, with a warning.
namespace jobshop::io {

/// What the imports of a shop have brought.
struct ImportedWork {
  bool has_orders = false;                     ///< A table `jobs` was imported.
  bool has_operations = false;                 ///< A table `operations` was.
  bool has_routings = false;                   ///< Some of its rows belong to a routing.
  std::unordered_set<std::string> orders{};    ///< The jobs in the tables `jobs`.
  std::unordered_set<std::string> complete{};  ///< The jobs whose work the shop file itself lists.
};

/// Takes out operations without an order, orders without operations, and links to jobs that are not there.
void drop_loose_ends(ShopSpec& spec, const ImportedWork& work, Diagnostics& diagnostics);

/// One warning for all of the names, at the place of the first: `cause: 'A', 'B' and 12 more`.
void warn_of_names(const ShopSpec& spec, std::span<const Text> names, std::string_view cause,
                   Diagnostics& diagnostics);

}  // namespace jobshop::io
