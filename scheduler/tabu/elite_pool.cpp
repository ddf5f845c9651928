#include "scheduler/tabu/elite_pool.hpp"

#include <algorithm>
#include <cstdio>
#include <cmath>
#include <utility>

#include "scheduler/local/tune.hpp"
#include "scheduler/tabu/relinking.hpp"

namespace jobshop::scheduler {

void ElitePool::admit_offers(double progress) {
  for (std::vector<Arrangement>& offers : offered_) {
    for (Arrangement& offer : offers) {
      add(std::move(offer));
      if (!filling()) {
        drop_one(first_distance_ * TUNE(DIST, 0.3) * std::max(0.0, 1 - progress / TUNE(DEND, 1)));
        if (++children_ % 40 == 0 && TUNE(LOG, 0) > 0) {
          double mean = 0; for (auto& m : members_) mean += m.makespan;
          std::fprintf(stderr, "p %.2f children %ld size %zu mean %.1f best %d dist %.0f of %.0f\n", progress, children_, members_.size(), mean / members_.size(), std::ranges::min(members_, {}, &Arrangement::makespan).makespan, mean_distance(), first_distance_);
        }
      } else if (members_.size() >= TUNE(POPMAX, 30) || (members_.size() >= TUNE(POPMIN, 4) && progress > TUNE(FILL, 0.05))) {
        capacity_ = members_.size();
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
  for (auto row = distances_.begin() + loser; row != distances_.end(); ++row) row->erase(row->begin() + loser);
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
