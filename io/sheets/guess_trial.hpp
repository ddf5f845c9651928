#pragma once

#include <functional>
#include <string>
#include <vector>

#include "io/tables/table.hpp"
#include "model/shop_spec.hpp"

// A table that has all it needs under our own names is a shop without any guess. A guess must not spoil it.
namespace jobshop::io {

struct GuessTrial {
  struct Guess {
    std::string source;
    Place place;
    std::string heading;
    const Column* column;
    bool allowed;
  };

  /// Whether the heading may be read as that column this time. It remembers the question.
  bool allows(const std::string& source, Place place, const std::string& heading, const Column& column);

  std::vector<Guess> guesses;
  bool allows_new = true;
};

/// Given by a caller who builds the shop anyway, and reads it again only if that fails. All guesses then
/// stand.
struct SkippedTrial {
  bool had_guesses = false;
};

/// Calls `read` as often as it takes to find the guesses with which the shop can be built. The others become
/// info, with a warning. If it cannot be built without them either, all stand, and so do the errors.
ShopSpec read_with_fitting_guesses(const std::function<ShopSpec(GuessTrial&, Diagnostics&)>& read,
                                   Diagnostics& diagnostics, SkippedTrial* skipped);

}  // namespace jobshop::io
