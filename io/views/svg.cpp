#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include "io/views/axis.hpp"
#include "io/views/chart.hpp"
#include "io/views/markup.hpp"
#include "io/views/views.hpp"
#include "model/explain/overview.hpp"
#include "model/time/spans.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

// Sizes are in pixels.
constexpr double kSvgWidth = 1200;
constexpr double kSvgMargin = 16;
constexpr double kSvgHeader = 82;
constexpr double kSvgFooter = 46;
constexpr double kLaneHeight = 26;
constexpr double kBarInset = 3;
constexpr double kBarHeight = kLaneHeight - 2 * kBarInset;
constexpr double kLetterWidth = 6.8;  ///< A generous mean, since the reader's font is unknown.
constexpr double kBarLetterWidth = 5.4;
constexpr std::size_t kLongestSvgLabel = 24;

constexpr std::string_view kSvgDefinitions = R"svg(<style>
text{font:11px Helvetica,Arial,sans-serif;fill:#1c2530}
.title{font-size:17px;font-weight:600}.quiet{fill:#566270}.bar{font-size:9px}
.paper{fill:#fff}.grid{fill:#d9dee4}.closed{fill:#eceff2}.down{fill:url(#down)}.setup{fill:url(#setup)}
.work{stroke:#1c2530;stroke-opacity:.5;stroke-width:.6}.done{fill-opacity:.45}.key{fill:#8fbfea}
.pause{fill:#566270}.late{fill:#b3261e}.now{fill:#1c2530}
.changed{fill:none;stroke:#1c2530;stroke-width:2}
</style>
<defs>
<pattern id="down" width="7" height="7" patternUnits="userSpaceOnUse">
<rect width="7" height="7" fill="#fbe9e7"/><path d="M0 0L7 7M7 0L0 7" stroke="#c9827c" stroke-width=".8"/></pattern>
<pattern id="setup" width="4" height="4" patternUnits="userSpaceOnUse">
<rect width="4" height="4" fill="#fff"/><path d="M-1 1L1 -1M0 4L4 0M3 5L5 3" stroke="#39434f" stroke-width="1.2"/></pattern>
</defs>
)svg";

/// A kind of mark: its class, its words in the legend, and where it lies in a lane.
struct SvgMark {
  std::string_view style, meaning;
  double top, height;
};
constexpr SvgMark kWorkMark{"work key", "work", kBarInset, kBarHeight};
constexpr SvgMark kDoneMark{"work key done", "done", kBarInset, kBarHeight};
constexpr SvgMark kPauseMark{"pause", "pause", kLaneHeight / 2 - 0.75, 1.5};
constexpr SvgMark kSetupMark{"setup", "setup", kBarInset + 3, kBarHeight - 6};
constexpr SvgMark kKeptMark{"work key kept", "kept", kLaneHeight / 2 - 3, 6};
constexpr SvgMark kClosedMark{"closed", "closed", 0, kLaneHeight};
constexpr SvgMark kDownMark{"down", "down", 0, kLaneHeight};
constexpr SvgMark kLateMark{"late", "underlined: job is late", kLaneHeight - kBarInset - 3, 3};
constexpr SvgMark kChangedMark{"changed", "changed by the repair", kBarInset, kBarHeight};

class SvgChart {
 public:
  explicit SvgChart(const PlanReport& report) : chart_(report), shop_(report.shop) {
    std::size_t letters = 0;
    for (const ChartRow& row : chart_.rows) {
      letters = std::max(letters, std::min(characters_in(row.label), kLongestSvgLabel));
      bottom_ += kLaneHeight * static_cast<double>(row.lanes.size());
    }
    left_ = 2 * kSvgMargin + kLetterWidth * static_cast<double>(letters);
    if (report.changes == nullptr) return;
    for (const OperationChange& change : report.changes->operations) {
      if (change.reassigned || change.resequenced || change.restarted || !change.before)
        changed_.insert(change.operation);
    }
  }

  std::string draw() && {
    write(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img">)"
        "\n<title>{2}</title>\n{3}",
        kSvgWidth, bottom_ + kSvgFooter, markup_text(chart_.title()), kSvgDefinitions);
    box("paper", 0, 0, kSvgWidth, bottom_ + kSvgFooter);
    draw_heading();
    each_lane([this](const ChartRow& row, const Lane& lane, double y) { draw_background(row, lane, y); });
    draw_axis();
    each_lane([this](const ChartRow& row, const Lane& lane, double y) {
      for (const Holding& setup : row.setups) mark(kSetupMark, setup.span, y);
      for (const Holding& bar : lane) draw_bar(bar, y);
    });
    draw_now();
    draw_legend();
    return std::move(svg_) + "</svg>\n";
  }

 private:
  template <class... Values>
  void write(fmt::format_string<Values...> form, Values&&... values) {
    fmt::format_to(std::back_inserter(svg_), form, std::forward<Values>(values)...);
  }

  template <class Draw>
  void each_lane(const Draw& draw_lane) {
    double y = kSvgHeader;
    for (const ChartRow& row : chart_.rows) {
      for (const Lane& lane : row.lanes) {
        draw_lane(row, lane, y);
        y += kLaneHeight;
      }
    }
  }

  [[nodiscard]] double x_of(Time point) const {
    const Span& window = chart_.window;
    const double share =
        static_cast<double>(point - window.start) / static_cast<double>(window.end - window.start);
    return left_ + share * (kSvgWidth - kSvgMargin - left_);
  }

  [[nodiscard]] double width_of(Span span) const { return x_of(span.end) - x_of(span.start); }

  void box(std::string_view style, double x, double y, double width, double height) {
    write("<rect class=\"{}\" x=\"{:.2f}\" y=\"{}\" width=\"{:.2f}\" height=\"{}\"/>\n", style, x, y, width,
          height);
  }

  void label(std::string_view style, double x, double y, std::string_view text) {
    write("<text class=\"{}\" x=\"{:.1f}\" y=\"{}\">{}</text>\n", style, x, y, markup_text(text));
  }

  void mark(const SvgMark& kind, Span span, double y) {
    box(kind.style, x_of(span.start), y + kind.top, width_of(span), kind.height);
    used_.insert(kind.style);
  }

  void draw_heading() {
    const std::size_t late = late_jobs(shop_, chart_.ends).size();
    label("title", kSvgMargin, 28, chart_.title());
    label("quiet", kSvgMargin, 46,
          fmt::format("{}{}; finished at {}", counted(shop_.jobs.size(), "job"),
                      late > 0 ? fmt::format(", {} late", late) : "", shop_.clock.show_point(chart_.finish)));
  }

  void draw_background(const ChartRow& row, const Lane& lane, double y) {
    // Closed time that is too fine to see would only make the file large.
    const bool visible = static_cast<double>(row.closed.size()) * 3 <
                         width_of({chart_.window.start, chart_.closed_known_until});
    for (const Span& closed : row.closed) {
      if (visible) mark(kClosedMark, closed, y);
    }
    for (const Span& down : row.down) mark(kDownMark, down, y);
    for (const Outage& outage : row.outages) {
      if (&lane != &row.lanes.back()) break;
      mark(kDownMark, outage.span, y);
      label_within(outage.span, y, fmt::format("{} out", outage.units));
    }
    if (&lane != &row.lanes.front()) return;
    box("grid", kSvgMargin, y, kSvgWidth - 2 * kSvgMargin, 0.5);
    label("row", kSvgMargin, y + 17, cut_to(row.label, kLongestSvgLabel));
  }

  void draw_axis() {
    constexpr int kMostMarks = 14;
    for (const AxisMark& axis : axis_marks(shop_.clock, chart_.window, kMostMarks)) {
      const double x = x_of(axis.point);
      box("grid", x, kSvgHeader - 18, 1, bottom_ - kSvgHeader + 18);
      const bool fits = x + 4 + kLetterWidth * static_cast<double>(axis.label.size()) <= kSvgWidth;
      if (fits) label("quiet", x + 4, kSvgHeader - 6, axis.label);
    }
    box("grid", kSvgMargin, bottom_, kSvgWidth - 2 * kSvgMargin, 0.5);
  }

  void label_within(Span span, double y, std::string_view name) {
    const auto letters = static_cast<std::size_t>(std::max(0.0, width_of(span) - 3) / kBarLetterWidth);
    constexpr std::size_t kFewestLettersOfLongName = 8;
    if (letters >= std::min(characters_in(name), kFewestLettersOfLongName)) {
      label("bar", x_of(span.start) + 2, y + 16, cut_to(name, letters));
    }
  }

  void draw_bar(const Holding& bar, double y) {
    const char* const purpose = bar.role == Role::kSetup  ? "setup for "
                                : bar.role == Role::kKeep ? "kept after "
                                                          : "";
    write("<g fill=\"{}\"><title>{}{}: {} to {}</title>\n",
          kJobColours[static_cast<std::size_t>(shop_.operations[bar.operation].job) % kJobColours.size()],
          purpose, markup_text(operation_name(shop_, bar.operation)), shop_.clock.show_point(bar.span.start),
          shop_.clock.show_point(bar.span.end));
    if (bar.role == Role::kSetup) {
      mark(kSetupMark, bar.span, y);
    } else if (bar.role == Role::kKeep) {
      used_.insert(kKeptMark.style);
      box("work kept", x_of(bar.span.start), y + kKeptMark.top, width_of(bar.span), kKeptMark.height);
    } else {
      draw_work(bar, y);
    }
    svg_ += "</g>\n";
  }

  void draw_work(const Holding& bar, double y) {
    const OperationId id = bar.operation;
    const Operation& operation = shop_.operations[id];
    const Span slot = bar.span;
    const bool done = operation.progress == Progress::kDone;
    used_.insert(done ? kDoneMark.style : kWorkMark.style);
    if (slot.start == slot.end) {
      write("<path class=\"work\" d=\"M{:.2f} {}l5 5l-5 5l-5 -5z\"/>\n", x_of(slot.start),
            y + kLaneHeight / 2 - 5);
    }
    const std::vector<Span> pauses = chart_.pauses_of(bar);
    for (const Span& pause : pauses) mark(kPauseMark, pause, y);
    Span widest{slot.start, slot.start};
    for (const Span& part : gaps_within(slot, pauses)) {
      const bool outlined = width_of(part) >= 2;
      box(!outlined ? "thin"
          : done    ? "work done"
                    : "work",
          x_of(part.start), y + kBarInset, width_of(part), kBarHeight);
      if (chart_.late(operation.job)) mark(kLateMark, part, y);
      if (changed_.contains(id)) mark(kChangedMark, part, y);
      if (part.end - part.start > widest.end - widest.start) widest = part;
    }
    label_within(widest, y, shop_.jobs[operation.job].id);
  }

  void draw_now() {
    if (!shop_.under_way || shop_.now < chart_.window.start || shop_.now > chart_.window.end) return;
    box("now", x_of(shop_.now) - 1, kSvgHeader, 2, bottom_ - kSvgHeader + 4);
    label("now", x_of(shop_.now) - 10, bottom_ + 14, "now");
  }

  void draw_legend() {
    constexpr double kSample = 22;
    const double y = bottom_ + 16;
    double x = left_;
    for (const SvgMark& kind : {kWorkMark, kDoneMark, kPauseMark, kSetupMark, kKeptMark, kClosedMark,
                                kDownMark, kLateMark, kChangedMark}) {
      if (!used_.contains(kind.style)) continue;
      box(kind.style, x, y + kind.top, kSample, kind.height);
      label("quiet", x + kSample + 5, y + 17, kind.meaning);
      x += 2 * kSample + kLetterWidth * static_cast<double>(kind.meaning.size());
    }
  }

  Chart chart_;
  const Shop& shop_;
  std::set<OperationId> changed_;
  std::set<std::string_view> used_;
  double left_ = 0;
  double bottom_ = kSvgHeader;
  std::string svg_;
};

}  // namespace

std::string plan_svg(const PlanReport& report) { return SvgChart(report).draw(); }

}  // namespace jobshop::io
