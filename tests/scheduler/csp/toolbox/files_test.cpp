// The readers, and each example against its known answer.
#include <gmock/gmock.h>

#include "io/csp/problem_files.hpp"
#include "io/files/input.hpp"

namespace jobshop::io {
namespace {

using csp::Consistency;
using csp::Status;
using testing::HasSubstr;

csp::Problem problem_from(std::string_view yaml) {
  Diagnostics diagnostics;
  return read_yaml_problem(yaml, "p.yaml", diagnostics);
}

std::string example_text(const std::string& name) {
  return read_bytes(JOBSHOP_SOURCE_DIR "/examples/csp/" + name, kMebibyte);
}
csp::Problem example(const std::string& name) { return problem_from(example_text(name + ".yaml")); }

std::string shown(const csp::Problem& problem, csp::Value value) {
  return problem.word(value).value_or(std::to_string(value));
}

std::string best_values(const csp::Problem& problem) {
  std::string text;
  const csp::Result result = csp::solve(problem);
  for (const csp::Value value : result.solution.value().values) text += shown(problem, value);
  return text;
}

/// Such as `23 12 12`.
std::string pruned(const csp::Problem& problem, Consistency level = Consistency::kArc) {
  std::string text;
  for (const std::vector<csp::Range>& domain : csp::propagate(problem, {.inference = level}).domains) {
    text += text.empty() ? "" : " ";
    for (const auto [low, high] : domain) {
      for (csp::Value value = low; value <= high; ++value) text += shown(problem, value).front();
    }
  }
  return text;
}

template <class Read>
std::string fault_of(Read read) {
  try {
    Diagnostics diagnostics;
    read(diagnostics);
  } catch (const InputError& error) {
    return error.what();
  }
  return "no fault";
}

TEST(CspExamples, HaveTheirKnownNumbersOfSolutions) {
  const std::vector<std::pair<std::string, std::string>> known{{"australia", "18"},
                                                               {"australia-two-choices", "0"},
                                                               {"queens-4-corner", "0"},
                                                               {"queens-8", "92"},
                                                               {"queens-8-squares", "92"},
                                                               {"sudoku", "1"},
                                                               {"sudoku-pairwise", "1"},
                                                               {"two-two-four", "7"},
                                                               {"send-more-money", "1"},
                                                               {"square", "2"},
                                                               {"abc", "3"},
                                                               {"abc-equal", "3"},
                                                               {"four-colours", "96"},
                                                               {"kenken", "1"},
                                                               {"crossword", "2"}};
  for (const auto& [name, solutions] : known) {
    for (const csp::Method method :
         {csp::Method::kAutomatic, csp::Method::kBacktracking, csp::Method::kLearning}) {
      EXPECT_EQ(csp::count(example(name), {.method = method}).count, solutions) << name;
    }
  }
}

TEST(CspExamples, HaveTheirKnownSolutions) {
  EXPECT_EQ(best_values(example("send-more-money")), "95671082");
  EXPECT_EQ(best_values(example("kenken")), "2143341242311324");
  EXPECT_THAT(best_values(example("crossword")), testing::AnyOf("CATOEWON", "COWAOTEN"));
  EXPECT_EQ(csp::solve(example("four-colours")).solution.value().cost, 1);
  const csp::Result timetable = csp::solve(example("timetable"));
  EXPECT_EQ(timetable.status, Status::kOptimal);
  EXPECT_EQ(timetable.solution.value().cost, 3);

  const std::string grid =
      "639251748458367912172849365583416297294738156761592483346125879825974631917683524";
  Diagnostics diagnostics;
  const std::vector<std::string> puzzles =
      read_sudokus(example_text("sudokus.txt"), "sudokus.txt", diagnostics);
  for (const std::string& puzzle : puzzles) EXPECT_EQ(csp::count(sudoku_problem(puzzle)).count, "1");
  EXPECT_EQ(best_values(sudoku_problem(puzzles.at(0))), grid);
  EXPECT_EQ(best_values(example("sudoku")), grid);
  EXPECT_EQ(best_values(example("sudoku-pairwise")), grid);
}

TEST(CspExamples, PropagateAsTheLessonsSay) {
  EXPECT_EQ(pruned(example("australia-two-choices"), Consistency::kNode), "r rgb g rgb rgb rgb rgb");
  EXPECT_EQ(pruned(example("australia-two-choices"), Consistency::kForwardChecking), "r b g rb rgb b rgb");
  EXPECT_EQ(csp::propagate(example("australia-two-choices")).status, Status::kInfeasible);
  EXPECT_EQ(pruned(example("queens-4-corner"), Consistency::kForwardChecking), "1 34 24 23");
  EXPECT_EQ(csp::propagate(example("queens-4-corner")).status, Status::kInfeasible);
  EXPECT_EQ(pruned(example("square")), "1 23 23 23 23 12 23 12 23");
  EXPECT_EQ(pruned(example("abc-equal")), "23 12 12");
  EXPECT_LT(pruned(example("sudoku")).size(), pruned(example("sudoku-pairwise")).size());
}

TEST(CspExamples, AustraliaFallsApart) {
  const csp::Problem australia = example("australia");
  const csp::Structure shape = csp::structure(australia);
  ASSERT_EQ(shape.components.size(), 2U);
  EXPECT_EQ(australia.name(shape.components[1].at(0)), "T");
  ASSERT_EQ(shape.cutset.size(), 1U);
  EXPECT_EQ(australia.name(shape.cutset[0]), "SA");
  EXPECT_EQ(shape.width, 2U);
}

TEST(CspExamples, TheWheelNeedsFourColours) {
  Diagnostics diagnostics;
  const auto colourings = [&](csp::Value colours) {
    return csp::count(read_dimacs_colouring(example_text("wheel.col"), "wheel.col", colours, diagnostics))
        .count;
  };
  EXPECT_EQ(colourings(3), "0");
  EXPECT_EQ(colourings(4), "120");
}

TEST(CspYaml, OperatorsBindAsUsual) {
  const std::vector<std::pair<std::string, std::string>> values_left{{"x == 1 + 2 * 3", "7"},
                                                                     {"x == 9 - 3 - 2", "4"},
                                                                     {"x == -(1 - 3) * 2", "4"},
                                                                     {"abs(x - 5) == 2", "37"},
                                                                     {"x < 2 or x > 4 and x < 7", "0156"},
                                                                     {"not x > 1 or x == 9", "019"},
                                                                     {"2 < x <= 4", "34"},
                                                                     {"(x > 2) + (x > 7) == 1", "34567"},
                                                                     {"x == 010 - 1", "9"},
                                                                     {"x-1 == 2", "3"}};
  for (const auto& [constraint, values] : values_left) {
    EXPECT_EQ(pruned(problem_from("variables: {x: 0..9}\nconstraints:\n  - " + constraint)), values)
        << constraint;
  }
}

TEST(CspYaml, NamesStayAsTyped) {
  EXPECT_EQ(best_values(problem_from(
                "variables: {New South Wales: [no, dark-red], order: [9am, 3], A: [B, A]}\n"
                "constraints:\n  - dark-red == 'New South Wales'\n  - order != 9am\n  - A == 'A'")),
            "dark-red3A");
}

TEST(CspYaml, FaultsHaveAPlaceAndACause) {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"constraints: [x + widht == 3]", "p.yaml:2:19: unknown name 'widht'; did you mean 'width'?"},
      {"constraints: [x = 3]", "2:17: unexpected '= 3'; equality is written '=='"},
      {"constraints: [x + 1]", "expected a condition"},
      {"constraints: [(x > 1]", "expected ')'"},
      {"constraints: [x > ]", "expected a name or a number at the end"},
      {"constraints: [c + 1 == 2]", "expected a number"},
      {"constraints: [c == 1]", "compares a word with a number"},
      {"constraints: [x > 1.5]", "'1.5' is not a whole number"},
      {"constraints: [x > 99999999999999999999]", "too large"},
      {"constraints: [x * 999999999999 * 999999999 > 1]", "too large"},
      {"constraints: [" + std::string(5000, '(') + "]", "nested too deeply"},
      {"constraints: [{alldifferent: [x, width]}]", "did you mean 'all_different'?"},
      {"constraints: [{table: {scope: [x, c], allow: [[1]]}}]", "a value for each of the 2 variables"},
      {"constraints: [{table: {scope: [c], forbid: [[rde]]}}]", "no variable has the value 'rde'"},
      {"prefer: [{that: x == 1, cost: much}]", "a cost is a whole number"}};
  for (const auto& [line, fault] : faults) {
    const std::string yaml = "variables: {x: 0..9, width: 0..9, c: [red, blue]}\n" + line;
    EXPECT_THAT(fault_of([&](Diagnostics& /*unused*/) { problem_from(yaml); }), HasSubstr(fault));
  }
  for (const std::string domain :
       {"9..1", "[]", "1..x", "0..9999999999999999", "[0..99999999]", "{a: b}", "0.5"}) {
    EXPECT_THAT(fault_of([&](Diagnostics& /*unused*/) { problem_from("variables:\n  x: " + domain); }),
                HasSubstr("p.yaml:2:"));
  }
}

