#include "model/time/zone.hpp"

#include <cctz/time_zone.h>
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>

#include "model/clock.hpp"
#include "model/time/units.hpp"

namespace jobshop {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t moment_in(int year) { return (year - 1970) * kSecondsPerYear; }

/// Zones that `zic` compiles into a folder of the test's own.
class CompiledZones : public testing::Test {
 protected:
  void SetUp() override {
    std::string name = (fs::temp_directory_path() / "jobshop-zones-XXXXXX").string();
    ASSERT_NE(mkdtemp(name.data()), nullptr);
    root_ = name;
    if (const char* folder = std::getenv("TZDIR")) usual_folder_ = folder;
    setenv("TZDIR", (root_ / "slim").c_str(), 1);
  }

  void TearDown() override {
    usual_folder_ ? setenv("TZDIR", usual_folder_->c_str(), 1) : unsetenv("TZDIR");
    fs::remove_all(root_);
  }

  bool compile(std::string_view size, const fs::path& source) {
    const std::string command = fmt::format("PATH=$PATH:/usr/sbin zic -b {} -d '{}' '{}'", size,
                                            (root_ / size).string(), source.string());
    return std::system(command.c_str()) == 0;
  }

  fs::path root_;
  std::optional<std::string> usual_folder_;
};

TEST_F(CompiledZones, EverySlimZoneIsItsFatTwin) {
  const fs::path source = "/usr/share/zoneinfo/tzdata.zi";
  if (!compile("slim", source) || !compile("fat", source)) GTEST_SKIP() << "this needs zic and " << source;
  int zones = 0;
  for (const auto& entry : fs::recursive_directory_iterator(root_ / "fat")) {
    if (entry.is_directory()) continue;
    ++zones;
    const std::string name = entry.path().lexically_relative(root_ / "fat");
    cctz::time_zone fat;
    ASSERT_TRUE(cctz::load_time_zone(entry.path(), &fat)) << name;
    const Zone slim(name, moment_in(2027));
    // Older versions of zic leave Palestine's changes after 2072 out of a slim file.
    const std::int64_t end = moment_in(2072);
    std::vector<std::int64_t> moments;
    for (std::int64_t moment = moment_in(1973); moment < end; moment += 100 * kSecondsPerDay) {
      moments.push_back(moment);
    }
    for (const Zone::Change& change : slim.changes()) {
      if (change.moment < moment_in(1973) || change.moment > end) continue;
      moments.insert(moments.end(), {change.moment - 1, change.moment});
    }
    for (const std::int64_t moment : moments) {
      const int expected = fat.lookup(cctz::time_point<cctz::seconds>(cctz::seconds(moment))).offset;
      ASSERT_EQ(slim.offset_at(moment), expected) << name << " at " << moment;
    }
  }
  EXPECT_GT(zones, 300);
}

TEST_F(CompiledZones, RulesByTheDayOfTheYearAreFollowed) {
  std::ofstream(root_ / "source") << "Rule R 2000 max - Feb 10 0:00 1:00 S\n"
                                     "Rule R 2000 max - Sep 21 0:00 0 -\n"
                                     "Zone Fixed 0 R A%sT\n";
  if (!compile("slim", root_ / "source")) GTEST_SKIP() << "this needs zic";
  const Clock clock("2028-01-01", "Fixed", "");
  const auto offset = [&](std::string_view point) { return clock.utc_offset(clock.read_point(point)); };
  EXPECT_EQ(offset("2028-02-09 22:00"), 0);
  EXPECT_EQ(offset("2028-02-10 02:00"), 3600);
  EXPECT_EQ(offset("2028-09-20 22:00"), 3600);
  EXPECT_EQ(offset("2028-09-21 02:00"), 0);
}

TEST_F(CompiledZones, AFileThatIsCutShortIsNoZone) {
  const fs::path file = root_ / "slim/Lisbon";
  fs::create_directory(file.parent_path());
  fs::copy_file("/usr/share/zoneinfo/Europe/Lisbon", file);
  EXPECT_EQ(Zone("Lisbon", moment_in(2027)).offset_at(moment_in(2027)), 0);
  for (auto size = fs::file_size(file); size > 7;) {
    fs::resize_file(file, size -= 7);
    EXPECT_THROW(Zone("Lisbon", moment_in(2027)), ValueError) << size;
  }
}

}  // namespace
}  // namespace jobshop
