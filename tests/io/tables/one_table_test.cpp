#include <gmock/gmock.h>

#include <algorithm>
#include <tuple>

#include "io/files/input.hpp"
#include "io/tables/local_numbers.hpp"
#include "io/tables/table_shop.hpp"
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

const std::string kFourColumns = "job,operation,resource,duration\n";

struct CsvShop {
  Diagnostics diagnostics;
  Shop shop;

  explicit CsvShop(const std::string& bytes, const io::ReadOptions& options = {}) {
    const std::string text = io::decode_text(bytes, "shop.csv", options.encoding, diagnostics);
    shop = build_shop(io::read_csv_shop(text, "shop.csv", options, diagnostics), diagnostics);
  }
};

std::string csv_error(const std::string& bytes, const io::ReadOptions& options = {}) {
  return input_error_of([&] { std::ignore = CsvShop(bytes, options); });
}

std::vector<std::string> operation_ids(const Shop& shop) {
  std::vector<std::string> ids;
  ids.reserve(shop.operations.size());
  for (const Operation& operation : shop.operations) ids.push_back(operation.id);
  return ids;
}

std::string as_utf16(std::string_view latin1, bool big_endian) {
  std::string bytes;
  for (const char letter : latin1)
    bytes += big_endian ? std::string{'\0', letter} : std::string{letter, '\0'};
  return bytes;
}

TEST(OneTable, MeansWhatTheSameShopInYamlMeans) {
  const CsvShop read(
      "job,operation,resource,duration,per_piece,quantity,family,release,due,deadline,weight\n"
      "A,drill,drill + pat|chris,3,0.5,4,steel,1,8,,2\n"
      "B,wait,,2,,,,,,30,\n"
      "A,paint,R\\+D|a\\|b + dom\\pat,2,,,,,8.0,,\n");
  const Shop expected = shop_from_yaml(R"(jobs:
    - {id: A, quantity: 4, release: 1, due: 8, weight: 2, operations: [
        {id: drill, duration: 3, per_piece: 0.5, family: steel, needs: [drill, [pat, chris]]},
        {id: paint, duration: 2, needs: [[R+D, a|b], dom\pat]}]}
    - {id: B, deadline: 30, operations: [{id: wait, duration: 2}]})");
  EXPECT_EQ(canonical_yaml(read.shop), canonical_yaml(expected));
  EXPECT_THAT(read.diagnostics.warnings(), IsEmpty());
}

TEST(OneTable, ReadsTheSameHoweverItWasSaved) {
  const std::string latin1 = "job\toperation\tresource\tduration\r\nA\t1\tS\xE4ge\t1,5\r\nA\t2\tM\t1200\r\n";
  const std::vector<std::string> variants = {
      "\xEF\xBB\xBFjob,operation,resource,duration\r\nA,1,Säge,1.5\r\nA,2,M,1200",
      "job,operation,resource,duration\rA,1,Säge,1.5\rA,2,M,1200\r",
      latin1,
      "\xFF\xFE" + as_utf16(latin1, false),
      "\xFE\xFF" + as_utf16(latin1, true),
      as_utf16(latin1, false),
      "job;operation;resource;duration\nA;1;Säge;1,5\nA;2;M;1\u00A0200\n",
      "sep=#\njob#operation#resource#duration\nA#1#Säge#1,5\nA#2#M#1200\n",
      "\"sep=;\"\njob;operation;resource;duration\nA;1;Säge;1.5\nA;2;M;1200\n",
      "\"job\",operation,resource,\"duration\"\n\"A \",\"1\",\"Säge\",\"1,5\"\nA,2,M,\"1200\"\n",
      " JOB , Operation,RESOURCE ,Duration\nA , 1, \"Säge\" ,1.5 \nA,2,M\u00A0,1200\n",
      ("Week 12; \"draft\n# Exported 2027-03-22\n,,,\n"
       "Job,Operation,Resource,Duration\nA,1,Säge,1.5\nA,2,M,1200\n"),
      ",job,operation,resource,duration,\n\n,A,1,Säge,1.5,\n,,,,,\n,A,2,M,1200,,\n,,,,,\n\n",
      "duration,,resource,operation,job\n1200,\"two\nlines, \"\"x\"\"\",M,2,A\n1.5,,Säge,1,A\n",
      kFourColumns + "A,1,Säge,1.5\n\xEF\xBB\xBF" + kFourColumns + "'A,2,M,1200\nTotal,3,,1201.5\n",
  };
  const std::string expected = canonical_yaml(shop_from_yaml(
      "jobs: [{id: A, operations: [{duration: 1.5, needs: [Säge]}, {duration: 1200, needs: [M]}]}]"));
  for (const std::string& variant : variants) {
    ASSERT_EQ(csv_error(variant), "no error") << variant;
    EXPECT_EQ(canonical_yaml(CsvShop(variant).shop), expected) << variant;
  }
}

