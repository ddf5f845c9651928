#include "io/import/init/found_sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "io/import/tuning.hpp"
#include "io/sheets/cell_words.hpp"
#include "io/sheets/heading_text.hpp"
#include "io/tables/cell_text.hpp"
#include "io/yaml/flow.hpp"

namespace jobshop::io {
namespace {

std::size_t headings_understood(const SheetHeader& header) {
  return static_cast<std::size_t>(std::ranges::count_if(
      header.headings, [](const HeadingGuess& guess) { return guess.column != nullptr; }));
}

HeadingGuess guess_at(const SheetHeader& header, std::uint32_t line, std::uint32_t position) {
  const auto found = std::ranges::find(header.headings, position, &HeadingGuess::position);
  return header.line == line && found != header.headings.end() ? *found : HeadingGuess{};
}

/// A guess that is marked as one may rest on less than a reader's, such as on one word of the heading.
void guess_loosely(FoundColumn& column) {
  HeadingGuess& guess = column.in_operations;
  if (guess.column != nullptr || guess.perhaps != nullptr) return;
  if (column.unit.empty()) {
    if (mentions_any(column.heading, {"resource", "machine", "workcent"})) guess.perhaps = &column::kResource;
  } else if (parts_of_heading(column.heading).per_piece) {
    guess.perhaps = &column::kPerPiece;
  } else {
    guess.perhaps = mentions_any(column.heading, {"set", "prep"}) ? &column::kOwnSetup : &column::kDuration;
  }
}

void add_found_cell(FoundColumn& column, std::string_view cell, CellType type) {
  column.cells.emplace_back(cell);
  column.has_moments = column.has_moments || type == CellType::kMoment;
  if (column.unit.empty()) column.unit = unit_shown_by(type);
}

/// From a row of units, where `min/pc` also tells what the column is.
void take_found_unit(FoundColumn& column, std::string_view cell, CellUnit unit) {
  if (unit.pieces == 1 && !unit.is_rate) {
    const CellUnit own = parts_of_heading(column.heading).unit;
    unit = {unit.seconds, own.pieces, own.is_rate};
  }
  column.unit = unit.text();
  if (parts_of_heading(cell).per_piece) column.told = "per_piece";
}

void sum_up(FoundColumn& column) {
  std::unordered_set<std::string_view> seen;
  for (const std::string& cell : column.cells) {
    if (cell.empty()) continue;
    ++column.filled;
    if (!seen.insert(cell).second) continue;
    column.words.push_back(cell);
    const bool is_plain = cell.find_first_not_of("0123456789., ") == std::string::npos;
    column.has_plain_numbers = column.has_plain_numbers || (is_plain && !states_no_time(cell));
  }
}

}  // namespace

const FoundColumn* FoundSheet::headed(std::string_view heading) const {
  const auto found = std::ranges::find_if(columns, [&](const FoundColumn& column) {
    return folded_name(column.heading) == folded_name(heading);
  });
  return found == columns.end() ? nullptr : &*found;
}

std::vector<const FoundColumn*> FoundSheet::candidates(ShopTable table, std::string_view ours,
                                                       bool doubtful) const {
  std::vector<const FoundColumn*> sure, unsure;
  for (const FoundColumn& column : columns) {
    if (column.told == ours) return {&column};
    if (!column.told.empty()) continue;
    const HeadingGuess& guess = column.guess(table);
    if (guess.column != nullptr && guess.column->name == ours) sure.push_back(&column);
    if (guess.column == nullptr && guess.perhaps != nullptr && guess.perhaps->name == ours)
      unsure.push_back(&column);
  }
  if (sure.empty() && doubtful) sure = unsure;
  std::ranges::stable_sort(sure, std::greater(), &FoundColumn::filled);
  return sure;
}

const FoundColumn* FoundSheet::likeliest(ShopTable table, std::string_view ours) const {
  const std::vector<const FoundColumn*> found = candidates(table, ours, true);
  return found.empty() ? nullptr : found.front();
}

void FoundSheet::tell(const FoundColumn& column, std::string_view ours, std::string_view unit) {
  FoundColumn& own = columns.at(static_cast<std::size_t>(&column - columns.data()));
  own.told = ours;
  if (!unit.empty()) own.unit = unit;
}

std::vector<FoundColumn> read_found_columns(Book& book, const std::string& sheet) {
  const SheetHeader of_operations = guess_header(book, sheet, import_schema(ShopTable::kOperations));
  const SheetHeader of_jobs = guess_header(book, sheet, import_schema(ShopTable::kJobs));
  const SheetHeader& header =
      headings_understood(of_jobs) > headings_understood(of_operations) ? of_jobs : of_operations;
  std::vector<FoundColumn> columns;
  std::vector<std::size_t> indices;
  for (const HeadingGuess& guess : header.headings) {
    if (guess.heading.empty()) continue;
    const CellUnit unit = parts_of_heading(guess.heading).unit;
    columns.push_back({.heading = guess.heading,
                       .unit = unit.stated() ? unit.text() : "",
                       .in_operations = guess_at(of_operations, header.line, guess.position),
                       .in_jobs = guess_at(of_jobs, header.line, guess.position)});
    indices.push_back(guess.position - 1);
  }
  const auto count_headings = [&](std::span<const std::string_view> cells) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < columns.size() && indices[i] < cells.size(); ++i)
      count += without_outer_blanks(cells[indices[i]]) == columns[i].heading ? 1 : 0;
    return count;
  };
  const std::unique_ptr<Sheet> rows = book.open(sheet, count_headings);
  bool is_first = true;
  while (const SheetRow* row = rows->next()) {
    if (row->line <= header.line || count_headings(row->cells) == columns.size()) continue;
    if (std::ranges::all_of(row->cells, &std::string_view::empty) || !footer_in(row->cells).empty()) continue;
    const bool gives_units = std::exchange(is_first, false) && is_row_of_units(row->cells);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const CellType type = row->type(indices[i]);
      const bool has_value = indices[i] < row->cells.size() && type != CellType::kFault;
      const std::string_view cell = has_value ? without_outer_blanks(row->cells[indices[i]]) : "";
      if (!gives_units) {
        add_found_cell(columns[i], cell, type);
      } else if (const std::optional<CellUnit> unit = unit_in_cell(cell)) {
        take_found_unit(columns[i], cell, *unit);
      }
    }
  }
  std::ranges::for_each(columns, guess_loosely);
  std::ranges::for_each(columns, sum_up);
  return columns;
}

