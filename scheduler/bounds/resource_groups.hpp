#pragma once

#include <cstdint>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler::bounds {

/// Work that has not started, and the least that it takes of a group, in units times ticks.
struct Demand {
  OperationId operation = kNone;
  Time amount = 0;
};

/// Resources that together must do certain work, whichever of them is chosen for it.
struct ResourceGroup {
  enum class Kind : std::uint8_t {
    kSingle,        ///< One resource.
    kExclusive,     ///< One pool, and the work of which it holds only one at a time.
    kAlternatives,  ///< The options of some need.
    kConnected,     ///< All that alternatives link. No two of these share a resource.
  };

  Kind kind = Kind::kSingle;
  std::vector<ResourceId> resources;  ///< Ascending.
  std::vector<Demand> demands;        ///< By operation, and never none.
  Time free_from = 0;                 ///< Running work holds it until then.
};

/// The groups worth a look, with a few demands in all for each need of the shop.
std::vector<ResourceGroup> resource_groups(const Shop& shop);

/// A group seen as one fast machine. Its clock counts the units times ticks on offer since the shop's start,
/// and on that clock there are no calendars.
class Supply {
 public:
  Supply(const Shop& shop, const ResourceGroup& group);

  /// What is on offer before `time`.
  [[nodiscard]] Time before(Time time) const;
  /// A moment no later than the first at which `amount` has been on offer.
  [[nodiscard]] Time reaches(Time amount) const;

 private:
  struct Source {
    Timeline open;
    Time units = 0;
  };

  struct Loss {
    Timeline open;
    Outage outage;
  };

  std::vector<Source> sources_;
  std::vector<Loss> losses_;
  Time units_ = 0;
  Time horizon_;
};

}  // namespace jobshop::scheduler::bounds
