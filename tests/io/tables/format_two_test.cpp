// What the first release stored, as it meets the floor's rules.

#include <gmock/gmock.h>

#include "io/store/plan_store.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/shop_builder.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

namespace jobshop::test {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

Shop two_shift_works() { return load_shop(JOBSHOP_SOURCE_DIR "/examples/shops/two-shifts.yaml"); }

TEST(FormatTwo, AShopWithNothingNewIsWrittenAsBefore) {
  const Scratch scratch;
  const Shop shop = load_shop(stored_file("everything.yaml"));
  EXPECT_THAT(io::shop_to_yaml(*shop.spec), StartsWith("format: 1\n"));
  save_shop(scratch / "tables/", shop);
  std::filesystem::copy(stored_file("format-1"), scratch / "released");
  ASSERT_EQ(scratch.names("tables"), scratch.names("released"));
  const auto header_of = [&](const std::string& file) {
    const std::string text = scratch.read(file);
    return text.substr(0, text.find('\n'));
  };
  for (const std::string& name : scratch.names("tables"))
    EXPECT_EQ(header_of("tables/" + name), header_of("released/" + name));
}

TEST(FormatTwo, ReleasedFilesTakeTheNewRules) {
  const Scratch scratch;
  const Shop works = two_shift_works();
  EXPECT_THAT(io::shop_to_yaml(*works.spec), StartsWith("format: 2\n"));
  std::filesystem::copy(stored_file("format-1"), scratch / "tables");
  std::filesystem::copy(stored_file("format-1.db"), scratch / "shop.db");
  const Shop old = load_shop(stored_file("format-1.db"));
  for (const char* name : {"tables/", "shop.db"}) {
    for (const Shop* shop : {&works, &old}) {
      save_shop(scratch / name, *shop);
      EXPECT_EQ(canonical_yaml(load_shop(scratch / name)), canonical_yaml(*shop)) << name;
    }
  }
  EXPECT_EQ(run_sql(scratch / "shop.db",
                    "PRAGMA user_version; SELECT count(*), count(earliness), count(lead_time) FROM plans;"
                    "SELECT count(role) FROM gantt"),
            "2\n2|0|0\n0\n");
}

TEST(FormatTwo, AUsersOwnFileInAnOldFolderIsLeftAlone) {
  const Scratch scratch;
  std::filesystem::copy(stored_file("format-1"), scratch / "tables");
  scratch.write("tables/materials.csv", "mine\n");
  Diagnostics diagnostics;
  EXPECT_TRUE(io::load_shop_spec(scratch / "tables", {}, diagnostics).materials.empty());
  EXPECT_THAT(diagnostics.warnings(),
              Contains(HasSubstr("materials.csv: not read: shop.csv states format 1")));
  save_shop(scratch / "tables/", load_shop(scratch / "tables"));
  EXPECT_THAT(input_error_of([&] { save_shop(scratch / "tables/", two_shift_works()); }),
              HasSubstr("your file materials.csv; rename it"));
  EXPECT_EQ(scratch.read("tables/materials.csv"), "mine\n");
  EXPECT_THAT(scratch.names("tables"), Not(Contains("info.csv")));
}

/// With one operation done, though nobody booked it.
Shop shop_with_assumed_work() {
  return shop_from_yaml(
      "now: 2\njobs: [{id: A, operations: [{duration: 1, needs: [M], actual: {start: 0, end: 1, assumed: "
      "true}}]}]");
}

TEST(FormatTwo, ADatabaseWithAUsersOwnNamesStaysInFormatOneWhileItCan) {
  for (const auto& [change, name] : std::vector<std::array<std::string, 2>>{
           {"ALTER TABLE operations ADD status TEXT DEFAULT 'mine'", "column operations.status"},
           {"ALTER TABLE jobs ADD Feeds TEXT", "column jobs.feeds"},
           {"CREATE TABLE info AS SELECT 'mine' AS name", "table info"}}) {
    const Scratch scratch;
    const std::filesystem::path file = scratch / "shop.db";
    std::filesystem::copy(stored_file("format-1.db"), file);
    run_sql(file, change);
    const std::string layout = "PRAGMA user_version; SELECT format FROM shop; SELECT sql FROM sqlite_schema" +
                               std::string(name == "table info" ? "; SELECT * FROM info" : "");
    const std::string before = run_sql(file, layout);
    io::check_plan_store(file);

    const Shop shop = shop_with_assumed_work();
    const Plan plan = {{0, 1000, {0}}};
    io::Outputs outputs;
    EXPECT_EQ(io::stage_plan(outputs, file, {.shop = shop, .plan = plan}, {.command = "solve"}), 3);
    outputs.commit();
    Diagnostics diagnostics;
    const io::StoredPlan stored = io::load_stored_plan(file, 3, diagnostics);
    EXPECT_FALSE(stored.shop_has_changed);
    EXPECT_EQ(stored.shop.operations.at(0).progress, Progress::kDone);
    EXPECT_THAT(input_error_of([&] { save_shop(file, two_shift_works()); }),
                HasSubstr("your " + name + "; rename it"));
    EXPECT_EQ(run_sql(file, layout), before);
  }
}

TEST(FormatTwo, AFolderWithAUsersOwnNamesStaysInFormatOneWhileItCan) {
  for (const auto& [file, name] : std::vector<std::array<std::string, 2>>{
           {"info.csv", "file info.csv"}, {"operations.csv", "column status in operations.csv"}}) {
    const Scratch scratch;
    std::filesystem::copy(stored_file("format-1"), scratch / "tables");
    scratch.write("tables/" + file, "job,operation,status\nA,1,mine\n");
    EXPECT_THAT(input_error_of([&] { save_shop(scratch / "tables/", two_shift_works()); }),
                HasSubstr("your " + name));
    save_shop(scratch / "tables/", shop_with_assumed_work());
    EXPECT_THAT(scratch.names("tables"), Not(Contains("materials.csv")));
    EXPECT_EQ(load_shop(scratch / "tables").operations.at(0).progress, Progress::kDone);
  }
}

TEST(FormatTwo, AReleasedNameThatLooksLikeAListStaysWhole) {
  const Scratch scratch;
  const std::filesystem::path file = scratch / "shop.db";
  std::filesystem::copy(stored_file("format-1.db"), file);
  run_sql(file, "CREATE TABLE info (mine)");
  save_shop(file, shop_from_yaml("jobs: [{id: A, operations: [{duration: 1, needs: [M1/M2]}]}]"));
  run_sql(file, "DROP TABLE info");
  save_shop(file, load_shop(file));
  EXPECT_EQ(run_sql(file, "SELECT resource FROM operations"), "M1/M2\n");
  EXPECT_EQ(load_shop(file).resources.at(0).id, "M1/M2");
}

TEST(FormatTwo, ADatabaseGetsTheColumnsThatItLacks) {
  const Scratch scratch;
  const std::filesystem::path file = scratch / "shop.db";
  save_shop(file, two_shift_works());
  run_sql(file,
          "ALTER TABLE jobs DROP feeds; ALTER TABLE operations DROP status; ALTER TABLE operations DROP "
          "actual_assumed");
  EXPECT_EQ(canonical_yaml(load_shop(file)), canonical_yaml(two_shift_works()));
  save_shop(file, shop_with_assumed_work());
  EXPECT_TRUE(load_shop(file).operations.at(0).assumed);
}

TEST(FormatTwo, OneTableHasSetupsLotsAndKeptMachines) {
  const Scratch scratch;
  const Shop shop =
      load_shop(scratch.write("orders.csv",
                              "job,operation,resource,per_piece,quantity,Setup,transfer,Keeps Until\n"
                              "A,10,saw,1,8,5,2,20\nA,20,mill,3,,,,\n"));
  EXPECT_EQ(shop.operations[0].on(0).setup, 5000);
  EXPECT_EQ(shop.operations[0].details->keeps_until, 1);
  EXPECT_EQ(shop.operations[1].details->transfers.at(0).last_lot, std::vector<Time>{6000});
}

TEST(FormatTwo, FaultsInTheNewTablesHaveTheirPlace) {
  for (const auto& [file, text, words] : std::vector<std::array<std::string, 3>>{
           {"material_uses.csv", "job,operation,material,amount\nA,1,tin,2", "unknown material 'tin'"},
           {"receipts.csv", "material,arrival,quantity\ntin,1,2", "has no material 'tin'"},
           {"operation_needs.csv", "job,operation,resource\nA,1,M + M", "a row for each need"},
           {"stints.csv", "job,operation,resource,start,end\nA,1,M,0,1", "no actual_start"},
           {"info.csv", "name,text\ncolour,red", "must be about one of"}}) {
    const Scratch scratch;
    std::filesystem::create_directory(scratch / "tables");
    scratch.write("tables/jobs.csv", "job\nA\n");
    scratch.write("tables/operations.csv", "job,operation,duration\nA,1,5\n");
    scratch.write("tables/" + file, text);
    const std::string errors = input_error_of([&] { load_shop(scratch / "tables"); });
    EXPECT_THAT(errors, HasSubstr(file + ":2"));
    EXPECT_THAT(errors, HasSubstr(words));
  }
}

}  // namespace
}  // namespace jobshop::test
