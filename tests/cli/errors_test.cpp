#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using testing::HasSubstr;

class JsonErrors : public testing::Test {
 protected:
  JsonErrors() {
    here.write("shop.yaml", "jobs:\n  - {id: A, operations: [{id: cut, duration: 2, needs: [saw]}]}\n");
    here.write("plan.csv", "job,operation,resource,start\nA,cut,saw,0\n");
  }

  /// The text and the exit code must be the same as without the flag.
  [[nodiscard]] nlohmann::json errors(const std::string& command) const {
    const Finished plain = here.shell("jobshop " + command);
    const Finished run = here.shell("jobshop " + command + " --json");
    EXPECT_EQ(run.exit, 2) << command;
    EXPECT_EQ(plain.exit, 2) << command;
    EXPECT_EQ(plain.err, run.err);
    const nlohmann::json answer = nlohmann::json::parse(run.out);
    EXPECT_EQ(answer["status"], "error");
    return answer["errors"];
  }

  static std::string place(const nlohmann::json& error) {
    return nlohmann::json::array({error.at("file"), error.value("sheet", nlohmann::json()), error.at("line"),
                                  error.at("column")})
        .dump();
  }

  Workspace here;
};

TEST_F(JsonErrors, EachHasItsPlace) {
  here.write(
      "a:1: b.yaml",
      "jobs:\n  - {id: A, due: soon, operations: [{duration: 1}]}\n  - {id: B, operations: [{duration: x}]}");
  const nlohmann::json list = errors("solve 'a:1: b.yaml'");
  ASSERT_EQ(list.size(), 2);
  EXPECT_EQ(place(list[0]), R"(["a:1: b.yaml",null,2,18])");
  EXPECT_EQ(list[1]["line"], 3);
  EXPECT_THAT(list[0]["message"].get<std::string>(), testing::Not(HasSubstr("b.yaml")));
}

TEST_F(JsonErrors, UsageAndOptionsHaveNoPlace) {
  for (const char* command :
       {"solve", "solve shop.yaml --seed x", "solve shop.yaml --objective sloth", "check shop.yaml --colour",
        "repair shop.yaml --plan plan.csv --now 1 --breakdown sow"}) {
    EXPECT_EQ(place(errors(command).at(0)), "[null,null,null,null]") << command;
  }
}

TEST_F(JsonErrors, FilesThatCannotBeReadOrWrittenAreNamed) {
  for (const char* command : {"solve", "check", "explain", "stress", "csp", "plans"})
    EXPECT_EQ(errors(std::string(command) + " gone.db").at(0)["file"], "gone.db") << command;
  EXPECT_EQ(errors("solve shop.yaml -o nowhere/plan.csv").at(0)["file"], "nowhere/plan.csv");
}

TEST_F(JsonErrors, APlanThatDoesNotFitHasOneForEachFault) {
  here.write("old.csv", "job,operation,resource,start\nZ,cut,saw,0\n");
  const nlohmann::json list = errors("stress shop.yaml --plan old.csv");
  ASSERT_EQ(list.size(), 2);
  EXPECT_EQ(place(list[0]), R"(["old.csv",null,2,null])");
  EXPECT_THAT(list[1]["message"].get<std::string>(), HasSubstr("A/cut is missing"));
}

TEST_F(JsonErrors, ATableIsNamedBesideItsFileButAFolderIsNot) {
  ASSERT_EQ(here.shell("jobshop convert shop.yaml tables/").exit, 0);
  here.write("tables/operations.csv", "job,operation,duration,resource\nA,cut,long,saw\n");
  EXPECT_EQ(place(errors("check tables").at(0)), R"(["tables/operations.csv",null,2,3])");
  here.write("plant.yaml", "import:\n  - {table: operations, from: tables/operations.csv}\n");
  EXPECT_EQ(place(errors("check plant.yaml").at(0)), R"(["tables/operations.csv",null,2,3])");
  ASSERT_EQ(here.shell("jobshop export shop.yaml --plan plan.csv -o plan.xlsx").exit, 0);
  here.write("other.yaml", "jobs: [{id: B, operations: [{id: cut, duration: 2, needs: [saw]}]}]");
  EXPECT_EQ(place(errors("stress other.yaml --plan plan.xlsx").at(0)), R"(["plan.xlsx","Plan",2,null])");
}

TEST_F(JsonErrors, AnyBytesGiveValidJson) {
  EXPECT_EQ(errors("solve \"$(printf 'a\\377\\001\"')\"").at(0)["file"], "a\xEF\xBF\xBD\x01\"");
}

TEST_F(JsonErrors, DetailsAddThePlanToEveryCommandThatMakesOne) {
  for (const char* command :
       {"solve", "repair --plan plan.csv --now 0", "replan --plan plan.csv", "export --plan plan.csv"}) {
    const Finished run = here.shell(std::string("jobshop ") + command + " shop.yaml --json --details");
    ASSERT_EQ(run.exit, 0) << command << run.err;
    EXPECT_EQ(nlohmann::json::parse(run.out)["operations"].at(0)["end"], 2) << command;
  }
}

}  // namespace
}  // namespace jobshop::test
