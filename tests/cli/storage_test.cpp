#include <fmt/format.h>
#include <gmock/gmock.h>
#include <linux/capability.h>
#include <poll.h>
#include <sys/inotify.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <future>
#include <set>

#include "io/files/descriptor.hpp"
#include "tests/cli/program.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

// Shops and plans on the disk, with real processes and real mishaps.
namespace jobshop::test {
namespace {

using testing::AnyOf;
using testing::HasSubstr;
using Words = std::vector<std::string>;

/// So long that a test fails by its time-out if the search is ever begun.
const std::string kEndlessSearch = "--time-limit=100000";

class Storage : public testing::Test {
 protected:
  void SetUp() override {
    work_.write("shop.yaml", machine_shop(20, 1));
    work_.write("other.yaml", machine_shop(25, 2));
    must_run({"convert", "shop.yaml", "shop.db"});
    must_run(solve_into("shop.db"));
  }

  std::string must_run(const Words& words) {
    const Finished finished = work_.run(words);
    EXPECT_EQ(finished.exit, 0) << finished.err;
    return finished.out;
  }
  static Words solve_into(const std::string& output, const std::string& shop = "shop.db") {
    return {"solve", shop, "--method=dispatch", "--work-limit=2000", "-o", output};
  }
  static Words repair_at(const std::string& now) {
    return {"repair",         "shop.db", "--now",  now, "--breakdown=turn-1", "--until=2027-03-11",
            "--method=shift", "-o",      "shop.db"};
  }
  std::string sql(const std::string& statements) { return run_sql(work_.path("shop.db"), statements); }
  /// Shows whether shop and plans belong together.
  std::string week() {
    return sql(
        "SELECT now, max(plan), count(*), (SELECT count(DISTINCT plan) FROM plan_rows) FROM (SELECT now FROM "
        "shop), (SELECT plan FROM plans)");
  }
  std::set<std::string> file_names() {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(work_.path()))
      names.insert(entry.path().filename());
    return names;
  }

  /// Kills the command once it has made that many changes in the folder. False if it ended first.
  bool kill_after_changes(const Words& words, int changes) {
    const io::Descriptor watch(inotify_init1(IN_CLOEXEC));
    inotify_add_watch(watch.number(), work_.path().c_str(), IN_CREATE | IN_MODIFY | IN_MOVE | IN_DELETE);
    const pid_t process = work_.start(words);
    siginfo_t ended{};
    for (int seen = 0; seen < changes && ended.si_pid == 0;) {
      pollfd waiting{.fd = watch.number(), .events = POLLIN};
      std::array<char, 64> one_event{};
      if (poll(&waiting, 1, 5) > 0 && read(watch.number(), one_event.data(), one_event.size()) > 0) ++seen;
      waitid(P_PID, process, &ended, WEXITED | WNOHANG | WNOWAIT);
    }
    kill(process, SIGKILL);
    return work_.wait(process).exit == 128 + SIGKILL;
  }

  /// Root may write anywhere. A thread gives that right up for the programs that it starts.
  std::optional<Finished> run_unprivileged(const Words& words) {
    return std::async(std::launch::async,
                      [&]() -> std::optional<Finished> {
                        if (geteuid() == 0 && prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE) != 0)
                          return std::nullopt;
                        return work_.run(words);
                      })
        .get();
  }

  Workspace work_;
};

TEST_F(Storage, AWorkingWeekInOneDatabase) {
  const std::string monday = must_run({"export", "shop.db", "-o", "-"});
  must_run(repair_at("2027-03-08 10:00"));
  must_run(repair_at("2027-03-09 10:00"));
  must_run({"check", "shop.db"});
  EXPECT_EQ(sql("SELECT plan, parent, command, now FROM plans"),
            "1||solve|\n2|1|repair|2027-03-08 10:00\n3|2|repair|2027-03-09 10:00\n");
  EXPECT_THAT(must_run({"plans", "shop.db", "--events"}), HasSubstr("turn-1"));
  EXPECT_THAT(must_run({"plans", "shop.db", "--json"}), HasSubstr("\"parent\""));

  must_run({"convert", "other.yaml", "shop.db"});
  EXPECT_EQ(must_run({"export", "shop.db", "--plan-number=1", "-o", "-"}), monday);
  EXPECT_EQ(work_.run({"check", "shop.db"}).exit, 1);
}

