// The speed targets of the constraint core, beside Gecode. Times are processor seconds, and include building
// the model. It exits with 1 if an answer is wrong or a target is missed.
#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <numeric>
#include <random>

#include "io/csp/problem_files.hpp"
#include "io/files/input.hpp"
#include "tests/bench/csp/gecode_models.hpp"

namespace jobshop::bench {
namespace {

constexpr std::string_view kUsage =
    "usage: bench_csp PART...\n"
    "  queens  queens-lcv  million  ten-million  count  tree\n"
    "  sudoku=FILE        a puzzle a line\n"
    "  colouring=FILE:K   a DIMACS graph and its chromatic number\n";
constexpr double kLimitSeconds = 60;

template <class Work>
double seconds_of(Work work) {
  const std::clock_t start = std::clock();
  work();
  return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

bool report(std::string_view name, bool met, double seconds, std::string_view remarks) {
  fmt::print("{:<34}{:>9.4f} s  {:<7}{}\n", name, seconds, met ? "met" : "MISSED", remarks);
  std::fflush(stdout);
  return met;
}

std::string text_of(const std::string& file) { return io::read_bytes(file, 100 * io::kMebibyte); }

csp::Problem queens(csp::Value n) {
  csp::Problem problem;
  const std::vector<csp::Variable> rows = problem.variables("row", n, 1, n);
  problem.require(csp::all_different(rows));
  std::vector<csp::Value> offsets(n);
  std::iota(offsets.begin(), offsets.end(), 0);
  problem.require(csp::all_different(rows, offsets));
  std::ranges::reverse(offsets);
  problem.require(csp::all_different(rows, offsets));
  return problem;
}

bool place_queens(csp::Value n, csp::Options options, double target) {
  constexpr double kMostGigabytes = 2;
  options.time_limit = kLimitSeconds + 10 * target;
  csp::Result result;
  const double seconds = seconds_of([&] { result = csp::solve(queens(n), options); });
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  const double gigabytes = static_cast<double>(usage.ru_maxrss) * 1024 / 1e9;
  const bool local = options.method == csp::Method::kMinConflicts;
  return report(fmt::format("{} queens, {}", n, local ? "min-conflicts" : "backtracking"),
                result.solution && seconds <= target && gigabytes <= kMostGigabytes, seconds,
                fmt::format("target {} s; {} {}, {:.2f} GB", target, result.states,
                            local ? "repair steps" : "states", gigabytes));
}

bool count_queens() {
  std::string ours;
  std::int64_t theirs = 0;
  const double seconds = seconds_of([&] { ours = csp::count(queens(12)).count; });
  const double gecode = seconds_of([&] { theirs = gecode_count_queens(12); });
  return report("count 12 queens", ours == std::to_string(theirs) && seconds <= 2 * gecode, seconds,
                fmt::format("target twice Gecode's {:.4f} s; {} solutions", gecode, ours));
}

bool solve_tree() {
  constexpr std::size_t kVariables = 100'000;
  csp::Result result;
  const double seconds = seconds_of([&] {
    std::mt19937 random(1);
    csp::Problem problem;
    const std::vector<csp::Variable> x = problem.variables("x", kVariables, 1, 5);
    for (std::size_t child = 1; child < kVariables; ++child) {
      const csp::Variable parent = x[random() % child];
      problem.require(child % 2 == 0 ? x[child] != parent : abs(x[child] - parent) >= 3);
    }
    result = csp::solve(problem, {.method = csp::Method::kTree});
  });
  return report("tree of 100000 variables", result.solution && result.backtracks == 0 && seconds <= 1,
                seconds, fmt::format("target 1 s; {} backtracks", result.backtracks));
}

bool solve_sudokus(const std::string& file) {
  Diagnostics diagnostics;
  const std::vector<std::string> puzzles = io::read_sudokus(text_of(file), file, diagnostics);
  std::string ours;
  const double seconds = seconds_of([&] {
    for (const std::string& puzzle : puzzles) {
      const csp::Solution grid = csp::solve(io::sudoku_problem(puzzle)).solution.value_or(csp::Solution{});
      for (const csp::Value digit : grid.values) ours += static_cast<char>('0' + digit);
    }
  });
  double gecode = kLimitSeconds;
  std::string theirs;
  for (const GecodeDistinct distinct : {GecodeDistinct::kValues, GecodeDistinct::kDomain}) {
    theirs.clear();
    gecode = std::min(gecode, seconds_of([&] {
                        for (const std::string& puzzle : puzzles) theirs += gecode_sudoku(puzzle, distinct);
                      }));
  }
  return report(fmt::format("{} sudokus", puzzles.size()),
                ours == theirs && seconds <= std::min(0.2, 2 * gecode), seconds,
                fmt::format("target 0.2 s, and twice Gecode's {:.4f} s", gecode));
}

/// Colours the graph with `colours`, and proves that one fewer will not do.
bool colour(const std::string& file, int colours) {
  Diagnostics diagnostics;
  const std::string name = std::filesystem::path(file).stem();
  const csp::Problem read = io::read_dimacs_colouring(text_of(file), file, colours, diagnostics);
  Graph graph{static_cast<int>(read.size())};
  for (const auto& edge : csp::structure(read).scopes)
    graph.edges.emplace_back(edge[0].index(), edge[1].index());

  csp::Status status{};
  const auto solve = [&](int k) {
    return seconds_of([&] {
      csp::Problem problem;
      const std::vector<csp::Variable> x = problem.variables("x", graph.vertices, 1, k);
      for (const auto& [from, to] : graph.edges) problem.require(x[from] != x[to]);
      status = csp::solve(problem, {.time_limit = kLimitSeconds}).status;
    });
  };
  const double finding = solve(colours);
  const bool found =
      report(fmt::format("{}, {} colours", name, colours), status == csp::Status::kFeasible, finding, "");
  const double proof = solve(colours - 1);
  // Gecode stops once it is far behind.
  const double patience = 0.2 + 5 * proof;
  bool ahead = true;
  std::string remarks = "target ahead of Gecode";
  for (const bool symmetry : {false, true}) {
    std::optional<bool> colourable;
    const double gecode =
        seconds_of([&] { colourable = gecode_colourable(graph, colours - 1, symmetry, patience); });
    if (!symmetry) ahead = proof <= gecode;
    remarks += fmt::format("; {} {}{:.4f} s", symmetry ? "told of the symmetry" : "same model",
                           colourable ? "" : "> ", gecode);
  }
  return report(fmt::format("{}, not {}", name, colours - 1), status == csp::Status::kInfeasible && ahead,
                proof, remarks) &&
         found;
}

bool run_part(const std::string& part) {
  const csp::Options backtracking{
      .inference = csp::Consistency::kForwardChecking,
      .variable_order = csp::VariableOrder::kMrv,
      .value_order = part == "queens-lcv" ? csp::ValueOrder::kLcv : csp::ValueOrder::kListed};
  const csp::Options local{.method = csp::Method::kMinConflicts};
  const std::string argument = part.substr(part.find('=') + 1);
  if (part == "queens" || part == "queens-lcv") return place_queens(1000, backtracking, 10);
  if (part == "million") return place_queens(1'000'000, local, 2);
  if (part == "ten-million") return place_queens(10'000'000, local, 30);
  if (part == "count") return count_queens();
  if (part == "tree") return solve_tree();
  if (part.starts_with("sudoku=")) return solve_sudokus(argument);
  const std::size_t colon = argument.rfind(':');
  if (!part.starts_with("colouring=") || colon == std::string::npos) throw InputError(std::string(kUsage));
  return colour(argument.substr(0, colon), std::stoi(argument.substr(colon + 1)));
}

}  // namespace
}  // namespace jobshop::bench

int main(int argc, char** argv) try {
  bool all_met = argc > 1 || jobshop::bench::run_part("");
  for (int i = 1; i < argc; ++i) all_met = jobshop::bench::run_part(argv[i]) && all_met;
  return all_met ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
