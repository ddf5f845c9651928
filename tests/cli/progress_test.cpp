// Progress without times, through the commands.

#include <gmock/gmock.h>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class BookedShop : public ::testing::Test {
 protected:
  BookedShop() {
    work_.write("shop.yaml", R"(
jobs:
  - id: A
    quantity: 10
    operations:
      - {duration: 2, needs: [[saw, laser]], status: done}
      - {setup: 5, per_piece: 1, needs: [[M, N]], pieces_done: 4}
  - {id: B, operations: [{duration: 3, needs: [saw], status: running}, {duration: 1, needs: [M]}]})");
  }

  Workspace work_;
};

TEST_F(BookedShop, APlanFitsTheShopAsItIsAndAsItIsWrittenOut) {
  const Finished run = work_.shell(
      "jobshop solve shop.yaml --now 20 --details -o plan.csv -o plans.db -q && "
      "jobshop convert shop.yaml full.yaml --now 20 && jobshop check full.yaml --plan plan.csv && "
      "jobshop solve shop.yaml --now 20 --from plan.csv -q && jobshop export plans.db -o plan.html");
  ASSERT_EQ(run.exit, 0) << run.out << run.err;
  EXPECT_THAT(work_.read("plan.csv"), HasSubstr(",20,26,6,0,,,10,running"));
  EXPECT_THAT(work_.read("full.yaml"), HasSubstr("assumed: true"));
  EXPECT_THAT(work_.read("full.yaml"), Not(HasSubstr("pieces_done")));
}

TEST_F(BookedShop, APlanTellsTheNowThatItWasMadeFor) {
  const Finished run = work_.shell(
      "jobshop solve shop.yaml --now 20 -o plan.csv -q && jobshop check shop.yaml --plan plan.csv");
  EXPECT_EQ(run.exit, 0) << run.out;
  EXPECT_THAT(run.err, HasSubstr("as of 20"));
  EXPECT_EQ(work_.run({"check", "shop.yaml", "--plan", "plan.csv", "--now", "21"}).exit, 1);
  EXPECT_THAT(work_.run({"check", "shop.yaml", "--now", "soon"}).err, HasSubstr("--now: now: 'soon'"));
}

TEST_F(BookedShop, ARepairMarksWhatNobodyBooked) {
  work_.write("events.yaml", "now: 4\nevents: [{done: {job: B, operation: 1}, end: 2}]");
  const Finished run = work_.shell(
      "jobshop solve shop.yaml -o plan.csv -q && "
      "jobshop repair shop.yaml --plan plan.csv --events events.yaml --save-shop after.yaml -o new.csv -q && "
      "jobshop check after.yaml --plan new.csv");
  ASSERT_EQ(run.exit, 0) << run.out << run.err;
  const std::string saved = work_.read("after.yaml");
  EXPECT_THAT(saved, HasSubstr("actual: {start: 0, end: 2, resources: [saw]}"));
  EXPECT_THAT(saved, ::testing::ContainsRegex("start: 0, remaining: 2, resources: [^,]*, assumed: true"));
}

}  // namespace
}  // namespace jobshop::test