TEST(OneTable, NamesWhatItIgnoresOrGuesses) {
  const auto warnings = [](const std::string& csv) { return CsvShop(csv).diagnostics.warnings(); };
  EXPECT_THAT(warnings("job,operation,resource,duration,Due date,Customer\nA,1,M,1,5,x\n"),
              ElementsAre("shop.csv:1: note: read 'Due date' as due; kept 'Customer' as info"));
  EXPECT_THAT(warnings("job,operation,resource,duration,\nA,1,M,1,5\n"),
              ElementsAre(HasSubstr("without a name")));
  EXPECT_THAT(warnings(kFourColumns + "A,1,S\xE4ge,1\n"), ElementsAre(HasSubstr("--encoding")));
  EXPECT_THAT(warnings(kFourColumns + "A,1,M,1\nTotal,,,1\n"), ElementsAre(HasSubstr("totals")));
  EXPECT_THAT(warnings(kFourColumns + "A,1,Saw 1,1\nA,2,saw1,1\n"), Contains(HasSubstr("two resources")));
  EXPECT_THAT(warnings(kFourColumns + "A,1,Insp,1\nA,2,Insp.,1\n"), Contains(HasSubstr("two resources")));
  EXPECT_THAT(warnings(kFourColumns + "Zoë,1,M,1\nZoe\u0308,2,M,1\n"), Contains(HasSubstr("two jobs")));
  EXPECT_THAT(warnings("job,operation,resource,duration,due\nA,1,M,1,46468\n"),
              ElementsAre(HasSubstr("if it is a date")));
}

TEST(OneTable, RefusesWhatItWouldMisread) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "shop.csv: the file is empty"},
      {"A,1,M,3\n", "found no header row"},
      {"job,operation,tool,duration\nA,1,M,3\n", "no column 'resource'; it has 'job', 'operation', 'tool'"},
      {"job,operation,resource,Duration (ms)\nA,1,M,3\n", "no column 'duration'"},
      {"job,operation,resource,duration,Duration\nA,1,M,3,4\n", "'duration' is there twice"},
      {kFourColumns + "A,1,M,1,5\n", "shop.csv:2:5: the row has more cells than the header"},
      {kFourColumns + "A,1,\"M,1\nA,2,M,1\n", "shop.csv:2: a quote is opened here"},
      {kFourColumns + "A,1,\"M\"x,1\n", "text follows a closing quote"},
      {kFourColumns + "A,\"x\ny\",M,1\n,2,M,1\n", "shop.csv:4:1: the row names no job"},
      {kFourColumns + "A,1,M +,1\n", "shop.csv:2:3: 'M +' lacks a name"},
      {kFourColumns + "A,1,M,#DIV/0!\n", "shop.csv:2:4: "},
      {kFourColumns + "A,1,M,\n", "shop.csv:2"},
      {kFourColumns + "A,1,M,1\nAll,,,1\n", "neither an operation nor a resource"},
      {"A,1,M,3\n" + kFourColumns + "B,1,M,3\n", "shop.csv:1: this looks like a row of the table"},
      {"job,operation,resource,duration,due\nA,1,M,1,5\nA,2,M,1,6\n", "due '6' here, but '5' in line 2"},
      {"job,operation,resource,duration,sequence\nA,1,M,1,5\nA,2,M,1,\n", "3:5: the sequence is missing"},
      {"PK\x03\x04 workbook", "it is a workbook"},
  };
  for (const auto& [csv, message] : cases) EXPECT_THAT(csv_error(csv), HasSubstr(message)) << csv;
}

TEST(OneTable, OrdersBySequenceThenNumbersThenRows) {
  const auto order = [](const std::string& rows) {
    return operation_ids(CsvShop("job,operation,sequence,resource,duration\n" + rows).shop);
  };
  EXPECT_THAT(order("A,1,30,M,1\nA,2,4,M,1\nA,3,4.5,M,1\n"), ElementsAre("2", "3", "1"));
  EXPECT_THAT(order("A,100,,M,1\nA,020,,M,1\nA,9,,M,1\n"), ElementsAre("9", "020", "100"));
  EXPECT_THAT(order("A,20,,M,1\nB,2,,M,1\nA,x,,M,1\nB,1,,M,1\nA,10,,M,1\n"),
              ElementsAre("20", "x", "10", "1", "2"));
}

