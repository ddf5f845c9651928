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
  Portfolio(const FlatShop& flat, const SolveOptions& options, Method method, Record& record, Pace& pace);

  /// Until a proof, the limit, or all have retired.
  void run();

 private:
  struct Worker {
    std::unique_ptr<Searcher> searcher;
    double credit = 0;
    bool retired = false;
  };
  struct Lane {
    ByRole<Worker> workers;
    std::optional<Role> running;
    Findings findings;
  };

  [[nodiscard]] bool done() const;
  bool assign_roles();
  void work(int thread, csp::Budget budget);
  [[nodiscard]] std::unique_ptr<Searcher> make_searcher(Role role, int thread);
  void merge_findings();

  const FlatShop& flat_;
  const SolveOptions& options_;
  Record& record_;
  Pace& pace_;
  Situation situation_;
  std::optional<PlainView> plain_;
  std::optional<ElitePool> pool_;
  std::vector<Lane> lanes_;
};

}  // namespace jobshop::scheduler
