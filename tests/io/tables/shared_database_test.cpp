#include <fcntl.h>
#include <gmock/gmock.h>
#include <sqlite3.h>

#include "io/files/descriptor.hpp"
#include "io/plan_reader.hpp"
#include "io/store/plan_store.hpp"
#include "io/store/shop_database.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

// A database that other programs and users also have a part in.
namespace jobshop::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class SharedDatabase : public testing::Test {
 protected:
  static constexpr const char* kOneJob =
      "CREATE TABLE operations (job, operation, resource, duration); INSERT INTO operations VALUES (1, 1, "
      "'M', 1);";
  static constexpr const char* kSecondJob = "INSERT INTO operations VALUES (2, 1, 'M', 1);";
  static constexpr const char* kWal = "PRAGMA journal_mode = WAL;";

  std::string sql(const std::string& statements) const { return run_sql(file_, statements); }
  [[nodiscard]] std::string error() const {
    return input_error_of([&] { load_shop(file_); });
  }
  std::vector<std::string> route() {
    diagnostics_ = {};
    const ShopSpec spec = io::load_shop_spec(file_, {}, diagnostics_);
    std::vector<std::string> ids;
    for (const OperationSpec& operation : spec.jobs.at(0).operations) ids.push_back(operation.id.value);
    return ids;
  }

  Scratch folder_;
  fs::path file_ = folder_ / "erp.data";
  Diagnostics diagnostics_;
};

TEST_F(SharedDatabase, TheCallingProgramKeepsItsLocks) {
  for (const std::string mode : {"DELETE", "WAL"}) {
    const fs::path file = folder_ / (mode + ".db");
    save_shop(file, shop_from_yaml("jobs: [{id: A, operations: [{duration: 1}]}]"));
    const io::Descriptor witness(::open(file.c_str(), O_RDONLY | O_CLOEXEC));
    const auto is_locked = [&] {
      flock wish{.l_type = F_WRLCK, .l_whence = SEEK_SET};
      return ::fcntl(witness.number(), F_OFD_GETLK, &wish) == 0 && wish.l_type != F_UNLCK;
    };
    {
      SqlShell caller(file);
      caller.run("PRAGMA journal_mode = " + mode + "; BEGIN IMMEDIATE; UPDATE jobs SET due = 1");
      const Shop shop = load_shop(file);
      EXPECT_TRUE(is_locked()) << mode;
      EXPECT_THROW(io::PlanReader(file, {}, shop, io::PlanReader::Ends::kIgnored, {}, diagnostics_),
                   InputError);
      EXPECT_THROW(io::load_events(file, {}, diagnostics_), InputError);
      EXPECT_THROW(load_shop(file, {.format = io::ShopFormat::kCsv}), InputError);
      EXPECT_TRUE(is_locked()) << mode;
      caller.run("COMMIT; BEGIN; SELECT * FROM jobs");
      if (mode == "WAL") save_shop(file, load_shop(file));
      EXPECT_TRUE(is_locked()) << mode;
    }
    EXPECT_FALSE(is_locked()) << mode;
  }
}

TEST_F(SharedDatabase, ReadingInWalModeLeavesNoFiles) {
  sql(std::string(kWal) + kOneJob);
  EXPECT_EQ(load_shop(file_).jobs.size(), 1);
  fs::rename(file_, folder_ / "erp.db");
  EXPECT_THROW(io::check_plan_store(folder_ / "erp.db"), InputError);
  EXPECT_THAT(folder_.names(), ElementsAre("erp.db"));
}

TEST_F(SharedDatabase, RowsThatAreOnlyInTheLogAreSeen) {
  sql(std::string(kWal) + kOneJob);
  SqlShell owner(file_);
  owner.run(std::string(kSecondJob) + "BEGIN; INSERT INTO operations VALUES (3, 1, 'M', 1)");
  EXPECT_EQ(load_shop(file_).jobs.size(), 2);

  const Scratch backup;
  for (const char* name : {"erp.data", "erp.data-wal"}) fs::copy(folder_ / name, backup / name);
  EXPECT_EQ(load_shop(backup / "erp.data").jobs.size(), 2);
  EXPECT_THAT(backup.names(), ElementsAre("erp.data", "erp.data-wal"));
  for (const char* name : {"erp.data", "erp.data-wal"}) EXPECT_EQ(backup.read(name), folder_.read(name));
}

TEST_F(SharedDatabase, AWriterThatComesDuringTheReadingIsNeverSeenInPart) {
  sql(std::string(kWal) + kOneJob);
  fs::last_write_time(file_, fs::last_write_time(file_) - std::chrono::hours(1));
  io::Database reader = io::open_for_reading(file_);
  sql(kSecondJob);
  EXPECT_THAT(reader.texts("SELECT job FROM operations"), ElementsAre("1"));
  sql("SELECT * FROM operations; PRAGMA wal_checkpoint");
  EXPECT_THAT(input_error_of([&] { std::ignore = reader.texts("SELECT job FROM operations"); }),
              HasSubstr("changed the database while it was being read"));
}

