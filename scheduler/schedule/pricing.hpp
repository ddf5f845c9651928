#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "scheduler/schedule/compiled_shop.hpp"

namespace jobshop::scheduler {

/// The objective as one smooth number for a search to descend. One level is in focus: the levels before it
/// and the hard rules weigh much more, those after it much less. Plateaus get a slight slope towards plans
/// that have room to improve. A price of 1 is about what one operation out of place costs.
class Pricing {
 public:
  /// `best` holds the measures of a good plan; the slopes lead below its makespan and greatest tardiness.
  Pricing(const CompiledShop& compiled, std::size_t focus, const Measures& best);

  [[nodiscard]] double of_job(JobId job, Time end) const {
    const JobPrices& prices = jobs_[job];
    double price = (prices.flow * static_cast<double>(end)) + (crowding_ * beyond(end, crowded_from_));
    if (end > prices.due) {
      const double late = beyond(end, prices.due);
      price += prices.tardiness * late;
      if (prices.late > 0) price += prices.late * (1 + (late / (late + nearly_on_time_)));
      price += late_crowding_ * beyond(end - prices.due, late_crowded_from_);
    }
    return end > prices.deadline ? price + (violation_ * beyond(end, prices.deadline)) : price;
  }

  /// What the job's last tick costs, slopes that only break ties aside.
  [[nodiscard]] double per_tick_of_job(JobId job, Time end) const {
    const double price = of_job(job, end) - of_job(job, end - 1) - tie_slope_;
    return price > tie_slope_ ? price : 0;
  }

  /// For one tick or unit of a measure that is no sum over jobs.
  [[nodiscard]] double per(Measure measure) const { return rates_[static_cast<std::size_t>(measure)]; }
  [[nodiscard]] double per_violation() const { return violation_; }
  /// For a tick of setups or of slower work. Time saved pays only once enough of it has come together to get
  /// a job in before a night or a weekend, so a search does better if it earns something at once.
  [[nodiscard]] double per_waste() const { return thrift_ * most_per_waste_; }
  /// How much waste counts, from 0 (as at first) to 1.
  void set_thrift(double thrift) { thrift_ = thrift; }
  /// For one unit of the level in focus.
  [[nodiscard]] double per_score() const { return per_score_; }
  /// Whether the makespan or the greatest tardiness counts for more than breaking ties.
  [[nodiscard]] bool weighs_extremes() const { return weighs_extremes_; }

 private:
  struct JobPrices {
    Time due = kNever;
    Time deadline = kNever;
    double tardiness = 0;
    double late = 0;
    double flow = 0;
  };

  static double beyond(Time time, Time limit) { return static_cast<double>(std::max<Time>(0, time - limit)); }

  std::vector<JobPrices> jobs_;
  std::array<double, kMeasureCount> rates_{};
  double violation_ = 0;
  double per_score_ = 0;
  /// 0 where machines' costs count, since the slower may then be the better.
  double most_per_waste_ = 0;
  double thrift_ = 0;
  double tie_slope_ = 0;
  double nearly_on_time_ = 1;
  double crowding_ = 0;
  Time crowded_from_ = kNever;
  double late_crowding_ = 0;
  Time late_crowded_from_ = kNever;
  bool weighs_extremes_ = false;
};

}  // namespace jobshop::scheduler
