#pragma once

#include <cstddef>
#include <filesystem>
#include <jobshop/csp.hpp>
#include <optional>
#include <string>
#include <vector>

#include "app/inputs.hpp"
#include "io/csp/problem_files.hpp"

// General constraint problems in files. The searches themselves are those of <jobshop/csp.hpp>.
namespace jobshop::app {

using io::ProblemFormat;

struct ProblemSource {
  std::filesystem::path path;
  std::optional<ProblemFormat> format;  ///< Unset is by the file's ending and content.
  std::optional<csp::Value> colours;    ///< For a DIMACS graph, and only for that.
};

/// A graph came without a number of colours, or something else came with one.
class ColoursError : public InputError {
 public:
  using InputError::InputError;
};

/// One problem, or any number of sudokus.
struct ProblemFile {
  csp::Problem problem;
  std::vector<std::string> sudokus;  ///< For `sudoku_problem`: as problems they would take far more memory.
};

ProblemFile load_problems(const ProblemSource& source, const Warn& warn = {});
using io::sudoku_problem;

/// The time limit that the options come to, in seconds: as for a shop, a work limit alone lifts it.
std::optional<double> csp_time_limit(const csp::Options& options);

/// The constraint graph for Graphviz, as text or in a file other than the one that the problem came from.
using io::constraint_graph_dot;
void write_constraint_graph(const csp::Problem& problem, const std::filesystem::path& path,
                            const ProblemSource& source);

}  // namespace jobshop::app
