#include <gmock/gmock.h>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using testing::HasSubstr;

class ExplainCommand : public testing::Test {
 protected:
  ExplainCommand() {
    work.write("shop.yaml", R"(
jobs:
  - {id: axle, due: 4, weight: 9, operations: [{id: turn, duration: 4, needs: [lathe]}]}
  - {id: bolt, release: 1, due: 5, operations: [{id: turn, duration: 2, needs: [lathe]}]})");
    work.write("plan.csv", "job,operation,resource,start\naxle,turn,lathe,0\nbolt,turn,lathe,4\n");
  }

  Workspace work;
};

TEST_F(ExplainCommand, TellsOneJobsStory) {
  const Finished run = work.run({"explain", "shop.yaml", "--plan", "plan.csv", "bolt"});
  EXPECT_EQ(run.exit, 0);
  EXPECT_EQ(run.out, R"(bolt ends at 6, 1 late (due 5).
It is in the shop for 5, from its release at 1.

  operation  from  for  why
  turn       1     3    lathe is held by axle/turn
             4     2    work on lathe

In all
  3  60%  resources held by other work
  2  40%  work
)");
  EXPECT_THAT(work.run({"explain", "shop.yaml", "bolt", "--plan", "plan.csv", "--json"}).out,
              HasSubstr(R"("totals": {"held":3,"work":2})"));
}

TEST_F(ExplainCommand, PlansAShopThatComesWithoutAPlan) {
  const Finished run = work.run({"explain", "shop.yaml"});
  EXPECT_EQ(run.exit, 0);
  EXPECT_THAT(run.out, HasSubstr("lathe     100%"));
  EXPECT_THAT(run.out, HasSubstr("waits for lathe: 3"));
  EXPECT_THAT(run.err, HasSubstr("no plan was given"));
}

TEST_F(ExplainCommand, GivesTheConflictOfAnImpossibleShop) {
  work.write("shop.yaml", work.read("shop.yaml") + "\ndue_dates: hard\n");
  const Finished run = work.run({"explain", "shop.yaml"});
  EXPECT_EQ(run.exit, 1);
  EXPECT_THAT(run.out, testing::AllOf(HasSubstr("impossible"), HasSubstr("axle"), HasSubstr("lathe")));
  EXPECT_THAT(work.run({"explain", "shop.yaml", "--json"}).out, HasSubstr(R"("jobs":["axle","bolt"])"));
}

TEST_F(ExplainCommand, SuggestsAJobForAMistypedOne) {
  const Finished run = work.run({"explain", "shop.yaml", "blot"});
  EXPECT_EQ(run.exit, 2);
  EXPECT_THAT(run.err, HasSubstr("did you mean 'bolt'"));
}

}  // namespace
}  // namespace jobshop::test