TEST_F(Storage, EveryFormGivesTheSamePlan) {
  must_run({"convert", "shop.db", "tables/", "--semicolons"});
  must_run({"convert", "tables", "back.yaml"});
  const std::string expected = must_run(solve_into("-", "shop.yaml"));
  for (const char* shop : {"shop.db", "tables", "back.yaml"})
    EXPECT_EQ(must_run(solve_into("-", shop)), expected);

  work_.write("two.txt", "2 2\n0 3 1 2\n1 4 0 1\n");
  must_run({"convert", "two.txt", "two.db", "--format=jsp"});
  EXPECT_EQ(must_run(solve_into("-", "two.db")), must_run(solve_into("-", "two.txt")));
  run_sql(work_.path("empty.db"), "BEGIN;" + must_run({"convert", "--schema"}) + "COMMIT");
  EXPECT_THAT(must_run({"plans", "empty.db"}), HasSubstr("holds no plans"));
}

TEST_F(Storage, NoOutputReplacesAnInputOfAnotherKind) {
  must_run({"convert", "shop.yaml", "tables/"});
  work_.write("one/operations.csv", "job,operation,resource,duration\nA,1,M,1\n");
  run_sql(work_.path("erp.db"),
          "CREATE TABLE operations AS SELECT 1 job, 1 operation, 1 resource, 1 duration");
  const std::vector<std::pair<Words, std::string>> cases = {
      {solve_into("tables/jobs.csv", "tables"), "tables/jobs.csv"},
      {solve_into("one/../one/operations.csv", "one/operations.csv"), "one/operations.csv"},
      {solve_into("erp.db", "erp.db"), "erp.db"},
      {{"convert", "one/operations.csv", "one/"}, "one/operations.csv"},
      {{"convert", "shop.yaml", "./shop.yaml"}, "shop.yaml"},
      {{"convert", "shop.yaml", "erp.db"}, "erp.db"}};
  for (const auto& [words, input] : cases) {
    const std::string before = work_.read(input);
    EXPECT_EQ(work_.run(words).exit, 2) << input;
    EXPECT_EQ(work_.read(input), before) << input;
  }
}

TEST_F(Storage, OnlyTheShopItselfIsSavedOverItsFiles) {
  const std::string exported = "job,operation,resource,duration\nA,1,M,2\n";
  work_.write("w/jobs.csv", exported);
  std::filesystem::create_symlink("w/jobs.csv", work_.path("link.yaml"));
  must_run(solve_into("p.csv", "w/jobs.csv"));
  for (const char* output : {"w/", "link.yaml"}) {
    EXPECT_THAT(work_.run({"repair", "w/jobs.csv", "--plan=p.csv", "--now=1", "--save-shop", output}).err,
                HasSubstr("would replace the input w/jobs.csv"));
    EXPECT_EQ(work_.read("w/jobs.csv"), exported);
  }
  for (const char* shop : {"own/", "own.yaml", "own.db"}) {
    must_run({"convert", "w/jobs.csv", shop});
    must_run({"repair", shop, "--plan=p.csv", "--now=1", "--method=shift", "--save-shop", shop});
  }
}

TEST_F(Storage, APlanIsNotNamedLikeATableOfItsFolder) {
  must_run({"convert", "shop.yaml", "t/"});
  std::filesystem::remove(work_.path("t/setup_times.csv"));
  std::filesystem::create_symlink("t/SETUP-TIMES.csv", work_.path("link.csv"));
  for (const char* plan : {"t/Setup_Times.csv", "./t/setup times.CSV", "link.csv"}) {
    EXPECT_THAT(work_.run(solve_into(plan, "t")).err, HasSubstr("taken for the shop's table"));
    EXPECT_FALSE(work_.has(plan));
  }
  for (const char* plan : {"Setup_Times.csv", "t/Setup_Times.json"}) must_run(solve_into(plan, "t"));
}

