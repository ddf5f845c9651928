#include <fmt/format.h>
#include <gmock/gmock.h>

#include "io/files/input.hpp"
#include "io/save.hpp"
#include "io/store/plan_store.hpp"
#include "io/tables/schema.hpp"
#include "model/shop_builder.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

namespace jobshop::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// A database with a shop and its plan 1.
class PlanStore : public testing::Test {
 protected:
  void SetUp() override {
    store(shop_from_yaml("jobs: [{id: A, due: 2, operations: [{duration: 2.5, needs: [M]}]}]"), 0,
          {.command = "solve"});
  }

  int store(const Shop& shop, Time start, const io::PlanOrigin& origin, bool commit = true) {
    const Plan plan = {{start, start + shop.operations[0].work[0], {0}}};
    io::Outputs outputs;
    const int number = io::stage_plan(outputs, file_, {.shop = shop, .plan = plan}, origin);
    if (commit) outputs.commit();
    return number;
  }

  /// Stores the shop with a later due date, as a repair would.
  int repair(const Shop& before, const io::StoredPlanId& parent, bool commit = true) {
    ShopSpec spec = *before.spec;
    spec.jobs[0].due.value = "9";
    spec.now.value = "1";
    return store(build_shop(spec), 1000,
                 {.command = "repair",
                  .shop_path = file_,
                  .shop_before = &before,
                  .parent = parent,
                  .events = "now: 1\n"},
                 commit);
  }

  io::StoredPlan stored(std::optional<int> number = {}) {
    return io::load_stored_plan(file_, number, diagnostics_);
  }
  std::string sql(const std::string& statements) { return run_sql(file_, statements); }

  Scratch folder_;
  fs::path file_ = folder_ / "shop.db";
  Diagnostics diagnostics_;
};

TEST_F(PlanStore, ARepairKeepsItsParentEventsAndMeasures) {
  EXPECT_EQ(repair(load_shop(file_), stored().id), 2);
  const std::vector<io::PlanSummary> plans = io::list_plans(file_);
  ASSERT_EQ(plans.size(), 2);
  EXPECT_EQ(plans[0].parent, std::nullopt);
  EXPECT_EQ(plans[0].measures[static_cast<std::size_t>(Measure::kTardiness)], 0.5);
  EXPECT_EQ(plans[1].parent, 1);
  EXPECT_EQ(plans[1].now, "1");
  EXPECT_EQ(plans[1].events, "now: 1\n");
  EXPECT_THAT(plans[1].created, testing::MatchesRegex("2...-..-..T..:..:..Z"));
  EXPECT_EQ(sql("SELECT * FROM gantt"), "A|1|M|1|1|3.5|2.5|0|9|0|\n");
  EXPECT_EQ(load_shop(file_).jobs[0].due, 9000);
  EXPECT_THAT(folder_.names(), ElementsAre("shop.db"));
}

TEST_F(PlanStore, AnOldPlanComesWithTheShopAsItWas) {
  EXPECT_FALSE(stored().shop_has_changed);
  sql("UPDATE operations SET duration = 'not even a length'");
  const io::StoredPlan old = stored(1);
  EXPECT_TRUE(old.shop_has_changed);
  EXPECT_EQ(old.plan, (Plan{{0, 2500, {0}}}));
  EXPECT_THAT(input_error_of([&] { stored(5); }), HasSubstr("no plan 5; the latest is 1"));
}

TEST_F(PlanStore, SolvingTouchesNoShopRowsAndSharesTheSnapshot) {
  sql("CREATE TRIGGER watch BEFORE DELETE ON operations BEGIN SELECT RAISE(ABORT, 'touched'); END");
  EXPECT_EQ(store(load_shop(file_), 0, {.command = "solve", .shop_path = file_}), 2);
  EXPECT_EQ(sql("SELECT count(DISTINCT snapshot) FROM shop_snapshots"), "1\n");
}

TEST_F(PlanStore, ARepairThatIsNotCommittedLeavesNoTrace) {
  const std::string before = folder_.read("shop.db");
  repair(load_shop(file_), stored().id, /*commit=*/false);
  io::check_plan_store(file_);
  io::check_plan_store(folder_ / "new.db");
  EXPECT_EQ(folder_.read("shop.db"), before);
  EXPECT_THAT(folder_.names(), ElementsAre("shop.db"));
}

