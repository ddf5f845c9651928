#include "scheduler/csp/problem/domain.hpp"

namespace jobshop::csp {

Domain::Domain(const std::vector<Value>& values) : ascending_(values) {
  std::ranges::sort(ascending_);
  ascending_.erase(std::ranges::unique(ascending_).begin(), ascending_.end());
  range_ = {ascending_.front(), ascending_.back()};
  if (values == ascending_ && std::ssize(values) == span()) {
    ascending_ = {};
    return;
  }
  std::vector<bool> seen(ascending_.size());
  for (const Value value : values) {
    const auto rank = std::ranges::lower_bound(ascending_, value) - ascending_.begin();
    if (!seen[rank]) listed_.push_back(value);
    seen[rank] = true;
  }
}

}  // namespace jobshop::csp
