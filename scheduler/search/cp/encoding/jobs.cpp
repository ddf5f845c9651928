#include <algorithm>

#include "scheduler/search/cp/encoding/encoder.hpp"

namespace jobshop::scheduler::exact {

csp::Point last_of(Encoder& encoder, const std::vector<csp::Point>& ends) {
  if (ends.size() == 1) return ends.front();
  Time low = -kNever;
  Time high = -kNever;
  for (const csp::Point end : ends) {
    low = std::max(low, csp::earliest(encoder.engine, end));
    high = std::max(high, csp::latest(encoder.engine, end));
  }
  if (low == high) return csp::Point::constant(low);
  const csp::Point last{encoder.engine.new_variable(low, high), 0};
  for (const csp::Point end : ends) encoder.precedences.add(encoder.engine, end, last);
  return last;
}

void encode_jobs(Encoder& encoder) {
  const Shop& shop = encoder.shop;
  Variables& variables = encoder.variables;
  // Within its job; the others' share in the job's end, and in its waiting, follows from these.
  std::vector<bool> has_successor(shop.operations.size());
  std::vector<bool> has_predecessor(shop.operations.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.started()) continue;
    for (const OperationId before : operation.after) {
      encoder.precedences.add(encoder.engine, variables.ends[before], variables.starts[id],
                              operation.min_lag);
      if (operation.max_lag != kNever) {
        encoder.precedences.add(encoder.engine, variables.starts[id], variables.ends[before],
                                -operation.max_lag);
      }
      if (shop.operations[before].job != operation.job) continue;
      has_successor[before] = true;
      if (!shop.operations[before].started()) has_predecessor[id] = true;
    }
  }

  std::vector<csp::Point> ends;
  for (const Job& job : shop.jobs) {
    ends.clear();
    for (OperationId id = job.first; id < job.end; ++id) {
      if (!has_successor[id]) ends.push_back(variables.ends[id]);
    }
    variables.job_ends.push_back(last_of(encoder, ends));
  }

  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (shop.operations[id].started() || has_predecessor[id]) continue;
    for (const JobId other : shop.jobs[shop.operations[id].job].after) {
      encoder.precedences.add(encoder.engine, variables.job_ends[other], variables.starts[id]);
    }
  }
}

}  // namespace jobshop::scheduler::exact
