#include "repair/change_counter.hpp"

namespace jobshop::repair {

ChangeCounter::ChangeCounter(const Shop& shop, const PlanInForce& in_force)
    : planned_(shop.operations.size()), queues_(shop.resources.size()), kinds_(shop.operations.size()) {
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!in_force.planned(id)) continue;
    const Slot& slot = in_force.slots[id];
    planned_[id] = {slot.start, static_cast<std::int32_t>(resources_.size()), slot.end > slot.start};
    resources_.insert(resources_.end(), slot.resources.begin(), slot.resources.end());
  }
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    if (shop.resources[resource].capacity == 1) ordered_resources_.push_back(resource);
  }
}

void ChangeCounter::clear() {
  for (std::vector<OperationId>& queue : queues_) queue.clear();
  for (const OperationId id : changed_) kinds_[id] = Kind::kKept;
  changed_.clear();
}

const std::vector<OperationId>& ChangeCounter::changed() {
  for (const ResourceId resource : ordered_resources_) mark_resequenced(queues_[resource]);
  return changed_;
}

// A longest run of rising planned starts stays. An operation that already counts is taken out first, so that
// it never makes another one count.
void ChangeCounter::mark_resequenced(std::vector<OperationId>& queue) {
  std::erase_if(queue, [&](OperationId id) { return kinds_[id] != Kind::kKept; });
  lowest_ends_.clear();
  run_lengths_.clear();
  for (const OperationId id : queue) {
    const Time start = planned_[id].start;
    if (lowest_ends_.empty() || lowest_ends_.back() <= start) {
      lowest_ends_.push_back(start);
      run_lengths_.push_back(lowest_ends_.size());
    } else {
      const auto place = std::ranges::upper_bound(lowest_ends_, start);
      *place = start;
      run_lengths_.push_back(place - lowest_ends_.begin() + 1);
    }
  }
  std::size_t wanted = lowest_ends_.size();
  if (wanted == queue.size()) return;
  for (std::size_t place = queue.size(); place-- > 0;) {
    if (run_lengths_[place] == wanted) {
      --wanted;
    } else {
      mark(queue[place], Kind::kResequenced);
    }
  }
}

}  // namespace jobshop::repair
