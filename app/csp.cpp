#include "app/csp.hpp"

#include <span>

#include "io/files/input.hpp"
#include "io/files/outputs.hpp"
#include "io/yaml/document.hpp"

namespace jobshop::app {

ProblemFile load_problems(const ProblemSource& source, const Warn& warn) {
  const std::string name = source.path.string();
  Diagnostics diagnostics;
  const std::string text = io::read_text(source.path, io::kMaxYamlBytes, {}, diagnostics);
  const ProblemFormat format = source.format.value_or(io::guess_problem_format(source.path, text));
  if (source.colours.has_value() != (format == ProblemFormat::kDimacs)) {
    throw ColoursError(name + (source.colours ? ": only a DIMACS graph takes a number of colours"
                                              : ": a graph needs a number of colours"));
  }
  ProblemFile file;
  if (format == ProblemFormat::kSudoku) {
    file.sudokus = io::read_sudokus(text, name, diagnostics);
  } else {
    file.problem = source.colours ? io::read_dimacs_colouring(text, name, *source.colours, diagnostics)
                                  : io::read_yaml_problem(text, name, diagnostics);
  }
  pass_warnings(diagnostics, warn);
  return file;
}

std::optional<double> csp_time_limit(const csp::Options& options) {
  constexpr double kCompleteSearchSeconds = 60;
  constexpr double kLocalSearchSeconds =
      10;  // Min-conflicts runs to its limit whenever there is no solution.
  const bool local = options.method == csp::Method::kMinConflicts;
  return Limits{.seconds = options.time_limit, .work = options.work_limit}.seconds_allowed(
      local ? kLocalSearchSeconds : kCompleteSearchSeconds);
}

void write_constraint_graph(const csp::Problem& problem, const std::filesystem::path& path,
                            const ProblemSource& source) {
  io::check_spares_inputs(path, std::span(&source.path, 1));
  io::write_file(path, constraint_graph_dot(problem));
}

}  // namespace jobshop::app
