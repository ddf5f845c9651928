#include <gtest/gtest.h>

#include <filesystem>

#include "io/files/input.hpp"
#include "tests/fuzz/targets.hpp"

namespace jobshop::test {
namespace {

/// Files whose names start with `bad-` must be refused, and all others accepted.
TEST(Fuzzing, SeedsAndFindingsGetTheirVerdicts) {
  for (const FuzzTarget& target : fuzz_targets()) {
    const auto folder = std::filesystem::path(JOBSHOP_SOURCE_DIR) / "tests/fuzz/inputs" / target.name;
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      SCOPED_TRACE(file.path().string());
      const bool is_bad = file.path().filename().string().starts_with("bad-");
      EXPECT_EQ(target.accepts(io::read_bytes(file.path(), io::kMebibyte)), !is_bad);
    }
  }
}

}  // namespace
}  // namespace jobshop::test
