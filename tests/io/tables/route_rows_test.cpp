// Lists of machines in a cell, a row for each machine, and step numbers.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <array>

#include "model/shop_builder.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/sql.hpp"

namespace jobshop::test {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class RouteRows : public testing::Test {
 protected:
  using Cells = std::vector<std::string>;

  Shop load(std::string_view name) {
    Diagnostics diagnostics;
    Shop shop = build_shop(io::load_shop_spec(folder_ / name, {}, diagnostics), diagnostics);
    said_ = diagnostics.warnings();
    return shop;
  }

  Shop table(const std::string& csv) {
    folder_.write("t.csv", csv);
    return load("t.csv");
  }

  /// What the first operation needs, as a cell would say it.
  static std::string first_needs(const Shop& shop) {
    std::string text;
    for (const Need& need : shop.operations.front().needs) {
      std::string_view sign = text.empty() ? "" : " + ";
      for (const ResourceId id : need.options)
        text.append(std::exchange(sign, "|")).append(shop.resources[id].id);
    }
    return text;
  }

  /// How the first of these cells is read.
  std::string choice(const Cells& cells) {
    std::string csv = "job,operation,resource,duration\n";
    for (std::size_t i = 0; i < cells.size(); ++i) csv += fmt::format("A,{},\"{}\",1\n", i + 1, cells[i]);
    return first_needs(table(csv));
  }

  /// The order in which steps with these ids run.
  std::string route(const Cells& ids) {
    std::string csv = "job,operation,resource,duration\n";
    for (std::size_t i = 0; i < ids.size(); ++i) csv += fmt::format("A,{},M{},1\n", ids[i], i);
    Cells order;
    for (const Operation& operation : table(csv).operations) order.push_back(operation.id);
    return fmt::to_string(fmt::join(order, " "));
  }

  Scratch folder_;
  std::vector<std::string> said_;
};

TEST_F(RouteRows, AListInAnySpellingIsAChoice) {
  for (const char* cell : {"M1, M2", "M1,M2,", "M1; M2", "M1/M2", "M1 or M2", "M1, or M2", "[M1, M2]",
                           "['M1', 'M2']", "['M1' 'M2']", R"([""M1"",""M2""])", "{M1,M2}"}) {
    EXPECT_EQ(choice({cell, cell}), "M1|M2") << cell;
    EXPECT_THAT(said_, ElementsAre(HasSubstr("t.csv:2:3: note: "))) << cell;
  }
  EXPECT_EQ(choice({"M1, M2|M3 + pat"}), "M1|M2|M3 + pat");
  EXPECT_EQ(choice({"['Saw, large']"}), "Saw, large");
  EXPECT_EQ(choice({"[]"}), "");
  EXPECT_EQ(choice({"[M1]", "[M1, M2]"}), "M1");
  EXPECT_EQ(choice({"Mill A / Mill B"}), "Mill A|Mill B");
}

TEST_F(RouteRows, WordsArePartedOnlyOnEvidence) {
  for (const char* cell : {"Saw, large", "Cut/Bend", "Q/A", "H1/M2", "4100/2", "Hall 1, Saw 2"}) {
    EXPECT_EQ(choice({cell, "Saw", "Cut"}), cell);
    EXPECT_THAT(said_, ElementsAre(HasSubstr("is read as one resource"))) << cell;
  }
  EXPECT_EQ(choice({"Cut/Bend", "Bend", "Cut"}), "Cut|Bend");
  EXPECT_THAT(said_, ElementsAre(HasSubstr("a choice of 'Cut' or 'Bend'")));
  EXPECT_EQ(choice({"ann, bob", "bob, cy"}), "ann|bob");
  EXPECT_EQ(choice({R"(M1\, M2)", "Saw (large, old)", R"(Cut\/Bend)"}), "M1, M2");
  EXPECT_THAT(said_, IsEmpty());
}

TEST_F(RouteRows, DeclaredNamesSettleIt) {
  folder_.write("shop/resources.csv", "resource\nM1/M2\nM1\nM2\nsaw\nlaser\nann\nbob\n");
  folder_.write("shop/operations.csv", "job,operation,resource,duration\nA,1,M1/M2 + saw/laser,1\n");
  folder_.write("shop/machine_needs.csv", "machine,resource\nM1/M2,ann or bob\n");
  EXPECT_EQ(first_needs(load("shop")), "M1/M2 + saw|laser + ann|bob");
  folder_.write("shop/operations.csv", "job,operation,resource,duration\nA,1,saw/lazer,1\n");
  EXPECT_THAT(input_error_of([&] { load("shop"); }), HasSubstr("unknown resource 'lazer'"));
}

TEST_F(RouteRows, NamesLikeListsAreWrittenSoThatTheyStayWhole) {
  for (const char* top : {"", "min_run: 1\n"}) {
    const Shop shop = shop_from_yaml(fmt::format(
        R"({}jobs: [{{id: A, operations: [{{duration: 1, needs: ["M1, M2", [M3/M4, "[a, b]"], a or b, 'c\,d']}}]}}])",
        top));
    for (const char* name : {"shop/", "shop.db"}) {
      save_shop(folder_ / name, shop);
      EXPECT_EQ(canonical_yaml(load(name)), canonical_yaml(shop)) << top << name;
    }
  }
}

TEST_F(RouteRows, ARowForEachMachineIsOneOperation) {
  const Shop read = table(
      "job,operation,resource,duration,per_piece,setup,family\n"
      "A,10,M1 + pat,11,,2,\nA,20,M3,5,,,\nA,10,M2|M3 + pat,8,1,,steel\nA,20,M1,5.0,,,\n"
      "A,30,M1,4,,1,\nA,30,M2,4,,3,\n");
  EXPECT_EQ(canonical_yaml(read), canonical_yaml(shop_from_yaml(R"(jobs: [{id: A, operations: [
      {id: 10, duration: {M1: 11, M2: 8, M3: 8}, per_piece: {M1: 0, M2: 1, M3: 1}, setup: {M1: 2}, family: steel, needs: [pat]},
      {id: 20, duration: 5, needs: [[M3, M1]]},
      {id: 30, duration: 4, setup: {M1: 1, M2: 3}, needs: [[M1, M2]]}]}])")));
  EXPECT_THAT(said_, Contains(HasSubstr("t.csv:4:2: note: line 2 has operation '10' too")));
}

