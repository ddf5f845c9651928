#include "io/files/outputs.hpp"

#include <gmock/gmock.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <future>

#include "io/files/descriptor.hpp"
#include "io/files/input.hpp"
#include "io/save.hpp"
#include "io/store/plan_store.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

namespace jobshop::test {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;

/// A folder `t` with the two tables `a.csv` and `z.csv`.
class FolderOutput : public testing::Test {
 protected:
  void SetUp() override {
    for (const char* name : {"t/a.csv", "t/z.csv"}) root_.write(name, "old");
  }

  void add_tables(io::Outputs& outputs) const {
    outputs.add_folder(root_ / "t/", {{"a.csv", "new a"}, {"z.csv", "new z"}});
  }
  void replace_tables() const {
    io::Outputs outputs;
    add_tables(outputs);
    outputs.commit();
  }
  [[nodiscard]] struct stat status_of(std::string_view name) const {
    struct stat status{};
    EXPECT_EQ(::stat((root_ / name).c_str(), &status), 0);
    return status;
  }

  /// Whether the folder leaves its place, or a stand-in is built beside it.
  [[nodiscard]] bool replacing_uses_stand_in() const {
    const io::Descriptor watch(inotify_init1(IN_CLOEXEC | IN_NONBLOCK));
    inotify_add_watch(watch.number(), (root_ / "").c_str(), IN_CREATE | IN_MOVE);
    replace_tables();
    std::array<char, 512> events{};
    return ::read(watch.number(), events.data(), events.size()) > 0;
  }

