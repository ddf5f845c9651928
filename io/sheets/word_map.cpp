#include "io/sheets/word_map.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/sheets/cell_words.hpp"
#include "io/sheets/row_rules.hpp"
#include "io/sheets/tuning.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {

WordMap::WordMap(const SheetColumn& column, const SheetReading& reading)
    : knows_usual_(column.column == &column::kStatus &&
                   ((reading.guesses && !reading.verbatim) || column.choice != nullptr)) {
  if (column.choice == nullptr) return;
  const auto spelled = [&](std::string_view ours) {
    const std::string_view usual = knows_usual_ ? usual_status(ours) : "";
    return usual.empty() ? ours : usual;
  };
  for (const auto& [theirs, ours] : column.choice->values) {
    by_value_.emplace(comparable_cell(theirs.value), spelled(ours.value));
    by_look_.emplace(folded_name(theirs.value), spelled(ours.value));
  }
  if (by_look_.empty() || (knows_usual_ && column.choice->otherwise.value == kUsualWords)) return;
  otherwise_ = spelled(column.choice->otherwise.value);
  knows_usual_ = false;
}

WordMap::Entry& WordMap::entry_of(std::string_view cell) {
  const auto [found, is_new] = by_cell_.try_emplace(std::string(cell));
  Entry& entry = found->second;
  if (!is_new) return entry;
  const std::string key = comparable_cell(cell);
  if (const auto same = by_value_.find(key); same != by_value_.end()) return entry = {same->second};
  if (key.empty()) return entry;
  if (const auto alike = by_look_.find(folded_name(cell)); alike != by_look_.end())
    return entry = {alike->second};
  if (is_placeholder(cell)) return entry;
  const std::string_view usual = knows_usual_ ? usual_status(cell) : "";
  return entry = usual.empty() ? Entry{otherwise_, Basis::kUnknown} : Entry{usual, Basis::kUsual};
}

std::string_view WordMap::take(std::string_view cell, Place place) {
  Entry& entry = entry_of(cell);
  if (std::exchange(entry.taken, true)) return entry.ours;
  if (entry.basis == Basis::kUsual && usual_.size() < sheet_tuning::kMostHeadingsShown)
    usual_.push_back(fmt::format("{} is {}", in_quotes(cell), entry.ours));
  if (entry.basis == Basis::kUnknown && unknown_.size() < sheet_tuning::kMostHeadingsShown)
    unknown_.push_back({std::string(cell), place});
  return entry.ours;
}

void WordMap::report(SheetColumn& column, const SheetCells& cells, const SheetTask& task) const {
  column.words_taken = usual_;
  if (unknown_.empty()) return;
  std::vector<std::string> words;
  words.reserve(unknown_.size());
  for (const Text& word : unknown_) words.push_back(in_quotes(word.value));
  if (knows_usual_) {
    task.diagnostics.warn(cells.source, unknown_.front().place,
                          fmt::format("taking the status {} as open; the `values` of an import can say which "
                                      "mean running, done or cancelled",
                                      in_words(words)));
  } else if (!otherwise_.empty()) {
    task.diagnostics.warn(cells.source, unknown_.front().place,
                          fmt::format("taking {} as the {} {}, since the `values` in {} do not say",
                                      in_words(words), column.column->name, otherwise_, task.reading.source));
  } else {
    for (const Text& word : unknown_) {
      task.diagnostics.error(
          cells.source, word.place,
          fmt::format("{} is not among the values that {} lists for {}; add it, or `otherwise`",
                      in_quotes(word.value), task.reading.source, column.column->name));
    }
  }
}

}  // namespace jobshop::io
