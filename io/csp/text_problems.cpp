// DIMACS graphs and sudokus.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "io/csp/problem_files.hpp"
#include "io/files/input.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

constexpr std::int64_t kMostVertices = 10'000'000;
constexpr std::size_t kSudokuSide = 9, kSudokuBox = 3, kSudokuCells = kSudokuSide * kSudokuSide;
constexpr std::string_view kSudokuBlanks = ".0_", kSudokuRules = " \t|+-,";

/// Calls `visit(line, number)` until that returns false.
template <class Visit>
void visit_lines(std::string_view text, Visit visit) {
  for (std::uint32_t number = 1; !text.empty(); ++number) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    if (!visit(text.substr(0, end), number)) return;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
}

std::string_view take_word(std::string_view& line) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  line.remove_prefix(word.size());
  return word;
}

std::int64_t take_number(std::string_view& line, std::int64_t least, std::int64_t most,
                         std::string_view what) {
  const std::string_view word = take_word(line);
  std::int64_t number = 0;
  const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), number);
  if (fault == std::errc{} && end == word.data() + word.size() && number >= least && number <= most)
    return number;
  throw std::invalid_argument(
      fmt::format("expected {} from {} to {}, but found {}", what, least, most, in_quotes(word)));
}

struct DimacsGraph {
  std::optional<std::int64_t> vertices;
  std::int64_t promised_edges = 0;
  std::vector<std::pair<std::int64_t, std::int64_t>> edges;

  void read(std::string_view line) {
    const std::string_view kind = take_word(line);
    if (kind.empty() || kind.starts_with('c') || kind == "n") return;  // `n` gives a vertex a weight.
    if (kind == "p" && !vertices) {
      const std::string_view format = take_word(line);
      if (!format.starts_with("edge") && format != "col") {
        throw std::invalid_argument("expected a graph, as in 'p edge 11 20', but found " + in_quotes(format));
      }
      vertices = take_number(line, 0, kMostVertices, "a number of vertices");
      promised_edges = take_number(line, 0, kMostVertices * kMostVertices, "a number of edges");
    } else if (kind == "e" && vertices) {
      const std::int64_t from = take_number(line, 1, *vertices, "a vertex");
      const std::int64_t to = take_number(line, 1, *vertices, "a vertex");
      edges.emplace_back(std::min(from, to), std::max(from, to));
    } else {
      throw std::invalid_argument(vertices ? "expected an edge, as in 'e 1 2'"
                                           : "expected 'p edge VERTICES EDGES' first");
    }
  }
};

}  // namespace

ProblemFormat guess_problem_format(const std::filesystem::path& path, std::string_view text) {
  const std::string ending = lower_case_ending(path);
  if (ending == ".col" || ending == ".dimacs") return ProblemFormat::kDimacs;
  if (ending == ".sudoku" || ending == ".sdk") return ProblemFormat::kSudoku;
  ProblemFormat format = ProblemFormat::kYaml;
  if (ending == ".yaml" || ending == ".yml" || ending == ".json") return format;
  visit_lines(text, [&](std::string_view line, std::uint32_t /*number*/) {
    const std::string_view word = take_word(line);
    if (word.find_first_not_of(kSudokuRules) == std::string_view::npos || word.starts_with('#')) return true;
    if (word == "c" || word == "p") format = ProblemFormat::kDimacs;
    if (word.find_first_of("0123456789._|") == 0 && word.find(':') == std::string_view::npos)
      format = ProblemFormat::kSudoku;
    return false;
  });
  return format;
}

