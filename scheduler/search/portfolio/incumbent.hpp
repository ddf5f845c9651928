#pragma once

#include "model/outcome.hpp"
#include "scheduler/schedule/coarse_shop.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler {

/// The best plan and bounds of a run so far, and their history. Searchers see them in the coarse shop.
class Incumbent {
 public:
  explicit Incumbent(const CoarseShop& coarse);

  /// Whether it brought a better plan.
  bool add(Findings findings, double seconds);
  void note(std::string sentence) { outcome_.notes.push_back(std::move(sentence)); }
  void set_progress(double progress) { known_.progress = progress; }

  [[nodiscard]] const Knowledge& known() const { return known_; }
  [[nodiscard]] bool impossible() const { return impossible_; }
  [[nodiscard]] bool proved() const { return impossible_ || (known_.best && known_.score == known_.bound); }
  [[nodiscard]] std::int64_t states() const { return outcome_.states; }

  /// In the original shop's ticks.
  [[nodiscard]] Score score() const { return coarse_.refine(known_.score); }
  [[nodiscard]] Score bound() const { return coarse_.refine(known_.bound); }
  /// Ends the run.
  Outcome close();

 private:
  const CoarseShop& coarse_;
  std::shared_ptr<Plan> best_;
  Knowledge known_;
  bool impossible_ = false;
  Outcome outcome_;
};

}  // namespace jobshop::scheduler
