#include "io/sheets/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "io/sheets/heading_hints.hpp"
#include "io/sheets/tuning.hpp"
#include "io/sheets/vocabulary.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// What a heading counts that is known for certain. A guess counts 1.
constexpr std::size_t kKnownHeadingScore = 2;

HeaderRow as_header_row(const SheetRow& row, std::size_t rows_above) {
  HeaderRow header{.line = row.line, .rows_above = rows_above, .sheet_is_empty = false};
  for (std::size_t i = 0; i < row.cells.size(); ++i) {
    const bool has_value = row.type(i) != CellType::kFault;
    header.headings.push_back(has_value ? with_plain_spaces(without_outer_blanks(row.cells[i])) : "");
  }
  return header;
}

/// How many headings a row would have; 0 if it holds a number.
std::size_t width_in_words(const SheetRow& row) {
  std::size_t width = 0;
  for (const std::string_view cell : row.cells) {
    if (parse_decimal(cell)) return 0;
    if (!cell.empty()) ++width;
  }
  return width;
}

class ColumnGuesser {
 public:
  ColumnGuesser(std::vector<SheetColumn>& columns, const TableSchema& schema)
      : columns_(columns), schema_(schema) {
    for (const SheetColumn& each : columns) {
      const bool is_free = each.column == nullptr && !each.explained;
      claims_.push_back(is_free ? claims_of_heading(each.heading, schema) : std::vector<HeadingClaim>());
    }
  }

  void guess(bool has_quantities_elsewhere) {
    const bool has_pieces = has_quantities_elsewhere || shows_quantities();
    for (std::vector<HeadingClaim>& claims : claims_) {
      for (HeadingClaim& claim : claims) {
        if (claim.certainty == Certainty::kUnlessPieces && has_pieces) claim.certainty = Certainty::kDoubtful;
      }
    }
    for (const Certainty certainty : {Certainty::kSure, Certainty::kUnlessPieces, Certainty::kFallback}) {
      for (const Column* column : schema_.columns) {
        if (!is_taken(column)) give(column, certainty);
      }
    }
    doubt_double_counting();
    doubt_total_beside_setup();
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      for (const HeadingClaim& claim : claims_[i]) {
        if (columns_[i].column != nullptr || columns_[i].perhaps != nullptr || is_taken(claim.column))
          continue;
        columns_[i].perhaps = claim.column;
        columns_[i].unit = claim.unit;
      }
    }
  }

 private:
  [[nodiscard]] bool is_taken(const Column* column) const {
    return std::ranges::count(columns_, column, &SheetColumn::column) > 0;
  }

  [[nodiscard]] bool shows_quantities() const {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const SheetColumn& each = columns_[i];
      if (each.column != nullptr && each.column->name == "quantity") return true;
      if (each.column != nullptr || each.explained) continue;
      const auto is_quantity = [](const HeadingClaim& claim) { return claim.column->name == "quantity"; };
      if (std::ranges::any_of(claims_[i], is_quantity) ||
          is_among(column_like_heading(each.heading), "quantity pieces_done"))
        return true;
    }
    return false;
  }

  void give(const Column* column, Certainty certainty) {
    for (std::size_t i = 0; i < columns_.size(); ++i) {
      const auto claim = std::ranges::find(claims_[i], column, &HeadingClaim::column);
      if (columns_[i].column != nullptr || claim == claims_[i].end() || claim->certainty != certainty)
        continue;
      columns_[i].column = column;
      columns_[i].unit = claim->unit;
      columns_[i].guessed = true;
    }
  }

  /// We add `duration` to the time for the pieces, but in an export it is mostly their total.
  void doubt_double_counting() {
    const auto whole = std::ranges::find(columns_, &column::kDuration, &SheetColumn::column);
    if (whole == columns_.end() || !is_taken(&column::kPerPiece) || is_fixed_time_heading(whole->heading))
      return;
    for (SheetColumn& each : columns_) {
      const bool is_work = each.column == &column::kDuration || each.column == &column::kPerPiece;
      if (!is_work || !each.guessed || each.choice != nullptr) continue;
      each.perhaps = std::exchange(each.column, nullptr);
    }
  }

  /// The setup comes on top of `duration` too.
  void doubt_total_beside_setup() {
    const auto whole = std::ranges::find(columns_, &column::kDuration, &SheetColumn::column);
    if (whole != columns_.end() && whole->guessed && whole->choice == nullptr &&
        is_taken(&column::kOwnSetup) && is_total_time_heading(whole->heading))
      whole->perhaps = std::exchange(whole->column, nullptr);
  }

  std::vector<SheetColumn>& columns_;
  const TableSchema& schema_;
  std::vector<std::vector<HeadingClaim>> claims_;
};

}  // namespace

const Column* column_named(std::string_view heading, std::span<const Column* const> columns) {
  if (heading.empty() || heading.size() > sheet_tuning::kLongestHeading) return nullptr;
  const std::string folded = folded_name(heading);
  const auto found = std::ranges::find_if(
      columns, [&](const Column* column) { return folded_name(column->name) == folded; });
  return found == columns.end() ? nullptr : *found;
}

