#include "io/tables/named_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>
#include <ranges>
#include <utility>

#include "io/sheets/cell_words.hpp"
#include "io/sheets/date_survey.hpp"
#include "io/sheets/guess_trial.hpp"
#include "io/sheets/header.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/full_tables.hpp"
#include "io/tables/job_review.hpp"
#include "io/tables/one_table.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

bool has_values_in(const Table& table, std::string_view name) {
  const Column* column = column_called(table.schema(), name);
  return column != nullptr &&
         std::ranges::any_of(table.rows(), [&](const Row& row) { return !row[*column].empty(); });
}

void add_odd_resources(const Table& table, std::vector<std::string>& names) {
  for (const Row row : table.rows()) {
    for (const std::string_view name : {row[column::kResource], row[column::kGroup]}) {
      if (is_placeholder(name) && std::ranges::count(names, name) == 0) names.emplace_back(name);
    }
  }
}

class NamedTablesReader {
 public:
  NamedTablesReader(const std::string& whole, const TableFinder& find, const ReadOptions& options)
      : whole_(whole),
        find_(find),
        options_(options),
        flags_(reading_of_flags(options)),
        found_(shop_schemas().size()) {}

  [[nodiscard]] int format() const { return format_; }

  ShopSpec read(GuessTrial& trial, Diagnostics& diagnostics) {
    format_ = kTableFormat;
    used_.assign(flags_.columns.size(), false);
    faults_.clear();
    SheetReading reading = verbatim_reading();
    std::size_t next = 0;
    const auto read_next = [&](const TableSchema& newest) {
      const std::size_t index = next++;
      Table table = read_table(index, reading, diagnostics);
      if (index == 0) reading = reading_after(table, trial);
      if (newest.name == "jobs") reading.jobs_have_quantities = has_values_in(table, "quantity");
      if (is_among(newest.name, "resources resource_groups")) add_odd_resources(table, reading.odd_resources);
      return table;
    };
    ShopTables tables = read_shop_tables(read_next, diagnostics);
    if (!faults_.empty()) throw InputError(faults_);
    for (std::size_t i = 0; i < used_.size(); ++i) {
      if (used_[i]) continue;
      throw InputError(fmt::format("{}: no table of {} with a column {} has the heading {}", kColumnFlag,
                                   whole_, in_quotes(flags_.columns[i].column.value),
                                   in_quotes(flags_.columns[i].heading.value)));
    }
    ShopSpec spec = shop_from_tables(std::move(tables), diagnostics);
    if (!reading.verbatim) review_exported_jobs(spec, 0, diagnostics);
    return spec;
  }

 private:
  /// What has a name that only a later format uses is the user's own, and in format 1 so is any other column.
  SheetReading reading_after(const Table& shop, GuessTrial& trial) {
    Diagnostics said_later;
    const int stated = stated_format(shop, said_later);
    if (stated > 0) format_ = stated;
    return {.source = flags_.source,
            .guesses = stated != 1,
            .keeps_info = stated != 1,
            .dated = has_values_in(shop, "start"),
            .verbatim = stated > 0,
            .trial = &trial};
  }

  const NamedTable& found(std::size_t index) {
    if (!found_[index]) found_[index] = find_(index);
    return *found_[index];
  }

  void survey_dates(DateSurvey& survey) {
    for (std::size_t i = 0; i < found_.size(); ++i) {
      if (shop_schemas()[i].since <= format_ && found(i).book) survey.add(*found(i).book, found(i).sheet);
    }
  }

  bool counts_pieces() {
    for (std::size_t i = 0; i < found_.size(); ++i) {
      const TableSchema& schema = shop_schemas(format_)[i];
      if (schema.since > format_ ||
          !is_among(schema.name, "operations durations material_uses material_makes") || !found(i).book)
        continue;
      for (const HeadingGuess& guess : guess_header(*found(i).book, found(i).sheet, schema).headings) {
        if (guess.column != nullptr && is_among(guess.column->name, "per_piece transfer pieces_done amount"))
          return true;
      }
    }
    return false;
  }

  Table read_table(std::size_t index, SheetReading reading, Diagnostics& diagnostics) {
    const TableSchema& schema = shop_schemas(format_)[index];
    if (schema.since > format_) return {schema, fmt::format("{}/{}", whole_, schema.name), {}};
    const NamedTable& named = found(index);
    if (!named.book) return {schema, named.source, {}};
    try {
      reading.columns = choices_for(named, schema);
      reading.counts_pieces = [this] { return counts_pieces(); };
      reading.survey_dates = [this](DateSurvey& survey) { survey_dates(survey); };
      return read_sheet(*named.book, named.sheet, schema, reading, options_, diagnostics);
    } catch (const InputError& error) {
      if (index == 0) throw;
      // The other tables may have faults too. What was thrown holds all errors so far, or only a new one.
      for (const InputFault& fault : error.input_faults()) {
        if (std::ranges::count(faults_, fault) == 0) faults_.push_back(fault);
      }
      return {schema, named.source, {}};
    }
  }

  /// A flag holds for each table that has both its column and its heading.
  std::vector<ColumnChoice> choices_for(const NamedTable& named, const TableSchema& schema) {
    std::vector<ColumnChoice> choices;
    if (flags_.columns.empty()) return choices;
    const HeadingCount count = heading_count(schema, flags_);
    const HeaderRow header = find_header_row(*named.book->open(named.sheet, count), count);
    for (std::size_t i = 0; i < flags_.columns.size(); ++i) {
      const ColumnChoice& choice = flags_.columns[i];
      const bool has_column = folded_name(choice.column.value) == "info" ||
                              column_named(choice.column.value, schema.columns) != nullptr;
      if (!has_column || headings_named(choice.heading.value, header.headings).empty()) continue;
      used_[i] = true;
      choices.push_back(choice);
    }
    return choices;
  }

  const std::string& whole_;
  const TableFinder& find_;
  const ReadOptions& options_;
  SheetReading flags_;
  std::vector<std::optional<NamedTable>> found_;
  std::vector<bool> used_;  ///< For each of the flags.
  int format_ = kTableFormat;
  std::vector<InputFault> faults_;  ///< Of the tables that could not be read at all.
};

}  // namespace

ShopOfTables read_named_tables(const std::string& whole, const TableFinder& find, const ReadOptions& options,
                               Diagnostics& diagnostics, SkippedTrial* skipped) {
  warn_of_unused_time_flags(whole, options, diagnostics);
  NamedTablesReader reader(whole, find, options);
  ShopSpec spec = read_with_fitting_guesses(
      [&](GuessTrial& trial, Diagnostics& said) { return reader.read(trial, said); }, diagnostics, skipped);
  return {std::move(spec), reader.format()};
}

ShopSpec read_one_sheet(Book& book, const std::string& sheet, const ReadOptions& options,
                        Diagnostics& diagnostics, SkippedTrial* skipped) {
  SheetReading reading = reading_of_flags(options);
  const auto read = [&](GuessTrial& trial, Diagnostics& said) {
    reading.trial = &trial;
    return shop_from_one_table(read_sheet(book, sheet, one_table_schema(), reading, options, said), options,
                               said);
  };
  return read_with_fitting_guesses(read, diagnostics, skipped);
}

}  // namespace jobshop::io
