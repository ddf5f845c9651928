#include <gmock/gmock.h>

#include "io/store/plan_store.hpp"
#include "io/store/shop_database.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/full_tables.hpp"
#include "model/checker.hpp"
#include "model/shop_builder.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

namespace jobshop::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

Shop through_csv_texts(const Shop& shop, io::CsvStyle style) {
  Diagnostics diagnostics;
  io::ShopTables tables;
  for (const io::Table& table : io::shop_to_tables(*shop.spec).all) {
    const std::string text = io::decode_text(io::csv_text(table, style), "table", "", diagnostics);
    tables.all.push_back(io::read_csv(text, table.schema(), table.source(), {}, diagnostics));
  }
  return build_shop(io::shop_from_tables(std::move(tables), diagnostics), diagnostics);
}

TEST(FullTables, EveryKeySurvivesEveryForm) {
  const Scratch folder;
  Shop shop = load_shop(stored_file("everything.yaml"));
  const std::string expected = canonical_yaml(shop);
  for (const char* name : {"a.db", "commas/", "semicolons/", "b.yaml", "a.db"}) {
    save_shop(folder / name, shop, /*semicolons=*/name[0] == 's');
    shop = load_shop(folder / name);
    ASSERT_EQ(canonical_yaml(shop), expected) << name;
  }
  EXPECT_THAT(folder.read("semicolons/resources.csv"), HasSubstr("\r\nmill-1;;1,125;;120h;1,5h\r\n"));
}

TEST(FullTables, TheExampleFillsEveryColumnOfFormatOne) {
  for (const io::Table& table : io::shop_to_tables(*load_shop(stored_file("everything.yaml")).spec).all) {
    if (table.schema().name == "overtime" || table.schema().name == "downtime") continue;  // As closures.
    for (const io::Column* column : table.schema().columns) {
      if (column == &io::column::kRouting || std::max(table.schema().since, column->since) > 1) continue;
      EXPECT_TRUE(
          std::ranges::any_of(table.rows(), [&](const io::Row& row) { return !row[*column].empty(); }))
          << table.schema().name << '.' << column->name;
    }
  }
}

TEST(FullTables, RandomShopsSurviveCsv) {
  for (std::uint64_t seed = 0; seed < seed_count(100); ++seed) {
    const Shop shop = shop_from_yaml(seed % 20 == 0 ? machine_shop(10, seed) : tiny_random_shop(seed));
    const io::CsvStyle style = seed % 3 == 0 ? io::CsvStyle::kComma : io::CsvStyle::kSemicolon;
    ASSERT_EQ(canonical_yaml(through_csv_texts(shop, style)), canonical_yaml(shop)) << seed;
  }
}

TEST(FullTables, RandomShopsReplaceEachOtherInOneDatabase) {
  const Scratch folder;
  for (std::uint64_t seed = 0; seed < seed_count(25); ++seed) {
    const Shop shop = shop_from_yaml(seed % 10 == 0 ? machine_shop(10, seed) : tiny_random_shop(seed));
    save_shop(folder / "shop.db", shop);
    ASSERT_EQ(canonical_yaml(load_shop(folder / "shop.db")), canonical_yaml(shop)) << seed;
  }
}

TEST(FullTables, OddIdsStayAsTyped) {
  const Scratch folder;
  for (const char* id :
       {" a ", "a\u00A0", "+", "\\", "a\\ b", "'", "\"", "1e3", "1,5", "job", "x'); DROP TABLE jobs; --"}) {
    ShopSpec spec = *shop_from_yaml("jobs: [{id: A, operations: [{duration: 1, needs: [[M, N]]}]}]").spec;
    OperationSpec& operation = spec.jobs[0].operations[0];
    spec.jobs[0].id.value = operation.id.value = operation.family.value = operation.needs[0].any_of[1].value =
        id;
    const Shop shop = build_shop(spec);
    save_shop(folder / "shop.db", shop);
    EXPECT_EQ(canonical_yaml(load_shop(folder / "shop.db")), canonical_yaml(shop)) << id;
    EXPECT_EQ(canonical_yaml(through_csv_texts(shop, io::CsvStyle::kComma)), canonical_yaml(shop)) << id;
  }
}

