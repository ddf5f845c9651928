#pragma once

#include <string>
#include <variant>
#include <vector>

#include "model/shop_spec.hpp"

// What happened on the floor, as it was typed. Applying it to a shop and its plan gives a new shop.
namespace jobshop {

struct BreakdownEvent {
  Text resource, from, to, interrupted;
  Text units{};  ///< Left out: the whole resource.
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

struct MoveEvent {
  OperationRef operation;
  PinSpec pin;
};

struct UnpinEvent {
  OperationRef operation;
};

struct AddOperationEvent {
  Text job;
  Text before;  ///< Left out: it comes last.
  OperationSpec operation;
};

/// Values that are left out stay as they are.
struct ChangeOperationEvent {
  OperationRef operation;
  OperationSpec values;
  std::vector<std::string> emptied;  ///< The keys that were given an empty list or map.
};

struct OvertimeEvent {
  Text target;  ///< A calendar, a resource or a group.
  Text from, to;
};

struct BackEvent {
  Text resource;  ///< Or a group.
  Text at;
};

struct ReceiptEvent {
  Text material;
  ReceiptSpec receipt;
};

using Event = std::variant<BreakdownEvent, DoneEvent, RunningEvent, NotStartedEvent, AddJobEvent,
                           ChangeJobEvent, CancelJobEvent, MoveEvent, UnpinEvent, AddOperationEvent,
                           ChangeOperationEvent, OvertimeEvent, BackEvent, ReceiptEvent>;

struct Events {
  std::string source;  ///< The file that the places refer to.
  Text now;
  std::vector<Event> list;
};

}  // namespace jobshop
