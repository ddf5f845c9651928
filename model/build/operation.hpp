#pragma once

#include <string_view>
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
  /// Likewise, what is left once so many pieces are done.
  [[nodiscard]] std::vector<Time> left(Context& context, const Text& quantity, Decimal done) const;
  enum class Lot : std::uint8_t { kFirst, kLast };
  /// Likewise, the work for one lot of so many pieces. Only the first has the part that does not depend on
  /// them.
  [[nodiscard]] std::vector<Time> lots(const Context& context, const Text& quantity, const Text& pieces,
                                       Lot lot) const;
  /// Of such lengths, those for the machines that the operation still has. On a stand-in it is the longest.
  [[nodiscard]] std::vector<Time> for_machines_of(const Operation& operation,
                                                  std::vector<Time> lengths) const;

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
NeedList read_needs(Context& context, const OperationSpec& spec, const Work& work);

/// Reads a resource's own `needs`, and those of its setups.
void add_needs_of_resource(Context& context, ResourceId id);

[[nodiscard]] bool offers(const Need& need, ResourceId resource);

/// Gives an operation that has not started, and has only its own needs and attendance, what its machines add
/// to them, its own setups and its pin.
void apply_machines(Context& context, const OperationSpec& spec, Operation& operation);

/// What `machine` adds to an operation that has the attendance `own`, or none.
OnMachine needs_on_machine(const Context& context, ResourceId machine, const std::optional<Attendance>& own);

/// `uses` or `makes`, for each piece.
class MaterialList {
 public:
  MaterialList(Context& context, const std::vector<KeyedText>& entries, std::string_view key);

  /// For a job of that valid quantity.
  [[nodiscard]] std::vector<MaterialAmount> amounts(Context& context, const Text& quantity) const;

 private:
  struct Entry {
    MaterialId material;
    Decimal each;
    const Text* typed;
  };

  std::vector<Entry> entries_;
};

/// One that is too large for an Amount is cut.
Amount nearest_amount(Decimal number);

/// Makes a fact of an operation that has its own needs and attendance, and its work: it gets the resources
/// that it really has, and its start and end.
void apply_actual(Context& context, const ActualSpec& actual, Place place, Operation& operation);

}  // namespace jobshop::build
