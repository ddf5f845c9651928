#include "scheduler/lns/lns_searcher.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/lns/first_plan.hpp"
#include "scheduler/lns/fragments.hpp"
#include "scheduler/lns/neighbourhoods.hpp"

namespace jobshop::scheduler {
namespace {

double knob(const char* name, double usual) { return getenv(name) ? atof(getenv(name)) : usual; }

/// Many quick fragments gain more than a few thorough ones, until they stop gaining.
const double kLeastFragmentWork = knob("FW", 3000);
const double kEffortGrowth = knob("EG", 1.005);
const double kMostFragmentWork = knob("MW", 300'000);
/// After so many fragments without a gain, every other one looks for a different plan that is just as good.
const std::int64_t kFragmentsBeforeDrifting = knob("DR", 10);

/// One kind of neighbourhood, with the size at which about half of its fragments are searched to the end, and
/// what it has gained lately.
struct NeighbourhoodRecord {
  static constexpr double kSizeStep = 1.08;
  static constexpr double kSmallestSize = 3;
  static constexpr double kMemory = 0.97;

  double size = 16;
  double gains = 1;
  double work = 1;

  void note(bool exhausted, bool gained, std::int64_t spent, std::int32_t movable) {
    size = std::max(kSmallestSize, std::min<double>(exhausted ? size * kSizeStep : size / kSizeStep, movable));
    gains = gains * kMemory + (gained ? 1 : 0);
    work = work * kMemory + static_cast<double>(spent);
  }
  /// Half a gain is credited to each, so that none is forgotten.
  [[nodiscard]] double promise() const { return (gains + 0.5) / work; }
};

class LnsSearcher final : public Searcher {
 public:
  LnsSearcher(const Shop& shop, std::uint64_t seed) : shop_(shop), random_(seed), calendars_(shop) {}

  Findings run(const Knowledge& known, csp::Budget& budget) override {
    if (known.best && (!neighbourhoods_ || known.score < score_)) move_to(*known.best, budget);
    Findings findings;
    while (!neighbourhoods_ && !findings.retired && !budget.exhausted()) {
      if (!first_plan_) first_plan_.emplace(shop_, calendars_, random_);
      findings = first_plan_->step(budget);
      if (findings.plan) move_to(std::move(*findings.plan), budget);
    }
    if (!neighbourhoods_) return findings;
    findings = {.retired = neighbourhoods_->movable() == 0};
    while (!findings.retired && !budget.exhausted()) findings.retired = !improve(budget);
    if (!known.best || score_ < known.score) findings.plan = plan_;
    return findings;
  }

 private:
  void move_to(Plan plan, csp::Budget& budget) {
    first_plan_.reset();
    plan_ = std::move(plan);
    score_ = score_of(shop_, plan_);
    neighbourhoods_.emplace(shop_, plan_, random_);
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

  /// Searches one fragment. Returns false once that was the whole shop, and held nothing better.
  bool improve(csp::Budget& budget) {
    const std::size_t kind = draw_kind();
    const auto size = static_cast<std::int32_t>(std::lround(records_[kind].size));
    const std::int32_t movable = neighbourhoods_->movable();
    const bool drifting = fragments_since_gain_ >= kFragmentsBeforeDrifting && random_.chance(knob("DP", 0.5));
    exact::PlanRequest request = {.fragment = neighbourhoods_->draw(lns::kNeighbourhoods[kind], size),
                                  .encoding = {.global_rules = knob("GR", 0) > 0},
                                  .to_beat = score_,
                                  .or_equal = drifting,
                                  .guided = !drifting && knob("GU", 1) > 0,
                                  .seed = random_.next()};
    const std::int64_t spent_before = budget.spent();
    exact::PlanAnswer answer = lns::search_fragment(shop_, calendars_, std::move(request), std::llround(work_), budget);
    const Score before = score_;
    if (answer.plan && score_of(shop_, *answer.plan) <= score_) move_to(std::move(*answer.plan), budget);
    const bool gained = score_ < before;
    if (getenv("TR")) fprintf(stderr, "kind %zu size %d drift %d plan %d exh %d gain %d bt %ld states %ld spent %ld score %ld\n", kind, size, drifting, answer.plan.has_value(), answer.exhausted, gained, answer.backtracks, answer.states, budget.spent() - spent_before, score_[0]);
    records_[kind].note(answer.exhausted, gained, budget.spent() - spent_before, movable);
    fragments_since_gain_ = gained ? 0 : fragments_since_gain_ + 1;
    work_ = std::clamp(gained ? work_ / std::pow(kEffortGrowth, knob("ED", 20)) : work_ * kEffortGrowth, kLeastFragmentWork, kMostFragmentWork);
    return size < movable || !answer.exhausted;
  }

  const Shop& shop_;
  csp::Random random_;
  exact::Calendars calendars_;
  std::optional<lns::FirstPlan> first_plan_;
  Plan plan_;
  Score score_;
  std::optional<lns::Neighbourhoods> neighbourhoods_;  ///< Of `plan_`, once there is one.
  std::array<NeighbourhoodRecord, lns::kNeighbourhoods.size()> records_;
  double work_ = kLeastFragmentWork;
  std::int64_t fragments_since_gain_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_lns_searcher(const Shop& shop, std::uint64_t seed) {
  return std::make_unique<LnsSearcher>(shop, seed);
}

}  // namespace jobshop::scheduler