TEST_F(PlanStore, AChangeByAnotherWriterIsNeverOverwritten) {
  const Shop shop = load_shop(file_);
  const io::StoredPlanId parent = stored().id;
  store(shop, 0, {.command = "solve", .shop_path = file_});
  EXPECT_THAT(input_error_of([&] { repair(shop, parent); }), HasSubstr("plan 2 was stored while plan 1"));

  sql("UPDATE jobs SET weight = 5");
  EXPECT_THAT(input_error_of([&] { repair(shop, stored().id); }), HasSubstr("has changed meanwhile"));
  EXPECT_THAT(input_error_of([&] { store(shop, 0, {.shop_path = file_}); }),
              HasSubstr("has changed meanwhile"));
  EXPECT_THAT(input_error_of([&] { save_shop(file_, shop); }), HasSubstr("has changed meanwhile"));
  EXPECT_EQ(sql("SELECT weight, (SELECT max(plan) FROM plans) FROM jobs"), "5|2\n");
}

TEST_F(PlanStore, ARepairKeepsWhatAUserHasAdded) {
  sql(R"(ALTER TABLE jobs ADD COLUMN "Customer's name" TEXT; UPDATE jobs SET "Customer's name" = 'Acme';
         ALTER TABLE shop ADD COLUMN site TEXT; UPDATE shop SET site = 'North';
         ALTER TABLE operations ADD COLUMN drawing INTEGER; UPDATE operations SET drawing = 12;
         CREATE TABLE notes (job TEXT REFERENCES jobs (job) ON DELETE CASCADE); INSERT INTO notes VALUES ('A'))");
  repair(load_shop(file_), stored().id);
  EXPECT_EQ(
      sql(R"(SELECT due, "Customer's name", site, drawing, notes.job FROM jobs, shop, operations, notes)"),
      "9|Acme|North|12|A\n");
}

TEST_F(PlanStore, ARepairChangesOnlyTheCellsThatDiffer) {
  sql(R"(DROP TABLE jobs; CREATE TABLE jobs (job TEXT PRIMARY KEY, routing, quantity, release, due, deadline, weight,
           customer NOT NULL) WITHOUT ROWID;
         INSERT INTO jobs (job, due, customer) VALUES ('A', 2, 'Acme');
         ALTER TABLE downtime ADD reason TEXT NOT NULL; INSERT INTO resources (resource) VALUES ('M');
         INSERT INTO downtime VALUES ('M', NULL, '20,5', 21, NULL, 'service'),
                                     ('M', NULL, 30, 31, NULL, 'audit');
         UPDATE operations SET sequence = 10, rowid = 77)");
  std::string triggers = "CREATE TABLE log (event);";
  for (const io::TableSchema& schema : io::shop_schemas()) {
    for (const char* event : {"INSERT", "UPDATE", "DELETE"}) {
      triggers += fmt::format(
          "CREATE TRIGGER {0}_{1} AFTER {0} ON {1} BEGIN INSERT INTO log VALUES ('{0} {1}'); END;", event,
          schema.name);
    }
  }
  sql(triggers + "CREATE TRIGGER fixed BEFORE UPDATE OF weight ON jobs BEGIN SELECT RAISE(ABORT, 'no'); END");
  repair(load_shop(file_), stored().id);
  EXPECT_EQ(sql("SELECT * FROM log"), "UPDATE shop\nUPDATE downtime\nUPDATE jobs\n");
  EXPECT_EQ(sql("SELECT due, customer FROM jobs; SELECT rowid, sequence FROM operations"), "9|Acme\n77|10\n");
  EXPECT_EQ(sql("SELECT start, reason FROM downtime"), "20.5|service\n30|audit\n");
  EXPECT_FALSE(stored().shop_has_changed);
}

