#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "model/build/context.hpp"
#include "model/build/operation.hpp"

namespace jobshop::build {

/// An entry of `after` that names a job, to be resolved once all jobs have their operations.
struct CrossLink {
  OperationId operation = kNone;
  const OperationRef* after = nullptr;
};

/// A list of operations, a routing's or a job's own. It is checked once, however many jobs follow it.
class Route {
 public:
  Route(Context& context, const std::vector<OperationSpec>& specs);

  enum class Use : std::uint8_t { kAgain, kLast };
  /// Appends the operations of `job`, whose quantity must be valid, to the shop.
  void add_to_shop(Context& context, JobId job, const Text& quantity, std::vector<CrossLink>& links, Use use);

 private:
  struct Step {
    const OperationSpec* spec;
    Work work;
    Operation operation;  ///< Without its job and work; `after` counts from the route's start.
  };

  void link_steps(Context& context);

  std::vector<Step> steps_;
  std::vector<CrossLink> links_;
  std::size_t entries_ = 0;  ///< What one job takes, as `Context::spend` counts.
};

}  // namespace jobshop::build