TEST_F(RouteRows, KeepOnlyTheInfoThatHoldsOnEveryMachine) {
  const Shop shop =
      table("job,operation,resource,duration,Maker,Drawing\nA,1,M1,5,x,D1\nA,1,M2,6,y,D1\nA,2,M1,1,x,D2\n");
  EXPECT_THAT(shop.operations.front().details->info, ElementsAre(testing::FieldsAre("Drawing", "D1")));
}

TEST_F(RouteRows, AMembersOwnRowWinsOverItsGroups) {
  folder_.write("shop/resource_groups.csv", "resource_group,resource\nG,M1\nG,M2\n");
  folder_.write("shop/operations.csv", "job,operation,resource,duration\nA,1,G,9\nA,1,M2,4\nA,1,M3,6\n");
  const Shop shop = load("shop");
  EXPECT_EQ(first_needs(shop), "M1|M2|M3");
  EXPECT_THAT(shop.operations.front().work, ElementsAre(9000, 4000, 6000));
}

TEST_F(RouteRows, RowsThatAreNoAlternativesNameBothLines) {
  for (const auto& [rows, cause] : std::vector<std::array<std::string, 2>>{
           {"A,1,M1,5,,\nA,1,M1,5,,", "the same resource"},
           {"A,1,M1|M2,5,,\nA,1,M2,6,,", "the same resource 'M2'"},
           {"A,1,M1,5,x,\nA,1,M2,5,y,", "family is 'x' there and 'y' here"},
           {"A,1,M1 + ann,5,,\nA,1,M2 + bob,5,,", "must need the same besides"},
           {"A,1,M1,5,,\nA,1,,5,,", "must need the same besides"},
           {"A,1,M1,5,,\nA,1,M2,,,", "only one of the two has a duration"},
           {"A,1,M1 + ann,5,,2\nA,1,M1 + bob,6,,2", "must stand before the +"}}) {
    const std::string csv = "order,operation,resource,duration,family,setup\n" + rows;
    EXPECT_THAT(input_error_of([&] { table(csv); }),
                AllOf(HasSubstr("t.csv:3:"), HasSubstr("line 2"), HasSubstr(cause)));
  }
}

TEST_F(RouteRows, StepsRunInTheOrderThatTheirNumbersShow) {
  for (const auto& [ids, order] :
       std::vector<std::pair<Cells, std::string>>{{{"1.8", "1.9", "1.10"}, "1.8 1.9 1.10"},
                                                  {{"1.1", "1.10", "1.2", "2"}, "1.1 1.2 1.10 2"},
                                                  {{"1.10", "1.1"}, "1.1 1.10"},
                                                  {{"1.5", "1.10", "1.15"}, "1.5 1.10 1.15"},
                                                  {{"1.2.10", "1.3", "1.2.3"}, "1.2.3 1.2.10 1.3"},
                                                  {{"10", "10.25", "10.5"}, "10 10.25 10.5"},
                                                  {{"1.2", "1.05", "1.10"}, "1.05 1.10 1.2"},
                                                  {{"20.0", "10.0"}, "10.0 20.0"},
                                                  {{"mill2", "saw1"}, "mill2 saw1"},
                                                  {{"10", "20A", "20B", "OP30"}, "10 20A 20B OP30"}}) {
    EXPECT_EQ(route(ids), order);
    EXPECT_THAT(said_, IsEmpty()) << order;
  }
}

TEST_F(RouteRows, AnOrderInDoubtIsSaid) {
  for (const auto& [ids, order] :
       std::vector<std::pair<Cells, std::string>>{{{"10", "10.5", "10.25"}, "10 10.25 10.5"},
                                                  {{"1.9", "1.11", "1.12"}, "1.9 1.11 1.12"},
                                                  {{"1.8", "1.9", "1.1", "1.11"}, "1.8 1.9 1.1 1.11"},
                                                  {{"30", "20A", "10"}, "30 20A 10"},
                                                  {{"OP20", "10"}, "OP20 10"}}) {
    EXPECT_EQ(route(ids), order);
    EXPECT_THAT(said_, ElementsAre(HasSubstr("'sequence'"))) << order;
  }
  EXPECT_EQ(route({"1.1", "1.9", "1.1", "1.11"}), "1.1 1.9 1.10 1.11");
  EXPECT_THAT(said_, ElementsAre(HasSubstr("taken for '1.10'")));
}

TEST_F(RouteRows, ADatabaseKeepsItsDottedSequence) {
  save_shop(folder_ / "shop.db", table("job,operation,resource,duration\nA,cut,M,1\nA,bend,M,1\n"));
  run_sql(folder_ / "shop.db", "UPDATE operations SET sequence = iif(operation = 'cut', '1.10', '1.9')");
  const Shop shop = load("shop.db");
  EXPECT_EQ(shop.operations.front().id, "bend");
  save_shop(folder_ / "shop.db", shop);
  EXPECT_EQ(run_sql(folder_ / "shop.db", "SELECT sequence FROM operations WHERE operation = 'cut'"),
            "1.10\n");
}

}  // namespace
}  // namespace jobshop::test
