#include <gmock/gmock.h>

#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using testing::HasSubstr;

TEST(StandardInput, TakesAShopInAnyFormButADatabase) {
  const Workspace work;
  work.write("orders.csv", "Order,Op,Machine,Minutes\nA,1,saw,4\nA,2,mill,3\n");
  work.write("shop.jsp", "1 2\n0 4 1 3\n");
  ASSERT_EQ(work.shell("for to in shop.yaml shop.xlsx shop.db; do jobshop convert orders.csv $to; done").exit,
            0);
  for (const std::string name : {"orders.csv", "shop.jsp", "shop.yaml", "shop.xlsx"})
    EXPECT_THAT(work.shell("cat " + name + " | jobshop convert - out.yaml").out, HasSubstr("2 operations"))
        << name;
  EXPECT_THAT(work.shell("jobshop check - < shop.db").err, HasSubstr("standard input: not a text file"));
}

TEST(StandardInput, ServesOnlyOneFile) {
  const Workspace work;
  work.write("orders.csv", "job,operation,resource,duration\nA,1,saw,4\n");
  EXPECT_EQ(work.shell("jobshop solve - -o - < orders.csv | jobshop check orders.csv --plan -").exit, 0);
  const Finished both = work.shell("jobshop check - --plan - < orders.csv");
  EXPECT_EQ(both.exit, 2);
  EXPECT_THAT(both.err, HasSubstr("cannot be both the shop and the plan"));
}

}  // namespace
}  // namespace jobshop::test
