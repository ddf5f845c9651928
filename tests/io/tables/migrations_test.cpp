#include "io/store/migrations.hpp"

#include <gmock/gmock.h>

#include "io/gantt/plan_rows.hpp"
#include "io/store/plan_store.hpp"
#include "io/store/shop_database.hpp"
#include "io/store/staged_database.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/full_tables.hpp"
#include "model/checker.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/sql.hpp"

// From what the first release wrote to formats that are made up here.
namespace jobshop::test {
namespace {

namespace fs = std::filesystem;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr int kNext = io::kTableFormat + 1;
constexpr io::Column kColour{.name = "colour", .since = kNext};
constexpr io::Column kLane{.name = "lane", .since = kNext};
constexpr io::Column kPaint{.name = "paint", .since = kNext};
constexpr io::Column kLitres{.name = "litres", .kind = io::ColumnKind::kNumber, .since = kNext + 1};

/// The next format has `jobs.colour`, the table `paints` and a `lane` in plans; the one after,
/// `paints.litres`.
class Migrations : public testing::Test {
 protected:
  void SetUp() override {
    fs::copy_file(stored_file("format-1.db"), file_);
    tables_.assign(io::shop_schemas().begin(), io::shop_schemas().end());
    jobs().columns.push_back(&kColour);
    tables_.push_back({.name = "paints",
                       .columns = {&kPaint, &kLitres},
                       .required = {&kPaint},
                       .max_rows = 9,
                       .since = kNext});
    gantt_.columns.push_back(&kLane);
    format_ = {.version = kNext + 1,
               .shop_tables = tables_,
               .gantt = &gantt_,
               .steps = {{.format = kNext + 1, .sql = "UPDATE paints SET litres = 5"},
                         {.format = kNext,
                          .sql = "UPDATE jobs SET colour = 'red'; INSERT INTO paints VALUES ('red')"}}};
  }

  io::TableSchema& jobs() { return tables_[static_cast<std::size_t>(io::ShopTable::kJobs)]; }
  void write(const fs::path& file) const { io::StagedDatabase(file, {}, format_).commit(); }
  std::string sql(const std::string& statements) const { return run_sql(file_, statements); }
  io::Table read(const io::TableSchema& schema) {
    io::Database database = io::open_for_reading(file_);
    std::uint64_t hash = 0;
    return io::read_own_table(database, schema, io::stored_format(database, format_).value(), {}, hash,
                              diagnostics_);
  }

