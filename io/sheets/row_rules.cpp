#include "io/sheets/row_rules.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/sheets/header.hpp"
#include "io/tables/cell_text.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {

std::string comparable_cell(std::string_view text) {
  text = without_outer_blanks(text);
  // Work centres may be called `1E3` and `1.10`, so only a fraction of zeros is dropped.
  const std::size_t point = text.find('.');
  if (point != std::string_view::npos && text.find_first_not_of('0', point + 1) == std::string_view::npos &&
      parse_decimal(text))
    text = text.substr(0, point);
  // A spreadsheet drops leading zeros.
  while (text.size() > 1 && text.front() == '0' && std::ranges::all_of(text, is_ascii_digit))
    text.remove_prefix(1);
  return with_plain_spaces(text);
}

RowRules::RowRules(const SheetCells& cells, const SheetTask& task) : task_(task) {
  bool sound = true;
  for (const RowTest& test : task.reading.skip) {
    rules_.emplace_back();
    sound = add_test(test, cells) && sound;
  }
  for (const RowSetting& setting : task.reading.set) {
    rules_.emplace_back();
    for (const RowTest& test : setting.where) sound = add_test(test, cells) && sound;
    if (setting.where.empty()) unconditional_.emplace_back(rules_.size() - 1, rules_.back().tests++);
    for (const KeyedText& value : setting.values) {
      const auto column = std::ranges::find(cells.read, column_named(value.key.value, task.schema.columns),
                                            &SheetColumn::column);
      rules_.back().values.emplace_back(static_cast<std::size_t>(column - cells.read.begin()), &value.value);
    }
  }
  if (!task.reading.set.empty()) given_.resize(cells.read.size());
  if (!sound) task.diagnostics.throw_if_errors();
}

bool RowRules::add_test(const RowTest& test, const SheetCells& cells) {
  const std::optional<std::size_t> index = heading_meant(test.heading, cells, task_);
  if (!index) return false;
  const auto known = std::ranges::find(watched_, *index, &Watched::index);
  Watched& watched = known != watched_.end() ? *known : watched_.emplace_back(Watched{*index});
  for (const Text& value : test.values) {
    watched.by_value.emplace(comparable_cell(value.value), wanted_.size());
    watched.by_look.emplace(folded_name(value.value), wanted_.size());
    wanted_.push_back({&value, rules_.size() - 1, rules_.back().tests});
  }
  ++rules_.back().tests;
  return true;
}

void RowRules::match(const Watched& watched, std::string_view cell) {
  for (auto [each, end] = watched.by_value.equal_range(comparable_cell(cell)); each != end; ++each) {
    Wanted& wanted = wanted_[each->second];
    wanted.met = true;
    passed_.emplace_back(wanted.rule, wanted.test);
  }
  if (watched.by_value.contains(comparable_cell(cell))) return;
  for (auto [each, end] = watched.by_look.equal_range(folded_name(cell)); each != end; ++each) {
    if (wanted_[each->second].near.empty()) wanted_[each->second].near = cell;
  }
}

bool RowRules::apply(const SheetRow& row) {
  if (rules_.empty()) return true;
  passed_ = unconditional_;
  for (const Watched& watched : watched_)
    match(watched, watched.index < row.cells.size() ? row.cells[watched.index] : "");
  std::ranges::sort(passed_);
  passed_.erase(std::ranges::unique(passed_).begin(), passed_.end());

  std::ranges::fill(given_, nullptr);
  std::size_t tests_passed = 0;
  for (std::size_t i = 0; i < passed_.size(); ++i) {
    const std::size_t rule = passed_[i].first;
    if (rule < task_.reading.skip.size()) return false;
    tests_passed = i > 0 && passed_[i - 1].first == rule ? tests_passed + 1 : 1;
    if (tests_passed < rules_[rule].tests) continue;
    for (const auto& [column, value] : rules_[rule].values) given_[column] = value;
  }
  return true;
}

void RowRules::warn_of_near_misses() const {
  for (const Wanted& wanted : wanted_) {
    if (wanted.near.empty()) continue;
    task_.diagnostics.warn(
        task_.reading.source, wanted.value->place,
        fmt::format("{} {} {}, which is spelled differently", in_quotes(wanted.value->value),
                    wanted.met ? "does not match the rows with" : "matches no row, but some have",
                    in_quotes(wanted.near)));
  }
}

}  // namespace jobshop::io
