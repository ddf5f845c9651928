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
  const TemporalNetwork& network = encoder.network;
  const auto post = [&](csp::Point end, csp::Point start, const Arc& arc) {
    encoder.precedences.add(encoder.engine, end, start, arc.min);
    if (arc.max < kNever) encoder.precedences.add(encoder.engine, start, end, -arc.max);
  };
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    for (const Arc& arc : network.between_operations(id)) {
      if (arc.lots) {
        encode_transfer(encoder, id, arc);
      } else {
        post(variables.ends[arc.from], variables.starts[id], arc);
      }
    }
  }
  std::vector<csp::Point> ends;
  for (const Job& job : shop.jobs) {
    ends.clear();
    for (OperationId id = job.first; id < job.end; ++id) {
      if (network.ends_job(id)) ends.push_back(variables.ends[id]);
    }
    variables.job_ends.push_back(last_of(encoder, ends));
  }
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!network.opens_job(id)) continue;
    for (const Arc& arc : network.between_jobs(shop.operations[id].job)) {
      post(variables.job_ends[network.job_of(arc.from)], variables.starts[id], arc);
    }
  }
}

}  // namespace jobshop::scheduler::exact
