#pragma once

#include "scheduler/csp/random.hpp"
#include "scheduler/schedule/sequence.hpp"

// Which operations are to blame for a late one.
namespace jobshop::repair {

/// One of the operations that keep `id` from starting earlier, itself among them: a random link of the chain
/// of waits that ends at it.
OperationId random_cause(const scheduler::Sequence& sequence, OperationId id, csp::Random& random);

/// The same, but the nearer to `id` the likelier.
OperationId near_cause(const scheduler::Sequence& sequence, OperationId id, csp::Random& random);

/// The operation that the job ends with, or kNone if that has started.
OperationId last_to_end(const scheduler::Sequence& sequence, JobId job);

}  // namespace jobshop::repair
