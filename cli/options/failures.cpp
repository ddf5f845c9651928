#include "cli/options/failures.hpp"

#include "model/diagnostics.hpp"

namespace jobshop::cli {
namespace {

std::optional<Time> mean_length(const Clock& clock, const std::string& flag, const std::string& typed) {
  if (typed.empty()) return std::nullopt;
  try {
    const Time length = clock.read_length(typed);
    if (length <= 0) throw ValueError("it must be more than 0");
    return length;
  } catch (const ValueError& error) {
    throw InputError(flag + ": " + error.what());
  }
}

}  // namespace

void FailureOptions::declare(Arguments& arguments) {
  arguments.text("--failures-every", "LENGTH", every,
                 "Mean time between breakdowns, for resources that state no failures");
  arguments.text("--failures-last", "LENGTH", lasts, "Mean length of those breakdowns");
}

repair::FailureDefaults FailureOptions::read(const Shop& shop) const {
  return {.every = mean_length(shop.clock, "--failures-every", every),
          .lasts = mean_length(shop.clock, "--failures-last", lasts)};
}

}  // namespace jobshop::cli
