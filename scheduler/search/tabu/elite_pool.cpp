#include "scheduler/search/tabu/elite_pool.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "scheduler/search/tabu/relinking.hpp"
#include "scheduler/search/tabu/tuning.hpp"

namespace jobshop::scheduler {

void ElitePool::admit_offers(double progress) {
  for (std::vector<Arrangement>& offers : offered_) {
    for (Arrangement& offer : offers) {
      add(std::move(offer));
      if (!filling_) {
        drop_one(first_distance_ * tuning::kFirstSpacing * std::pow(1 - progress, tuning::kSpacingPower));
      } else if (members_.size() >=
                 (progress > tuning::kFillingPart ? tuning::kFewestMembers : tuning::kMostMembers)) {
        filling_ = false;
        first_distance_ = mean_distance();
      }
    }
    offers.clear();
  }
}

void ElitePool::add(Arrangement arrangement) {
  std::vector<std::int64_t>& row = distances_.emplace_back();
  for (const Arrangement& member : members_) row.push_back(distance(shop_, member, arrangement));
  members_.push_back(std::move(arrangement));
}

// The worse of the closest pair if that is too close, else the worst of all. Among equals the older goes.
void ElitePool::drop_one(double least_distance) {
  auto loser = std::ranges::max_element(members_, {}, &Arrangement::makespan) - members_.begin();
  double closest = least_distance + 1;
  for (int later = 1; later < std::ssize(members_); ++later) {
    for (int earlier = 0; earlier < later; ++earlier) {
      if (static_cast<double>(distances_[later][earlier]) >= closest) continue;
      closest = static_cast<double>(distances_[later][earlier]);
      loser = members_[later].makespan > members_[earlier].makespan ? later : earlier;
    }
  }
  members_.erase(members_.begin() + loser);
  distances_.erase(distances_.begin() + loser);
  for (auto row = distances_.begin() + loser; row != distances_.end(); ++row)
    row->erase(row->begin() + loser);
}

double ElitePool::mean_distance() const {
  double sum = 0;
  double pairs = 0;
  for (const std::vector<std::int64_t>& row : distances_) {
    for (const std::int64_t each : row) sum += static_cast<double>(each);
    pairs += static_cast<double>(row.size());
  }
  return sum / pairs;
}

}  // namespace jobshop::scheduler
