#pragma once

#include <span>
#include <string_view>

namespace jobshop::test {

/// Feeds any bytes to one reader. It returns whether they were accepted; any exception is a finding.
struct FuzzTarget {
  std::string_view name;
  bool (*accepts)(std::string_view bytes);
};

std::span<const FuzzTarget> fuzz_targets();

}  // namespace jobshop::test