TEST_F(Storage, AStartedJobTakesTheUsersColumnsFromItsRouting) {
  const std::string our_columns =
      sql("SELECT 'ALTER TABLE operations ADD ' || name || ';' FROM pragma_table_info('operations') WHERE "
          "name <> 'job'");
  run_sql(work_.path("g.db"), "BEGIN;" + must_run({"convert", "--schema"}) + R"(
      DROP TABLE operations;
      CREATE TABLE operations (id INTEGER PRIMARY KEY, drawing TEXT NOT NULL, "the note", tag UNIQUE ON CONFLICT REPLACE,
        label AS (lower(drawing)), job TEXT, UNIQUE (job, drawing));)" +
                                  our_columns + R"(
      ALTER TABLE durations ADD tool TEXT NOT NULL;
      CREATE UNIQUE INDEX tools ON durations (tool) WHERE job IS NULL;
      INSERT INTO jobs (job, routing) VALUES ('A', 'gear');
      INSERT INTO operations (routing, operation, resource, duration, drawing, "the note", tag) VALUES
        ('shaft', 1, 'M', 5, 'S1', NULL, 1), ('gear', 1, 'M', 5, 'G1', 7, 2), ('gear', 2, NULL, NULL, 'G2', NULL, 3);
      INSERT INTO durations (routing, operation, resource, duration, tool) VALUES
        ('gear', 2, 'M', 3, 'hob'), ('gear', 2, 'N', 4, 'file');
      COMMIT)");
  must_run(solve_into("g.db", "g.db"));
  must_run({"repair", "g.db", "--now=1", "--method=shift", "-o", "g.db"});
  EXPECT_EQ(run_sql(work_.path("g.db"), R"(SELECT id, job, label, "the note", tag FROM operations ORDER BY id;
                                           SELECT resource, tool FROM durations WHERE job = 'A' ORDER BY 1)"),
            "1||s1||1\n2||g1|7|2\n3||g2||3\n4|A|g1|7|\n5|A|g2||\nM|hob\nN|file\n");
}

TEST_F(Storage, OutputsThatOverlapAllArriveOrAreRefusedBeforeTheSearch) {
  namespace fs = std::filesystem;
  must_run({"convert", "shop.yaml", "t/"});
  must_run(solve_into("t/plan.csv", "t"));
  const std::string old_plan = work_.read("t/plan.csv");
  fs::create_hard_link(work_.path("t/plan.csv"), work_.path("twin.csv"));
  const auto repair = [](const std::string& plan, const Words& more) {
    Words words = {
        "repair", "t/", "--plan", plan, "--now=2027-03-08 10:00", "--breakdown=turn-1", "--until=2027-03-11"};
    words.insert(words.end(), more.begin(), more.end());
    return words;
  };
  must_run(repair("t/plan.csv", {"--method=shift", "-o", "t/plan.csv", "-o", "twin.csv", "-o", "t/plans.db",
                                 "--save-shop=t/"}));
  EXPECT_NE(work_.read("t/plan.csv"), old_plan);
  EXPECT_EQ(work_.read("twin.csv"), work_.read("t/plan.csv"));
  for (const char* plan : {"t/plan.csv", "t/plans.db"}) must_run({"check", "t/", "--plan", plan});

  for (const char* link : {"link.json", "link.yaml"}) fs::create_symlink("new.csv", work_.path(link));
  work_.write("u/jobs.csv", work_.read("t/plan.csv"));
  const std::set<std::string> names = file_names();
  for (Words words : {repair("t/plan.csv", {"-o", "new.csv", "-o", "link.json"}),
                      repair("t/plan.csv", {"-o", "new.csv", "--save-shop=link.yaml"}),
                      repair("t/plan.csv", {"-o", "u/shifts.csv", "--save-shop=u/"}),
                      repair("u/jobs.csv", {"--save-shop=u/"})}) {
    words.insert(words.end(), {"--method=resolve", kEndlessSearch});
    EXPECT_THAT(work_.run(words).err, HasSubstr("choose another name"));
    EXPECT_EQ(file_names(), names);
  }
}

TEST_F(Storage, AKillLeavesTheOldWeekOrTheNewOne) {
  const std::string before = work_.read("shop.db");
  int kills = 0;
  for (int changes = 1; kill_after_changes(repair_at("2027-03-08 10:00"), changes);
       changes += 1 + changes / 2) {
    ++kills;
    must_run({"check", "shop.db"});
    EXPECT_THAT(week(), AnyOf("|1|1|1\n", "2027-03-08 10:00|2|2|2\n")) << changes;
    EXPECT_EQ(sql("PRAGMA integrity_check"), "ok\n");
    std::filesystem::remove(work_.path("shop.db-journal"));
    work_.write("shop.db", before);
  }
  if (kills == 0) GTEST_SKIP() << "the program always ended before the signal came";
}