double share_of_words(const FoundColumn& part, const FoundColumn& whole) {
  if (part.words.empty()) return 0;
  const std::unordered_set<std::string_view> known(whole.words.begin(), whole.words.end());
  const auto shared =
      std::ranges::count_if(part.words, [&](const std::string& word) { return known.contains(word); });
  return static_cast<double>(shared) / static_cast<double>(part.words.size());
}

bool varies_within(const FoundColumn& column, std::initializer_list<const FoundColumn*> keys) {
  std::unordered_map<std::string, std::string_view> values;
  for (std::size_t row = 0; row < column.cells.size(); ++row) {
    if (column.cells[row].empty()) continue;
    std::string key;
    for (const FoundColumn* part : keys) key.append(part->cells[row]).push_back('\0');
    if (values.try_emplace(key, column.cells[row]).first->second != column.cells[row]) return true;
  }
  return false;
}

bool mentions_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  const std::string folded = folded_name(text);
  return std::ranges::any_of(parts,
                             [&](std::string_view part) { return folded.find(part) != std::string::npos; });
}

std::string listed_words(const std::vector<std::string>& words) {
  const std::size_t shown = std::min(words.size(), import_tuning::kMostWords);
  std::string list;
  for (const std::string& word : std::span(words).first(shown))
    list.append(list.empty() ? "" : ", ").append(yaml_name(word));
  return shown < words.size() ? fmt::format("{} and {} more", list, words.size() - shown) : list;
}

bool states_no_time(std::string_view cell) {
  return cell.find_first_of("123456789") == std::string_view::npos;
}

}  // namespace jobshop::io
