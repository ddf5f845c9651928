#include "io/import/init/import_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/import/tuning.hpp"
#include "io/sheets/heading_hints.hpp"
#include "io/sheets/vocabulary.hpp"
#include "io/tables/cell_text.hpp"
#include "io/yaml/flow.hpp"

namespace jobshop::io {
namespace {

/// One of our columns, and what it is in a planner's words.
struct Meaning {
  std::string_view ours, words;
};

constexpr Meaning kOrderNumber{"job", "the order's number"};
constexpr Meaning kRoutingName{"routing", "the part whose routing it is"};
constexpr Meaning kStepNumber{"operation", "the step's number"};
constexpr Meaning kStepOrder{"sequence", "the order of the steps"};
constexpr Meaning kWhereDone{"resource", "the machine or work centre"};
constexpr Meaning kWholeTime{"duration", "the time for the whole order"};
constexpr Meaning kPieceTime{"per_piece", "the time for one piece"};
constexpr Meaning kOrderQuantity{"quantity", "the order's number of pieces"};
constexpr Meaning kOrderDue{"due", "when the order is due"};
constexpr Meaning kOrderWeight{"weight", "how much it matters that the order is on time"};

constexpr std::array kOfAnOrder = {
    kOrderQuantity, Meaning{"release", "the earliest that the order can start"},
    kOrderDue,      Meaning{"deadline", "a date that must never be missed"},
    kOrderWeight,   Meaning{"feeds", "the order that waits for this one"}};
constexpr std::array kOfAStep = {Meaning{"setup", "the time to set the machine up"},
                                 Meaning{"family", "a kind of work that shares a setup or an oven load"},
                                 Meaning{"transfer", "the pieces that go ahead to the next step"},
                                 Meaning{"keeps_until", "the step until which the machine stays held"},
                                 Meaning{"min_lag", "the least wait before the step"},
                                 Meaning{"max_lag", "the longest wait before the step"},
                                 Meaning{"pausable", "whether the step may pause overnight"}};
constexpr std::array kOfProgress = {Meaning{"status", "how far the step has come"},
                                    Meaning{"pieces_done", "the pieces that the step has finished"}};

class ImportDrafter {
 public:
  ImportDrafter(ShopTable table, const FoundSheet& sheet, std::optional<std::string_view> unit)
      : sheet_(sheet), unit_(unit), draft_{.table = table, .sheet = &sheet} {}

  ImportDraft orders(bool by_routing) && {
    require(kOrderNumber);
    if (by_routing) require(kRoutingName);
    for (const Meaning& meaning : kOfAnOrder) offer(meaning);
    draft_order_status(draft_);
    return finish();
  }

  ImportDraft operations(bool by_routing, const ImportDraft* orders) && {
    require(by_routing ? kRoutingName : kOrderNumber);
    add_steps(by_routing ? "routing" : "job");
    require(kWhereDone);
    add_times(has_quantity(orders));
    for (const Meaning& meaning : kOfAStep) offer(meaning);
    ask_about_setup_in_total();
    if (!by_routing) {
      for (const Meaning& meaning : kOfProgress) offer(meaning);
      for (const Meaning& meaning : kOfAnOrder) add_job_column(meaning, orders);
      ask_about_booked_times();
    }
    if (draft_.source_of("per_piece") != nullptr && !has_quantity(orders) && !by_routing)
      ask_for(kOrderQuantity, "each order counts as one piece");
    draft_missing_times(draft_);
    return finish();
  }

 private:
  [[nodiscard]] bool has_quantity(const ImportDraft* orders) const {
    return sheet_.likeliest(draft_.table, "quantity") != nullptr ||
           (orders != nullptr && orders->sheet->likeliest(ShopTable::kJobs, "quantity") != nullptr);
  }

  [[nodiscard]] bool is_in_use(const FoundColumn& column) const {
    return std::ranges::any_of(draft_.columns, [&](const DraftColumn& line) {
      return line.active && line.choice.heading.value == column.heading;
    });
  }

  [[nodiscard]] bool is_sure(const Meaning& meaning) const {
    return !sheet_.candidates(draft_.table, meaning.ours).empty();
  }

  DraftColumn& add(const Meaning& meaning, const FoundColumn& column) {
    DraftColumn line{.choice = {.column = {std::string(meaning.ours)}, .heading = {column.heading}}};
    std::vector<std::string> rivals;
    for (const FoundColumn* rival : sheet_.candidates(draft_.table, meaning.ours, true)) {
      if (rival != &column) rivals.push_back(rival->heading);
    }
    if (!rivals.empty())
      line.question = fmt::format("is this {}? Else put {}", meaning.words, listed_words(rivals));
    add_unit(line, column);
    return draft_.columns.emplace_back(std::move(line));
  }

