#include "scheduler/bounds/lagrangian/lagrangian_bound.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/bounds/lagrangian/job_subproblem.hpp"
#include "scheduler/bounds/lagrangian/tuning.hpp"
#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/coverage.hpp"

namespace jobshop::scheduler {
namespace {

// Far more than sums of doubles can err by.
constexpr double kRoundingMargin = 1e-9;

bool sums_over_jobs(const Level& level) {
  return level.weights[Measure::kTardiness] > 0 || level.weights[Measure::kLateJobs] > 0 ||
         level.weights[Measure::kFlowTime] > 0;
}

double most_periods(const Shop& shop, const lagrangian::Forest& forest) {
  double most = std::min({tuning::kMostPeriodsForBound, tuning::kMostJobPeriods / shop.job_count(),
                          tuning::kMostResourcePeriods / shop.resource_count()});
  for (const lagrangian::Tree& tree : forest.trees) {
    std::size_t modes = 0;
    for (const lagrangian::Step& step : tree)
      modes += step.operation == kNone
                   ? 1
                   : lagrangian::ResourceClasses::most_modes(shop.operations[step.operation]);
    most = std::min(most, tuning::kMostModePeriodsInTree / static_cast<double>(modes));
  }
  return most;
}

/// The prices on one grid, and the subproblems as far as they have been made.
struct Stage {
  Stage(const CompiledShop& compiled, const lagrangian::ResourceClasses& classes, Span reach, Time period,
        double price_per_tick)
      : grid(compiled.main_calendar, reach, period),
        prices(compiled.shop, classes, grid, price_per_tick * static_cast<double>(period)),
        rows(grid.periods()) {}

  lagrangian::TimeGrid grid;
  lagrangian::Prices prices;
  lagrangian::JobSubproblem::Rows rows;
  std::vector<lagrangian::JobSubproblem> subproblems;
};

/// Bounds the first level with a sum over jobs.
class LagrangianBound {
 public:
  LagrangianBound(const CompiledShop& compiled, const Plan& plan)
      : compiled_(compiled),
        level_(std::ranges::find_if(compiled.shop.objective.levels, sums_over_jobs)),
        forest_(compiled.shop),
        classes_(compiled.shop) {
    const Shop& shop = compiled.shop;
    const std::vector<Time> ends = job_ends(shop, plan);
    reach_ = {shop.now, std::min(std::ranges::max(ends), shop.horizon)};
    Cost waiting = 0;
    for (JobId id = 0; id < shop.job_count(); ++id) {
      const Cost least = lagrangian::job_cost(*level_, shop.jobs[id], forest_.earliest_job_ends[id]);
      unavoidable_ += least;
      waiting += lagrangian::job_cost(*level_, shop.jobs[id], std::min(ends[id], shop.horizon)) - least;
    }
    for (const Measure other : {Measure::kMakespan, Measure::kMaxTardiness, Measure::kSetupTime,
                                Measure::kCost, Measure::kEarliness, Measure::kLeadTime}) {
      if (level_->weights[other] > 0) unavoidable_ += level_->weights[other] * lower_bound(shop, other);
    }
    // Running work may wait for its attendants, though nothing is left to start.
    if (forest_.trees.empty()) return;
    price_per_tick_ =
        static_cast<double>(waiting) / (compiled.mean_work * static_cast<double>(compiled.order.size()));
    if (waiting > 0) refine_grid();
  }

  [[nodiscard]] bool finished() const {
    return !stage_ || rounds_ == tuning::kGrids * tuning::kRoundsPerGrid ||
           stage_->grid.strides_kept() > tuning::kMostStrides;
  }
  [[nodiscard]] std::size_t level() const { return level_ - compiled_.shop.objective.levels.begin(); }
  [[nodiscard]] Cost bound() const { return unavoidable_ + best_; }

