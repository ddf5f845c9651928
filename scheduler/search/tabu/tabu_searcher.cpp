#include "scheduler/search/tabu/tabu_searcher.hpp"

#include <algorithm>
#include <utility>

#include "scheduler/coverage.hpp"
#include "scheduler/search/dispatch/dispatcher.hpp"
#include "scheduler/search/tabu/relinking.hpp"
#include "scheduler/search/tabu/tuning.hpp"
#include "scheduler/search/tabu/window_search.hpp"

namespace jobshop::scheduler {
namespace {

class TabuSearcher final : public Searcher {
 public:
  TabuSearcher(const CompiledShop& compiled, const PlainView& view, ElitePool& pool, int thread,
               std::uint64_t seed)
      : Searcher(coverage::kTabu, compiled.shop),
        compiled_(compiled),
        view_(view),
        pool_(pool),
        thread_(thread),
        random_(seed),
        search_(view.plain(), random_),
        polish_(view.plain(), random_) {}

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    Findings findings;
    Score to_beat = known.score;
    const std::int64_t moves_before = moves_;
    while (!budget.exhausted() && to_beat != known.bound) {
      const Arrangement& best = advance(known, budget);
      if (Score score = view_.score(best.makespan); score < to_beat) {
        findings.plan = view_.plan(best);
        to_beat = std::move(score);
      }
    }
    findings.moves = moves_ - moves_before;
    return findings;
  }

  enum class Stage : std::uint8_t { kStart, kSearch, kPolish };

  // Works on the present child until a stage, a window or the budget ends. Returns the child's best so far.
  const Arrangement& advance(const Knowledge& known, csp::Budget& budget) {
    if (stage_ == Stage::kPolish) return polish(budget);
    if (stage_ == Stage::kStart) search_.start_from(next_start(known, budget));
    stage_ = search_.run(patience(), budget) ? Stage::kPolish : Stage::kSearch;
    moves_ += search_.take_move_count();
    if (stage_ == Stage::kPolish) {
      polish_.start_from(search_.best());
      polishes_in_vain_ = 0;
    }
    return search_.best();
  }

  const Arrangement& polish(csp::Budget& budget) {
    if (!polish_.is_open())
      polish_.open(static_cast<int>(tuning::kPolishWindow * view_.plain().operations), budget);
    const bool finished = polish_.run(
        static_cast<std::int64_t>(tuning::kPolishPatience * static_cast<double>(patience())), budget);
    moves_ += polish_.take_move_count();
    if (finished) polishes_in_vain_ = polish_.close() ? 0 : polishes_in_vain_ + 1;
    if (polishes_in_vain_ == tuning::kPolishesInVain) {
      pool_.offer(thread_, polish_.best());
      stage_ = Stage::kStart;
    }
    return polish_.best();
  }

  [[nodiscard]] std::int64_t patience() const {
    const std::int64_t grown = (tuning::kFirstPatiencePerOperation * view_.plain().operations) +
                               (moves_ / tuning::kMovesPerPatience);
    return std::min(grown, tuning::kMostPatiencePerOperation * view_.plain().operations);
  }

  Arrangement next_start(const Knowledge& known, csp::Budget& budget) {
    const PlainShop& shop = view_.plain();
    budget.spend(shop.operations / 2);
    if (starts_++ == 0 && thread_ == 0) return view_.arrange(*known.best);
    if (pool_.filling()) {
      DispatchRule rule = random_rule(compiled_, random_);
      rule.noise = 1;
      return view_.arrange(dispatch_all(compiled_, rule, random_.next()));
    }
    const std::vector<Arrangement>& members = pool_.members();
    const std::size_t first = random_.below(members.size());
    const std::size_t second = (first + 1 + random_.below(members.size() - 1)) % members.size();
    const auto breed = random_.chance(tuning::kRelinkedShare) ? relink : splice;
    Arrangement child = breed(shop, members[first], members[second], random_);
    if (distance(shop, child, members[first]) < tuning::kNearParent)
      shake(child, tuning::kNearParent, random_);
    return child;
  }

  const CompiledShop& compiled_;
  const PlainView& view_;
  ElitePool& pool_;
  int thread_;
  csp::Random random_;
  TabuSearch search_;
  WindowSearch polish_;
  Stage stage_ = Stage::kStart;
  int polishes_in_vain_ = 0;
  std::int64_t starts_ = 0;
  std::int64_t moves_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_tabu_searcher(const CompiledShop& compiled, const PlainView& view,
                                             ElitePool& pool, int thread, std::uint64_t seed) {
  return std::make_unique<TabuSearcher>(compiled, view, pool, thread, seed);
}

}  // namespace jobshop::scheduler
