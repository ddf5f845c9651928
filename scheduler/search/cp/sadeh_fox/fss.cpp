#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>

#include "scheduler/search/cp/sadeh_fox/orders.hpp"
#include "scheduler/search/cp/sadeh_fox/tuning.hpp"

namespace jobshop::scheduler::sadeh_fox {
namespace {

/// A number for each of an operation's starts.
using Rating = std::vector<double>;

/// Each start's chance of escaping the other operations, taken as independent and each unlikely to collide.
Rating survival(const Reservations& reservations, OperationId id) {
  const Reservations::Starts& starts = reservations.starts(id);
  const std::vector<Leeway::Option>& options = reservations.leeway(id).options;
  Rating chances(starts.count, 1);
  if (reservations.leeway(id).work == 0) return chances;
  for (std::int32_t start = 0; start < starts.count; ++start) {
    const std::int32_t bucket = starts.first + start;
    double all_lost = 1;  // Of the options of one need.
    for (std::size_t option = 0; option < options.size(); ++option) {
      if (reservations.is_free(options[option].resource, bucket, starts.length)) {
        all_lost *= -std::expm1(-rival_demand(reservations, id, option, bucket) / reservations.mean_length());
      }
      if (option + 1 == options.size() || options[option + 1].need != options[option].need) {
        chances[start] *= 1 - std::exchange(all_lost, 1);
      }
    }
  }
  return chances;
}

Rating possibility(const Reservations& reservations, OperationId id) {
  Rating possible = reservations.starts(id).ways;
  for (double& each : possible) each = std::min(each, 1.0);
  return possible;
}

/// Counts a job's schedules by dynamic programming, each weighted by the product of its starts' ratings.
/// That is exact for chains and trees. Scheduled operations act through the others' earliest and latest
/// starts.
class JobSchedules {
 public:
  JobSchedules(const Reservations& reservations, const std::vector<OperationId>& routing,
               Rating (*rate)(const Reservations&, OperationId))
      : reservations_(reservations),
        first_(std::ranges::min(routing)),
        up_to_(routing.size()),
        from_(routing.size()) {
    std::vector<Rating> own(routing.size());
    for (const OperationId id : routing) {
      if (reservations.leeway(id).scheduled) continue;
      up_to_[id - first_] = own[id - first_] = rate(reservations, id);
      from_[id - first_].assign(own[id - first_].size(), 1);
      for (const OperationId before : reservations.shop().operations[id].after) {
        if (is_open(before)) pass_forward(before, id);
      }
    }
    for (const OperationId id : std::views::reverse(routing)) {
      if (!is_open(id)) continue;
      Rating onward = product(own[id - first_], from_[id - first_]);
      accumulate(onward.rbegin(), onward.rend());
      for (const OperationId before : reservations.shop().operations[id].after) {
        if (is_open(before)) pass_back(before, id, onward);
      }
    }
  }

  /// In proportion to the schedules that have each of the operation's starts.
  [[nodiscard]] Rating through(OperationId id) const {
    return product(up_to_[id - first_], from_[id - first_]);
  }

 private:
  static Rating product(Rating left, const Rating& right) {
    for (std::size_t i = 0; i < left.size(); ++i) left[i] *= right[i];
    return left;
  }

  /// Running sums that end at 1, since a long routing has more schedules than a double can count.
  template <class Iterator>
  static void accumulate(Iterator begin, const Iterator& end) {
    std::partial_sum(begin, end, begin);
    const double total = *(end - 1);
    for (; begin != end; ++begin) *begin = total > 0 ? *begin / total : 1;
  }

  [[nodiscard]] bool is_open(OperationId id) const {
    return id >= first_ && id - first_ < std::ssize(from_) && !reservations_.leeway(id).scheduled;
  }

  /// What to add to a start of `before` to get the first start of `id` that can follow it.
  [[nodiscard]] std::int32_t offset(OperationId before, OperationId id) const {
    const Time gap = reservations_.leeway(before).work + reservations_.shop().operations[id].min_lag;
    return reservations_.starts(before).first + reservations_.in_buckets(gap) -
           reservations_.starts(id).first;
  }

  // Rounding to buckets can leave a start without a partner that the constraints know it to have, so both
  // passes give it the nearest.
  void pass_forward(OperationId before, OperationId id) {
    Rating earlier = up_to_[before - first_];
    accumulate(earlier.begin(), earlier.end());
    Rating& counts = up_to_[id - first_];
    const std::int32_t shift = offset(before, id);
    for (std::ptrdiff_t start = 0; start < std::ssize(counts); ++start)
      counts[start] *= nearest(earlier, start - shift);
  }

  void pass_back(OperationId before, OperationId id, const Rating& onward) {
    Rating& counts = from_[before - first_];
    const std::int32_t shift = offset(before, id);
    for (std::ptrdiff_t start = 0; start < std::ssize(counts); ++start)
      counts[start] *= nearest(onward, start + shift);
  }

  static double nearest(const Rating& rating, std::ptrdiff_t start) {
    return rating[std::clamp<std::ptrdiff_t>(start, 0, std::ssize(rating) - 1)];
  }

  const Reservations& reservations_;
  OperationId first_;
  std::vector<Rating> up_to_;  ///< Schedules of an operation and all before it.
  std::vector<Rating> from_;   ///< Schedules of all after it.
};

}  // namespace

double rival_demand(const Reservations& reservations, OperationId id, std::size_t option,
                    std::int32_t bucket) {
  const std::int32_t length = reservations.starts(id).length;
  double demand = reservations.demand(reservations.leeway(id).options[option].resource, bucket, length);
  for (std::int32_t each = bucket; each < bucket + length; ++each)
    demand -= reservations.own_demand(id, option, each);
  return std::max(0.0, demand);
}

std::int32_t most_survivable_start(const Reservations& reservations, OperationId id,
                                   const std::vector<OperationId>& routing) {
  const Rating surviving = JobSchedules(reservations, routing, survival).through(id);
  const Rating room = JobSchedules(reservations, routing, possibility).through(id);
  const double good = tuning::kNearTie * std::ranges::max(surviving);
  std::int32_t best = 0;
  double most_room = 0;
  for (std::int32_t start = 0; start < std::ssize(room); ++start) {
    if (surviving[start] < good || room[start] <= most_room) continue;
    most_room = room[start];
    best = start;
  }
  return reservations.starts(id).first + best;
}

}  // namespace jobshop::scheduler::sadeh_fox