TEST(FullTables, PlainInsertsMakeAShop) {
  const Scratch folder;
  run_sql(folder / "shop.db", "BEGIN;" + io::shop_database_sql() + R"(
    INSERT INTO shop (start) VALUES ('2027-03-22 06:00');
    INSERT INTO shifts VALUES ('day', 'mon-fri', '06:00', '14:00');
    INSERT INTO closures (calendar, day) VALUES ('day', '2027-03-26');
    INSERT INTO resources (resource, calendar) VALUES ('saw', 'day');
    INSERT INTO setup_times VALUES ('saw', 'a', 'b', 5);
    INSERT INTO operations (job, operation, resource, duration, family, pausable)
      VALUES ('A', 20, 'saw', '1h30m', 'a', FALSE), ('A', 10, 'saw', 2.5, 'b', NULL);
    COMMIT)");
  EXPECT_EQ(canonical_yaml(load_shop(folder / "shop.db")), canonical_yaml(shop_from_yaml(R"(
    time: {start: 2027-03-22 06:00}
    calendars: {day: {shifts: [{days: mon-fri, from: "06:00", to: "14:00"}], closed: [2027-03-26]}}
    resources: [{id: saw, calendar: day, setups: {times: [{from: a, to: b, time: 5}]}}]
    jobs: [{id: A, operations: [{id: 10, duration: 2.5, family: b, needs: [saw]},
                                {id: 20, duration: 1h30m, family: a, pausable: false, needs: [saw]}]}])")));
  EXPECT_THROW(run_sql(folder / "shop.db", "UPDATE resources SET capacity = '1,5'"), std::runtime_error);
  EXPECT_THROW(run_sql(folder / "shop.db", "INSERT INTO resources (resource) VALUES ('saw')"),
               std::runtime_error);
}

TEST(FullTables, RowsThatLeadNowhereAreErrors) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"INSERT INTO operations (job, operation, duration) VALUES ('B', 'x', 1)",
       "the table jobs has no job 'B'"},
      {"INSERT INTO operations (operation, duration) VALUES ('x', 1)", "either a job or a routing"},
      {"INSERT INTO closures (calendar, day) VALUES ('dya', '2027-04-02')", "did you mean 'day'?"},
      {"INSERT INTO closures (calendar, end) VALUES ('day', '2027-04-02')", "either a day, or a start"},
      {"INSERT INTO downtime (resource, day) VALUES ('oven', '2027-04-02')", "has no resource 'oven'"},
      {"INSERT INTO durations VALUES ('-B', NULL, 'paint', 'saw', 1, NULL)",
       "no operation 'paint' of the job '-B'"},
      {"INSERT INTO durations VALUES ('-B', NULL, 'cool', 'saw', 1, NULL)",
       "a duration in the table operations too"},
      {"INSERT INTO predecessors VALUES ('-B', NULL, 'cool', '010', NULL)", "goes in job_predecessors"},
      {"INSERT INTO shop (name) VALUES ('second')", "the limit for the table shop is 1"},
      {"UPDATE operations SET units = 2 WHERE operation = '10'", "a number for each need"},
      {"UPDATE jobs SET due = 'soon' WHERE job = '010'", "shop.db/jobs:1:5: "},
      {"UPDATE shop SET format = 70", "format version 70, but this jobshop reads up to version "},
      {"PRAGMA user_version = 71",
       "format version 71, but this jobshop reads up to version " + std::to_string(io::kTableFormat)},
  };
  const Scratch folder;
  for (const auto& [statement, message] : cases) {
    std::filesystem::copy_file(stored_file("format-1.db"), folder / "shop.db",
                               std::filesystem::copy_options::overwrite_existing);
    run_sql(folder / "shop.db", statement);
    EXPECT_THAT(input_error_of([&] { load_shop(folder / "shop.db"); }), HasSubstr(message));
  }
}

TEST(CsvFolder, NeedsOnlyTheTablesThatAreUsed) {
  const Scratch folder;
  folder.write("shop/Operations.CSV", "Job;Operation;Resource;Duration;Due\nA;1;saw;1,5;4\n");
  EXPECT_EQ(load_shop(folder / "shop").jobs[0].due, 4000);

  folder.write("shop/jobs.csv", "job,weight\nA,3\n");
  folder.write("shop/resource.csv", "resource,capacity\nsaw,2\n");
  folder.write("shop/shifts.csv", "");
  Diagnostics diagnostics;
  EXPECT_EQ(io::load_shop_spec(folder / "shop", {}, diagnostics).jobs[0].weight.value, "3");
  EXPECT_THAT(diagnostics.warnings(), Contains(HasSubstr("is it meant to be resources.csv?")));
  EXPECT_THAT(diagnostics.warnings(),
              Contains(HasSubstr("'Due' is only kept as info: a job's due stands in")));
  EXPECT_THAT(input_error_of([&] { load_shop(folder / ""); }), HasSubstr("no operations.csv"));
}

TEST(CsvFolder, ANewShopLeavesNothingOfTheOldOneAndKeepsOtherFiles) {
  const Scratch folder;
  save_shop(folder / "shop/", load_shop(stored_file("everything.yaml")));
  folder.write("shop/notes.txt", "mine");
  const Shop small = shop_from_yaml("jobs: [{id: A, operations: [{duration: 1}]}]");
  save_shop(folder / "shop/", small);
  EXPECT_EQ(canonical_yaml(load_shop(folder / "shop")), canonical_yaml(small));
  EXPECT_EQ(folder.read("shop/notes.txt"), "mine");
  EXPECT_EQ(folder.names().size(), 1);
}

// These files were written by the first release. Never write them again: every later one must read them.
TEST(FormatOne, StillReads) {
  const std::string expected = canonical_yaml(load_shop(stored_file("everything.yaml")));
  EXPECT_EQ(canonical_yaml(load_shop(stored_file("format-1"))), expected);
  EXPECT_EQ(canonical_yaml(load_shop(stored_file("format-1.db"))), expected);
  ASSERT_EQ(io::list_plans(stored_file("format-1.db")).size(), 2);
  for (const int number : {1, 2}) {
    Diagnostics diagnostics;
    const io::StoredPlan stored = io::load_stored_plan(stored_file("format-1.db"), number, diagnostics);
    EXPECT_EQ(stored.shop_has_changed, number == 1);
    EXPECT_THAT(check_plan(stored.shop, stored.plan), IsEmpty());
  }
}

}  // namespace
}  // namespace jobshop::test
