#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

// The benchmark's models in Gecode. Each has variants, of which the benchmark takes the fastest.
namespace jobshop::bench {

std::int64_t gecode_count_queens(int n);

enum class GecodeDistinct : std::uint8_t { kValues, kDomain };

/// The solved grid, or nothing.
std::string gecode_sudoku(const std::string& cells, GecodeDistinct distinct);

struct Graph {
  int vertices = 0;
  std::vector<std::pair<int, int>> edges;
};

/// No answer if the time is up. With `symmetry`, Gecode is told that the colours are interchangeable.
std::optional<bool> gecode_colourable(const Graph& graph, int colours, bool symmetry, double seconds);

}  // namespace jobshop::bench