  Scratch folder_;
  fs::path file_ = folder_ / "shop.db";
  std::vector<io::TableSchema> tables_;
  io::TableSchema gantt_ = io::gantt_schema();
  io::DatabaseFormat format_;
  Diagnostics diagnostics_;
};

TEST_F(Migrations, AnOldDatabaseIsReadAsItIs) {
  const std::string before = folder_.read("shop.db");
  EXPECT_EQ(read(jobs()).size(), 3);
  EXPECT_TRUE(read(tables_.back()).empty());
  EXPECT_THAT(diagnostics_.warnings(), IsEmpty());
  EXPECT_EQ(folder_.read("shop.db"), before);
  EXPECT_THAT(folder_.names(), ElementsAre("shop.db"));
}

TEST_F(Migrations, AnOldFolderAndPlanAreReadAsTheyAre) {
  const auto read_file = [&](const io::TableSchema& schema) {
    const fs::path file = stored_file("format-1") / (std::string(schema.name) + ".csv");
    if (!fs::exists(file)) return io::Table(schema);
    return io::read_csv(io::read_text(file, io::kMebibyte, {}, diagnostics_),
                        schema.name == "jobs" ? jobs() : schema, file.string(), {}, diagnostics_);
  };
  const ShopSpec spec = io::shop_from_tables(io::read_shop_tables(read_file, diagnostics_), diagnostics_);
  const Shop shop = load_shop(stored_file("everything.yaml"));
  EXPECT_EQ(spec.jobs.size(), shop.jobs.size());

  io::TableSchema plan_schema = io::plan_schema();
  plan_schema.columns.push_back(&kLane);
  const io::Table rows =
      io::read_csv(io::read_text(stored_file("format-1-plan.csv"), io::kMebibyte, {}, diagnostics_),
                   plan_schema, "plan.csv", {}, diagnostics_);
  const io::LoadedPlan loaded = io::plan_from_rows(rows, shop, diagnostics_);
  EXPECT_THAT(loaded.faults, IsEmpty());
  EXPECT_THAT(check_plan(shop, loaded.plan), IsEmpty());
  EXPECT_THAT(diagnostics_.warnings(), IsEmpty());
  EXPECT_FALSE(diagnostics_.has_errors());
}

TEST_F(Migrations, TheFirstWriteRunsEachStepOnceAndInOrder) {
  const std::string kept =
      "SELECT rowid, job, due FROM jobs; SELECT plan, created, makespan FROM plans;"
      "SELECT job, start FROM gantt; SELECT * FROM shop_snapshots";
  const std::string before = sql(kept);
  write(file_);
  write(file_);
  EXPECT_EQ(sql(kept), before);
  EXPECT_EQ(sql("SELECT * FROM paints"), "red|5\n");
  EXPECT_EQ(io::Row(read(jobs()), 0)[kColour], "red");
  const std::string version = std::to_string(format_.version) + "\n";
  EXPECT_EQ(sql("PRAGMA user_version; SELECT format FROM shop"), version + version);
}

TEST_F(Migrations, AMigratedDatabaseHasTheColumnsOfANewOne) {
  sql("ALTER TABLE plans DROP COLUMN " + std::string(kMeasureNames[6]));
  EXPECT_EQ(io::list_plans(file_).size(), 2);
  write(file_);
  write(folder_ / "new.db");
  const std::string layout =
      "SELECT t.name, t.strict, c.* FROM pragma_table_list t, pragma_table_info(t.name) c ORDER BY 1, c.cid";
  EXPECT_EQ(sql(layout), run_sql(folder_ / "new.db", layout));
}

TEST_F(Migrations, AFailingStepOrAWriteThatIsGivenUpLeavesTheOldFormat) {
  const std::string before = folder_.read("shop.db");
  EXPECT_TRUE(io::StagedDatabase(file_, {}, format_).database().has_table("paints"));
  format_.steps.push_back({.format = kNext + 1, .sql = "INSERT INTO paints VALUES (NULL, 1)"});
  EXPECT_THAT(input_error_of([&] { write(file_); }), HasSubstr("shop.db: cannot write: NOT NULL"));
  EXPECT_EQ(folder_.read("shop.db"), before);
  EXPECT_THAT(folder_.names(), ElementsAre("shop.db"));
}

TEST_F(Migrations, MigratingIsNotTakenForAnotherWriter) {
  const std::uint64_t revision = load_shop(file_).spec->revision;
  EXPECT_EQ(input_error_of([&] { io::StagedDatabase(file_, revision, format_).commit(); }), "no error");
}

TEST_F(Migrations, AUsersOwnNamesGetNoNewMeaning) {
  sql("ALTER TABLE jobs ADD Colour TEXT DEFAULT 'mine'; CREATE TABLE paints AS SELECT 'mine' paint");
  EXPECT_FALSE(read(jobs()).has(kColour));
  EXPECT_THAT(diagnostics_.warnings(), Contains(HasSubstr("ignoring the column 'Colour'")));
  EXPECT_TRUE(read(tables_.back()).empty());
  write(file_);
  sql("ALTER TABLE jobs RENAME Colour TO tint");
  write(file_);
  EXPECT_EQ(sql("PRAGMA user_version; SELECT * FROM paints"), "1\nmine\n");
}

TEST_F(Migrations, ADumpIsKnownByItsTables) {
  const std::string forget =
      "PRAGMA application_id = 0; PRAGMA user_version = 0; UPDATE shop SET format = NULL";
  for (int dumps = 0; dumps < 2; ++dumps) {
    sql(forget);
    write(file_);
    EXPECT_EQ(sql("SELECT * FROM paints"), "red|5\n");
  }
}

TEST_F(Migrations, ThisProgramRefusesTheResult) {
  write(file_);
  const std::string refusal =
      "format version " + std::to_string(format_.version) + ", but this jobshop reads";
  for (const char* change : {"", "PRAGMA application_id = 0; PRAGMA user_version = 0"}) {
    sql(change);
    EXPECT_THAT(input_error_of([&] { load_shop(file_); }), HasSubstr(refusal));
    EXPECT_THAT(input_error_of([&] { io::list_plans(file_); }), HasSubstr(refusal));
    EXPECT_THAT(input_error_of([&] { io::check_plan_store(file_); }), HasSubstr(refusal));
  }
}

TEST_F(Migrations, ASnapshotIsComparedByMeaning) {
  const auto has_changed = [&] { return io::load_stored_plan(file_, 2, diagnostics_).shop_has_changed; };
  sql("UPDATE shop_snapshots SET csv = replace(csv, char(13), '');"
      "UPDATE shop_snapshots SET csv = 'Resource;Resource Group' || char(10) || '\"''=pat\";fitters' || "
      "char(10) ||"
      "  'Jürgen|Zoë + \\;fitters' WHERE name = 'resource_groups';"
      "UPDATE operations SET sequence = 10 * sequence; UPDATE shop SET format = NULL;"
      "UPDATE durations SET duration = 90 WHERE duration = '1h30m';"
      "UPDATE jobs SET weight = '2.50', release = '22.03.2027' WHERE job = '010'");
  EXPECT_FALSE(has_changed());
  for (const auto& [change, undo] : std::vector<std::pair<std::string, std::string>>{
           {"operations SET per_piece = 0.126 WHERE per_piece = 0.125",
            "operations SET per_piece = 0.125 WHERE per_piece = 0.126"},
           {"jobs SET due = '2027-03-25 00:00' WHERE job = '010'",
            "jobs SET due = '2027-03-25' WHERE job = '010'"}}) {
    sql("UPDATE " + change);
    EXPECT_TRUE(has_changed()) << change;
    sql("UPDATE " + undo);
    EXPECT_FALSE(has_changed()) << undo;
  }
}

}  // namespace
}  // namespace jobshop::test