TEST(LocalNumbers, AreMadePlain) {
  const auto plain = [](std::string_view cell, io::ColumnKind kind = io::ColumnKind::kLength) {
    const auto number = io::read_local_number(cell, kind);
    return number ? number->plain : "as it is";
  };
  const std::vector<std::pair<std::string_view, std::string_view>> cases = {
      {"1,5", "1.5"},           {"-0,125", "-0.125"},  {"1.234,5", "1234.5"},  {"1,234.5", "1234.5"},
      {"1.234.567", "1234567"}, {"1'234.5", "1234.5"}, {"1,5 h", "1.5 h"},     {"1,5E+03", "1.5E+03"},
      {"1,2,3", "as it is"},    {"12 34", "as it is"}, {"1.23,4", "as it is"}, {"1h30m", "as it is"}};
  for (const auto& [typed, expected] : cases) EXPECT_EQ(plain(typed), expected) << typed;
  EXPECT_EQ(plain("22.03.2027", io::ColumnKind::kPoint), "as it is");
  EXPECT_EQ(plain("1,5", io::ColumnKind::kText), "as it is");
}

TEST(LocalNumbers, ThousandsAreNeverGuessed) {
  const auto table = [](char separator, const std::string& first, const std::string& second) {
    std::string csv = "job#operation#resource#duration\nA#1#M#\"" + first + "\"\nA#2#M#\"" + second + "\"\n";
    std::ranges::replace(csv, '#', separator);
    return csv;
  };
  const auto work = [](const std::string& csv, io::DecimalMark mark = io::DecimalMark::kUnknown) {
    return CsvShop(csv, {.decimal_mark = mark}).shop.operations[0].work[0];
  };
  EXPECT_EQ(work(table(',', "1.250", "2")), 1250);
  EXPECT_EQ(work(table(';', "1,250", "2")), 1250);
  EXPECT_EQ(work(table(';', "1.250", "2.5")), 1250);
  EXPECT_EQ(work(table('\t', "1,250", "2,5")), 1250);
  for (const std::string& csv :
       {table(',', "1,250", "2"), table(';', "1.250", "2"), table('\t', "1.250", "2"),
        table(';', "1,250", "2.5"), table(',', "1.250", "2,5")}) {
    EXPECT_THAT(csv_error(csv), AllOf(HasSubstr("shop.csv:2:4: '1"), HasSubstr("--decimal-mark"))) << csv;
  }
  EXPECT_EQ(work(table(',', "1,250", "2"), io::DecimalMark::kPoint), 1'250'000);
  EXPECT_EQ(work(table(',', "1,250", "2"), io::DecimalMark::kComma), 1250);
}

TEST(OneTable, StartsAtTheFlagOrElseAtTheEarliestRelease) {
  const std::string csv =
      "job;operation;resource;duration;release;due\n"
      "A;1;M;1,5;01.04.2027 08:00;\nB;1;M;2;22.03.2027 06:00;23.03.2027\n";
  const Shop shop = CsvShop(csv, {.zone = "Europe/Berlin", .unit = "h"}).shop;
  EXPECT_EQ(shop.clock.show_point(0), "2027-03-22 06:00");
  EXPECT_EQ(shop.operations[0].work[0], 90);
  EXPECT_EQ(shop.jobs[0].release, (10 * 24 + 1) * 60);  // The clocks go forward in between.
  EXPECT_EQ(shop.jobs[1].due, 42 * 60);
  EXPECT_EQ(CsvShop(csv, {.start = "2027-03-22"}).shop.jobs[1].release, 6 * 60);
  EXPECT_THAT(csv_error(csv, {.zone = "Europe/Berlim"}), HasSubstr("--zone: "));
  EXPECT_THAT(csv_error("job,operation,resource,duration,due\nA,1,M,1,2027-03-22\n"), HasSubstr("--start"));
}

