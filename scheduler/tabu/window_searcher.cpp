#include "scheduler/tabu/window_searcher.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "scheduler/tabu/tabu_search.hpp"
#include "scheduler/tabu/window.hpp"

namespace jobshop::scheduler {
namespace {

// A window must hold a queue worth reordering on each machine. Sizes vary, so that the edges do not stay put.
constexpr int kSmallestWindow = 500;
constexpr int kWindowPerMachine = 8;
constexpr double kWindowOctaves = 1.5;
constexpr std::int64_t kWindowPatience = 1500;
// Writing out a plan costs as much as a few moves for each operation, so it waits for this much work on each.
constexpr std::int64_t kWorkBetweenPlans = 8;
// From here on each gain is passed on at once, since the run may end.
constexpr double kNearlyOver = 0.97;

class WindowSearcher final : public Searcher {
 public:
  WindowSearcher(const PlainView& view, std::uint64_t seed)
      : view_(view), random_(seed), graph_(view.plain()) {}

  Findings run(const Knowledge& known, csp::Budget& budget) override {
    Findings findings;
    while (!budget.exhausted()) {
      if (!search_) open_window(known, budget);
      const bool finished = search_->run(kWindowPatience, budget);
      findings.moves += search_->take_move_count();
      if (finished || known.progress > kNearlyOver) close_window();
    }
    unreported_work_ += budget.spent();
    const Score score = view_.score(current_.makespan);
    const bool due =
        unreported_work_ > kWorkBetweenPlans * view_.plain().operations || known.progress > kNearlyOver;
    if (!current_.order.empty() && score < known.score && (due || score == known.bound)) {
      findings.plan = view_.plan(current_);
      unreported_work_ = 0;
    }
    return findings;
  }

 private:
  void open_window(const Knowledge& known, csp::Budget& budget) {
    const PlainShop& shop = view_.plain();
    if (current_.order.empty() || known.score < view_.score(current_.makespan)) {
      current_ = view_.arrange(*known.best);
      graph_.load(current_);
    }
    // Half way between its earliest and latest start, an operation has most of its rivals around it.
    std::ranges::stable_sort(current_.order, {},
                             [&](Node node) { return graph_.end(node) - graph_.tail(node); });
    graph_.load(current_);
    budget.spend(shop.operations / 8);
    const double wanted = std::max(kSmallestWindow, kWindowPerMachine * shop.machines) *
                          std::exp2(kWindowOctaves * random_.fraction());
    const int size = std::min(shop.operations, static_cast<int>(wanted));
    const int first = std::clamp(random_.below(shop.operations) - (size / 2), 0, shop.operations - size);
    window_.emplace(shop, graph_, current_, first, size);
    search_.emplace(window_->shop(), random_);
    search_->start_from(window_->arrangement());
  }

  void close_window() {
    window_->write_back(search_->best(), current_);
    search_.reset();
    graph_.load(current_);
    current_.makespan = graph_.makespan();
  }

  const PlainView& view_;
  csp::Random random_;
  QueueGraph graph_;
  Arrangement current_;
  std::optional<Window> window_;
  std::optional<TabuSearch> search_;
  std::int64_t unreported_work_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_window_searcher(const PlainView& view, std::uint64_t seed) {
  return std::make_unique<WindowSearcher>(view, seed);
}

}  // namespace jobshop::scheduler
