#include "scheduler/bounds/lagrangian/lagrangian_bound.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/bounds/lagrangian/job_subproblem.hpp"
#include "scheduler/bounds/lower_bound.hpp"

namespace jobshop::scheduler {
namespace {

// Rounding down takes half a period from each operation. So prices are found in long periods, where that is
// quick, and then carried to ever shorter ones, while their steps shrink.
constexpr double kFirstPeriodsPerOperation = 8;
constexpr int kGrids = 5;
constexpr int kRoundsPerGrid = 50;
constexpr double kFirstStep = 0.5;
constexpr double kLastStep = 0.008;
// Memory, and the time between two looks at the clock, grow with these.
constexpr OperationId kMostOperationsForRents = 30'000;
constexpr double kMostPeriodsForRents = 8000;
constexpr double kMostJobPeriods = 8'000'000;
constexpr double kMostResourcePeriods = 1'000'000;
constexpr double kMostWayPeriodsInTree = 1'000'000;
constexpr std::size_t kMostStrides = 4'000'000;
// Far more than sums of doubles can err by.
constexpr double kRoundingMargin = 1e-9;
constexpr int kEffortPerWork = 1200;
constexpr int kEffortPerPrice = 6;

bool sums_over_jobs(const Level& level) {
  return level.weights[Measure::kTardiness] > 0 || level.weights[Measure::kLateJobs] > 0 ||
         level.weights[Measure::kFlowTime] > 0;
}

double most_periods(const Shop& shop, const rent::Forest& forest) {
  double most = std::min({kMostPeriodsForRents, kMostJobPeriods / shop.job_count(),
                          kMostResourcePeriods / shop.resource_count()});
  for (const rent::Tree& tree : forest.trees) {
    std::size_t ways = 0;
    for (const rent::Step& step : tree)
      ways += step.operation == kNone ? 1 : rent::Suppliers::most_ways(shop.operations[step.operation]);
    most = std::min(most, kMostWayPeriodsInTree / static_cast<double>(ways));
  }
  return most;
}

/// The prices on one grid, and the tenants as far as they have been made.
struct Stage {
  Stage(const FlatShop& flat, const rent::Suppliers& suppliers, Span reach, Time period,
        double price_per_tick)
      : grid(flat.main_calendar, reach, period),
        prices(flat.shop, suppliers, grid, price_per_tick * static_cast<double>(period)),
        rows(grid.periods()) {}

  rent::TimeGrid grid;
  rent::Prices prices;
  rent::Tenant::Rows rows;
  std::vector<rent::Tenant> tenants;
};

/// Bounds the first level with a sum over jobs.
class RentBound {
 public:
  RentBound(const FlatShop& flat, const Plan& plan)
      : flat_(flat),
        level_(std::ranges::find_if(flat.shop.objective.levels, sums_over_jobs)),
        forest_(flat.shop),
        suppliers_(flat.shop) {
    const Shop& shop = flat.shop;
    const std::vector<Time> ends = job_ends(shop, plan);
    reach_ = {shop.now, std::min(std::ranges::max(ends), shop.horizon)};
    Cost waiting = 0;
    for (JobId id = 0; id < shop.job_count(); ++id) {
      const Cost least = rent::job_cost(*level_, shop.jobs[id], forest_.earliest_job_ends[id]);
      unavoidable_ += least;
      waiting += rent::job_cost(*level_, shop.jobs[id], std::min(ends[id], shop.horizon)) - least;
    }
    for (const Measure other :
         {Measure::kMakespan, Measure::kMaxTardiness, Measure::kSetupTime, Measure::kCost}) {
      if (level_->weights[other] > 0) unavoidable_ += level_->weights[other] * lower_bound(shop, other);
    }
    price_per_tick_ =
        static_cast<double>(waiting) / (flat.mean_work * static_cast<double>(flat.order.size()));
    if (waiting > 0) refine_grid();
  }

  [[nodiscard]] bool finished() const {
    return !stage_ || rounds_ == kGrids * kRoundsPerGrid || stage_->grid.strides_kept() > kMostStrides;
  }
  [[nodiscard]] std::size_t level() const { return level_ - flat_.shop.objective.levels.begin(); }
  [[nodiscard]] Cost bound() const { return unavoidable_ + best_; }