  void add_unit(DraftColumn& line, const FoundColumn& column) const {
    const auto& all = import_schema(draft_.table).columns;
    const auto ours = std::ranges::find(all, line.choice.column.value, &Column::name);
    // That is how a workbook's midnights are read anyway, but with a note each time.
    const auto is_midnight = [](const std::string& word) {
      return word.ends_with(" 00:00:00") || word.find(':') == std::string::npos;
    };
    if (is_among((*ours)->name, "due deadline") && column.has_moments &&
        std::ranges::all_of(column.words, is_midnight))
      line.choice.unit.value = "day";
    if ((*ours)->kind != ColumnKind::kLength) return;
    line.choice.unit.value = column.unit;
    if (line.choice.unit.given() || !column.has_plain_numbers || !unit_) return;
    line.choice.unit.value = unit_->empty() ? "min" : *unit_;
    if (unit_->empty())
      ask(line, "the heading states no unit. Put h for hours or s for seconds, if not minutes");
  }

  static void ask(DraftColumn& line, std::string_view question) {
    line.question.append(line.question.empty() ? "" : "; ").append(question);
  }

  void ask_for(const Meaning& meaning, std::string_view otherwise) {
    std::vector<std::string> free;
    for (const FoundColumn& column : sheet_.columns) {
      if (column.told.empty() && column.guess(draft_.table).column == nullptr) free.push_back(column.heading);
    }
    draft_.columns.push_back(
        {.choice = {.column = {std::string(meaning.ours)}, .heading = {"HEADING"}},
         .question =
             fmt::format("no column was found for {}, so {}. Put its heading and remove the first #{}",
                         meaning.words, otherwise, free.empty() ? "" : ". Not read: " + listed_words(free)),
         .active = false});
  }

  /// Without it there is no plan, so a doubtful column is better than none.
  void require(const Meaning& meaning) {
    const FoundColumn* column = sheet_.likeliest(draft_.table, meaning.ours);
    if (column == nullptr) {
      ask_for(meaning, "nothing can be planned");
      return;
    }
    DraftColumn& line = add(meaning, *column);
    if (!is_sure(meaning)) ask(line, fmt::format("a guess. Put the heading of {}", meaning.words));
  }

  void offer(const Meaning& meaning) {
    const FoundColumn* column = sheet_.likeliest(draft_.table, meaning.ours);
    if (column == nullptr || is_in_use(*column)) return;
    if (column->filled == 0 && !is_sure(meaning)) return;
    DraftColumn& line = add(meaning, *column);
    const bool is_rank = meaning.ours == kOrderWeight.ours && column->told.empty() &&
                         (!is_sure(meaning) || !mentions_any(column->heading, {"weight"}));
    if (is_rank && mentions_any(column->heading, {"prio", "urgen", "rank"})) {
      ask_which_way_round(line, *column);
    } else if (!is_sure(meaning)) {
      line.active = false;
      ask(line, fmt::format("if this is {}, remove the first #", meaning.words));
    }
    if (meaning.ours == "status") draft_status(draft_, *column, line);
  }

  static void ask_which_way_round(DraftColumn& line, const FoundColumn& column) {
    if (column.words.size() > import_tuning::kMostWords) {
      line.active = false;
      ask(line, "if a higher number is more urgent, remove the first #");
      return;
    }
    std::vector<std::string> words = column.words;
    std::ranges::sort(words, {}, [](const std::string& word) { return std::pair(word.size(), word); });
    for (const std::string& word : words) line.choice.values.push_back({{word}, {"1"}});
    if (!words.empty()) line.choice.otherwise.value = "1";
    ask(line, "which way round? All count alike for now. Put a higher number after the more urgent ones");
  }

  void add_steps(std::string_view owner) {
    const FoundColumn* step = sheet_.likeliest(draft_.table, kStepNumber.ours);
    const FoundColumn* order = sheet_.likeliest(draft_.table, kStepOrder.ours);
    const FoundColumn* job = draft_.source_of(owner);
    // A name such as Mill may come twice in a route, and then cannot tell its steps apart.
    const bool is_named_twice = step != nullptr && order != nullptr && job != nullptr && step->told.empty() &&
                                varies_within(*order, {job, step});
    if (order != nullptr && (step == nullptr || is_named_twice)) {
      add(kStepNumber, *order).question =
          is_sure(kStepOrder) ? "" : "a guess. Put the heading of the step's number";
    } else if (step != nullptr) {
      require(kStepNumber);
      offer(kStepOrder);
    } else {
      ask_for(kStepNumber, "the steps run in the order of their rows");
    }
  }

  void add_times(bool has_quantity) {
    const bool by_piece = is_sure(kPieceTime) || (!is_sure(kWholeTime) &&
                                                  sheet_.likeliest(draft_.table, kPieceTime.ours) != nullptr);
    require(by_piece ? kPieceTime : kWholeTime);
    const FoundColumn* whole = draft_.source_of(kWholeTime.ours);
    if (whole != nullptr && has_quantity && whole->told.empty() &&
        !mentions_any(whole->heading, {"duration", "total"}))
      ask(draft_.columns.back(), "if this is the time for one piece, put per_piece in place of duration");
    const std::size_t lines = draft_.columns.size();
    offer(by_piece ? kWholeTime : kPieceTime);
    if (draft_.columns.size() > lines)
      ask(draft_.columns.back(),
          "duration is added to the time for the pieces, so use only one if it is their total");
  }

