#pragma once

#include <vector>

#include "scheduler/csp/random.hpp"
#include "scheduler/schedule/pricing.hpp"
#include "scheduler/schedule/sequence.hpp"

namespace jobshop::scheduler {

/// Which operations the price hangs on. Each operation starts when it does because of one other, so each
/// costly job has a chain of causes behind it, and only a move on such a chain can help at once.
class Pressure {
 public:
  /// Linear in the size of the shop.
  void measure(const Sequence& sequence, const Pricing& pricing);

  [[nodiscard]] bool empty() const { return pressed_.empty(); }
  /// An operation on a chain, more likely the more hangs on it.
  [[nodiscard]] OperationId pick(csp::Random& random) const;

 private:
  void find_causes(const Sequence& sequence);

  std::vector<OperationId> causes_;
  std::vector<OperationId> last_on_;
  std::vector<double> flow_;  ///< What a tick's delay of each operation costs.
  std::vector<OperationId> pressed_;
  std::vector<double> running_total_;
};

}  // namespace jobshop::scheduler
