#include <fmt/format.h>
#include <gmock/gmock.h>

#include <array>
#include <string>
#include <vector>

#include "io/xlsx/cell_values.hpp"
#include "io/xlsx/workbook.hpp"
#include "tests/support/handmade_workbook.hpp"

namespace jobshop::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

/// Each row as `line: cell|cell`, with a letter before a cell that is not typed text.
std::vector<std::string> rows_in(const std::string& bytes, Diagnostics& diagnostics) {
  constexpr std::array<std::string_view, 10> kMarks = {"",   "N ",   "D ", "M ", "L ",
                                                       "s ", "min ", "h ", "d ", "F "};
  const auto book = io::open_workbook(bytes, "t.xlsx", diagnostics);
  const auto sheet = book->open(book->sheet_names().front(), {});
  std::vector<std::string> rows;
  while (const io::SheetRow* row = sheet->next()) {
    std::string& text = rows.emplace_back(std::to_string(row->line) + ": ");
    for (std::size_t i = 0; i < row->cells.size(); ++i) {
      text.append(i > 0 ? "|" : "")
          .append(kMarks.at(static_cast<std::size_t>(row->type(i))))
          .append(row->cells[i]);
    }
  }
  return rows;
}

std::vector<std::string> rows_in(const ZipParts& parts) {
  Diagnostics diagnostics;
  return rows_in(zip_of(parts), diagnostics);
}

std::string cell_read(std::string_view cell, std::string_view settings = "") {
  const auto rows =
      rows_in(workbook_parts(fmt::format("<sheetData><row>{}</row></sheetData>", cell), settings));
  return rows.empty() ? "" : rows.front().substr(3);
}

std::string number_read(std::string_view value, int style = 0, std::string_view settings = "") {
  return cell_read(fmt::format(R"(<c s="{}"><v>{}</v></c>)", style, value), settings);
}

