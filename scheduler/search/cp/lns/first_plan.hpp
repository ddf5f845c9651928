#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/csp/random.hpp"
#include "scheduler/search/cp/lns/fragment_search.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler::lns {

/// Builds a plan a few jobs at a time, the most urgent first. Where they do not fit it sets more and more of
/// the earlier work free again, in the end all of it, so that it can also find that no plan exists.
class FirstPlan {
 public:
  /// Both must outlive it.
  FirstPlan(const Shop& shop, csp::Random& random);

  /// Goes on until the budget is spent, or it has a plan, a proof or `retired` to give.
  Findings run(csp::Budget& budget);

 private:
  /// Of one material, whenever it may come.
  struct Supply {
    Amount left = 0;              ///< After the jobs taken so far.
    std::vector<JobId> makers{};  ///< The most urgent last.
  };

  void list_supplies();
  void set_aside_all_work();
  std::optional<JobId> missing_maker();
  void take_jobs(std::size_t operations);
  void take_job(JobId id, std::vector<JobId>& needed);
  void guess_slot(OperationId id);
  void guess_duties(const Operation& operation, Slot& slot);
  [[nodiscard]] Span period_for_batch() const;
  [[nodiscard]] exact::Fragment fragment_for_batch() const;
  bool begin_attempt();
  Findings end_attempt();

  const Shop& shop_;

  csp::Random& random_;
  /// The shop with the jobs taken so far. The others' operations are empty, but for facts and pins.
  Shop partial_;
  exact::Basis basis_;  ///< Of `partial_`.
  Plan plan_;
  std::vector<Span> windows_;   ///< By operation: its earliest start and its latest end.
  std::vector<JobId> waiting_;  ///< The most urgent last.
  std::vector<bool> taken_;
  std::vector<Supply> supplies_;
  std::vector<Time> loads_;         ///< By resource: the work that guesses have put on it.
  std::vector<OperationId> batch_;  ///< Operations whose slots are only guesses, some more than once.
  std::optional<FragmentSearch> attempt_;
  bool all_free_ = false;      ///< In this attempt.
  std::int32_t failures_ = 0;  ///< With this batch.
  std::int32_t timeouts_ = 0;
};

}  // namespace jobshop::scheduler::lns
