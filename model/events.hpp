#pragma once

#include <string>
#include <variant>
#include <vector>

#include "model/shop_spec.hpp"

// What happened on the floor, as it was typed. Applying it to a shop and its plan gives a new shop.
namespace jobshop {

struct BreakdownEvent {
  Text resource, from, to, interrupted;
};

struct DoneEvent {
  OperationRef operation;
  Text start, end;
  std::vector<Text> resources;
};

struct RunningEvent {
  OperationRef operation;
  Text start, remaining, pieces_done;
  std::vector<Text> resources;
};

struct NotStartedEvent {
  OperationRef operation;
};

struct AddJobEvent {
  JobSpec job;
};

/// Values that are left out stay as they are.
struct ChangeJobEvent {
  Text job, release, due, deadline, weight, quantity;
};

struct CancelJobEvent {
  Text job;
};

using Event = std::variant<BreakdownEvent, DoneEvent, RunningEvent, NotStartedEvent, AddJobEvent,
                           ChangeJobEvent, CancelJobEvent>;

struct Events {
  std::string source;  ///< The file that the places refer to.
  Text now;
  std::vector<Event> list;
};

}  // namespace jobshop