std::string workbook_refusal(const std::string& bytes) {
  try {
    Diagnostics diagnostics;
    rows_in(bytes, diagnostics);
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string many_times(std::string_view text, int count) {
  std::string whole;
  while (count-- > 0) whole += text;
  return whole;
}

TEST(WorkbookReading, TextOfEveryKind) {
  EXPECT_EQ(cell_read(R"(<c t="s"><v>1</v></c>)"), "saw");
  EXPECT_EQ(
      cell_read(
          R"(<c t="inlineStr"><is><r><rPr/><t>a &amp; </t></r> <r><t>b</t></r><rPh><t>x</t></rPh></is></c>)"),
      "a & b");
  EXPECT_EQ(cell_read("<c t=\"str\"><v>a_x000D_\nb_x0009__x005F_x0041__xD83D__xDE00_</v></c>"),
            "a\nb\t_x0041_😀");
  EXPECT_EQ(cell_read(R"(<c t="b"><v>0</v></c><c t="inlineStr"/><c t="b"><v>1</v></c>)"), "false||true");
}

TEST(WorkbookReading, NumbersHaveNoNoiseAndNoExponent) {
  for (const auto& [stored, read] :
       std::vector<std::array<std::string_view, 2>>{{"0.30000000000000004", "0.3"},
                                                    {"1.1000000000000001", "1.1"},
                                                    {"9.9999999999999995E-8", "0.0000001"},
                                                    {"1.5E+20", "150000000000000000000"},
                                                    {"-2.50", "-2.5"},
                                                    {"10.0", "10"},
                                                    {"0", "0"},
                                                    {"-0.0", "0"},
                                                    {"99.99999999999999", "100"},
                                                    {"123456789012345678", "123456789012345678"}}) {
    EXPECT_EQ(number_read(stored), fmt::format("N {}", read));
  }
  EXPECT_EQ(number_read("10", 5), "N 0010");
  EXPECT_EQ(number_read("1.5", 5), "N 1.5");
  EXPECT_THAT(number_read("NaN"), StartsWith("F "));
}

TEST(WorkbookReading, DatesAndLengthsGoByTheirFormat) {
  EXPECT_EQ(number_read("46482", 1), "D 2027-04-05");
  EXPECT_EQ(number_read("46482.25", 1), "M 2027-04-05 06:00:00");
  EXPECT_EQ(number_read("46481.9999999", 2), "M 2027-04-05 00:00:00");
  EXPECT_EQ(number_read("45020", 1, R"(<workbookPr date1904="true"/>)"), "D 2027-04-05");
  EXPECT_EQ(number_read("59", 1), "D 1900-02-28");
  EXPECT_THAT(number_read("60", 1), HasSubstr("29 February 1900"));
  EXPECT_EQ(number_read("61", 1), "D 1900-03-01");
  EXPECT_THAT(number_read("0", 1), StartsWith("F "));
  EXPECT_THAT(number_read("20270405", 1), StartsWith("F "));
  EXPECT_EQ(number_read("1.1041666666666667", 3), "L 26:30:00");
  EXPECT_EQ(number_read("0.0625", 4), "L 1:30:00");
  EXPECT_EQ(number_read("2.8935185185185186E-5", 4), "L 0:00:02.500");
  EXPECT_EQ(number_read("0.013889", 4), "L 0:20:00");
  EXPECT_EQ(number_read("46482.25", 4), "M 2027-04-05 06:00:00");
  EXPECT_EQ(
      cell_read(
          R"(<c t="d" s="1"><v>2027-04-05T00:00:00</v></c><c t="d"><v>2027-04-05T05:59:59.9996Z</v></c>)"
          R"(<c t="d" s="4"><v>1899-12-30T01:30:00</v></c><c t="d"><v>01:30:00</v></c>)"),
      "D 2027-04-05|M 2027-04-05 06:00:00|L 1:30:00|L 1:30:00");
}

TEST(WorkbookReading, LiteralTextInAFormatMakesNoDate) {
  using Shows = io::NumberFormat::Shows;
  for (const char* code :
       {"General", "0.0\" days\"", "0\\ \\h", "0.0 h", "[Red]#,##0", "0.00E+00", "@", "General\" h\""}) {
    EXPECT_EQ(io::format_of_code(code).shows, Shows::kNumber) << code;
  }
  for (const char* code : {"DD.MM.YYYY", R"([$-F800]dddd\,\ mmmm\ dd)", "d\\-mmm;@", "yyyy\"h\"m"}) {
    EXPECT_EQ(io::format_of_code(code).shows, Shows::kDay) << code;
  }
  EXPECT_EQ(io::format_of_code("[$-409]m/d/yy\\ h:mm\\ AM/PM;@").shows, Shows::kMoment);
  EXPECT_EQ(io::format_of_code("yyyy-mm-dd hh:mm:ss.000").shows, Shows::kMoment);
  EXPECT_EQ(io::format_of_code("mm:ss.0").shows, Shows::kTimeOfDay);
  EXPECT_EQ(io::format_of_code("[mm]").shows, Shows::kElapsed);
}

TEST(WorkbookReading, AFormatMayShowAUnit) {
  for (const char* code :
       {R"(0.0 "h")", R"(#,##0.00\ \h;[Red]0)", R"(General" Std.")", R"(00"hrs"_))", "0 h"})
    EXPECT_EQ(io::format_of_code(code).number_type, io::CellType::kHours) << code;
  EXPECT_EQ(io::format_of_code(R"(0.0 "min/pc")").number_type, io::CellType::kMinutes);
  for (const char* code : {"General", "0.00E+00", R"(0 "pcs/h")", R"(0 "kg")", "[$-409]0_h"})
    EXPECT_EQ(io::format_of_code(code).number_type, io::CellType::kNumber) << code;
}

TEST(WorkbookReading, AFormulaNeedsAResultThatWasCalculated) {
  constexpr std::string_view kStale = R"(<calcPr fullCalcOnLoad="1"/>)";
  EXPECT_EQ(cell_read("<c><f>1-1</f><v>0</v></c>"), "N 0");
  EXPECT_EQ(cell_read(R"(<c t="str"><f>""</f><v></v></c>)"), "");
  EXPECT_EQ(cell_read("<c><f>1+1</f><v>2</v></c>", kStale), "N 2");
  EXPECT_THAT(cell_read("<c><f>1+1</f><v>0</v></c>", kStale), HasSubstr("F the cell's formula"));
  EXPECT_THAT(cell_read("<c><f>1+1</f><v/></c>"), HasSubstr("F the cell's formula"));
  EXPECT_THAT(cell_read(R"(<c><f t="array" ref="A1:B1">X</f><v>0</v></c><c><v>0</v></c>)", kStale),
              HasSubstr("|F the cell's formula"));
  EXPECT_THAT(cell_read(R"(<c t="e"><f>1/0</f><v>#DIV/0!</v></c>)"),
              HasSubstr("F the cell shows the error '#DIV/0!'"));
}

TEST(WorkbookReading, CellsFindTheirPlacesWithOrWithoutAddresses) {
  EXPECT_THAT(rows_in(workbook_parts(R"(<x:sheetData xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main">
      <x:row r="7"><x:c r="C7"><x:v>1</x:v></x:c><x:c><x:v>2</x:v></x:c></x:row><x:row/>
      <x:row><x:c><x:v>3</x:v></x:c></x:row><x:row r="2"><x:c r="B2"><x:v>4</x:v></x:c></x:row></x:sheetData>)")),
              ElementsAre("2: |N 4", "7: ||N 1|N 2", "9: N 3"));
}

TEST(WorkbookReading, AMergedValueHoldsDownwardsOnly) {
  EXPECT_THAT(rows_in(workbook_parts(R"(<sheetData><row><c t="s"><v>0</v></c></row>
      <row><c t="s"><v>1</v></c><c><v>10</v></c></row><row><c><v>9</v></c><c><v>20</v></c></row><row/>
      <row><c/><c><v>30</v></c></row><row><c/><c><v>40</v></c></row></sheetData>
      <mergeCells><mergeCell ref="A2:A5"/><mergeCell ref="A1:B1"/></mergeCells>)")),
              ElementsAre("1: job", "2: saw|N 10", "3: saw|N 20", "5: saw|N 30", "6: |N 40"));
}

TEST(WorkbookReading, HiddenRowsAreReadWithAWarning) {
  Diagnostics diagnostics;
  const std::string bytes = zip_of(
      workbook_parts(R"(<sheetData><row hidden="1"/><row hidden="1"><c><v>1</v></c></row></sheetData>)"));
  EXPECT_THAT(rows_in(bytes, diagnostics), ElementsAre("2: N 1"));
  EXPECT_THAT(diagnostics.warnings(), ElementsAre(StartsWith("t.xlsx/Data:2: rows that are hidden")));
}

TEST(WorkbookReading, MessagesNameTheCell) {
  Diagnostics diagnostics;
  diagnostics.warn("a/ERP.XLSX/Orders", {.line = 12, .column = 28}, "odd");
  diagnostics.warn("orders.csv", {.line = 12, .column = 28}, "odd");
  EXPECT_THAT(diagnostics.warnings(),
              ElementsAre("a/ERP.XLSX/Orders:12:28: odd (cell AB12)", "orders.csv:12:28: odd"));
}

TEST(WorkbookReading, OtherFilesAreToldTheWayOut) {
  using namespace std::string_literals;
  EXPECT_THAT(workbook_refusal("\xD0\xCF\x11\xE0"), HasSubstr("(.xls); open it and use Save As"));
  EXPECT_THAT(workbook_refusal("\xD0\xCF\x11\xE0"s + "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e"s),
              HasSubstr("password"));
  EXPECT_THAT(workbook_refusal(zip_of({{"content.xml", ""}})), HasSubstr("(.ods)"));
  EXPECT_THAT(workbook_refusal(zip_of({{"orders.csv", ""}})), HasSubstr("unpack it"));
  EXPECT_THAT(
      workbook_refusal(zip_of(
          {{"_rels/.rels", R"(<R><Relationship Type="/officeDocument" Target="xl/workbook.bin"/></R>)"}})),
      HasSubstr("(.xlsb)"));
  EXPECT_THAT(workbook_refusal("\xEF\xBB\xBF <TABLE><tr>"), HasSubstr("a web page"));
  EXPECT_FALSE(io::is_for_workbook_reader("job,note\nA,<table>\n"));
}

TEST(WorkbookReading, DamageIsRefused) {
  const auto refusal_of = [](std::string_view sheet) {
    return workbook_refusal(zip_of(workbook_parts(sheet)));
  };
  EXPECT_THAT(refusal_of("<sheetData>"), HasSubstr("bad XML"));
  EXPECT_THAT(refusal_of(R"(<sheetData><row><c t="s"><v>2</v></c></row></sheetData>)"),
              HasSubstr("is missing"));
  EXPECT_THAT(refusal_of(R"(<sheetData><row><c r="XFE1"/></row></sheetData>)"),
              HasSubstr("outside the grid"));
  EXPECT_THAT(refusal_of(many_times("<a>", 200'000)), HasSubstr("too deep"));

  ZipParts parts = workbook_parts("<sheetData><row><c><v>12345</v></c></row></sheetData>");
  std::string bytes = zip_of(parts);
  EXPECT_THAT(workbook_refusal(bytes.substr(0, bytes.size() / 2)), HasSubstr("cut short"));
  bytes[bytes.find("12345")] = '9';
  EXPECT_THAT(workbook_refusal(bytes), HasSubstr("CRC"));
  parts["xl/data.xml"].insert(0, R"(<!DOCTYPE w [<!ENTITY a "b">]>)");
  EXPECT_THAT(workbook_refusal(zip_of(parts)), HasSubstr("DTD"));
}

TEST(WorkbookReading, ASmallFileCannotStandForEndlessCells) {
  const auto refusal_of = [](std::string_view cell, std::string_view merges) {
    ZipParts parts =
        workbook_parts(fmt::format("<sheetData>{}</sheetData><mergeCells>{}</mergeCells>",
                                   many_times(fmt::format("<row><c/>{}</row>", cell), 4000), merges));
    parts["xl/texts.xml"] = fmt::format("<sst><si><t>{}</t></si></sst>", std::string(40'000, 'x'));
    std::string& sheet = parts["xl/data.xml"];
    sheet.replace(sheet.find("<c/>"), 4, R"(<c t="s"><v>0</v></c>)");
    return workbook_refusal(zip_of(parts));
  };
  EXPECT_EQ(refusal_of("<c><v>1</v></c>", ""), "accepted");
  EXPECT_THAT(refusal_of(R"(<c t="s"><v>0</v></c>)", ""), HasSubstr("128 MiB of text"));
  EXPECT_THAT(refusal_of("<c><v>1</v></c>", R"(<mergeCell ref="A1:A1048576"/>)"),
              HasSubstr("128 MiB of text"));

  std::string far;
  for (int row = 1; row <= 4000; ++row) far += fmt::format(R"(<row><c r="XFD{}"><v>1</v></c></row>)", row);
  EXPECT_THAT(workbook_refusal(zip_of(workbook_parts("<sheetData>" + far + "</sheetData>"))),
              HasSubstr("empty cells"));
}

}  // namespace
}  // namespace jobshop::test
