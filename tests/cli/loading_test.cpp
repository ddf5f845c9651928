#include <gmock/gmock.h>

#include <filesystem>
#include <string>

#include "io/yaml/document.hpp"
#include "tests/cli/program.hpp"

namespace jobshop::test {
namespace {

using ::testing::HasSubstr;

/// The shop as the program understood it, or else its errors.
std::string understood_shop(std::string_view name, std::string_view content, const std::string& flags = "") {
  const Workspace workspace;
  workspace.write(name, content);
  const Finished done = workspace.shell("jobshop convert " + std::string(name) + " out.yaml " + flags);
  return done.exit == 0 ? workspace.read("out.yaml") : done.err;
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  std::string result;
  for (const char letter : text) result += letter == '\n' ? std::string(line_end) : std::string(1, letter);
  return result;
}

TEST(Loading, YamlAsPeopleSaveItMeansTheSame) {
  const std::string latin1 = "jobs:\n  - id: Gr\xFCn\n    operations: [{duration: 3, needs: [M]}]\n";
  const std::string utf8 = "jobs:\n  - id: Grün\n    operations: [{duration: 3, needs: [M]}]\n";
  std::string utf16 = "\xFF\xFE";
  for (const char letter : latin1) utf16 += {letter, '\0'};
  const std::string expected = understood_shop("shop.yaml", utf8);
  ASSERT_THAT(expected, HasSubstr("Grün"));
  for (const std::string& saved : {latin1, utf16, "\xEF\xBB\xBF" + utf8, with_line_ends(utf8, "\r\n"),
                                   with_line_ends(utf8, "\r"), with_line_ends(utf8, " \t\n\n")}) {
    EXPECT_EQ(understood_shop("shop.yaml", saved), expected);
  }
}

TEST(Loading, TheTextTellsTheFormatWhereTheNameDoesNot) {
  for (const char* text :
       {"# 2 2\nname: 5 7\njobs: [{id: J1, operations: [{duration: 7, needs: M0}]}]",
        "job\toperation\tresource\tduration\nJ1\t1\tM0\t7\n",
        "Orders\njob;operation;resource;duration\nJ1;1;M0;7\n", "1 1\n0 7\n", "1 1 1\n1 1 0 7\n"}) {
    EXPECT_THAT(understood_shop("shop.txt", text), HasSubstr("duration: 7, needs: [M0]")) << text;
  }
  EXPECT_EQ(Workspace().shell("printf '1 1\\n0 7\\n' | jobshop check /dev/stdin").exit, 0);
}

TEST(Loading, SaysWhatElseAFileIs) {
  EXPECT_THAT(understood_shop("shop.yaml", "# soon\n"), HasSubstr("shop.yaml: the file is empty"));
  EXPECT_THAT(understood_shop("shop.txt", "Dear all,\n"), HasSubstr("not a shop file"));
  EXPECT_THAT(understood_shop("shop.yaml", "now: 1\nevents: []\n"), HasSubstr("an events file"));
}

TEST(Loading, AnOversizedFileIsRefusedUnread) {
  const Workspace workspace;
  workspace.write("shop.yaml", "");
  std::filesystem::resize_file(workspace.path("shop.yaml"), io::kMaxYamlBytes + 1);
  const Finished done = workspace.run({"check", "shop.yaml"});
  EXPECT_EQ(done.exit, 2);
  EXPECT_THAT(done.err, HasSubstr("128 MiB"));
}

}  // namespace
}  // namespace jobshop::test
