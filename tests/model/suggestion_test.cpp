#include "model/suggestion.hpp"

#include <gmock/gmock.h>

#include <array>
#include <utility>
#include <vector>

namespace jobshop::test {
namespace {

using TypedAndKnown = std::vector<std::pair<std::string_view, std::string_view>>;

TEST(Suggestion, OffersWhatTheHandSlippedFrom) {
  for (const auto& [typed, known] : TypedAndKnown{{"wo24101", "WO24101"},
                                                  {"WO 24101", "WO-24101"},
                                                  {"WO24101", "WO-24-101"},
                                                  {"W024101", "WO24101"},
                                                  {"WO241O1", "WO24101"},
                                                  {"OW24101", "WO24101"},
                                                  {"W24101", "WO24101"},
                                                  {"10", "0010"},
                                                  {"mill2", "Mill-02"},
                                                  {"mlil-2", "mill-2"},
                                                  {"mil-b", "mill-b"},
                                                  {"lahte", "lathe"},
                                                  {"perpiece", "per_piece"}})
    EXPECT_TRUE(nearest_name(typed, std::array{known})) << typed;
}

TEST(Suggestion, NeverOffersAnotherNumberOrCode) {
  for (const auto& [typed, known] : TypedAndKnown{{"WO24110", "WO24101"},
                                                  {"WO24102", "WO24101"},
                                                  {"WO2410", "WO24101"},
                                                  {"SO24101", "WO24101"},
                                                  {"mill-3", "mill-2"},
                                                  {"mill-2", "mill"},
                                                  {"mill-c", "mill-b"},
                                                  {"line III", "line II"},
                                                  {"100", "10"},
                                                  {"20B", "20A"},
                                                  {"20", "20A"},
                                                  {"1.1", "1.10"},
                                                  {"A-1-12", "A-11-2"}})
    EXPECT_FALSE(nearest_name(typed, std::array{known})) << typed;
}

TEST(Suggestion, PassesOverOtherNumbersToTheOneThatWasMeant) {
  constexpr std::array<std::string_view, 3> kMills = {"mil-1", "mill-12", "mill-2"};
  EXPECT_EQ(did_you_mean("mil-2", kMills), "; did you mean 'mill-2'?");
}

}  // namespace
}  // namespace jobshop::test
