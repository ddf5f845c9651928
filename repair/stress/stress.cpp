#include "repair/stress/stress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "model/diagnostics.hpp"
#include "model/measures.hpp"
#include "repair/allowance.hpp"
#include "repair/goal.hpp"
#include "repair/shift/shifter.hpp"
#include "repair/stress/tuning.hpp"
#include "scheduler/coverage.hpp"

namespace jobshop::repair {
namespace {

struct Sample {
  Measures measures;
  std::vector<Time> job_ends;
  int breakdowns = 0;
  bool all_work_ends = true;
};

template <class Value>
Value quantile(std::vector<Value>& values, double share) {
  const auto place = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
  std::ranges::nth_element(values, place);
  return *place;
}

class StressTest {
 public:
  StressTest(const Shop& shop, const Plan& plan, const StressOptions& options)
      : shop_(without_upper_limits(shop)),
        compiled_(shop_),
        plan_(plan),
        options_(options),
        model_(failure_model(shop, options.failures)),
        planned_(measure(shop, plan)),
        allowance_(options.limits, options.threads) {}

  StressReport report() && {
    StressReport report{.judged = repair_level(shop_), .notes = model_.notes};
    play_samples();
    report.samples = static_cast<int>(samples_.size());
    for (const Sample& sample : samples_)
      report.breakdowns += static_cast<double>(sample.breakdowns) / report.samples;
    for (const Level& level : shop_.objective.levels) {
      report.objective.push_back(spread([&](const Measures& measures) { return shown(level, measures); }));
    }
    for (std::size_t index = 0; index < kMeasureCount; ++index) {
      const auto each = static_cast<Measure>(index);
      report.measures.push_back(
          spread([&](const Measures& measures) { return in_units(shop_, each, measures[each]); }));
    }
    for (JobId job = 0; job < shop_.job_count(); ++job) report.jobs.push_back(risk_of(job));
    report.resources = harms(report.judged);

    if (report.samples < options_.samples)
      report.notes.push_back(fmt::format("the limit left room for {} samples", report.samples));
    if (const auto stuck = std::ranges::count(samples_, false, &Sample::all_work_ends); stuck > 0) {
      report.notes.push_back(fmt::format(
          "in {} samples some work was left with no open time; it counts as if it had some", stuck));
    }
    return report;
  }

 private:
  static double shown(const Level& level, const Measures& measures) {
    return level_value(level, measures) / level.divisor;
  }

  /// Deals samples out to the threads until the budget ends, and says how many from the first on were played.
  int for_samples(int count, double share,
                  const std::function<void(int, Shifter&, Outages&, csp::Budget&)>& play) {
    std::vector<int> first_missing(allowance_.threads());
    allowance_.run_threads(share, [&](int thread, csp::Budget& budget) {
      Shifter shifter(compiled_);
      shifter.follow(plan_);
      int sample = thread;
      for (; sample < count && (sample == 0 || !budget.exhausted()); sample += allowance_.threads()) {
        Outages outages(model_.by_resource, shop_.now, options_.seed, sample);
        play(sample, shifter, outages, budget);
      }
      first_missing[thread] = sample;
    });
    return std::min(count, std::ranges::min(first_missing));
  }

  void play_samples() {
    samples_.resize(
        std::clamp(options_.samples, 1, std::max(1, tuning::kMostJobEnds / std::max(1, shop_.job_count()))));
    const auto play = [&](int index, Shifter& shifter, Outages& outages, csp::Budget& budget) {
      Sample& sample = samples_[index];
      sample.all_work_ends = shifter.run(&outages);
      sample.measures = shifter.measures(planned_);
      sample.job_ends = shifter.job_ends();
      for (ResourceId resource = 0; resource < shop_.resource_count(); ++resource) {
        Span outage = outages.first_after(resource, shop_.now);
        for (; outage.start < planned_[Measure::kMakespan];
             outage = outages.first_after(resource, outage.end))
          ++sample.breakdowns;
      }
      budget.spend(shifter.work_of_a_run());
    };
    samples_.resize(for_samples(static_cast<int>(samples_.size()), tuning::kShareForSamples, play));
  }

  [[nodiscard]] Spread spread(const std::function<double(const Measures&)>& value_of) const {
    std::vector<double> values;
    values.reserve(samples_.size());
    for (const Sample& sample : samples_) values.push_back(value_of(sample.measures));
    return {.planned = value_of(planned_),
            .mean = std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size()),
            .least = std::ranges::min(values),
            .median = quantile(values, 0.5),
            .p90 = quantile(values, 0.9),
            .most = std::ranges::max(values)};
  }

  [[nodiscard]] JobRisk risk_of(JobId job) const {
    std::vector<Time> ends;
    ends.reserve(samples_.size());
    for (const Sample& sample : samples_) ends.push_back(sample.job_ends[job]);
    const Time date = std::min(shop_.jobs[job].due, shop_.jobs[job].deadline);
    const auto on_time = std::ranges::count_if(ends, [&](Time end) { return end <= date; });
    return {static_cast<double>(on_time) / static_cast<double>(ends.size()), quantile(ends, 0.5),
            quantile(ends, 0.9)};
  }

  /// Plays the samples again, without the breakdowns of one resource at a time.
  std::vector<ResourceRisk> harms(const Level& level) {
    std::vector<ResourceRisk> risks;
    for (ResourceId resource = 0; resource < shop_.resource_count(); ++resource) {
      if (const auto& failures = model_.by_resource[resource]) risks.push_back({resource, *failures});
    }
    std::vector<std::vector<double>> savings(samples_.size());
    const auto play = [&](int index, Shifter& shifter, Outages& outages, csp::Budget& budget) {
      const Measures& with_all = samples_[index].measures;
      for (const ResourceRisk& risk : risks) {
        double& saving = savings[index].emplace_back(0);
        outages.spare(kNone);
        if (outages.first_after(risk.resource, shop_.now).start >= with_all[Measure::kMakespan]) continue;
        outages.spare(risk.resource);
        shifter.run(&outages);
        saving = shown(level, with_all) - shown(level, shifter.measures(planned_));
        budget.spend(shifter.work_of_a_run());
      }
    };
    const int played = for_samples(static_cast<int>(samples_.size()), 1, play);
    for (int index = 0; index < played; ++index) {
      for (std::size_t i = 0; i < risks.size(); ++i) risks[i].harm += savings[index][i] / played;
    }
    std::ranges::stable_sort(risks, std::greater(), &ResourceRisk::harm);
    return risks;
  }

  Shop shop_;
  scheduler::CompiledShop compiled_;
  const Plan& plan_;
  const StressOptions& options_;
  FailureModel model_;
  Measures planned_;
  Allowance allowance_;
  std::vector<Sample> samples_;
};

}  // namespace

StressReport stress(const Shop& shop, const Plan& plan, const StressOptions& options) {
  if (!scheduler::coverage::kBuilder.covers(shop.features()))
    throw InputError("stress tests lack a rule of this shop");
  return StressTest(shop, plan, options).report();
}

}  // namespace jobshop::repair
