#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "io/import/init/import_draft.hpp"
#include "io/import/tuning.hpp"
#include "io/sheets/cell_words.hpp"
#include "io/tables/cell_text.hpp"
#include "io/yaml/flow.hpp"

// The parts of an import that rest on what the rows say.
namespace jobshop::io {
namespace {

bool is_skipped_in(const ImportDraft& draft, std::size_t row) {
  return std::ranges::any_of(draft.skip, [&](const RowTest& test) {
    return std::ranges::count(test.values, draft.sheet->headed(test.heading.value)->cells[row],
                              &Text::value) > 0;
  });
}

/// An order that is in progress has not all of its steps running.
bool is_status_of_orders(const ImportDraft& draft, const FoundColumn& status, std::string_view running) {
  const FoundColumn* jobs = draft.source_of("job");
  if (jobs == nullptr || varies_within(status, {jobs})) return false;
  std::set<std::string_view> seen;
  for (std::size_t row = 0; row < status.cells.size(); ++row) {
    if (status.cells[row] == running && !seen.insert(jobs->cells[row]).second) return true;
  }
  return false;
}

/// Holds for the cells of the column that state no time.
RowTest test_for_no_time(const FoundColumn& column) {
  RowTest test{.heading = {column.heading}};
  if (column.filled < column.cells.size()) test.values.emplace_back();
  for (const std::string& word : column.words) {
    if (states_no_time(word)) test.values.push_back({word});
  }
  return test;
}

}  // namespace

void draft_status(ImportDraft& draft, const FoundColumn& status, DraftColumn& line) {
  if (status.words.size() > import_tuning::kMostWords) {
    line.active = false;
    line.question = "not read, since it has too many different words. Put the heading of the step's status";
  }
  if (!line.active) return;
  RowTest cancelled{.heading = {status.heading}};
  std::vector<std::string> unknown;
  for (const std::string& word : status.words) {
    if (is_placeholder(word)) continue;
    std::string_view ours = usual_status(word);
    if (ours == "running" && is_status_of_orders(draft, status, word)) ours = {};
    if (ours.empty()) unknown.push_back(word);
    if (ours == "cancelled") {
      cancelled.values.push_back({word});
    } else {
      line.choice.values.push_back({{word}, {std::string(ours.empty() ? "open" : ours)}});
    }
  }
  if (!line.choice.values.empty()) line.choice.otherwise.value = kUsualWords;
  if (!cancelled.values.empty()) draft.skip.push_back(std::move(cancelled));
  if (unknown.empty()) return;
  line.question.append(line.question.empty() ? "" : "; ")
      .append(fmt::format("unclear, and taken as open: {}. Put open, running or done after each",
                          listed_words(unknown)));
}

void draft_order_status(ImportDraft& draft) {
  const FoundColumn* status = draft.sheet->likeliest(ShopTable::kOperations, "status");
  if (status == nullptr || status->words.size() > import_tuning::kMostWords) return;
  RowTest over{.heading = {status->heading}};
  std::vector<std::string> unknown;
  for (const std::string& word : status->words) {
    const std::string_view ours = usual_status(word);
    if (ours == "cancelled" || ours == "done") over.values.push_back({word});
    if (ours.empty()) unknown.push_back(word);
  }
  if (!unknown.empty()) {
    draft.skip_question = fmt::format(
        "orders with these words are planned: {}. List here any that should not be", listed_words(unknown));
  }
  // Another day's export may have such orders, and nothing else would tell of them.
  const bool in_capitals =
      !status->words.empty() && std::ranges::all_of(status->words, [](const std::string& word) {
        return std::ranges::none_of(word, [](char letter) { return letter >= 'a' && letter <= 'z'; });
      });
  for (const std::string_view word :
       blank_parted(in_capitals ? "CANCELLED CANCELED CLOSED COMPLETE COMPLETED FINISHED DONE"
                                : "Cancelled Canceled Closed Complete Completed Finished Done")) {
    if (std::ranges::count(over.values, word, &Text::value) == 0) over.values.push_back({std::string(word)});
  }
  draft.skip.push_back(std::move(over));
}

void draft_missing_times(ImportDraft& draft) {
  const FoundColumn* centres = draft.source_of("resource");
  std::vector<const FoundColumn*> times = {draft.source_of("duration"), draft.source_of("per_piece")};
  std::erase(times, nullptr);
  if (centres == nullptr || times.empty()) return;
  std::set<std::string> without_time;
  std::set<std::string_view> with_time;
  for (std::size_t row = 0; row < centres->cells.size(); ++row) {
    if (centres->cells[row].empty() || is_skipped_in(draft, row)) continue;
    if (std::ranges::all_of(times,
                            [&](const FoundColumn* time) { return states_no_time(time->cells[row]); })) {
      without_time.insert(centres->cells[row]);
    } else {
      with_time.insert(centres->cells[row]);
    }
  }
  std::vector<std::string> wholly, partly;
  for (const std::string& centre : without_time)
    (with_time.contains(centre) || without_time.size() > import_tuning::kMostWords ? partly : wholly)
        .push_back(centre);
  std::string lacking = listed_words(wholly);
  // It comes first, since a later line wins.
  if (!partly.empty()) {
    lacking += fmt::format("{}some rows of {}", wholly.empty() ? "" : ", nor for ", listed_words(partly));
    std::ranges::transform(times, std::back_inserter(draft.without_time.emplace_back()),
                           [](const FoundColumn* time) { return test_for_no_time(*time); });
  }
  for (const std::string& centre : wholly) {
    draft.without_time.emplace_back().push_back({.heading = {centres->heading}, .values = {Text{centre}}});
  }
  if (!lacking.empty())
    draft.set_question = fmt::format(
        "the export has no time for {}. Put the working hours below, and remove the # before each", lacking);
}

}  // namespace jobshop::io