  /// One tenant books, and after the last the prices move.
  void advance(csp::Budget& budget) {
    std::int64_t effort = 0;
    std::vector<rent::Tenant>& tenants = stage_->tenants;
    if (next_ == tenants.size())
      tenants.emplace_back(flat_.shop, *level_, forest_.trees[next_], suppliers_, stage_->grid, effort);
    paid_ += tenants[next_].book(stage_->prices, stage_->rows, effort);
    if (++next_ == forest_.trees.size()) {
      effort += kEffortPerPrice * std::ssize(suppliers_.members()) * stage_->grid.periods();
      close_round();
    }
    budget.spend(1 + (effort / kEffortPerWork));
  }

 private:
  void close_round() {
    const double beyond_supply = (std::exchange(paid_, 0) * (1 - kRoundingMargin)) -
                                 (stage_->prices.worth_of_supply() * (1 + kRoundingMargin));
    if (beyond_supply > 0) best_ = std::max(best_, static_cast<Cost>(std::ceil(beyond_supply)));
    next_ = 0;
    const double progress = static_cast<double>(rounds_++) / (kGrids * kRoundsPerGrid);
    stage_->prices.follow_bookings(
        static_cast<float>(kFirstStep * std::pow(kLastStep / kFirstStep, progress)));
    if (rounds_ % kRoundsPerGrid == 0 && !finished()) refine_grid();
  }

  void refine_grid() {
    const double most = most_periods(flat_.shop, forest_);
    const auto open = static_cast<double>(flat_.main_calendar.open_between(reach_.start, reach_.end));
    const double wanted =
        std::ldexp(flat_.mean_work / kFirstPeriodsPerOperation, -(rounds_ / kRoundsPerGrid));
    const auto period = static_cast<Time>(std::max({1.0, wanted, std::ceil(open / most)}));
    if (std::exchange(period_, period) == period) return;
    auto finer = std::make_unique<Stage>(flat_, suppliers_, reach_, period, price_per_tick_);
    if (stage_) finer->prices.continue_from(stage_->prices, stage_->grid, finer->grid);
    stage_ = std::move(finer);
  }

  const FlatShop& flat_;
  std::vector<Level>::const_iterator level_;
  rent::Forest forest_;
  rent::Suppliers suppliers_;
  Span reach_;
  Cost unavoidable_ = 0;       // If each job had the shop to itself.
  double price_per_tick_ = 0;  // What waiting costs the first plan, for each tick of work.

  std::unique_ptr<Stage> stage_;
  Time period_ = 0;
  int rounds_ = 0;
  std::size_t next_ = 0;  // The tenant whose turn it is.
  double paid_ = 0;       // In this round.
  Cost best_ = 0;
};

class RentSearcher final : public Searcher {
 public:
  explicit RentSearcher(const FlatShop& flat) : flat_(flat) {}

  Findings run(const Knowledge& known, csp::Budget& budget) override {
    if (!rents_) {
      rents_.emplace(flat_, *known.best);
      budget.spend(std::ssize(flat_.tasks));
    }
    const std::size_t level = rents_->level();
    const auto finished = [&] {
      return rents_->finished() || std::max(rents_->bound(), known.bound[level]) >= known.score[level];
    };
    while (!finished() && !budget.exhausted()) rents_->advance(budget);
    Findings findings = {.bound = known.bound, .retired = finished()};
    findings.bound[level] = std::max(findings.bound[level], rents_->bound());
    return findings;
  }

 private:
  const FlatShop& flat_;
  std::optional<RentBound> rents_;
};

}  // namespace

bool rent_bounds(const Shop& shop) {
  return std::ranges::any_of(shop.objective.levels, sums_over_jobs) && !shop.jobs.empty() &&
         !shop.resources.empty() && shop.operation_count() <= kMostOperationsForRents;
}

std::unique_ptr<Searcher> make_rent_searcher(const FlatShop& flat) {
  return std::make_unique<RentSearcher>(flat);
}

}  // namespace jobshop::scheduler