TEST_F(Storage, AKillLeavesTheOldFilesOrTheNewOnes) {
  for (const std::string output : {"tables/", "copy.yaml"}) {
    const auto content = [&] { return must_run(solve_into("-", output)); };
    must_run({"convert", "other.yaml", output});
    const std::string fresh = content();
    must_run({"convert", "shop.yaml", output});
    const std::string old = content();
    for (int changes = 1; kill_after_changes({"convert", "other.yaml", output}, changes); ++changes) {
      if (content() == old) continue;
      EXPECT_TRUE(content() == fresh) << output << ' ' << changes;
      must_run({"convert", "shop.yaml", output});
    }
    EXPECT_TRUE(content() == fresh);
  }
}

TEST_F(Storage, AFullDiskLeavesAllAsItWas) {
  work_.write("plan.csv", "old");
  const std::string before = work_.read("shop.db");
  const std::set<std::string> names = file_names();
  // Too few bytes for the journal, for the database to grow, and for a new one.
  const std::vector<std::pair<std::size_t, std::string>> cases = {
      {2048, "shop.db"}, {before.size(), "shop.db"}, {before.size() / 2, "new.db"}};
  for (const auto& [bytes, database] : cases) {
    const Finished finished = work_.shell(fmt::format(
        "ulimit -f {}; jobshop solve other.yaml --method=dispatch -o plan.csv -o {}", bytes / 512, database));
    EXPECT_EQ(finished.exit, 2) << bytes;
    EXPECT_THAT(finished.err, HasSubstr("cannot write"));
    must_run({"check", "shop.db"});
    EXPECT_TRUE(work_.read("shop.db") == before);
    EXPECT_EQ(work_.read("plan.csv"), "old");
    EXPECT_EQ(file_names(), names);
  }
}

TEST_F(Storage, AReadOnlyFolderIsFoundBeforeTheSearchAndStillReads) {
  using std::filesystem::perms;
  run_sql(work_.path("erp.db"),
          "PRAGMA journal_mode = WAL;"
          "CREATE TABLE operations AS SELECT 1 job, 1 operation, 1 resource, 1 duration");
  if (!run_unprivileged({"--version"})) GTEST_SKIP() << "root cannot give up its rights here";
  std::filesystem::permissions(work_.path(), perms::owner_read | perms::owner_exec);
  for (const char* output : {"plan.csv", "shop.db", "new.db"}) {
    const Finished finished = *run_unprivileged({"solve", "shop.db", kEndlessSearch, "-o", output});
    EXPECT_EQ(finished.exit, 2);
    EXPECT_THAT(finished.err, HasSubstr(std::string(output) + ": cannot write: Permission denied"));
  }
  EXPECT_EQ(run_unprivileged({"convert", "shop.db", "tables/"})->exit, 2);
  for (const char* shop : {"shop.db", "erp.db"}) EXPECT_EQ(run_unprivileged({"check", shop})->err, "");
  std::filesystem::permissions(work_.path(), perms::owner_all);
}

TEST_F(Storage, ALockedDatabaseIsFoundBeforeTheSearch) {
  SqlShell other(work_.path("shop.db"));
  other.run("BEGIN IMMEDIATE");
  const Finished finished = work_.run({"solve", "shop.db", kEndlessSearch, "-o", "shop.db"});
  other.run("ROLLBACK");
  EXPECT_EQ(finished.exit, 2);
  EXPECT_THAT(finished.err, HasSubstr("locked by another program"));
  EXPECT_EQ(week(), "|1|1|1\n");
}

TEST_F(Storage, SolvesAtOnceAllGetANumber) {
  std::vector<pid_t> writers(4);
  for (pid_t& writer : writers) writer = work_.start(solve_into("shop.db"));
  for (const pid_t writer : writers) EXPECT_EQ(work_.wait(writer).exit, 0);
  EXPECT_EQ(week(), "|5|5|5\n");
}

TEST_F(Storage, RepairsAtOnceFormOneChain) {
  std::vector<pid_t> writers(4);
  for (pid_t& writer : writers) writer = work_.start(repair_at("2027-03-08 10:00"));
  int stored = 0;
  for (const pid_t writer : writers) {
    const int exit = work_.wait(writer).exit;
    EXPECT_THAT(exit, AnyOf(0, 2));
    stored += exit == 0 ? 1 : 0;
  }
  EXPECT_GT(stored, 0);
  EXPECT_EQ(sql("SELECT count(*), sum(parent = plan - 1) FROM plans WHERE plan > 1"),
            std::to_string(stored) + "|" + std::to_string(stored) + "\n");
  must_run({"check", "shop.db"});
}

}  // namespace
}  // namespace jobshop::test