TEST_F(PlanStore, AnotherShopComesInItsOwnOrderAndKeepsOnlyWhatIsTheSame) {
  save_shop(file_, shop_from_yaml(R"({resources: [{id: M, down: [{from: 5, to: 6}]}], jobs: [
      {id: A, operations: [{id: x, duration: 1}, {id: y, duration: 1}]}, {id: B, operations: [{duration: 1}]}]})"));
  sql("ALTER TABLE jobs ADD note TEXT; UPDATE jobs SET note = lower(job); UPDATE operations SET sequence = "
      "sequence * 10;"
      "ALTER TABLE downtime ADD reason TEXT; UPDATE downtime SET reason = 'service'");
  const Shop other = shop_from_yaml(R"({resources: [{id: M, down: [{from: 7, to: 8}]}], jobs: [
      {id: C, operations: [{duration: 1}]}, {id: A, operations: [{id: y, duration: 1}, {id: x, duration: 1}]}]})");
  save_shop(file_, other);
  EXPECT_EQ(canonical_yaml(load_shop(file_)), canonical_yaml(other));
  EXPECT_EQ(sql("SELECT job, note FROM jobs ORDER BY rowid; SELECT start, reason FROM downtime"),
            "C|\nA|a\n7|\n");
}

TEST_F(PlanStore, ASnapshotMayBeLongerThanAnyValue) {
  // Nine long names stand in for half a million operations.
  ShopSpec spec = *load_shop(file_).spec;
  spec.resources = {{.id = {"M"}}};
  for (char letter = 'a'; letter <= 'i'; ++letter)
    spec.resources.push_back({.id = {std::string(2 * io::kMebibyte, letter)}});
  store(build_shop(spec), 0, {});
  EXPECT_EQ(stored().shop.resources.size(), 10);
}

TEST_F(PlanStore, WhatCouldNotBeReadIsNotStored) {
  ShopSpec spec = *load_shop(file_).spec;
  for (const std::string& name : {std::string(16 * io::kMebibyte + 1, 'x'), std::string("S\xE4ge")}) {
    spec.name.value = name;
    EXPECT_THAT(input_error_of([&] { store(build_shop(spec), 0, {}); }),
                HasSubstr("the name in row 1 of shop must be UTF-8 text of at most 16 MiB"));
  }
  EXPECT_EQ(stored().id.number, 1);
}

TEST_F(PlanStore, TheNumberOfADeletedPlanIsNotUsedAgain) {
  sql("DELETE FROM plans");
  EXPECT_THAT(sql("SELECT * FROM gantt"), IsEmpty());
  EXPECT_EQ(store(load_shop(file_), 0, {.shop_path = file_}), 2);
}

TEST_F(PlanStore, ARestoredDumpIsStillAShop) {
  sql("PRAGMA application_id = 0; PRAGMA user_version = 0");
  EXPECT_EQ(load_shop(file_).jobs[0].due, 2000);
  EXPECT_EQ(io::list_plans(file_).size(), 1);
}

TEST_F(PlanStore, ANewerFormatIsNotWritten) {
  sql("PRAGMA user_version = 70");
  EXPECT_THAT(input_error_of([&] { io::check_plan_store(file_); }), HasSubstr("format version 70"));
}

TEST_F(PlanStore, WhatACrashLeftHalfDoneIsUndone) {
  SqlShell writer(file_);
  writer.run(
      "PRAGMA cache_size = 1; BEGIN; UPDATE jobs SET due = 7;"
      "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 5000)"
      "INSERT INTO calendars SELECT i FROM n");
  fs::copy(file_, folder_ / "crashed.db");
  fs::copy(folder_ / "shop.db-journal", folder_ / "crashed.db-journal");
  EXPECT_EQ(load_shop(folder_ / "crashed.db").jobs[0].due, 2000);
  EXPECT_FALSE(fs::exists(folder_ / "crashed.db-journal"));

  fs::copy(folder_ / "shop.db-journal", folder_ / "deleted.db-journal");
  save_shop(folder_ / "deleted.db", shop_from_yaml("jobs: [{id: B, operations: [{duration: 1}]}]"));
  EXPECT_EQ(load_shop(folder_ / "deleted.db").jobs[0].id, "B");
}

}  // namespace
}  // namespace jobshop::test
