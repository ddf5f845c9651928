#include "scheduler/local/annealing_searcher.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "scheduler/dispatch/dispatcher.hpp"
#include "scheduler/local/annealing.hpp"
#include "scheduler/local/tune.hpp"

namespace jobshop::scheduler {
namespace {

// The temperature is set anew after this much work.
constexpr std::int64_t kWorkAtOneTemperature = 2000;

class AnnealingSearcher final : public Searcher {
 public:
  AnnealingSearcher(const FlatShop& flat, std::uint64_t seed) : flat_(flat), annealing_(flat, seed) {}
  ~AnnealingSearcher() override {
    if (TUNE(LOG, 0) > 0) for (auto& s : annealing_.stats) std::fprintf(stderr, "tried %ld effort %.0f acc %.3f gain/Meffort %.1f\n", s[0], 1.0 * s[1] / s[0], 1.0 * s[2] / s[0], 1e5 * s[3] / s[1]);
  }

  Findings run(const Knowledge& known, csp::Budget& budget) override {
    const std::int64_t moves_before = annealing_.moves_tried();
    if (cycle_moves_ == 0) begin_cycle(known, budget);
    annealing_.focus_on(first_open_level(known));
    while (!budget.exhausted() && annealing_.best_score() != known.bound) {
      if (cooled(known) >= 1) begin_cycle(known, budget);
      csp::Budget part = budget.part(kWorkAtOneTemperature);
      annealing_.run(hottest_ * std::pow(TUNE(T1, 0.05) / hottest_, cooled(known)), part);
      budget.spend(part.spent() + 1);
    }
    if (TUNE(LOG, 0) > 1 && ++rounds_ % 20 == 0) std::fprintf(stderr, "p %.2f cooled %.2f now %ld best %ld\n", known.progress, cooled(known), annealing_.sequence().measures()[Measure::kTardiness], annealing_.best_score()[0]);
    Findings findings{.moves = annealing_.moves_tried() - moves_before};
    const Score& best = annealing_.best_score();
    if (!best.empty() && (!known.best || best < known.score)) findings.plan = annealing_.best_plan();
    return findings;
  }

 private:
  static std::size_t first_open_level(const Knowledge& known) {
    if (!known.best) return 0;
    const auto open = std::ranges::mismatch(known.score, known.bound).in1;
    return std::min<std::size_t>(open - known.score.begin(), known.score.size() - 1);
  }

  // From 0 at the start of a cycle to 1 at its end.
  [[nodiscard]] double cooled(const Knowledge& known) const {
    const double by_moves = static_cast<double>(annealing_.moves_tried() - moves_at_start_) / cycle_moves_;
    return std::max(by_moves, (known.progress - progress_at_start_) / (1 - progress_at_start_ + 1e-9));
  }

  void begin_cycle(const Knowledge& known, csp::Budget& budget) {
    if (known.best) {
      annealing_.adopt(*known.best, budget);
    } else if (cycle_moves_ == 0) {
      Dispatcher dispatcher(flat_, default_rule(flat_), 0);
      csp::Budget unlimited;
      dispatcher.run(unlimited);
      annealing_.adopt(dispatcher.draft().plan(), budget);
    }
    cycle_moves_ = cycle_moves_ == 0 ? TUNE(CYC0, 1e9) * static_cast<double>(flat_.order.size() + 1) : cycle_moves_ * TUNE(GROW, 4);
    hottest_ = TUNE(T0, 1);
    moves_at_start_ = annealing_.moves_tried();
    progress_at_start_ = known.progress;
  }

  const FlatShop& flat_;
  Annealing annealing_;
  double cycle_moves_ = 0;
  double hottest_ = 1;
  std::int64_t moves_at_start_ = 0;
  double progress_at_start_ = 0;
  int rounds_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_annealing_searcher(const FlatShop& flat, std::uint64_t seed) {
  return std::make_unique<AnnealingSearcher>(flat, seed);
}

}  // namespace jobshop::scheduler
