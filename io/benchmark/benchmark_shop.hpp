#pragma once

#include <cstddef>
#include <string_view>

#include "io/load.hpp"

// The job-shop text forms of the literature: OR-Library's, Taillard's and Brandimarte's flexible one.
namespace jobshop::io {

/// Room for a million operations with a choice of five machines each.
inline constexpr std::size_t kMaxBenchmarkBytes = std::size_t{64} << 20;

/// Whether some line starts with two numbers, as the head of every such form does.
bool has_row_of_numbers(std::string_view text);

/// Reads decoded text as `options.format`: jsp, fjsp, or else the only one of them that fits.
ShopSpec read_benchmark_shop(std::string_view text, std::string_view source, const ReadOptions& options,
                             Diagnostics& diagnostics);

}  // namespace jobshop::io