  Scratch root_;
};

TEST_F(FolderOutput, AFileInTheFolderArrivesInEitherOrder) {
  for (const bool file_first : {true, false}) {
    root_.write("t/plan.csv", "old");
    io::Outputs outputs;
    if (file_first) outputs.add_file(root_ / "t/plan.csv", "new plan");
    add_tables(outputs);
    if (!file_first) outputs.add_file(root_ / "t/plan.csv", "new plan");
    outputs.commit();
    EXPECT_EQ(root_.read("t/plan.csv"), "new plan");
    EXPECT_EQ(root_.read("t/a.csv"), "new a");
    EXPECT_THAT(root_.names("t"), ElementsAre("a.csv", "plan.csv", "z.csv"));
    EXPECT_THAT(root_.names(), ElementsAre("t"));
  }
}

TEST_F(FolderOutput, ADatabaseInTheFolderKeepsItsCommit) {
  for (const std::string job : {"created", "changed"}) {
    const Shop shop = shop_from_yaml("jobs: [{id: " + job + ", operations: [{duration: 1}]}]");
    io::Outputs outputs;
    io::stage_shop(outputs, root_ / "t/shop.db", *shop.spec);
    add_tables(outputs);
    outputs.commit();
    EXPECT_THAT(root_.names("t"), ElementsAre("a.csv", "shop.db", "z.csv"));
    EXPECT_EQ(load_shop(root_ / "t/shop.db").jobs[0].id, job);
  }
}

TEST_F(FolderOutput, AFolderWithADatabaseStaysInItsPlace) {
  EXPECT_TRUE(replacing_uses_stand_in());
  for (const char* name : {"t/x-journal", "t/x-wal", "t/x-shm", "t/new.DB"}) {
    root_.write(name, "");
    EXPECT_FALSE(replacing_uses_stand_in()) << name;
    fs::remove(root_ / name);
  }
  root_.write("t/a.csv", "old");
  fs::create_symlink("t/erp", root_ / "link.db");
  SqlShell other(root_ / "link.db");
  other.run("CREATE TABLE x (a)");
  EXPECT_FALSE(replacing_uses_stand_in());
  other.run("BEGIN; INSERT INTO x VALUES (1)");
  EXPECT_FALSE(replacing_uses_stand_in());
  EXPECT_EQ(other.run("COMMIT; SELECT a FROM x"), "1\n");
  EXPECT_EQ(root_.read("t/a.csv") + root_.read("t/z.csv"), "new anew z");
  EXPECT_THAT(root_.names("t"), ElementsAre("a.csv", "erp", "z.csv"));
}

TEST_F(FolderOutput, BesideADatabaseAFailedRenameBringsTheOldTablesBack) {
  root_.write("t/erp.db", "");
  io::Outputs outputs;
  add_tables(outputs);
  for (const std::string& name : root_.names("t")) {
    if (name.ends_with("-z.csv.tmp")) fs::remove(root_ / "t" / name);
  }
  EXPECT_THROW(outputs.commit(), InputError);
  EXPECT_EQ(root_.read("t/a.csv") + root_.read("t/z.csv"), "oldold");
  EXPECT_THAT(root_.names("t"), ElementsAre("a.csv", "erp.db", "z.csv"));
}

TEST_F(FolderOutput, WhatOthersDoBeforeTheCommitStays) {
  root_.write("t/gone.txt", "");
  io::Outputs outputs;
  add_tables(outputs);
  root_.write("t/notes.txt", "mine");
  fs::remove(root_ / "t/gone.txt");
  outputs.commit();
  EXPECT_THAT(root_.names("t"), ElementsAre("a.csv", "notes.txt", "z.csv"));
}

TEST_F(FolderOutput, WritersTakeTurns) {
  const auto write_often = [&] {
    for (int i = 0; i < 10; ++i) replace_tables();
  };
  std::future<void> other = std::async(std::launch::async, write_often);
  write_often();
  other.get();
  EXPECT_THAT(root_.names("t"), ElementsAre("a.csv", "z.csv"));
  EXPECT_THAT(root_.names(), ElementsAre("t"));
}

TEST_F(FolderOutput, LinksStayAndAreWrittenThrough) {
  fs::create_directory(root_ / "master");
  fs::rename(root_ / "t/a.csv", root_ / "master/a.csv");
  fs::rename(root_ / "t/z.csv", root_ / "t/z-2.csv");
  const std::vector<std::pair<std::string, std::string>> links = {{"t/a.csv", "../master/a.csv"},
                                                                  {"t/z.csv", "z-2.csv"},
                                                                  {"t/master", "../master"},
                                                                  {"t/lost", "nowhere"}};
  for (const auto& [link, target] : links) fs::create_symlink(target, root_ / link);
  replace_tables();
  for (const auto& [link, target] : links) EXPECT_EQ(fs::read_symlink(root_ / link), target);
  EXPECT_EQ(root_.read("master/a.csv"), "new a");
  EXPECT_EQ(root_.read("t/z-2.csv"), "new z");
}

TEST_F(FolderOutput, ItIsStillTheSameFolder) {
  fs::permissions(root_ / "t", fs::perms::owner_all | fs::perms::group_all | fs::perms::set_gid);
  const struct stat before = status_of("t");
  replace_tables();
  EXPECT_EQ(status_of("t").st_ino, before.st_ino);
  EXPECT_EQ(status_of("t").st_mode, before.st_mode);
}

TEST_F(FolderOutput, AColleagueLeavesItAndItsOtherFilesToTheirOwner) {
  if (geteuid() != 0) GTEST_SKIP() << "only root can act as another user";
  root_.write("t/notes.txt", "mine");
  for (const char* name : {"", "t"}) fs::permissions(root_ / name, fs::perms::all);
  {
    const OtherUser colleague;
    replace_tables();
  }
  EXPECT_EQ(root_.read("t/z.csv"), "new z");
  EXPECT_EQ(status_of("t").st_uid, 0);
  EXPECT_EQ(status_of("t/notes.txt").st_uid, 0);
}

TEST_F(FolderOutput, TwoOutputsToOneFileAreRefused) {
  const Shop shop = shop_from_yaml("jobs: [{id: A, operations: [{duration: 1}]}]");
  save_shop(root_ / "old.db", shop);
  fs::create_hard_link(root_ / "old.db", root_ / "twin.db");
  fs::create_symlink("t", root_ / "alias");
  fs::create_symlink("new.db", root_ / "link.csv");
  const std::vector<std::string> names = root_.names();
  const auto add = [&](io::Outputs& outputs, const std::string& name) {
    name.ends_with(".csv") ? outputs.add_file(root_ / name, "new")
                           : io::stage_shop(outputs, root_ / name, *shop.spec);
  };
  root_.write("t/operations.csv", "old");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"t/a.csv", "alias/a.csv"}, {"t/", "t/jobs.csv"},   {"alias/jobs.csv", "t/"},
      {"t/", "alias/"},           {"x.csv", "x.csv/"},    {"new.db", "./new.db"},
      {"old.db", "twin.db"},      {"new.db", "link.csv"}, {"link.csv", "new.db"}};
  for (const auto& pair : cases) {
    const std::string error = input_error_of([&] {
      io::Outputs outputs;
      add(outputs, pair.first);
      add(outputs, pair.second);
    });
    EXPECT_THAT(error, HasSubstr("another output goes to the same file")) << pair.first << ' ' << pair.second;
    EXPECT_EQ(root_.names(), names);
    EXPECT_THAT(root_.names("t"), ElementsAre("a.csv", "operations.csv", "z.csv"));
  }
}

TEST_F(FolderOutput, TwoHardLinksAreBothWritten) {
  fs::create_hard_link(root_ / "t/a.csv", root_ / "twin.csv");
  io::Outputs outputs;
  outputs.add_file(root_ / "twin.csv", "plan");
  add_tables(outputs);
  outputs.commit();
  EXPECT_EQ(root_.read("twin.csv"), "plan");
  EXPECT_EQ(root_.read("t/a.csv"), "new a");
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
