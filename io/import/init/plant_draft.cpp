#include "io/import/init/plant_draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <unordered_set>
#include <utility>

#include "io/import/init/plant_text.hpp"
#include "io/import/tuning.hpp"
#include "io/sheets/date_survey.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/one_table.hpp"
#include "io/tables/resource_names.hpp"
#include "model/decimal.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// The days since 1970 that an export's dates span.
struct DateSpan {
  std::optional<std::int64_t> first, last;
  bool has_numbers = false;  ///< Some are plain numbers.

  void add(std::string_view cell, const Clock& clock) {
    constexpr std::int64_t kDaySeconds = 86'400;
    if (cell.empty()) return;
    if (parse_decimal(cell)) {
      has_numbers = true;
      return;
    }
    try {
      const std::int64_t day = clock.unix_seconds(clock.read_point(cell)) / kDaySeconds;
      first = std::min(first.value_or(day), day);
      last = std::max(last.value_or(day), day);
    } catch (const ValueError&) {
      return;  // Loading the file will name it.
    }
  }
};

std::string opening_on(std::chrono::sys_days day) {
  const std::chrono::year_month_day date(day);
  return fmt::format("{:04}-{:02}-{:02} {}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()), kOfferedOpening);
}

class PlantDrafter {
 public:
  PlantDrafter(Exports& exports, const ReadOptions& options, Diagnostics& diagnostics)
      : exports_(exports),
        options_(options),
        of_files_{.encoding = options.encoding,
                  .date_order = options.date_order,
                  .decimal_mark = options.decimal_mark},
        diagnostics_(diagnostics) {}

  PlantDraft draft(std::span<const std::string> files, std::chrono::sys_days today) {
    for (const std::string& from : files) read_file(from, files.size() > 1);
    if (std::ranges::all_of(sheets_, [](const FoundSheet& sheet) { return sheet.rows() == 0; }))
      throw InputError(exports_.path_of(files.front()).string(), "there are no rows under a row of headings");
    const SheetReading flags = reading_of_flags(options_);
    for (const ColumnChoice& choice : flags.columns) tell_column(choice);
    const SheetRoles roles = find_sheet_roles(sheets_);

    PlantFindings findings{.imports = imports_of(roles, options_.unit)};
    for (const ImportDraft& entry : findings.imports) look_at_rows(entry);
    findings.centres = find_work_centres(roles, resources_);
    find_time(findings, today);
    if (!findings.time) findings.imports = imports_of(roles, std::nullopt);
    const std::vector<SheetUse> uses = uses_of_sheets(roles);
    for (const SheetUse& use : uses) {
      if (use.role == SheetRole::kLeftOut) findings.left_out.push_back(use.label);
    }
    PlantDraft draft = write_plant(findings);
    draft.sheets = uses;
    return draft;
  }

 private:
  Book& book_of(const std::string& from) {
    return exports_.open(exports_.path_of(from), of_files_, diagnostics_);
  }

  std::vector<ImportDraft> imports_of(const SheetRoles& roles, std::optional<std::string_view> unit) {
    std::vector<ImportDraft> drafts = draft_imports(roles, unit);
    for (ImportDraft& entry : drafts) {
      entry.spelling = of_files_;
      if (entry.spelling.date_order == DateOrder::kUnknown)
        entry.spelling.date_order = order_shown_for(entry);
      if (entry.sheet != roles.operations || roles.copies.empty()) continue;
      std::vector<std::string> labels;
      labels.reserve(roles.copies.size());
      for (const FoundSheet* sheet : roles.copies) labels.push_back(sheet->label);
      entry.question = fmt::format(
          "not read: {}, with the same headings and some of the same orders. If there are more steps there, "
          "put all "
          "on one sheet",
          listed_words(labels));
    }
    return drafts;
  }

  /// It is written down, since tomorrow's dates may not show it.
  DateOrder order_shown_for(const ImportDraft& entry) {
    const bool rests_on_it = std::ranges::any_of(entry.sheet->columns, [](const FoundColumn& column) {
      return std::ranges::any_of(column.words,
                                 [](const std::string& word) { return order_shown_by(word).has_value(); });
    });
    if (!rests_on_it) return DateOrder::kUnknown;
    DateSurvey survey;
    survey.add(book_of(entry.sheet->from));
    const std::optional<DateWitness> witness = survey.witness();
    return witness ? witness->order : DateOrder::kUnknown;
  }

  void read_file(const std::string& from, bool is_one_of_several) {
    const std::filesystem::path path = exports_.path_of(from);
    Book& book = book_of(from);
    const std::vector<std::string> names = book.sheet_names();
    const std::string picked =
        options_.sheet.empty() || names.size() == 1 ? "" : sheet_named(book, options_.sheet, path.string());
    for (const std::string& name : names) {
      // An only sheet goes unnamed, so that it may be called otherwise tomorrow.
      FoundSheet& sheet =
          sheets_.emplace_back(FoundSheet{.from = from, .name = names.size() == 1 ? "" : name});
      const std::string file = path.filename().string();
      sheet.label = sheet.name.empty() ? file : is_one_of_several ? fmt::format("{}/{}", file, name) : name;
      if (!picked.empty() && name != picked) continue;
      try {
        sheet.columns = read_found_columns(book, name);
      } catch (const InputError& error) {
        if (names.size() == 1 || !picked.empty()) throw;
        diagnostics_.warn({}, {}, error.what());
      }
    }
  }

  void tell_column(const ColumnChoice& choice) {
    const std::string& ours = choice.column.value;
    const std::string& heading = choice.heading.value;
    std::vector<std::string_view> names = column_names(import_schema(ShopTable::kOperations).columns);
    names.emplace_back("info");
    const auto name =
        std::ranges::find(names, folded_name(ours), [](std::string_view each) { return folded_name(each); });
    if (name == names.end())
      throw InputError(
          fmt::format("--column: there is no column {}{}", in_quotes(ours), suggest_word(ours, names)));
    std::vector<std::string> headings;
    bool found = false;
    for (FoundSheet& sheet : sheets_) {
      for (const FoundColumn& column : sheet.columns) headings.push_back(column.heading);
      if (const FoundColumn* column = sheet.headed(heading)) {
        sheet.tell(*column, *name, choice.unit.value);
        found = true;
      }
    }
    if (!found) {
      throw InputError(fmt::format("--column: the export has no heading {}; it has {}", in_quotes(heading),
                                   listed_words(headings)));
    }
  }

  /// Resources and dates, as the import will read them. Its faults are told when the file is loaded.
  void look_at_rows(const ImportDraft& entry) try {
    Book& book = book_of(entry.sheet->from);
    const std::string name = entry.sheet->name.empty() ? book.sheet_names().front() : entry.sheet->name;
    Diagnostics ignored;
    const Table table =
        read_sheet(book, name, import_schema(entry.table), entry.reading(), entry.spelling, ignored);
    const Clock clock("2000-01-01 12:00", "", "", options_.date_order);
    std::unordered_set<std::string> seen(resources_.begin(), resources_.end());
    ResourceNames names({}, table, ignored);
    for (const Row row : table.rows()) {
      for (const TableField& field : table.fields()) {
        if (field.column != nullptr && field.column->kind == ColumnKind::kPoint)
          dates_.add(row[*field.column], clock);
      }
      for (const NeedSpec& need : names.needs_in(row)) {
        for (const Text& resource : need.any_of) {
          if (seen.insert(resource.value).second) resources_.push_back(resource.value);
        }
      }
    }
  } catch (const InputError&) {
    if (const FoundColumn* resources = entry.source_of("resource"))
      resources_.insert(resources_.end(), resources->words.begin(), resources->words.end());
  }

  void find_time(PlantFindings& findings, std::chrono::sys_days today) const {
    ReadOptions flags = options_;
    if (flags.start.empty()) flags.start = flags.now;
    if (flags.start.empty()) {
      if (dates_.has_numbers && !dates_.first) return;
      const std::int64_t day = today.time_since_epoch().count();
      const bool is_current =
          !dates_.first || (day >= *dates_.first - import_tuning::kMostDaysAhead && day <= *dates_.last);
      flags.start = opening_on(is_current ? today : std::chrono::sys_days(std::chrono::days(*dates_.first)));
      findings.start_guess = is_current ? "today" : "the first date in the export";
    }
    Diagnostics ignored;
    findings.time = one_table_time({.sources = {"init"}}, flags, ignored);
  }

  [[nodiscard]] std::vector<SheetUse> uses_of_sheets(const SheetRoles& roles) const {
    std::vector<SheetUse> uses;
    for (const FoundSheet& sheet : sheets_) {
      const bool has_steps =
          &sheet == roles.operations || std::ranges::count(roles.more_operations, &sheet) > 0;
      const SheetRole role = &sheet == roles.orders    ? SheetRole::kOrders
                             : has_steps               ? SheetRole::kRoutings
                             : &sheet == roles.centres ? SheetRole::kWorkCentres
                                                       : SheetRole::kLeftOut;
      uses.push_back({sheet.label, role, sheet.rows()});
    }
    return uses;
  }

  Exports& exports_;
  const ReadOptions& options_;
  ReadOptions of_files_;  ///< The flags that hold for every file.
  Diagnostics& diagnostics_;
  std::vector<FoundSheet> sheets_;
  std::vector<std::string> resources_;
  DateSpan dates_;
};

}  // namespace

PlantDraft draft_plant(std::span<const std::string> files, Exports& exports, const ReadOptions& options,
                       std::chrono::sys_days today, Diagnostics& diagnostics) {
  return PlantDrafter(exports, options, diagnostics).draft(files, today);
}

}  // namespace jobshop::io
