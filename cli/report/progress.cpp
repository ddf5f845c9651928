#include "cli/report/progress.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/framework/console.hpp"
#include "cli/report/text.hpp"

namespace jobshop::cli {
namespace {

constexpr double kRedrawSeconds = 0.1;
constexpr std::string_view kWipeLine = "\r\x1B[K";

std::string progress_text(const Shop& shop, const app::SearchProgress& report) {
  std::string line = fmt::format("{:5.1f} s", report.seconds);
  if (report.objective.empty()) return line + "  looking for a first plan";
  const std::vector<double>& best = report.objective;
  const std::vector<double>& bound = report.bound;
  for (std::size_t level = 0; level < best.size(); ++level) {
    const Level& sum = shop.objective.levels[level];
    line += fmt::format("  {} {}", level_name(shop, sum), show_level(shop, sum, best[level]));
    if (level < bound.size() && bound[level] < best[level]) {
      line += fmt::format(" (bound {})", show_level(shop, sum, bound[level]));
    }
  }
  return line + "  Ctrl-C keeps this plan";
}

}  // namespace

ProgressLine::ProgressLine(const Shop& shop, bool quiet)
    : shop_(&shop), columns_(quiet ? std::nullopt : terminal_columns(Stream::kMessages)) {}

ProgressLine::~ProgressLine() {
  if (drawn_at_) print(kWipeLine, Stream::kMessages);
}

void ProgressLine::show(const app::SearchProgress& report) {
  if (!columns_ || (drawn_at_ && report.seconds < *drawn_at_ + kRedrawSeconds)) return;
  drawn_at_ = report.seconds;
  // A line that wrapped could not be wiped.
  const auto room = static_cast<std::size_t>(*columns_) - 1;
  print(std::string(kWipeLine) + progress_text(*shop_, report).substr(0, room), Stream::kMessages);
}

}  // namespace jobshop::cli
