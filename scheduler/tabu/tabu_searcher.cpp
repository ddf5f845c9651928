#include "scheduler/tabu/tabu_searcher.hpp"

#include <optional>

#include "scheduler/dispatch/dispatcher.hpp"
#include "scheduler/tabu/relinking.hpp"
#include "scheduler/tabu/tabu_search.hpp"

namespace jobshop::scheduler {
namespace {

// A search ends after this many moves without a gain. Short ones get a good plan early, and as the run goes
// on they grow by one move for so many made.
constexpr std::int64_t kFirstPatience = 2500;
constexpr std::int64_t kMovesPerPatience = 400;
constexpr std::int64_t kMostPatiencePerOperation = 40;
// A child this near its parent would only lead back to it.
constexpr std::int64_t kNearParent = 10;

class TabuSearcher final : public Searcher {
 public:
  TabuSearcher(const FlatShop& flat, const PlainView& view, ElitePool& pool, int thread, std::uint64_t seed)
      : flat_(flat),
        view_(view),
        pool_(pool),
        thread_(thread),
        random_(seed),
        search_(view.plain(), random_) {}

  Findings run(const Knowledge& known, csp::Budget& budget) override {
    Findings findings;
    Score to_beat = known.score;
    while (!budget.exhausted() && to_beat != known.bound) {
      if (!running_) search_.start_from(next_start(known, budget));
      running_ = !search_.run(patience(), budget);
      if (Score score = view_.score(search_.best().makespan); score < to_beat) {
        findings.plan = view_.plan(search_.best());
        to_beat = std::move(score);
      }
      if (!running_) pool_.offer(thread_, search_.best());
    }
    findings.moves = search_.take_move_count();
    moves_ += findings.moves;
    return findings;
  }

 private:
  [[nodiscard]] std::int64_t patience() const {
    const std::int64_t grown = kFirstPatience + (moves_ / kMovesPerPatience);
    return std::min(grown, kMostPatiencePerOperation * view_.plain().operations);
  }

  Arrangement next_start(const Knowledge& known, csp::Budget& budget) {
    const PlainShop& shop = view_.plain();
    budget.spend(shop.operations);
    if (starts_++ == 0 && thread_ == 0) return view_.arrange(*known.best);
    if (pool_.filling()) {
      DispatchRule rule = random_rule(flat_, random_);
      rule.noise = 1;
      Dispatcher dispatcher(flat_, rule, random_.next());
      csp::Budget unlimited;
      dispatcher.run(unlimited);
      return view_.arrange(dispatcher.draft().plan());
    }
    const std::vector<Arrangement>& members = pool_.members();
    const std::size_t first = random_.below(members.size());
    const std::size_t second = (first + 1 + random_.below(members.size() - 1)) % members.size();
    Arrangement child = relink(shop, members[first], members[second], random_);
    if (distance(shop, child, members[first]) < kNearParent) shake(child, kNearParent, random_);
    return child;
  }

  const FlatShop& flat_;
  const PlainView& view_;
  ElitePool& pool_;
  int thread_;
  csp::Random random_;
  TabuSearch search_;
  bool running_ = false;
  std::int64_t starts_ = 0;
  std::int64_t moves_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_tabu_searcher(const FlatShop& flat, const PlainView& view, ElitePool& pool,
                                             int thread, std::uint64_t seed) {
  return std::make_unique<TabuSearcher>(flat, view, pool, thread, seed);
}

}  // namespace jobshop::scheduler
