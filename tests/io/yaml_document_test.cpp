#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <random>
#include <string>

#include "io/yaml/document.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/yaml_outline.hpp"

namespace jobshop::test {
namespace {

using ::testing::HasSubstr;

/// The outline, or else the errors.
std::string parsed_yaml(const std::string& text) {
  try {
    Diagnostics diagnostics;
    const io::YamlDocument document(text, "f", diagnostics);
    diagnostics.throw_if_errors();
    return yaml_outline(document.root());
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(YamlDocument, KeepsScalarsAsTyped) {
  EXPECT_EQ(parsed_yaml("[010, no, 1e3, 22:00, null, 'null', ~, &a NULL, *a, !!int 07]"),
            "[010, no, 1e3, 22:00, ~null, null, ~~, ~NULL, ~NULL, 07]");
  EXPECT_EQ(parsed_yaml("a:\nnull: ~\nb: >-\n  two\n  lines\n"), "{a: ~, ~null: ~~, b: two lines}");
  EXPECT_EQ(parsed_yaml(R"(["\xE4\_à\N"])"), "[ä\u00A0à\u0085]");
}

TEST(YamlDocument, DecodesTextAsAFileIs) {
  // The anchor takes the second text past the shortcut.
  for (const std::string plain : {"a: 1\nb: [x,\n y]\n", "a: &one 1\nb: [x,\n y]\n"}) {
    std::string windows;
    std::string utf16 = "\xFF\xFE";
    for (const char letter : plain) {
      windows += letter == '\n' ? "\r\n" : std::string(1, letter);
      utf16 += {letter, '\0'};
    }
    for (const std::string& text : {"\uFEFF" + plain, windows, "\uFEFF" + windows + "\x1A", utf16})
      EXPECT_EQ(parsed_yaml(text), "{a: 1, b: [x, y]}") << text;
    EXPECT_EQ(parsed_yaml(plain + "c: J\xFCrgen"), "{a: 1, b: [x, y], c: Jürgen}");
    EXPECT_THAT(parsed_yaml(windows + "a: 2"), HasSubstr("f:4:1: duplicate key 'a'"));
  }
}

TEST(YamlDocument, TakesAQuestionMarkAsPartOfAName) {
  const std::string names = "[{id: rush?}, a?b, why ? , 'c?', {d?: e??}]";
  EXPECT_EQ(parsed_yaml(names), "[{id: rush?}, a?b, why ?, c?, {d?: e??}]");
  EXPECT_EQ(outline_by_shortcut(names), outline_by_yaml_cpp(names));
  EXPECT_EQ(parsed_yaml("? a?\n: {? b : ?c}\nd:\n- ? e\n  : \"\\xC0\\x01?\""),
            "{a?: {b: ?c}, d: [{e: À\x01?}]}");
  EXPECT_THAT(parsed_yaml(R"("\?")"), HasSubstr("unknown escape character: ?"));
}

TEST(YamlDocument, MergesWithOwnKeysFirstAndThenTheEarlierBase) {
  EXPECT_EQ(
      parsed_yaml(
          "- &a {x: 1, y: 1}\n- &b {<<: *a, y: 2, z: 2}\n- {<<: [*b, {z: 3, w: 3}], x: 4}\n- {'<<': 5}"),
      "[{x: 1, y: 1}, {y: 2, z: 2, x: 1}, {x: 4, y: 2, z: 2, w: 3}, {<<: 5}]");
  EXPECT_THAT(parsed_yaml("{<<: 5}"), HasSubstr("f:1:6: '<<' merges a map"));
}

TEST(YamlDocument, MergesUnderTheTagThatYqWrites) {
  EXPECT_EQ(parsed_yaml("- &a {x: 1}\n- !!merge <<: *a\n  y: 2\n- {!!merge '<<': [*a]}\n- {!!str <<: 5}"),
            "[{x: 1}, {y: 2, x: 1}, {x: 1}, {<<: 5}]");
}

TEST(YamlDocument, JoinsSurrogatePairs) {
  const std::string json = R"({"\ud842\udfb7": ["a\uD83D\uDE00\u00e4\u20ac\/\"", "\\ud842"]})";
  EXPECT_EQ(parsed_yaml(json), R"({𠮷: [a😀ä€/", \ud842]})");
  EXPECT_EQ(outline_by_shortcut(json), outline_by_yaml_cpp(json));
  EXPECT_EQ(parsed_yaml(R"([&a !!str "\ud842\udfb7", '\ud842\udfb7', \ud842] # \ud842)"),
            R"([𠮷, \ud842\udfb7, \ud842])");
  for (const char* text :
       {R"(a: "\ud842")", R"(a: "\udfb7\ud842")", R"(a: "\ud842 \udfb7")", R"(a: "\ud842\u0041")"})
    EXPECT_THAT(parsed_yaml(text), HasSubstr("f:1:4: this text holds half of a surrogate pair")) << text;
}