HeadingCount heading_count(const TableSchema& schema, const SheetReading& reading) {
  std::set<std::string> named;
  for (const ColumnChoice& choice : reading.columns) named.insert(joined_words(choice.heading.value));
  for (const RowTest& test : reading.skip) named.insert(joined_words(test.heading.value));
  for (const RowSetting& setting : reading.set) {
    for (const RowTest& test : setting.where) named.insert(joined_words(test.heading.value));
  }
  return
      [schema, named = std::move(named), guesses = reading.guesses](std::span<const std::string_view> cells) {
        std::size_t score = 0;
        std::set<const Column*> guessed;  // A row of data may say `Machine 1` many times.
        for (const std::string_view cell : cells) {
          if (cell.empty() || cell.size() > sheet_tuning::kLongestHeading) continue;
          if (column_named(cell, schema.columns) || (!named.empty() && named.contains(joined_words(cell)))) {
            score += kKnownHeadingScore;
          } else if (guesses && !is_ascii_digit(cell.front())) {
            const std::vector<HeadingClaim> claims = claims_of_heading(cell, schema);
            if (!claims.empty()) guessed.insert(claims.front().column);
          }
        }
        return score + guessed.size();
      };
}

HeaderRow find_header_row(Sheet& sheet, const HeadingCount& count) {
  HeaderRow best, widest;
  std::size_t best_score = 0, best_width = 0, most_width = 1;
  for (std::size_t i = 0; i < sheet_tuning::kRowsToSearch; ++i) {
    const SheetRow* row = sheet.next();
    if (row == nullptr) break;
    if (sheet.traits().has_fixed_header) return as_header_row(*row, 0);
    best.sheet_is_empty = best.sheet_is_empty && std::ranges::all_of(row->cells, &std::string_view::empty);
    const std::size_t width = width_in_words(*row);
    if (const std::size_t score = count(row->cells); score > best_score && (score > 1 || width > 0)) {
      best = as_header_row(*row, i);
      best_score = score;
      best_width = width;
    }
    if (width > most_width) {
      widest = as_header_row(*row, i);
      most_width = width;
    }
  }
  // One familiar word may as well be a title, above headings that are all unknown.
  const bool is_weak = best_score == 0 || (best_score < kKnownHeadingScore && most_width > best_width + 1);
  return is_weak && !widest.headings.empty() ? widest : best;
}

std::vector<std::size_t> headings_named(std::string_view typed, std::span<const std::string> headings) {
  const std::string plain = with_plain_spaces(without_outer_blanks(typed));
  const std::string joined = joined_words(typed);
  std::vector<std::size_t> same, alike;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    if (headings[i].empty()) continue;
    if (headings[i] == plain) same.push_back(i);
    if (!joined.empty() && joined_words(headings[i]) == joined) alike.push_back(i);
  }
  return same.empty() ? alike : same;
}

std::optional<std::size_t> heading_meant(const Text& typed, const SheetCells& cells, const SheetTask& task) {
  const std::vector<std::size_t> found = headings_named(typed.value, cells.headings);
  if (found.size() == 1) return found.front();
  task.diagnostics.error(task.reading.source, typed.place,
                         found.empty()
                             ? fmt::format("{} has no heading {}; it has {}", cells.source,
                                           in_quotes(typed.value), listed_headings(cells.headings))
                             : fmt::format("{} has the heading {} twice, in columns {} and {}; rename one",
                                           cells.source, in_quotes(typed.value), found[0] + 1, found[1] + 1));
  return std::nullopt;
}

void guess_columns(std::vector<SheetColumn>& columns, const TableSchema& schema,
                   const SheetReading& reading) {
  ColumnGuesser(columns, schema).guess(!is_one_table(schema) && reading.jobs_have_quantities);
}

std::string listed_headings(std::span<const std::string> headings) {
  std::string text;
  std::size_t count = 0;
  for (const std::string& heading : headings) {
    if (heading.empty()) continue;
    if (++count > sheet_tuning::kMostHeadingsShown) return text + " and more";
    text.append(text.empty() ? "" : ", ").append(in_quotes(heading));
  }
  return text;
}

SheetHeader guess_header(Book& book, const std::string& sheet, const TableSchema& schema) {
  const SheetReading reading;
  const HeadingCount count = heading_count(schema, reading);
  const HeaderRow row = find_header_row(*book.open(sheet, count), count);
  std::vector<SheetColumn> columns;
  for (std::uint32_t i = 0; i < row.headings.size(); ++i) {
    const std::string& heading = row.headings[i];
    if (!heading.empty()) columns.push_back({heading, i + 1, column_named(heading, schema.columns)});
  }
  guess_columns(columns, schema, reading);

  SheetHeader header{.line = columns.empty() ? 0 : std::max<std::uint32_t>(row.line, 1)};
  for (const SheetColumn& each : columns) {
    const bool contested =
        each.column != nullptr && std::ranges::count(columns, each.column, &SheetColumn::column) > 1;
    header.headings.push_back(
        {each.heading, each.position, each.column, each.unit.text(), contested, each.perhaps});
  }
  return header;
}

}  // namespace jobshop::io
