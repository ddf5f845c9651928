#include <gmock/gmock.h>

#include <array>
#include <string>
#include <vector>

#include "io/xlsx/limits.hpp"
#include "io/xlsx/workbook.hpp"
#include "io/xlsx/workbook_writer.hpp"

namespace jobshop::test {
namespace {

std::string workbook_with(const io::SheetCell& cell) {
  io::WorkbookWriter writer("t.xlsx", "R&D <1>");
  writer.begin_sheet("Data", std::array{std::string("heading")});
  writer.add_row(std::array{cell});
  return std::move(writer).finish();
}

std::pair<io::CellType, std::string> read_back(const io::SheetCell& cell) {
  Diagnostics diagnostics;
  const auto book = io::open_workbook(workbook_with(cell), "t.xlsx", diagnostics);
  const auto sheet = book->open("Data", {});
  sheet->next();
  const io::SheetRow& row = *sheet->next();
  return {row.type(0), std::string(row.cells[0])};
}

TEST(WorkbookWriting, TextStaysText) {
  for (const char* text : {"=1+1", "010", "'a", " a ", "2027-04-05", "a\nb\rc\x01", "_x0041_", "_x0041\x02",
                           "<r>&</r>", "\xEF\xBF\xBF😀"}) {
    EXPECT_THAT(read_back(io::text_cell(text)), testing::Pair(io::CellType::kTyped, text));
  }
  EXPECT_EQ(read_back(io::text_cell("a\xFFz")).second, "a\xEF\xBF\xBDz");
}

TEST(WorkbookWriting, ValuesAreTypedOnlyWhereTheyKeepTheirMeaning) {
  using io::CellType;
  using testing::Pair;
  const auto point = [](std::string_view text) {
    return read_back(io::table_cell(text, io::ColumnKind::kPoint));
  };
  const auto length = [](std::string_view text) {
    return read_back(io::table_cell(text, io::ColumnKind::kLength));
  };
  EXPECT_THAT(point("2027-04-05"), Pair(CellType::kDay, "2027-04-05"));
  EXPECT_THAT(point("2027-04-05 00:00"), Pair(CellType::kMoment, "2027-04-05 00:00:00"));
  EXPECT_THAT(point("2027-04-05 23:59:59"), Pair(CellType::kMoment, "2027-04-05 23:59:59"));
  EXPECT_THAT(point("2027-10-31 02:30+01:00"), Pair(CellType::kTyped, "2027-10-31 02:30+01:00"));
  EXPECT_THAT(point("1899-12-31"), Pair(CellType::kTyped, "1899-12-31"));
  EXPECT_THAT(point("-1.250"), Pair(CellType::kNumber, "-1.25"));
  EXPECT_THAT(length("1234567890123.456"), Pair(CellType::kTyped, "1234567890123.456"));
  EXPECT_THAT(length("2.125h"), Pair(CellType::kTyped, "2.1250h"));
  EXPECT_THAT(read_back(io::length_cell(Clock("2027-04-05", "", "h"), 1590)),
              Pair(CellType::kLength, "26:30:00"));
}

TEST(WorkbookWriting, SheetNamesAreMadeFitAndDistinct) {
  const std::vector<std::string> taken = {"mill 1", std::string(31, 'x')};
  EXPECT_EQ(io::allowed_sheet_name("'Mill/1'", taken), "Mill 1 (2)");
  EXPECT_EQ(io::allowed_sheet_name(taken[1], taken), std::string(26, 'x') + "… (2)");
  EXPECT_EQ(io::allowed_sheet_name("[]", taken), "Sheet");
  EXPECT_EQ(io::allowed_sheet_name("history", taken), "history (2)");
}

TEST(WorkbookWriting, ATextPastExcelsLimitIsRefused) {
  EXPECT_EQ(read_back(io::text_cell(std::string(io::kCellCharacters, 'x'))).second.size(),
            io::kCellCharacters);
  EXPECT_THAT([] { workbook_with(io::text_cell(std::string(io::kCellCharacters + 1, 'x'))); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("32767 characters in a cell")));
}

}  // namespace
}  // namespace jobshop::test
