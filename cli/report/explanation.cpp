#include "cli/report/explanation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "cli/report/text.hpp"

namespace jobshop::cli {
namespace {

using ExplanationRows = std::vector<std::vector<std::string>>;

constexpr std::size_t kMostBottlenecks = 8;
/// Of a long queue before one operation, only so many of the longest waits get a line each.
constexpr std::size_t kMostQueueLines = 8;

std::string as_percent(double share) { return fmt::format("{:.0f}%", 100 * share); }

/// The use in general, as a line of the totals has it.
std::string_view use_in_words(TimeUse use) {
  switch (use) {
    case TimeUse::kWork:
      return "work";
    case TimeUse::kRelease:
      return "waiting for its release";
    case TimeUse::kLag:
      return "minimum lags";
    case TimeUse::kOtherJob:
      return "waiting for other jobs to end";
    case TimeUse::kHeld:
      return "resources held by other work";
    case TimeUse::kSetup:
      return "setups";
    case TimeUse::kClosed:
      return "closed time";
    case TimeUse::kDown:
      return "downtime";
    case TimeUse::kNoFit:
      return "too long for the rest of the shift, and cannot pause";
    case TimeUse::kShortGap:
      return "resources free, but not for long enough";
    case TimeUse::kTurn:
      return "resources free, but other work goes first";
    case TimeUse::kNotStarted:
      return "was not started, though it could have been";
    case TimeUse::kPin:
      return "waiting for a pinned start";
    case TimeUse::kMaxLag:
      return "held back to keep a maximum lag";
    case TimeUse::kFirstLot:
      return "waiting for first lots";
    case TimeUse::kLastLot:
      return "held back so as not to run out of parts";
    case TimeUse::kMaterial:
      return "waiting for material";
    case TimeUse::kKept:
      return "machines kept for other jobs";
    case TimeUse::kUnitsOut:
      return "units out of service";
    case TimeUse::kSetter:
      return "waiting for setters";
    case TimeUse::kAttendant:
      return "waiting for somebody to attend it";
    case TimeUse::kLoad:
      return "waiting for loads to fill";
    case TimeUse::kLongerWork:
      return "done, but its load has longer work";
    case TimeUse::kMinRun:
      return "too close to a pause for min_run";
    case TimeUse::kNotTooEarly:
      return "held back to be just in time";
    case TimeUse::kIdle:
      break;
  }
  return "waiting, though its resources are free";
}

bool waits_for_attendants(const Shop& shop, const TimePart& part) {
  return std::ranges::any_of(shop.operations[part.operation].details->machines,
                             [&part](const OnMachine& there) {
                               return there.attendance && there.attendance->need.options == part.resources;
                             });
}

std::string part_in_words(const Shop& shop, const TimePart& part) {
  const std::string resources = resource_names(shop, part.resources);
  const std::string other = part.other == kNone ? "" : operation_name(shop, part.other);
  switch (part.use) {
    case TimeUse::kWork:
      return resources.empty() ? "work" : "work on " + resources;
    case TimeUse::kLag:
      return "minimum lag after " + other;
    case TimeUse::kOtherJob:
      return fmt::format("waits for {} to end", other);
    case TimeUse::kHeld:
      if (shop.resources[part.resources.front()].batch) {
        return fmt::format("{} runs the load with {}", resources, other);
      }
      return fmt::format("{} is {} {}", resources,
                         shop.resources[part.resources.front()].capacity > 1 ? "too full, with" : "held by",
                         other);
    case TimeUse::kSetup:
      return fmt::format("{} is set up for {}", resources, part.other == part.operation ? "it" : other);
    case TimeUse::kClosed:
      if (waits_for_attendants(shop, part)) {
        return fmt::format("{}nobody is there to attend it ({})", part.is_pause ? "pauses while " : "",
                           resources);
      }
      [[fallthrough]];
    case TimeUse::kDown:
      return fmt::format("{}{} {} {}", part.is_pause ? "pauses while " : "", resources,
                         part.resources.size() > 1 ? "are" : "is", time_use_name(part.use));
    case TimeUse::kFirstLot:
      return fmt::format("work{}, while the next operation waits for the first lot",
                         resources.empty() ? "" : " on " + resources);
    case TimeUse::kLastLot:
      return fmt::format("held back so as not to run out of parts from {}", other);
    case TimeUse::kMaterial:
      return fmt::format("{} of {} short until {}", show_amount(part.shortage.missing),
                         shop.materials[part.shortage.material].id,
                         shop.clock.show_point(part.shortage.until));
    case TimeUse::kKept:
      return fmt::format("{} is kept by {} for its job's next step", resources, other);
    case TimeUse::kUnitsOut:
      return fmt::format("{} has units out of service", resources);
    case TimeUse::kSetter:
      return fmt::format("waits for a setter ({})", resources);
    case TimeUse::kAttendant:
      return fmt::format("waits for somebody to {} ({})", part.is_pause ? "take over" : "attend it",
                         resources);
    case TimeUse::kLoad:
      return fmt::format("waits for the load to fill: {} is not ready", other);
    default:
      return std::string(use_in_words(part.use));
  }
}

bool is_queueing(const TimePart& part) {
  return part.use == TimeUse::kHeld || part.use == TimeUse::kKept ||
         (part.use == TimeUse::kSetup && part.other != part.operation);
}

/// The lines for the parts of one operation.
void add_step(ExplanationRows& rows, const Shop& shop, std::span<const TimePart> parts) {
  std::vector<const TimePart*> folded;
  for (const TimePart& part : parts) {
    if (is_queueing(part)) folded.push_back(&part);
  }
  std::ranges::stable_sort(folded, std::greater(), &TimePart::length);
  const std::size_t kept = folded.size() <= kMostQueueLines + 1 ? folded.size() : kMostQueueLines;
  folded.erase(folded.begin(), folded.begin() + static_cast<std::ptrdiff_t>(kept));
  std::ranges::sort(folded);

  const std::size_t first_row = rows.size();
  for (const TimePart& part : parts) {
    Time length = part.length;
    std::string words = part_in_words(shop, part);
    if (std::ranges::binary_search(folded, &part)) {
      if (&part != folded.front()) continue;
      length = 0;
      for (const TimePart* each : folded) length += each->length;
      words = fmt::format("{} shorter waits for other work and its setups", folded.size());
    }
    rows.push_back({rows.size() == first_row ? shop.operations[part.operation].id : "",
                    shop.clock.show_point(part.since), show_work(shop.clock, length), words});
  }
}

std::string verdict_on(const Shop& shop, const JobStory& story) {
  const Clock& clock = shop.clock;
  const Job& job = shop.jobs[story.job];
  const Time end = story.in_shop.end;
  std::string text = fmt::format("{} ends at {}", printable(job.id), clock.show_point(end));
  if (job.due != kNever) {
    const std::string margin = end > job.due   ? clock.describe_length(end - job.due) + " late"
                               : end < job.due ? clock.describe_length(job.due - end) + " early"
                                               : "just in time";
    text += fmt::format(", {} (due {})", margin, show_due(shop, story.job));
  }
  // Its parts are in hours, and add up to this.
  const std::string hours = show_work(clock, end - story.in_shop.start);
  const std::string days = clock.describe_length(end - story.in_shop.start);
  return text + fmt::format(".\nIt is in the shop for {}, from its {} at {}.\n",
                            days == hours ? days : fmt::format("{} ({})", days, hours),
                            story.in_shop.start == job.release ? "release" : "start",
                            clock.show_point(story.in_shop.start));
}

/// The greatest loss of time, with the waits for one resource taken together. Closed time comes only if
/// there is nothing else, since little can be done about it.
std::string greatest_loss(const Shop& shop, const JobStory& story) {
  std::map<std::string, Time> losses;
  Time closed = 0;
  for (const TimePart& part : story.parts) {
    if (part.use == TimeUse::kClosed) {
      closed += part.length;
    } else if (part.use == TimeUse::kHeld || part.use == TimeUse::kSetup || part.use == TimeUse::kKept) {
      losses["waits for " + resource_names(shop, part.resources)] += part.length;
    } else if (part.use != TimeUse::kWork && part.use != TimeUse::kFirstLot) {
      TimePart whenever = part;
      whenever.is_pause = false;
      losses[part_in_words(shop, whenever)] += part.length;
    }
  }
  if (losses.empty() && closed == 0) return "none: it is at work from its release on";
  if (losses.empty()) losses[std::string(use_in_words(TimeUse::kClosed))] = closed;
  const auto& [words, length] =
      *std::ranges::max_element(losses, {}, &std::pair<const std::string, Time>::second);
  return fmt::format("{}: {}", words, show_work(shop.clock, length));
}

std::string bottleneck_table(const Shop& shop, std::vector<Bottleneck> bottlenecks, bool any_late) {
  if (bottlenecks.empty()) return "";
  bottlenecks.resize(std::min(bottlenecks.size(), kMostBottlenecks));
  ExplanationRows rows = {{"resource", "busy", "operations that wait for it", "for", "of that in late jobs"}};
  for (const Bottleneck& each : bottlenecks) {
    const std::string setups =
        each.load.setup > 0 ? fmt::format(" ({} setups)", as_percent(each.load.setup)) : "";
    const std::string paused =
        each.load.paused > 0 ? fmt::format(", and {} held but paused", as_percent(each.load.paused)) : "";
    rows.push_back({shop.resources[each.resource].id,
                    fmt::format("{}{}{}", as_percent(each.load.busy()), setups, paused),
                    std::to_string(each.queued), show_work(shop.clock, each.waiting),
                    show_work(shop.clock, each.late_waiting)});
  }
  for (auto& row : rows) row.resize(row.size() - (any_late ? 0 : 1));
  return "\nBottlenecks\n" + aligned(rows);
}

std::string loss_table(const Shop& shop, const app::PlanStory& whole) {
  if (whole.late_jobs.empty()) return "";
  ExplanationRows rows = {{"job", "late by", "greatest loss"}};
  for (const JobStory& story : whole.late_stories) {
    const Job& job = shop.jobs[story.job];
    rows.push_back(
        {job.id, shop.clock.describe_length(story.in_shop.end - job.due), greatest_loss(shop, story)});
  }
  const std::size_t rest = whole.late_jobs.size() - whole.late_stories.size();
  return "\nLate jobs\n" + aligned(rows) + (rest > 0 ? fmt::format("  and {} more\n", rest) : "");
}

}  // namespace

std::string job_explanation(const Shop& shop, const JobStory& story) {
  ExplanationRows chain = {{"operation", "from", "for", "why"}};
  for (auto first = story.parts.begin(); first != story.parts.end();) {
    const auto last = std::find_if(first, story.parts.end(),
                                   [&](const TimePart& part) { return part.operation != first->operation; });
    add_step(chain, shop, {first, last});
    first = last;
  }
  const auto whole = static_cast<double>(std::max<Time>(1, story.in_shop.end - story.in_shop.start));
  ExplanationRows totals;
  for (const TimePart& total : story.totals()) {
    totals.push_back({show_work(shop.clock, total.length),
                      as_percent(static_cast<double>(total.length) / whole),
                      std::string(use_in_words(total.use))});
  }
  return verdict_on(shop, story) + "\n" + aligned(chain) + "\nIn all\n" + aligned(totals);
}

std::string plan_explanation(const Shop& shop, const app::PlanStory& story) {
  const std::vector<Time>& ends = story.ends;
  const std::vector<JobId>& late = story.late_jobs;
  const JobId last = story.last_job.job;
  std::string text = fmt::format("The plan ends at {}, with {}.", shop.clock.show_point(ends[last]),
                                 printable(shop.jobs[last].id));
  if (!late.empty()) {
    text += fmt::format(" {} of {} {} late.", late.size(), counted(ends.size(), "job"),
                        late.size() > 1 ? "are" : "is");
  }
  text += "\n" + bottleneck_table(shop, story.bottlenecks, !late.empty()) + loss_table(shop, story);
  return text + "\n" +
         job_explanation(shop, story.late_stories.empty() ? story.last_job : story.late_stories.front());
}

}  // namespace jobshop::cli
