#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

Finished run_csp(const std::string& example, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"csp", source_file("examples/csp/" + example)});
  return Workspace().run(flags);
}

nlohmann::json csp_json(const std::string& example, std::vector<std::string> flags = {}) {
  flags.emplace_back("--json");
  return nlohmann::json::parse(run_csp(example, std::move(flags)).out);
}

TEST(CspCommand, JsonHasWhatWasAskedFor) {
  const nlohmann::json all = csp_json("australia.yaml", {"--all", "--trace"});
  EXPECT_EQ(all["status"], "feasible");
  EXPECT_EQ(all["solutions"].size(), 18U);
  EXPECT_EQ(all["count"], 18);
  EXPECT_TRUE(all["solution"]["WA"].is_string());
  EXPECT_EQ(csp_json("australia-two-choices.yaml", {"--all"})["solutions"], nlohmann::json::array());
  EXPECT_EQ(csp_json("timetable.yaml")["cost"], 3);
  EXPECT_EQ(csp_json("abc-equal.yaml", {"--propagate"})["domains"].dump(),
            R"({"A":[2,3],"B":[1,2],"C":[1,2]})");
  EXPECT_EQ(csp_json("australia.yaml", {"--structure"})["cutset"].dump(), R"(["SA"])");
  EXPECT_EQ(csp_json("australia.yaml", {"--consistency", "3"})["strongly_consistent"], true);
  EXPECT_EQ(csp_json("sudokus.txt")["puzzles"][2]["solution"]["r1c1"], 2);
}

TEST(CspCommand, ACountThatWasCutShortIsNotACount) {
  const nlohmann::json cut = csp_json("queens-8-squares.yaml", {"--count", "--work-limit", "500"});
  EXPECT_EQ(cut["status"], "unknown");
  EXPECT_FALSE(cut.contains("count"));
}

TEST(CspCommand, ExitCodesTellImpossibleFromUnknown) {
  EXPECT_EQ(run_csp("wheel.col", {"--colours", "4"}).exit, 0);
  EXPECT_EQ(run_csp("wheel.col", {"--colours", "3"}).exit, 1);
  EXPECT_EQ(run_csp("wheel.col", {"--colours", "3", "--method", "min-conflicts", "--work-limit", "999"}).exit,
            3);
  EXPECT_EQ(run_csp("wheel.col").exit, 2);
  EXPECT_EQ(run_csp("australia.yaml", {"--method", "tree"}).exit, 2);
  EXPECT_EQ(run_csp("australia.yaml", {"--method", "min-conflicts", "--count"}).exit, 2);
  EXPECT_EQ(run_csp("australia.yaml", {"--all", "--count"}).exit, 2);
  EXPECT_EQ(run_csp("australia.yaml", {"--propagate"}).exit, 0);
  EXPECT_EQ(run_csp("queens-4-corner.yaml", {"--propagate"}).exit, 1);
}

TEST(CspCommand, ATraceCanBeFollowedByHand) {
  EXPECT_EQ(
      run_csp("abc.yaml", {"--inference", "forward-checking", "--variable-order", "listed", "--trace"}).out,
      "try A = 1\n"
      "  dead end: B has no value left\n"
      "backtrack: A != 1\n"
      "try A = 2\n"
      "  prune B to {1}\n"
      "  prune C to {1, 3}\n"
      "  try B = 1\n"
      "    prune C to {3}\n"
      "    try C = 3\n"
      "      solution: A = 2, B = 1, C = 3\n"
      "A = 2\nB = 1\nC = 3\n"
      "Solved (4 states, 1 backtrack).\n");
}

}  // namespace
}  // namespace jobshop::test
