#include "scheduler/search/cp/lns/lns_searcher.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/search/cp/lns/first_plan.hpp"
#include "scheduler/search/cp/lns/fragment_search.hpp"
#include "scheduler/search/cp/lns/neighbourhoods.hpp"
#include "scheduler/search/cp/lns/tuning.hpp"

namespace jobshop::scheduler {
namespace {

/// One kind of neighbourhood, with the size at which about half of its fragments are searched to the end, and
/// what it has gained lately.
struct NeighbourhoodRecord {
  double size = 16;
  double gains = 1;
  double work = 1;

  void note(bool exhausted, bool gained, std::int64_t spent, std::int32_t movable) {
    size = std::max(tuning::kSmallestFragment, std::min<double>(exhausted ? size * tuning::kFragmentSizeStep
                                                                          : size / tuning::kFragmentSizeStep,
                                                                movable));
    gains = gains * tuning::kNeighbourhoodMemory + (gained ? 1 : 0);
    work = work * tuning::kNeighbourhoodMemory + static_cast<double>(spent);
  }
  /// Half a gain is credited to each, so that none is forgotten.
  [[nodiscard]] double promise() const { return (gains + 0.5) / work; }
};

class LnsSearcher final : public Searcher {
 public:
  LnsSearcher(const Shop& shop, std::uint64_t seed)
      : Searcher(coverage::kEncoding, shop), shop_(shop), random_(seed), basis_(shop) {}

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    if (known.best && (!neighbourhoods_ || known.score < best_score())) move_to(*known.best, budget);
    if (!neighbourhoods_) {
      if (!first_plan_) first_plan_.emplace(shop_, random_);
      return first_plan_->run(budget);
    }
    Findings findings = {.retired = neighbourhoods_->movable() == 0};
    while (!findings.retired && !budget.exhausted()) {
      if (!search_) begin_fragment();
      if (search_->run(budget)) findings.retired = !end_fragment(budget);
    }
    // A fragment that is still being searched may hold a gain already, and this may be the last slice.
    if (best_score() < known.score) findings.plan = search_ && search_->plan() ? *search_->plan() : plan_;
    return findings;
  }

  const Score& best_score() { return search_ ? search_->score() : score_; }

  void move_to(Plan plan, csp::Budget& budget) {
    first_plan_.reset();
    search_.reset();
    plan_ = std::move(plan);
    score_ = score_of(shop_, plan_);
    neighbourhoods_.emplace(shop_, basis_.network, plan_, random_);
    budget.spend(shop_.operation_count() / 2);
  }

  std::size_t draw_kind() {
    double left = 0;
    for (const NeighbourhoodRecord& record : records_) left += record.promise();
    left *= random_.fraction();
    std::size_t kind = 0;
    while (kind + 1 < records_.size() && (left -= records_[kind].promise()) > 0) ++kind;
    return kind;
  }

  void begin_fragment() {
    kind_ = draw_kind();
    const bool drifting = fragments_since_gain_ >= tuning::kFragmentsBeforeDrifting && random_.chance(0.5);
    // The fragment of a plan is not allowed to take much longer than that plan, but the whole shop is.
    exact::Fragment fragment;
    if (size() < neighbourhoods_->movable())
      fragment = neighbourhoods_->draw(lns::kNeighbourhoods[kind_], size());
    search_.emplace(basis_,
                    exact::PlanRequest{.fragment = std::move(fragment),
                                       .encoding = {.global_rules = false},
                                       .to_beat = score_,
                                       .or_equal = drifting,
                                       .guided = !drifting,
                                       .seed = random_.next()},
                    std::llround(work_));
  }

  /// Returns false if the fragment was the whole shop, and holds nothing better.
  bool end_fragment(csp::Budget& budget) {
    const bool exhausted = search_->exhausted();
    const bool was_whole = size() >= neighbourhoods_->movable();
    const std::int64_t spent = search_->spent();
    std::optional<Plan> plan = std::move(search_->plan());
    search_.reset();
    const Score before = score_;
    if (plan) move_to(std::move(*plan), budget);
    const bool gained = score_ < before;
    records_[kind_].note(exhausted, gained, spent, neighbourhoods_->movable());
    fragments_since_gain_ = gained ? 0 : fragments_since_gain_ + 1;
    work_ = std::clamp(work_ * (gained ? tuning::kEffortAfterGain : tuning::kEffortAfterNoGain),
                       tuning::kLeastFragmentWork, tuning::kMostFragmentWork);
    return !was_whole || !exhausted;
  }

  [[nodiscard]] std::int32_t size() const {
    return static_cast<std::int32_t>(std::lround(records_[kind_].size));
  }

  const Shop& shop_;
  csp::Random random_;
  exact::Basis basis_;
  std::optional<lns::FirstPlan> first_plan_;
  Plan plan_;
  Score score_;
  std::optional<lns::Neighbourhoods> neighbourhoods_;  ///< Of `plan_`, once there is one.
  std::array<NeighbourhoodRecord, lns::kNeighbourhoods.size()> records_;
  std::optional<lns::FragmentSearch> search_;
  std::size_t kind_ = 0;  ///< Of the fragment in hand.
  double work_ = tuning::kLeastFragmentWork;
  std::int64_t fragments_since_gain_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_lns_searcher(const Shop& shop, std::uint64_t seed) {
  return std::make_unique<LnsSearcher>(shop, seed);
}

}  // namespace jobshop::scheduler
