#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "scheduler/search/portfolio/incumbent.hpp"
#include "scheduler/search/portfolio/round_clock.hpp"
#include "scheduler/search/portfolio/shares.hpp"
#include "scheduler/search/tabu/elite_pool.hpp"
#include "scheduler/search/tabu/plain_view.hpp"

namespace jobshop::scheduler {

/// Runs searchers on all threads, in rounds. In a round each thread runs one of its own searchers; between
/// rounds the findings are merged in the threads' order, and the shares decide who runs next.
class Portfolio {
 public:
  /// `method` stands in for that of the options.
  Portfolio(const CompiledShop& compiled, const SolveOptions& options, Method method, Incumbent& incumbent,
            RoundClock& rounds);

  /// Until a proof, the limit, or all have retired.
  void run();

 private:
  struct Entry {
    std::unique_ptr<Searcher> searcher;
    double credit = 0;
    bool retired = false;
  };
  struct Lane {
    ByKind<Entry> searchers;
    std::optional<SearcherKind> running;
    Findings findings;
  };

  [[nodiscard]] bool done() const;
  bool assign_searchers();
  void work(int thread, csp::Budget budget);
  [[nodiscard]] std::unique_ptr<Searcher> make_searcher(SearcherKind kind, int thread);
  void merge_findings();

  const CompiledShop& compiled_;
  const SolveOptions& options_;
  Incumbent& incumbent_;
  RoundClock& rounds_;
  RunState state_;
  std::optional<PlainView> plain_;
  std::optional<ElitePool> pool_;
  std::vector<Lane> lanes_;
};

}  // namespace jobshop::scheduler
