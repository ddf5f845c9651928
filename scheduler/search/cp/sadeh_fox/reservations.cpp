#include "scheduler/search/cp/sadeh_fox/reservations.hpp"

#include <numeric>

#include "scheduler/bounds/working_times.hpp"
#include "scheduler/search/cp/sadeh_fox/tuning.hpp"

namespace jobshop::scheduler::sadeh_fox {

Time mean_work(const Shop& shop) {
  Time sum = 0;
  Time count = 0;
  for (const Operation& operation : shop.operations) {
    if (operation.started()) continue;
    sum += bounds::least_work(operation);
    ++count;
  }
  return std::max<Time>(1, sum / std::max<Time>(1, count));
}

Reservations::Reservations(const Shop& shop, const std::vector<Leeway>& leeways)
    : shop_(shop),
      leeways_(leeways),
      mean_work_(mean_work(shop)),
      starts_(shop.operations.size()),
      profiles_(shop.resources.size()) {}

std::int32_t Reservations::in_buckets(Time length) const {
  return static_cast<std::int32_t>(std::min<Time>((length + width_ / 2) / width_, buckets_));
}

std::int32_t Reservations::bucket_of(Time time) const {
  return static_cast<std::int32_t>(std::clamp<Time>((time - origin_) / width_, 0, buckets_));
}

double Reservations::share(OperationId id, Leeway::Option option) const {
  if (leeways_[id].work == 0) return 0;
  return static_cast<double>(shop_.operations[id].needs[option.need].units) /
         shop_.resources[option.resource].capacity;
}

bool Reservations::is_free(ResourceId resource, std::int32_t bucket, std::int32_t length) const {
  const Profile& profile = profiles_[resource];
  return profile.open[bucket] != 0 &&
         profile.full_before[std::min(bucket + length, buckets_)] == profile.full_before[bucket];
}

double Reservations::demand(ResourceId resource, std::int32_t bucket, std::int32_t length) const {
  const std::vector<double>& before = profiles_[resource].demand_before;
  return before[std::min(bucket + length, buckets_)] - before[bucket];
}

double Reservations::own_demand(OperationId id, std::size_t option, std::int32_t bucket) const {
  const Starts& starts = starts_[id];
  const auto begun_before = [&](std::int32_t start) {
    return starts.begun[option * (starts.count + 1) + std::clamp(start - starts.first, 0, starts.count)];
  };
  return share(id, leeways_[id].options[option]) *
         (begun_before(bucket + 1) - begun_before(bucket + 1 - starts.length));
}

std::int64_t Reservations::update() {
  unscheduled_.clear();
  for (OperationId id = 0; id < shop_.operation_count(); ++id) {
    if (!leeways_[id].scheduled) unscheduled_.push_back(id);
  }
  if (unscheduled_.empty()) return 0;
  lay_out_buckets();
  book_scheduled();
  std::int64_t steps = static_cast<std::int64_t>(shop_.resource_count()) * buckets_;
  for (const OperationId id : unscheduled_) {
    list_starts(id);
    spread_demand(id);
    steps += std::ssize(starts_[id].begun);
  }
  // So far each entry holds the change in demand from the bucket before.
  for (Profile& profile : profiles_) {
    std::vector<double>& demand = profile.demand_before;
    std::partial_sum(demand.begin(), demand.end(), demand.begin());
    std::exclusive_scan(demand.begin(), demand.end(), demand.begin(), 0.0);
  }
  return steps;
}

void Reservations::lay_out_buckets() {
  Span reach = {kNever, 0};
  for (const OperationId id : unscheduled_) {
    reach = {std::min(reach.start, leeways_[id].earliest),
             std::max(reach.end, leeways_[id].latest + leeways_[id].work + 1)};
  }
  const Time most = std::max(tuning::kFewestBuckets,
                             tuning::kMostCells / (std::ssize(unscheduled_) + shop_.resource_count()));
  const Time length = reach.end - reach.start;
  origin_ = reach.start;
  width_ = std::max({Time{1}, mean_work_ / tuning::kBucketsPerMeanWork, (length + most - 1) / most});
  buckets_ = static_cast<std::int32_t>((length + width_ - 1) / width_);
  for (ResourceId resource = 0; resource < shop_.resource_count(); ++resource) {
    Profile& profile = profiles_[resource];
    profile.demand_before.assign(buckets_ + 1, 0);
    profile.full_before.assign(buckets_ + 1, 0);
    profile.open.assign(buckets_ + 1, 1);
    for (const Span closed : shop_.resources[resource].open.closed_within({origin_, time_of(buckets_)})) {
      for (std::int32_t bucket = bucket_of(closed.start + width_ - 1); bucket < bucket_of(closed.end);
           ++bucket) {
        profile.open[bucket] = 0;
      }
    }
  }
}

void Reservations::book_scheduled() {
  for (OperationId id = 0; id < shop_.operation_count(); ++id) {
    const Leeway& leeway = leeways_[id];
    if (!leeway.scheduled) continue;
    for (const Leeway::Option option : leeway.options) {
      std::vector<std::int64_t>& change = profiles_[option.resource].full_before;
      const std::int32_t units = shop_.operations[id].needs[option.need].units;
      change[bucket_of(leeway.earliest + width_ / 2)] += units;
      change[bucket_of(leeway.earliest + leeway.work + width_ / 2)] -= units;
    }
  }
  for (ResourceId resource = 0; resource < shop_.resource_count(); ++resource) {
    std::int64_t held = 0;
    std::int64_t full = 0;
    for (std::int64_t& entry : profiles_[resource].full_before) {
      held += entry;
      entry = full;
      if (held >= shop_.resources[resource].capacity) ++full;
    }
  }
}

void Reservations::list_starts(OperationId id) {
  const Leeway& leeway = leeways_[id];
  Starts& starts = starts_[id];
  starts.first = bucket_of(leeway.earliest);
  starts.count = bucket_of(leeway.latest) - starts.first + 1;
  starts.length = std::max(1, in_buckets(leeway.work));
  const std::size_t needs = shop_.operations[id].needs.size();
  free_options_.assign(needs * starts.count, 0);
  for (const Leeway::Option option : leeway.options) {
    for (std::int32_t start = 0; start < starts.count; ++start) {
      if (leeway.work == 0 || is_free(option.resource, starts.first + start, starts.length)) {
        ++free_options_[option.need * starts.count + start];
      }
    }
  }
  starts.ways.assign(starts.count, 1);
  for (std::size_t need = 0; need < needs; ++need) {
    for (std::int32_t start = 0; start < starts.count; ++start)
      starts.ways[start] *= free_options_[need * starts.count + start];
  }
  starts.total = std::accumulate(starts.ways.begin(), starts.ways.end(), 0.0);
}

void Reservations::spread_demand(OperationId id) {
  const Leeway& leeway = leeways_[id];
  Starts& starts = starts_[id];
  starts.begun.clear();
  for (const Leeway::Option option : leeway.options) {
    std::vector<double>& change = profiles_[option.resource].demand_before;
    const double part = share(id, option);
    double begun = 0;
    for (std::int32_t start = 0; start < starts.count; ++start) {
      starts.begun.push_back(begun);
      const std::int32_t bucket = starts.first + start;
      if (starts.ways[start] == 0 || !is_free(option.resource, bucket, starts.length)) continue;
      const double chance =
          starts.ways[start] / (starts.total * free_options_[option.need * starts.count + start]);
      begun += chance;
      change[bucket] += part * chance;
      change[std::min(bucket + starts.length, buckets_)] -= part * chance;
    }
    starts.begun.push_back(begun);
  }
}

}  // namespace jobshop::scheduler::sadeh_fox