  void ask_about_setup_in_total() {
    const FoundColumn* whole = draft_.source_of(kWholeTime.ours);
    const FoundColumn* setup = draft_.source_of("setup");
    if (whole == nullptr || setup == nullptr || !setup->told.empty() ||
        !is_total_time_heading(whole->heading))
      return;
    for (DraftColumn& line : draft_.columns) {
      if (line.choice.column.value != "setup") continue;
      line.active = false;
      ask(line, fmt::format("not read, since {} may include it. If it does not, remove the first #",
                            yaml_name(whole->heading)));
    }
  }

  /// The sheet of orders has the say. A column that differs from step to step is about the steps.
  void add_job_column(const Meaning& meaning, const ImportDraft* orders) {
    const FoundColumn* column = sheet_.likeliest(draft_.table, meaning.ours);
    const FoundColumn* job = draft_.source_of("job");
    if (column == nullptr || (orders != nullptr && orders->source_of(meaning.ours) != nullptr)) return;
    if (job == nullptr || !column->told.empty() || !varies_within(*column, {job})) {
      offer(meaning);
    } else if (is_sure(meaning)) {
      DraftColumn& line = add(meaning, *column);
      line.active = false;
      ask(line,
          fmt::format(
              "not read, since it differs within an order. Put the heading of {} and remove the first #",
              meaning.words));
    }
  }

  void ask_about_booked_times() {
    const FoundColumn* booked = sheet_.likeliest(draft_.table, "actual_end");
    if (booked != nullptr && booked->filled > 0 && sheet_.likeliest(draft_.table, "status") == nullptr)
      ask_for(kOfProgress.front(),
              fmt::format("steps with {} are planned again", yaml_name(booked->heading)));
  }

  ImportDraft finish() {
    for (const FoundColumn& column : sheet_.columns) {
      if (is_in_use(column)) continue;
      const HeadingGuess& guess = column.guess(draft_.table);
      const auto& all = import_schema(draft_.table).columns;
      const bool is_offered = std::ranges::any_of(draft_.columns, [&](const DraftColumn& line) {
        return line.choice.heading.value == column.heading;
      });
      if (std::ranges::count(all, column.told, &Column::name) > 0 && !is_offered) {
        add({column.told, {}}, column);
      } else if (const std::string_view advice = advice_on_unread_rule(column.heading);
                 !advice.empty() && column.filled > 0 && column.told.empty() && !is_offered) {
        draft_.info.push_back(column.heading);
        draft_.info_question +=
            fmt::format("{}{} is only a note, so {}", draft_.info_question.empty() ? "" : ". ",
                        yaml_name(column.heading), advice);
      } else if (guess.column != nullptr || guess.perhaps != nullptr) {
        draft_.info.push_back(column.heading);
      }
    }
    return std::move(draft_);
  }

  const FoundSheet& sheet_;
  std::optional<std::string_view> unit_;
  ImportDraft draft_;
};

}  // namespace

const FoundColumn* ImportDraft::source_of(std::string_view ours) const {
  for (const DraftColumn& line : columns) {
    if (line.active && line.choice.column.value == ours) return sheet->headed(line.choice.heading.value);
  }
  return nullptr;
}

SheetReading ImportDraft::reading() const {
  SheetReading result{.skip = skip};
  for (const DraftColumn& line : columns) {
    if (line.active) result.columns.push_back(line.choice);
  }
  for (const std::string& heading : info)
    result.columns.push_back({.column = {"info"}, .heading = {heading}});
  return result;
}

std::vector<ImportDraft> draft_imports(const SheetRoles& roles, std::optional<std::string_view> unit) {
  std::vector<ImportDraft> drafts;
  if (roles.orders != nullptr)
    drafts.push_back(ImportDrafter(ShopTable::kJobs, *roles.orders, unit).orders(roles.by_routing));
  const auto add_operations = [&](const FoundSheet& sheet) {
    ImportDraft draft = ImportDrafter(ShopTable::kOperations, sheet, unit)
                            .operations(roles.by_routing, roles.orders == nullptr ? nullptr : drafts.data());
    drafts.push_back(std::move(draft));
  };
  add_operations(*roles.operations);
  for (const FoundSheet* sheet : roles.more_operations) {
    add_operations(*sheet);
    drafts.back().question = fmt::format(
        "{} has the headings of {}, and is read too. If its work is not to be planned, remove this entry",
        yaml_name(sheet->label), yaml_name(roles.operations->label));
  }
  return drafts;
}

}  // namespace jobshop::io
