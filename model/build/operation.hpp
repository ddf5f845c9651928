#pragma once

#include <vector>

#include "model/build/context.hpp"

// The parts of an operation that have a structure of their own.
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

/// The resources of the work's map, if it has one, then each entry of `needs`. A need keeps only the
/// resources that have enough units. A faulty need has no options.
std::vector<Need> read_needs(Context& context, const OperationSpec& spec, const Work& work);

/// Sets the operation's pinned start and resources.
void apply_pin(Context& context, const PinSpec& pin, Operation& operation);

/// Makes a fact of an operation that has its planned needs and work: it gets the resources that it really
/// has, and its start and end.
void apply_actual(Context& context, const ActualSpec& actual, Place place, Operation& operation);

}  // namespace jobshop::build
