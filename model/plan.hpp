#pragma once

#include <cstdint>
#include <vector>

#include "model/types.hpp"

namespace jobshop {

/// What a resource is held for.
enum class Role : std::uint8_t {
  kWork,    ///< From the operation's start to its end.
  kAttend,  ///< For one stint of a handover, or the part of the work that `for` names.
  kSetup,   ///< Before the operation.
  kKeep,    ///< After it, until the operation that it keeps its machine for starts.
};

/// What a plan says of a resource that serves none of `Operation::needs`.
struct Duty {
  ResourceId resource = kNone;
  Role role = Role::kWork;
  std::int32_t units = 1;
  Span span;

  friend bool operator==(const Duty&, const Duty&) = default;
};

/// When and where one operation runs.
struct Slot {
  Time start = 0;
  Time end = 0;
  std::vector<ResourceId> resources;  ///< One for each of the operation's needs, in their order.
  /// In this order: kSetup for each of `Setups::needs`, if a setup above 0 comes before it there; kWork for
  /// each of `OnMachine::needs`; kAttend for each stint, by start, past ones included. Never kKeep, nor the
  /// machine's own part in a setup: those follow from the plan.
  std::vector<Duty> duties{};

  friend bool operator==(const Slot&, const Slot&) = default;
};

/// A slot for each operation of a shop, started ones included, by OperationId.
using Plan = std::vector<Slot>;

}  // namespace jobshop
