#include "scheduler/search/annealing/population.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scheduler/search/annealing/tuning.hpp"

namespace jobshop::scheduler {

double Population::distance(const Member& one, const Member& other) const {
  double sum = 0;
  for (const OperationId id : compiled_.order)
    sum += std::abs(static_cast<double>(one.plan[id].start - other.plan[id].start));
  return sum;
}

void Population::admit(Member member, double progress) {
  const auto place = std::ranges::upper_bound(members_, member.score, {}, &Member::score);
  members_.insert(place, std::move(member));
  if (members_.size() <= capacity_) return;
  if (first_spread_ == 0) {
    for (const Member& each : members_) first_spread_ += distance(each, best());
    first_spread_ /= static_cast<double>(capacity_);
  }
  const double too_near = first_spread_ * tuning::kLeastSpread * std::max(0.0, 1 - progress);
  for (auto worse = members_.end() - 1; worse != members_.begin(); --worse) {
    const auto is_near = [&](const Member& better) { return distance(better, *worse) <= too_near; };
    if (std::any_of(members_.begin(), worse, is_near)) {
      members_.erase(worse);
      return;
    }
  }
  members_.pop_back();
}

Plan Population::child(csp::Random& random) const {
  const int count = static_cast<int>(members_.size());
  const int first = std::min(random.below(count), random.below(count));
  const Plan& other = members_[(first + 1 + random.below(count - 1)) % count].plan;
  Plan result = members_[first].plan;
  if (random.chance(tuning::kByJobs)) {
    for (const Job& job : compiled_.shop.jobs) {
      if (random.chance(tuning::kPartOfJobs))
        std::copy(other.begin() + job.first, other.begin() + job.end, result.begin() + job.first);
    }
    return result;
  }
  const Time cut = result[random.pick(compiled_.order)].start;
  for (const OperationId id : compiled_.order) {
    if (result[id].start < cut) continue;
    result[id] = other[id];
    result[id].start += cut;  // Behind all that the first parent has placed.
  }
  return result;
}

}  // namespace jobshop::scheduler
