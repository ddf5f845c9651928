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
    MaterialList uses, makes;
  };

  void link_steps(Context& context);
  static void add_details(Context& context, const Step& step, const Text& quantity, Operation& operation);
  /// For each step, the positions of those that it follows directly, within `job`.
  [[nodiscard]] std::vector<std::vector<OperationId>> predecessors_within(const Context& context, JobId job,
                                                                          OperationId first) const;
  /// Kept machines and transfers, once the job's operations are in the shop from `first` on.
  void tie_operations(Context& context, JobId job, const Text& quantity, OperationId first) const;
  void add_transfer(Context& context, const Text& quantity, OperationId first, OperationId from,
                    OperationId to) const;

  std::vector<Step> steps_;
  std::vector<CrossLink> links_;
  bool ties_ = false;        ///< Whether a step has `keeps_until` or `transfer`.
  std::size_t entries_ = 0;  ///< What one job takes, as `Context::spend` counts.
};

}  // namespace jobshop::build