  /// One subproblem books, and after the last the prices move.
  void advance(csp::Budget& budget) {
    std::int64_t effort = 0;
    std::vector<lagrangian::JobSubproblem>& subproblems = stage_->subproblems;
    if (next_ == subproblems.size())
      subproblems.emplace_back(compiled_.shop, *level_, forest_.trees[next_], classes_, stage_->grid, effort);
    paid_ += subproblems[next_].book(stage_->prices, stage_->rows, effort);
    if (++next_ == forest_.trees.size()) {
      effort += tuning::kEffortPerPrice * std::ssize(classes_.members()) * stage_->grid.periods();
      close_round();
    }
    budget.spend(1 + (effort / tuning::kEffortPerWork));
  }

 private:
  void close_round() {
    const double beyond_supply = (std::exchange(paid_, 0) * (1 - kRoundingMargin)) -
                                 (stage_->prices.worth_of_supply() * (1 + kRoundingMargin));
    if (beyond_supply > 0) best_ = std::max(best_, static_cast<Cost>(std::ceil(beyond_supply)));
    next_ = 0;
    const double progress = static_cast<double>(rounds_++) / (tuning::kGrids * tuning::kRoundsPerGrid);
    stage_->prices.follow_bookings(
        static_cast<float>(tuning::kFirstStep * std::pow(tuning::kLastStep / tuning::kFirstStep, progress)));
    if (rounds_ % tuning::kRoundsPerGrid == 0 && !finished()) refine_grid();
  }

  void refine_grid() {
    const double most = most_periods(compiled_.shop, forest_);
    const auto open = static_cast<double>(compiled_.main_calendar.open_between(reach_.start, reach_.end));
    const double wanted = std::ldexp(compiled_.mean_work / tuning::kFirstPeriodsPerOperation,
                                     -(rounds_ / tuning::kRoundsPerGrid));
    const auto period = static_cast<Time>(std::max({1.0, wanted, std::ceil(open / most)}));
    if (std::exchange(period_, period) == period) return;
    auto finer = std::make_unique<Stage>(compiled_, classes_, reach_, period, price_per_tick_);
    if (stage_) finer->prices.continue_from(stage_->prices, stage_->grid, finer->grid);
    stage_ = std::move(finer);
  }

  const CompiledShop& compiled_;
  std::vector<Level>::const_iterator level_;
  lagrangian::Forest forest_;
  lagrangian::ResourceClasses classes_;
  Span reach_;
  Cost unavoidable_ = 0;       // If each job had the shop to itself.
  double price_per_tick_ = 0;  // What waiting costs the first plan, for each tick of work.

  std::unique_ptr<Stage> stage_;
  Time period_ = 0;
  int rounds_ = 0;
  std::size_t next_ = 0;  // The subproblem whose turn it is.
  double paid_ = 0;       // In this round.
  Cost best_ = 0;
};

class LagrangianSearcher final : public Searcher {
 public:
  explicit LagrangianSearcher(const CompiledShop& compiled)
      : Searcher(coverage::kLagrangianBound, compiled.shop), compiled_(compiled) {}

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    if (!relaxation_) {
      relaxation_.emplace(compiled_, *known.best);
      budget.spend(std::ssize(compiled_.tasks));
    }
    const std::size_t level = relaxation_->level();
    const auto finished = [&] {
      return relaxation_->finished() ||
             std::max(relaxation_->bound(), known.bound[level]) >= known.score[level];
    };
    while (!finished() && !budget.exhausted()) relaxation_->advance(budget);
    Findings findings = {.bound = known.bound, .retired = finished()};
    findings.bound[level] = std::max(findings.bound[level], relaxation_->bound());
    return findings;
  }

  const CompiledShop& compiled_;
  std::optional<LagrangianBound> relaxation_;
};

}  // namespace

bool suits_lagrangian_bound(const Shop& shop) {
  return std::ranges::any_of(shop.objective.levels, sums_over_jobs) && !shop.jobs.empty() &&
         !shop.resources.empty() && shop.operation_count() <= tuning::kMostOperationsForBound;
}

std::unique_ptr<Searcher> make_lagrangian_searcher(const CompiledShop& compiled) {
  return std::make_unique<LagrangianSearcher>(compiled);
}

}  // namespace jobshop::scheduler
