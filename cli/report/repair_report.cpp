#include "cli/report/repair_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <span>
#include <vector>

#include "cli/report/text.hpp"
#include "model/explain/overview.hpp"
#include "model/measures.hpp"

namespace jobshop::cli {
namespace {

using ReportRows = std::vector<std::vector<std::string>>;

/// Lines of the short report, which together with its headings fill a screen.
constexpr std::size_t kMostInstructions = 12;
constexpr std::size_t kMostBrokenPromises = 8;
constexpr std::size_t kMostOfOtherLists = 3;

std::string change_totals(const Shop& shop, const Changes& changes) {
  std::string text = fmt::format("{} changed", changes.changed);
  if (changes.changed > 0) text += fmt::format(" ({} to other resources)", changes.reassigned);
  text += fmt::format(", {} retimed", changes.retimed);
  return shop.clock.dated() ? text + fmt::format(", {} moved to another day", changes.moved_day) : text;
}

class RepairWriter {
 public:
  RepairWriter(const Shop& shop, const Plan& plan, const app::RepairReport& report, bool all)
      : shop_(shop), clock_(shop.clock), plan_(plan), report_(report), all_(all) {}

  std::string text() && {
    add_instructions();
    add_relaxed();
    add_promises();
    add_other_jobs();
    add_totals();
    add_measures();
    if (cut_) text_ += "\nThe option --all lists everything.\n";
    return std::move(text_);
  }

 private:
  using Lines = std::vector<const app::Instruction*>;

  /// How many of them there is room for.
  std::size_t shown(std::size_t count, std::size_t room) {
    if (all_ || count <= room) return count;
    cut_ = true;
    return room;
  }

  void add_rest(std::size_t rest) {
    if (rest > 0) text_ += fmt::format("  and {} more\n", rest);
  }

  /// Where there is no room for all, the most pressing ones stay, and among those the earliest.
  void add_lines(const std::string& heading, Lines lines, std::size_t room) {
    const std::size_t count = lines.size();
    std::ranges::stable_sort(lines, {}, [](const auto* line) { return std::pair(line->kind, line->at); });
    const std::size_t kept = shown(count, room);
    const auto changes = std::ranges::count_if(std::span(lines).subspan(kept), [](const auto* line) {
      return line->kind <= app::Instruction::Kind::kChange;
    });
    lines.resize(kept);
    std::ranges::sort(lines);
    ReportRows rows;
    ResourceId last = kNone;
    for (const app::Instruction* line : lines) {
      rows.push_back({line->resource == last ? "" : shop_.resources[line->resource].id, line->text});
      last = line->resource;
    }
    text_ += "\n" + heading + "\n" + aligned(rows);
    if (kept == count) return;
    text_ += fmt::format("  and {} more, {} of which change a queue or interrupt work\n", count - kept,
                         changes > 0 ? std::to_string(changes) : "none");
  }

  void add_instructions() {
    if (report_.instructions.empty()) {
      if (report_.changes.operations.empty() && report_.later_jobs.empty() && report_.removed_jobs.empty())
        text_ += "\nEvery resource carries on as planned.\n";
      return;
    }
    Lines soon;
    Lines later;
    for (const app::Instruction& line : report_.instructions)
      (line.at < report_.near_future_end ? soon : later).push_back(&line);
    const std::string until =
        (clock_.dated() ? "until the end of " : "until ") + show_limit(clock_, report_.near_future_end);
    if (soon.empty()) {
      add_lines("No queue changes " + until + ". What to do differently after that", later,
                kMostOfOtherLists * 2);
      return;
    }
    add_lines("What to do differently " + until, soon, kMostInstructions);
    if (later.empty()) return;
    if (all_ || soon.size() + later.size() < kMostInstructions) {
      add_lines("After that", later, later.size());
    } else {
      text_ += fmt::format("  {} for the time after that\n", counted(later.size(), "instruction"));
      cut_ = true;
    }
  }

  void add_relaxed() {
    if (report_.relaxed.empty()) return;
    text_ += "\nRules that were given up\n";
    const std::size_t count = shown(report_.relaxed.size(), kMostOfOtherLists);
    for (const std::string& sentence : std::span(report_.relaxed).first(count))
      text_ += "  " + printable(sentence) + "\n";
    add_rest(report_.relaxed.size() - count);
  }

  [[nodiscard]] bool is_late(JobId job) const { return report_.ends[job] > shop_.jobs[job].due; }

  [[nodiscard]] std::string due_of(JobId job) const {
    return shop_.jobs[job].due == kNever ? "-" : show_due(shop_, job);
  }

  [[nodiscard]] std::string lateness_of(JobId job) const {
    return is_late(job) ? clock_.describe_length(report_.ends[job] - shop_.jobs[job].due) : "-";
  }

  void add_endings(std::string_view heading, std::span<const JobId> jobs, std::size_t room) {
    if (jobs.empty()) return;
    ReportRows rows = {{"job", "due", "planned end", "new end", "late by"}};
    for (const JobId job : jobs.first(shown(jobs.size(), room))) {
      const Time promised = report_.promised_ends[job];
      rows.push_back({shop_.jobs[job].id, due_of(job), promised == kNever ? "-" : clock_.show_point(promised),
                      clock_.show_point(report_.ends[job]), lateness_of(job)});
    }
    text_ += fmt::format("\n{}: {}\n{}", heading, jobs.size(), aligned(rows));
    add_rest(jobs.size() + 1 - rows.size());
  }

