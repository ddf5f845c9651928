#include "scheduler/search/tabu/window_searcher.hpp"

#include <algorithm>
#include <cmath>

#include <utility>

#include "scheduler/coverage.hpp"
#include "scheduler/search/tabu/tuning.hpp"
#include "scheduler/search/tabu/window_search.hpp"

namespace jobshop::scheduler {
namespace {

class WindowSearcher final : public Searcher {
 public:
  WindowSearcher(const PlainView& view, std::uint64_t seed)
      : Searcher(coverage::kTabu, view.shop()), view_(view), random_(seed), search_(view.plain(), random_) {}

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    Findings findings;
    while (!budget.exhausted()) {
      if (!search_.is_open()) open_window(known, budget);
      const bool finished = search_.run(tuning::kWindowPatience, budget);
      findings.moves += search_.take_move_count();
      if (finished || known.progress > tuning::kNearlyOver) search_.close();
    }
    unreported_work_ += budget.spent();
    const Arrangement& best = search_.best();
    const Score score = view_.score(best.makespan);
    const bool due = unreported_work_ > tuning::kWorkBetweenPlans * view_.plain().operations ||
                     known.progress > tuning::kNearlyOver;
    if (!best.order.empty() && score < known.score && (due || score == known.bound)) {
      findings.plan = view_.plan(best);
      unreported_work_ = 0;
    }
    return findings;
  }

  void open_window(const Knowledge& known, csp::Budget& budget) {
    const Arrangement& own = search_.best();
    if (own.order.empty() || known.score < view_.score(own.makespan))
      search_.start_from(view_.arrange(*known.best));
    const double size =
        std::max(tuning::kSmallestWindow, tuning::kWindowPerMachine * view_.plain().machines) *
        std::exp2(tuning::kWindowOctaves * random_.fraction());
    search_.open(static_cast<int>(size), budget);
  }

  const PlainView& view_;
  csp::Random random_;
  WindowSearch search_;
  std::int64_t unreported_work_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_window_searcher(const PlainView& view, std::uint64_t seed) {
  return std::make_unique<WindowSearcher>(view, seed);
}

}  // namespace jobshop::scheduler
