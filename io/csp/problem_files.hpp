#pragma once

#include <cstdint>
#include <filesystem>
#include <jobshop/csp.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/diagnostics.hpp"

// General constraint problems as files. The readers throw InputError with all faults that they find.
namespace jobshop::io {

enum class ProblemFormat : std::uint8_t { kYaml, kDimacs, kSudoku };

/// By the file's ending, or else by its first line that says anything.
ProblemFormat guess_problem_format(const std::filesystem::path& path, std::string_view text);

csp::Problem read_yaml_problem(std::string_view text, std::string_view source, Diagnostics& diagnostics);

/// Colouring a DIMACS graph. Variables are named by their vertices' numbers, and have the values 1 to
/// `colours`.
csp::Problem read_dimacs_colouring(std::string_view text, std::string_view source, csp::Value colours,
                                   Diagnostics& diagnostics);

/// Each puzzle's 81 cells, row by row, with `.` for an empty one. A puzzle is one line, or several.
std::vector<std::string> read_sudokus(std::string_view text, std::string_view source,
                                      Diagnostics& diagnostics);
/// The variables are `r1c1` to `r9c9`.
csp::Problem sudoku_problem(std::string_view cells);

/// The constraint graph for Graphviz. A constraint on more than two variables is a point joined to them, and
/// the cutset has double outlines.
std::string constraint_graph_dot(const csp::Problem& problem);

}  // namespace jobshop::io