TEST_F(SharedDatabase, JsonMayBeUsedAnywhere) {
  sql(R"(CREATE TABLE orders (body CHECK (json_valid(body)), nr AS (json_extract(body, '$.nr')));
         CREATE INDEX by_customer ON orders (json_extract(body, '$.customer'));
         INSERT INTO orders VALUES ('{"nr": 7, "steps": ["saw", "drill"]}');
         CREATE VIEW operations AS SELECT nr job, value operation, key sequence, json_extract(body, '$.nr') resource,
           1 duration FROM orders, json_each(body, '$.steps'))");
  EXPECT_THAT(route(), ElementsAre("saw", "drill"));
  EXPECT_THAT(diagnostics_.warnings(), IsEmpty());
}

TEST_F(SharedDatabase, AUsersTableMayBeNamedLikeAPragma) {
  sql(R"(CREATE TABLE pragma_notes AS SELECT 'saw' note;
         CREATE VIEW operations AS SELECT 1 job, note operation, 1 resource, 1 duration FROM pragma_notes)");
  EXPECT_THAT(route(), ElementsAre("saw"));
}

int calls_of_fire = 0;

/// An extension of the calling program, which SQLite adds to every connection.
int add_fire(sqlite3* handle, char** /*error*/, const sqlite3_api_routines* /*api*/) {
  const auto fire = [](sqlite3_context* /*context*/, int /*count*/, sqlite3_value** /*values*/) {
    ++calls_of_fire;
  };
  return sqlite3_create_function(handle, "fire", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC, nullptr, fire,
                                 nullptr, nullptr);
}

TEST_F(SharedDatabase, ASchemaCannotCallWhatMayHaveEffects) {
  const auto entry = reinterpret_cast<void (*)()>(add_fire);
  sqlite3_auto_extension(entry);
  for (const char* schema :
       {"VIEW operations AS SELECT 1 job, 1 operation, fire(1) resource, 1 duration",
        "VIEW operations AS SELECT 1 job, 1 operation, load_extension('none') resource, 1 duration",
        "VIEW operations AS SELECT 1 job, 1 operation, 1 resource, 1 duration FROM pragma_database_list",
        "TABLE operations (job, operation, resource AS (fire(job)), duration); INSERT INTO operations VALUES "
        "(1, 1, 1)"}) {
    fs::remove(file_);
    sql(std::string("CREATE ") + schema);
    calls_of_fire = 0;
    EXPECT_THAT(error(), HasSubstr("erp.data: cannot read: ")) << schema;
    EXPECT_EQ(calls_of_fire, 0) << schema;
  }
  sqlite3_cancel_auto_extension(entry);
}

TEST_F(SharedDatabase, AnIndexDoesNotChangeTheRouteOfAView) {
  sql(std::string(kWal) + R"(CREATE TABLE steps (job, operation, drawing);
      INSERT INTO steps VALUES ('A', 'saw', 1), ('A', 'drill', 2);
      CREATE VIEW operations AS SELECT job, operation, 'M' resource, 1 duration FROM steps WHERE job = 'A')");
  for (const char* change : {"", "CREATE INDEX by_job ON steps (job, operation)"}) {
    sql(change);
    EXPECT_THAT(route(), ElementsAre("saw", "drill"));
    EXPECT_THAT(diagnostics_.warnings(), ElementsAre(HasSubstr("job 'A' rests on the order of the rows")));
  }
  sql("UPDATE steps SET operation = 3 - drawing");
  EXPECT_THAT(route(), ElementsAre("1", "2"));
  EXPECT_THAT(diagnostics_.warnings(), IsEmpty());
}

TEST_F(SharedDatabase, AnIndexDoesNotChangeTheRouteOfATableWithoutRowid) {
  sql(R"(CREATE TABLE operations (job, operation, resource, duration, PRIMARY KEY (job, duration DESC)) WITHOUT ROWID;
         INSERT INTO operations VALUES ('A', 'saw', 'M', 2), ('A', 'drill', 'M', 1);
         CREATE INDEX by_name ON operations (operation, resource))");
  EXPECT_THAT(route(), ElementsAre("saw", "drill"));
}

TEST_F(SharedDatabase, AUsersOwnColumnMayBeOfAnySize) {
  sql(std::string(kOneJob) +
      "ALTER TABLE operations ADD drawing; UPDATE operations SET drawing = zeroblob(17000000)");
  EXPECT_EQ(error(), "no error");
  sql("UPDATE operations SET resource = drawing, drawing = NULL");
  EXPECT_THAT(error(), HasSubstr("too big"));
}

}  // namespace
}  // namespace jobshop::test
