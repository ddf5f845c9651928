#pragma once

#include <string>

#include "cli/framework/arguments.hpp"
#include "repair/stress/failures.hpp"

namespace jobshop::cli {

/// `--failures-every` and `--failures-last`.
struct FailureOptions {
  std::string every, lasts;

  void declare(Arguments& arguments);
  [[nodiscard]] bool given() const { return !every.empty() || !lasts.empty(); }
  /// Throws InputError for what is no length on the shop's clock.
  [[nodiscard]] repair::FailureDefaults read(const Shop& shop) const;
};

}  // namespace jobshop::cli