TEST(YamlDocument, FindsRepeatedKeysInMapsOfAnySize) {
  for (const int size : {2, 40}) {
    std::string text;
    for (int key = 0; key < size; ++key) text += fmt::format("k{}: 0\n", key);
    EXPECT_EQ(parsed_yaml(text + "k1: 0"),
              fmt::format("f:{}:1: duplicate key 'k1': it is already given on line 2", size + 1));
  }
}

TEST(YamlDocument, NeverDropsPartOfAFile) {
  EXPECT_THAT(parsed_yaml("a: 1\nb: \"open\nc: 3\n"), HasSubstr("f:2: not valid YAML: a quote"));
  EXPECT_THAT(parsed_yaml("a: 1\n---\nb: 2\n"), HasSubstr("f:2:1: a second document"));
  EXPECT_THAT(parsed_yaml("  a: 1\nb: 2\n"), HasSubstr("f:2:1: a second document"));
  EXPECT_THAT(parsed_yaml("a: 1\n\x04"
                          "b: 2\n"),
              HasSubstr("f:2: this line holds the control character \\x04"));
  EXPECT_THAT(parsed_yaml("{a: 1}, {b: 2}"), HasSubstr("f:1:7: not valid YAML"));
  EXPECT_THAT(parsed_yaml("a: [1,\n 2\nb: 3\n"), HasSubstr("the [ on line 1"));
  EXPECT_THAT(parsed_yaml("a:\n\tb: 1\n\tc: 2\n"), HasSubstr("never with tabs"));
  EXPECT_EQ(parsed_yaml("%YAML 1.1\n---\na: 1\n...\n---\n# nothing\n"), "{a: 1}");
}

TEST(YamlDocument, NamesWhatPastingLeavesBehind) {
  for (const char* text :
       {"a: [b,\u00A0c]", "a:\n\u00A0\u00A0b: 1", "- a:\u00A0b", "a:\u00A0b\nc: d", "a: b\u00A0"}) {
    EXPECT_THAT(parsed_yaml(text), HasSubstr("no-break space")) << text;
  }
  EXPECT_EQ(parsed_yaml("[a\u00A0b, '\u00A0']"), "[a\u00A0b, \u00A0]");
  EXPECT_THAT(parsed_yaml("```yaml\na: 1\n```"), HasSubstr("Markdown"));
}

TEST(YamlDocument, RefusesWhatWouldNotEnd) {
  EXPECT_THAT(parsed_yaml("a: &a [*a]"), HasSubstr("inside its own anchor"));
  EXPECT_THAT(parsed_yaml(std::string(100, '[')), HasSubstr("the limit is 64 levels"));
  EXPECT_THAT(parsed_yaml("- &a x\n- " + std::string(100, '[') + std::string(100, ']')),
              HasSubstr("the limit is 64 levels"));
  std::string doubling = "- &a0 x\n";
  std::string deepening = doubling;
  for (int level = 1; level < 100; ++level) {
    doubling += fmt::format("- &a{0} [*a{1}, *a{1}]\n", level, level - 1);
    deepening += fmt::format("- &a{} [*a{}]\n", level, level - 1);
  }
  EXPECT_THAT(parsed_yaml(doubling), HasSubstr("aliases expand beyond the limit"));
  EXPECT_THAT(parsed_yaml(deepening), HasSubstr("the limit is 64 levels"));
}

TEST(YamlShortcut, TakesOrdinaryShops) {
  for (const std::string& text :
       {machine_shop(5, 1), tiny_random_shop(1), std::string("{\n\t\"a\":[1,null]\n}")}) {
    EXPECT_EQ(outline_by_shortcut(text), outline_by_yaml_cpp(text));
  }
}

TEST(YamlShortcut, AgreesWithYamlCppOnWhateverItTakes) {
  constexpr std::array<std::string_view, 27> kPieces = {
      "a",    "b: ",  "c:", ": ", "- ", "-",     "\n", "\n ",           "\n  ",
      "\n- ", " ",    "[",  "]",  "{",  "}",     ",",  "'q'",           "\"",
      " #",   "null", "1",  "?",  "\t", "\nd: ", "\\", R"("\n\u00a0")", R"("\ud842\udfb7")"};
  std::mt19937 random(1);
  int taken = 0;
  for (int trial = 0; trial < 30000; ++trial) {
    std::string text;
    for (auto count = 1 + random() % 8; count > 0; --count) text += kPieces[random() % kPieces.size()];
    const auto outline = outline_by_shortcut(text);
    if (!outline) continue;
    ++taken;
    SCOPED_TRACE(text);
    ASSERT_EQ(*outline, outline_by_yaml_cpp(text));
  }
  EXPECT_GT(taken, 1000);
}

}  // namespace
}  // namespace jobshop::test
