#pragma once

#include <vector>

#include "model/build/context.hpp"

namespace jobshop::build {

/// An operation's `duration` and `per_piece`, checked and lined up by resource.
class Work {
 public:
  Work(Context& context, const OperationSpec& spec);

  /// The resources of its maps; none if the work is the same everywhere.
  [[nodiscard]] const std::vector<ResourceId>& resources() const { return resources_; }
  /// Whether it depends on which of them is chosen.
  [[nodiscard]] bool differs() const;
  /// For a job of that valid quantity: one length, or one for each of `resources`.
  [[nodiscard]] std::vector<Time> lengths(Context& context, const Text& quantity) const;

 private:
  struct Formula {
    const Text* duration;
    const Text* per_piece;
    Time without_pieces = 0;
  };

  void line_up(Context& context, const OperationSpec& spec);

  std::vector<ResourceId> resources_;
  std::vector<Formula> formulas_;  ///< None after a fault.
};

}  // namespace jobshop::build