csp::Problem read_dimacs_colouring(std::string_view text, std::string_view source, csp::Value colours,
                                   Diagnostics& diagnostics) {
  DimacsGraph graph;
  visit_lines(text, [&](std::string_view line, std::uint32_t number) {
    try {
      graph.read(line);
      return true;
    } catch (const std::invalid_argument& fault) {
      diagnostics.error(source, {.line = number}, fault.what());
      return graph.vertices.has_value();
    }
  });
  if (!graph.vertices && !diagnostics.has_errors())
    diagnostics.error(source, {}, "there is no line 'p edge VERTICES EDGES'");
  diagnostics.throw_if_errors();
  // Some files count each edge in both directions, and list it once.
  if (const auto listed = std::ssize(graph.edges);
      listed < graph.promised_edges && 2 * listed != graph.promised_edges) {
    diagnostics.warn(source, {},
                     fmt::format("{} edges are announced, but only {} follow", graph.promised_edges, listed));
  }

  csp::Problem problem;
  for (std::int64_t vertex = 1; vertex <= *graph.vertices; ++vertex)
    problem.variable(std::to_string(vertex), 1, colours);
  std::ranges::sort(graph.edges);
  graph.edges.erase(std::ranges::unique(graph.edges).begin(), graph.edges.end());
  for (const auto& [from, to] : graph.edges) {
    if (from == to)
      diagnostics.warn(source, {},
                       fmt::format("vertex {} is joined to itself, so it can have no colour", from));
    problem.require(csp::Variable(from - 1) != csp::Variable(to - 1), fmt::format("edge {} {}", from, to));
  }
  return problem;
}

std::vector<std::string> read_sudokus(std::string_view text, std::string_view source,
                                      Diagnostics& diagnostics) {
  std::vector<std::string> puzzles;
  std::string rows;
  std::uint32_t last_line = 0;
  visit_lines(text, [&](std::string_view line, std::uint32_t number) {
    std::string cells;
    for (std::uint32_t column = 0; column < line.size() && line[column] != '#'; ++column) {
      const char letter = line[column];
      if (kSudokuRules.find(letter) != std::string_view::npos) continue;
      const bool given = letter >= '1' && letter <= '9';
      if (!given && kSudokuBlanks.find(letter) == std::string_view::npos) {
        diagnostics.error(source, {.line = number, .column = column + 1},
                          "expected a digit, or '.' for an empty cell");
        return true;
      }
      cells += given ? letter : '.';
    }
    if (cells.empty()) return true;
    if (cells.size() != kSudokuSide && (cells.size() != kSudokuCells || !rows.empty())) {
      diagnostics.error(
          source, {.line = number},
          fmt::format("expected a puzzle of 81 cells or a row of 9, but found {} cells", cells.size()));
      return true;
    }
    rows += cells;
    last_line = number;
    if (rows.size() < kSudokuCells) return true;
    puzzles.push_back(rows);
    rows.clear();
    return true;
  });
  diagnostics.throw_if_errors();
  if (!rows.empty()) diagnostics.error(source, {.line = last_line}, "this puzzle ends before its ninth row");
  if (rows.empty() && puzzles.empty()) diagnostics.error(source, {}, "there is no puzzle in this file");
  diagnostics.throw_if_errors();
  return puzzles;
}

csp::Problem sudoku_problem(std::string_view cells) {
  csp::Problem problem;
  std::array<std::vector<csp::Variable>, kSudokuSide> rows, columns, boxes;
  for (std::size_t i = 0; i < kSudokuCells; ++i) {
    const std::size_t row = i / kSudokuSide, column = i % kSudokuSide;
    const bool empty = cells[i] == '.';
    const csp::Variable cell =
        problem.variable(fmt::format("r{}c{}", row + 1, column + 1), empty ? 1 : cells[i] - '0',
                         empty ? csp::Value{kSudokuSide} : cells[i] - '0');
    rows[row].push_back(cell);
    columns[column].push_back(cell);
    boxes[row / kSudokuBox * kSudokuBox + column / kSudokuBox].push_back(cell);
  }
  for (std::size_t i = 0; i < kSudokuSide; ++i) {
    problem.require(csp::all_different(rows[i]), fmt::format("row {}", i + 1));
    problem.require(csp::all_different(columns[i]), fmt::format("column {}", i + 1));
    problem.require(csp::all_different(boxes[i]), fmt::format("box {}", i + 1));
  }
  return problem;
}

}  // namespace jobshop::io