TEST(OneTable, AsksForTheOrderOfAnAmbiguousDate) {
  const std::string csv = "job,operation,resource,duration,release\nA,1,M,1,3/1/2027\n";
  EXPECT_THAT(csv_error(csv),
              AllOf(HasSubstr("shop.csv:2:5"), HasSubstr("3/1/2027"), HasSubstr("--date-order")));
  EXPECT_EQ(CsvShop(csv, {.date_order = DateOrder::kDayFirst}).shop.spec->jobs[0].release.value,
            "2027-01-03");
  EXPECT_EQ(CsvShop(csv, {.date_order = DateOrder::kMonthFirst}).shop.clock.show_point(0),
            "2027-03-01 00:00");
}

TEST(ForeignDatabase, AViewLoadsAndTheFileStaysAsItWas) {
  const Scratch folder;
  const auto file = folder / "erp #1?%20.db";
  run_sql(file, R"(CREATE TABLE steps (nr, pos, machine, hours);
    INSERT INTO steps VALUES (1001.0, 20, 'saw   ', 0.1), (1001, 10, 'mill', 0.925), (NULL, NULL, NULL, NULL);
    CREATE VIEW Operations AS SELECT nr AS Job, pos AS Operation, machine AS Resource, hours + 0.2 AS Duration,
      CASE WHEN nr THEN '2,5' END AS Weight FROM steps)");
  const std::string before = folder.read(file.filename().string());
  EXPECT_EQ(canonical_yaml(load_shop(file)),
            canonical_yaml(shop_from_yaml(R"(jobs: [{id: 1001, weight: 2.5, operations:
    [{id: 10, duration: 1.125, needs: [mill]}, {id: 20, duration: 0.3, needs: [saw]}]}])")));
  EXPECT_THAT(input_error_of([&] { save_shop(file, load_shop(file)); }), HasSubstr("leaves it as it is"));
  EXPECT_EQ(folder.read(file.filename().string()), before);
  EXPECT_EQ(folder.names().size(), 1);
}

TEST(ForeignDatabase, KeepsTheOrderOfItsRowsDespiteAnIndex) {
  const Scratch folder;
  run_sql(
      folder / "erp.db",
      R"(CREATE TABLE operations (job, operation, resource, duration, PRIMARY KEY (job, operation, resource, duration));
    INSERT INTO operations VALUES ('A', 'saw', 'M', 1), ('A', 'drill', 'M', 1))");
  EXPECT_THAT(operation_ids(load_shop(folder / "erp.db")), ElementsAre("saw", "drill"));
}

TEST(ForeignDatabase, FaultsNameTheTableAndRow) {
  const Scratch folder;
  const auto file = folder / "erp.db";
  const auto error = [&] { return input_error_of([&] { load_shop(file); }); };
  run_sql(file, "CREATE TABLE orders (x)");
  EXPECT_THAT(error(), HasSubstr("no table or view named operations"));
  run_sql(
      file,
      "CREATE TABLE operations (job, operation, resource, duration);"
      "INSERT INTO operations (rowid, job, operation, resource, duration) VALUES (7, 'A', 1, 'M', 'soon')");
  EXPECT_THAT(error(), HasSubstr("erp.db/operations:7:4: "));
  run_sql(file, "UPDATE operations SET duration = 1, resource = CAST(x'53E46765' AS TEXT)");
  EXPECT_THAT(error(), HasSubstr("--encoding"));
  EXPECT_EQ(load_shop(file, {.encoding = "windows-1252"}).resources[0].id, "Säge");
  folder.write("erp.db", folder.read("erp.db").substr(0, 5000));
  EXPECT_THAT(error(), HasSubstr("erp.db: cannot read: "));
}

TEST(TableLimits, AFileThatIsTooLargeIsRefusedUnread) {
  const Scratch folder;
  std::filesystem::resize_file(folder.write("shop.csv", kFourColumns), 300 * io::kMebibyte);
  EXPECT_THAT(input_error_of([&] { load_shop(folder / "shop.csv"); }), HasSubstr("256 MiB"));
  EXPECT_THAT(csv_error(kFourColumns + std::string(20'000, ',')), HasSubstr("more than 16384 cells"));
}

TEST(TableLimits, AViewWithoutEndIsRefused) {
  const Scratch folder;
  run_sql(folder / "erp.db",
          R"(CREATE VIEW operations AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)
    SELECT NULL AS job, NULL AS operation, NULL AS resource, NULL AS duration FROM n)");
  EXPECT_THAT(input_error_of([&] { load_shop(folder / "erp.db"); }), HasSubstr("too many rows"));
}

}  // namespace
}  // namespace jobshop::test
