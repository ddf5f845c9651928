#pragma once

#include <cstdint>
#include <vector>

#include "model/shop.hpp"
#include "scheduler/bounds/relaxed_modes.hpp"
#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::lagrangian {

struct Usage {
  std::int32_t resource_class = 0;
  float units = 1;
};

/// Resources on one calendar that serve the same needs equally well are one class, with one price.
class ResourceClasses {
 public:
  explicit ResourceClasses(const Shop& shop);

  [[nodiscard]] const std::vector<std::vector<ResourceId>>& members() const { return members_; }
  [[nodiscard]] CalendarCache& calendars() { return modes_.calendars(); }
  [[nodiscard]] Usage usage(bounds::RelaxedMode::Pick pick) const {
    return {class_of_[pick.resource], static_cast<float>(pick.units)};
  }

  /// Visits each choice of classes for an operation that has not started. No plan does it sooner in these.
  template <class Visit>
  void for_each_mode(const Operation& operation, Visit visit) {
    const auto list_options = [&](std::size_t need, std::vector<ResourceId>& options) {
      for (const ResourceId option : bounds::usable_options(operation, need)) {
        if (option == members_[class_of_[option]].front()) options.push_back(option);
      }
    };
    modes_.for_each(operation, list_options, visit);
  }
  /// No fewer than `for_each_mode` visits, and far quicker to tell.
  static std::size_t most_modes(const Operation& operation);

 private:
  bounds::RelaxedModes modes_;
  std::vector<std::int32_t> class_of_;  ///< By ResourceId.
  std::vector<std::vector<ResourceId>> members_;
};

}  // namespace jobshop::scheduler::lagrangian
