#include <gmock/gmock.h>

#include "io/files/input.hpp"
#include "io/save.hpp"
#include "io/store/plan_store.hpp"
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
  EXPECT_EQ(sql("SELECT * FROM gantt"), "A|1|M|1|1|3.5|2.5|0|9|0\n");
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
  sql("PRAGMA user_version = 2");
  EXPECT_THAT(input_error_of([&] { io::check_plan_store(file_); }), HasSubstr("format version 2"));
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

TEST(Outputs, NothingAppearsUnlessAllCanBeWritten) {
  const Scratch folder;
  folder.write("old.csv", "old");
  EXPECT_THAT(input_error_of([&] {
                io::Outputs outputs;
                outputs.add_file(folder / "old.csv", "new");
                outputs.add_folder(folder / "tables/", {{"a.csv", "new"}});
                outputs.add_file(folder / "nowhere/plan.csv", "new");
                outputs.commit();
              }),
              HasSubstr("nowhere/plan.csv: cannot write: its folder does not exist"));
  EXPECT_EQ(folder.read("old.csv"), "old");
  EXPECT_THAT(folder.names(), ElementsAre("old.csv"));
}

TEST(Outputs, AFileKeepsItsLinkAndPermissions) {
  const Scratch folder;
  const fs::perms own = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder.write("real.csv", "old"), own);
  fs::create_symlink("real.csv", folder / "link.csv");
  io::write_file(folder / "link.csv", "new");
  EXPECT_TRUE(fs::is_symlink(folder / "link.csv"));
  EXPECT_EQ(folder.read("real.csv"), "new");
  EXPECT_EQ(fs::status(folder / "real.csv").permissions(), own);
  EXPECT_TRUE(io::same_file(folder / "link.csv", folder / "./real.csv"));
}

TEST(Outputs, TheTrialFindsFaultsAndLeavesNoTrace) {
  const Scratch folder;
  const auto trial = [&](std::string_view name) {
    return input_error_of([&] { io::check_writable(folder / name); });
  };
  folder.write("folder/file", "");
  EXPECT_EQ(trial("plan.csv"), "no error");
  EXPECT_NO_THROW(io::check_shop_output(folder / "tables/"));
  EXPECT_THAT(trial("folder"), HasSubstr("Is a directory"));
  EXPECT_THROW(io::check_shop_output(folder / "folder/file/"), InputError);
  EXPECT_THAT(input_error_of([&] { io::check_plan_store(folder.write("folder/text.db", "notes")); }),
              HasSubstr("is not a SQLite database"));
  EXPECT_THAT(folder.names(), ElementsAre("folder"));
}

TEST(Decoding, ANamedCodePageIsUsedAndCheckedAgainstTheBytes) {
  Diagnostics diagnostics;
  const auto decode = [&](const std::string& bytes, std::string_view encoding) {
    return io::decode_text(bytes, "file", encoding, diagnostics);
  };
  EXPECT_EQ(decode("\xA3\xF3\x64\x9F\r\r\n\x1A", "windows-1250"), "Łódź\n");
  EXPECT_EQ(decode("\xEF\xBB\xBFŁódź", "windows-1250"), "Łódź");
  EXPECT_THAT(diagnostics.warnings(), IsEmpty());
  EXPECT_THAT(input_error_of([&] { decode("a\n\xFF", "utf-8"); }), HasSubstr("file:2: this is not utf-8"));
  EXPECT_THAT(input_error_of([&] { decode("a", "klingon"); }), HasSubstr("unknown --encoding"));
  EXPECT_THAT(input_error_of([&] { decode("Säge\nS\xE4ge", ""); }), HasSubstr("file:2: "));
}

}  // namespace
}  // namespace jobshop::test
