#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/search/cp/sadeh_fox/reservations.hpp"
#include "scheduler/solve.hpp"

// Which operation to schedule next, and where. There must be an unscheduled one.
namespace jobshop::scheduler::sadeh_fox {

/// ORR: the operation that relies most on the resource and period in highest demand.
OperationId most_reliant_operation(const Reservations& reservations);

/// One of the generic orders.
OperationId generic_operation(const Reservations& reservations, OperationOrder order);

/// FSS: the start, as a bucket, that the most schedules of the operation's job are expected to survive with.
/// `routing` is the job's operations, each after its predecessors.
std::int32_t most_survivable_start(const Reservations& reservations, OperationId id,
                                   const std::vector<OperationId>& routing);

/// One of the generic orders.
std::int32_t generic_start(const Reservations& reservations, OperationId id, ReservationOrder order);

/// The demand of all other operations on one of the operation's options, over its work from that start.
double rival_demand(const Reservations& reservations, OperationId id, std::size_t option,
                    std::int32_t bucket);

}  // namespace jobshop::scheduler::sadeh_fox