TEST(CspText, FaultsHaveALine) {
  const auto graph = [](std::string_view text) {
    return fault_of([&](Diagnostics& log) { read_dimacs_colouring(text, "g", 3, log); });
  };
  EXPECT_EQ(graph("p edge 2 1\ne 1 3\n"), "g:2: expected a vertex from 1 to 2, but found '3'");
  EXPECT_THAT(graph("c\ne 1 2\n"), HasSubstr("g:2: expected 'p edge"));
  const auto sudoku = [](std::string_view text) {
    return fault_of([&](Diagnostics& log) { read_sudokus(text, "s", log); });
  };
  EXPECT_THAT(sudoku("\n12x\n"), HasSubstr("s:2:3: expected a digit"));
  EXPECT_THAT(sudoku(std::string(80, '.')), HasSubstr("found 80 cells"));
  EXPECT_THAT(sudoku("123 | ... | 000\n"), HasSubstr("ends before its ninth row"));
}

TEST(CspText, TheFormatIsGuessedFromTheContent) {
  EXPECT_EQ(guess_problem_format("g.txt", "c a graph\np edge 1 0\n"), ProblemFormat::kDimacs);
  EXPECT_EQ(guess_problem_format("s.txt", "# hard\n4.....8.5"), ProblemFormat::kSudoku);
  EXPECT_EQ(guess_problem_format("p", "---\nvariables: {}"), ProblemFormat::kYaml);
}

TEST(CspDot, NamesStayText) {
  EXPECT_EQ(constraint_graph_dot(problem_from("variables: {'a\"]': 1..3, b: 1..3, c: 1..3, d: 1..3}\n"
                                              "constraints: [c < d, all_different: ['a\"]', b, c]]")),
            "graph constraints {\n  v0 [label=\"a\\\"]\"];\n  v1 [label=\"b\"];\n  v2 [label=\"c\"];\n  v3 "
            "[label=\"d\"];\n"
            "  c0 [shape=point];\n  c0 -- v0;\n  c0 -- v1;\n  c0 -- v2;\n  v2 -- v3;\n}\n");
}

}  // namespace
}  // namespace jobshop::io