  void add_promises() {
    add_endings("Jobs that were on time and are now late", report_.newly_late_jobs, kMostBrokenPromises);
    const std::size_t used = std::min(report_.newly_late_jobs.size(), kMostBrokenPromises);
    add_endings("Late jobs that slip further", report_.slipping_jobs,
                std::max(kMostOfOtherLists, kMostBrokenPromises - used));
    std::vector<JobId> harmless;
    std::ranges::copy_if(report_.later_jobs, std::back_inserter(harmless),
                         [this](JobId job) { return !is_late(job); });
    const bool promises_hold = report_.newly_late_jobs.empty() && report_.slipping_jobs.empty();
    if (promises_hold && harmless.empty()) {
      text_ += "\nNo job ends later than planned.\n";
    } else if (promises_hold || all_) {
      add_endings("Jobs that end later, but miss no due date", harmless, kMostOfOtherLists);
    } else if (!harmless.empty()) {
      const JobId worst = harmless.front();
      text_ += fmt::format("\nJobs that end later, but miss no due date: {}, by up to {}\n", harmless.size(),
                           clock_.describe_length(report_.ends[worst] - report_.promised_ends[worst]));
      cut_ = true;
    }
  }

  void add_names(std::string_view heading, const std::vector<std::string>& names) {
    if (names.empty()) return;
    const std::size_t count = shown(names.size(), kMostOfOtherLists * 2);
    text_ += fmt::format("\n{}: ", heading);
    for (std::size_t i = 0; i < count; ++i) text_ += (i > 0 ? ", " : "") + printable(names[i]);
    text_ += count < names.size() ? fmt::format(" and {} more\n", names.size() - count) : "\n";
  }

  void add_other_jobs() {
    std::vector<std::string> saved;
    saved.reserve(report_.saved_jobs.size());
    for (const JobId job : report_.saved_jobs) saved.push_back(shop_.jobs[job].id);
    add_names("Late before, and now on time", saved);
    std::vector<JobId> added = report_.new_jobs;
    std::ranges::stable_partition(added, [this](JobId job) { return is_late(job); });
    add_endings("New jobs", added, kMostOfOtherLists);
    add_names("Gone", report_.removed_jobs);
  }

  void add_totals() {
    const Changes& changes = report_.changes;
    text_ +=
        fmt::format("\nOf {}: {}.\n", counted(static_cast<std::size_t>(changes.planned), "waiting operation"),
                    change_totals(shop_, changes));
    std::vector<std::string> begun;
    if (changes.held_up > 0) begun.push_back(fmt::format("{} held up", changes.held_up));
    if (changes.restarted > 0) begun.push_back(fmt::format("{} to start over", changes.restarted));
    if (!begun.empty()) text_ += "Of the work under way: " + in_words(begun) + ".\n";
    if (all_)
      text_ += "Waiting operations start " + clock_.describe_length(changes.total_delay) + " later in all.\n";
  }

  void add_measures() {
    std::vector<app::RepairReport::DoingNothing> plans = {{measure(shop_, plan_), report_.ends}};
    ReportRows rows = {{"", "this plan"}};
    if (report_.doing_nothing) {
      plans.push_back(*report_.doing_nothing);
      rows.front().emplace_back("doing nothing");
    }
    const auto add_row = [&](std::string name, const auto& cell) {
      rows.push_back({std::move(name)});
      for (const auto& plan : plans) rows.back().push_back(cell(plan));
    };
    const bool has_dues = std::ranges::any_of(shop_.jobs, [](const Job& job) { return job.due != kNever; });
    if (has_dues) {
      add_row(fmt::format("late jobs, of {}", shop_.jobs.size()),
              [&](const auto& plan) { return std::to_string(late_jobs(shop_, plan.ends).size()); });
    }
    for (const Measure each : measures_beside_counts(shop_)) {
      add_row(measure_name(shop_, each), [&](const auto& plan) {
        return show_measure(shop_, each, in_units(shop_, each, plan.measures[each]));
      });
    }
    add_row("finish", [&](const auto& plan) { return clock_.show_point(plan.measures[Measure::kMakespan]); });
    text_ += aligned(rows);
  }

  const Shop& shop_;
  const Clock& clock_;
  const Plan& plan_;
  const app::RepairReport& report_;
  bool all_;
  bool cut_ = false;
  std::string text_;
};

}  // namespace

std::vector<Measure> measures_beside_counts(const Shop& shop) {
  const bool has_dues = std::ranges::any_of(shop.jobs, [](const Job& job) { return job.due != kNever; });
  std::vector<Measure> measures;
  for (std::size_t index = 0; index < kMeasureCount; ++index) {
    const auto each = static_cast<Measure>(index);
    const bool says_nothing = each == Measure::kMakespan || (each == Measure::kTardiness && !has_dues) ||
                              (each == Measure::kLateJobs && !is_weighted(shop, each));
    if (shop.objective.uses(each) && !says_nothing) measures.push_back(each);
  }
  return measures;
}

std::string repair_report(const Shop& shop, const Plan& plan, const app::RepairReport& report, bool all) {
  return RepairWriter(shop, plan, report, all).text();
}

}  // namespace jobshop::cli
