#include "scheduler/search/cp/sadeh_fox/reservation_brancher.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include "scheduler/bounds/lower_bound.hpp"
#include "scheduler/bounds/windows.hpp"
#include "scheduler/bounds/working_times.hpp"
#include "scheduler/search/cp/sadeh_fox/orders.hpp"

namespace jobshop::scheduler::sadeh_fox {

ReservationBrancher::ReservationBrancher(const Shop& shop, const exact::Variables& variables,
                                         const SolveOptions& options)
    : shop_(shop),
      variables_(variables),
      operation_order_(options.operation_order),
      reservation_order_(options.reservation_order),
      max_states_(options.max_states.value_or(std::numeric_limits<std::int64_t>::max())),
      routings_(shop.jobs.size()),
      leeways_(shop.operations.size()),
      reservations_(shop, leeways_) {
  const TemporalNetwork network(shop);
  for (const OperationId id : network.order()) {
    if (network.is_operation(id)) routings_[shop.operations[id].job].push_back(id);
  }
  // Demand that is spread up to the horizon shows no bottleneck. Good plans seldom take a third longer than
  // the bound, so the orders act as if all work had to end by then.
  const Time least = lower_bound(shop, Measure::kMakespan);
  const Time end = least + std::max<Time>(0, least - shop.now) / 3;
  useful_ends_ = bounds::latest_ends(shop, network, [&](const Job& /*job*/) { return end; });
}

std::optional<csp::Decision> ReservationBrancher::decide(csp::Engine& engine) {
  if (finishing_) return finishing_decision(engine);
  while (true) {
    if (const std::optional<csp::Literal> step = next_step(engine)) return csp::Decision{*step};
    for (OperationId id = 0; id < shop_.operation_count(); ++id) read_leeway(engine, id);
    engine.charge(std::int64_t{10} * shop_.operation_count() + 3 * reservations_.update());
    if (reservations_.unscheduled().empty()) return finishing_decision(engine);
    out_of_states_ = states_ >= max_states_;
    if (out_of_states_) return std::nullopt;
    ++states_;
    choose_reservation();
  }
}

void ReservationBrancher::on_backtrack(const csp::Engine& /*engine*/, std::int32_t /*level*/) {
  reserving_ = kNone;
  steps_.clear();
  finishing_ = false;
  finished_ = 0;
}

// With every reservation made, what is left is who attends and who sets up, and when.
std::optional<csp::Decision> ReservationBrancher::finishing_decision(const csp::Engine& engine) {
  finishing_ = true;
  const std::size_t choices = variables_.choices.size();
  const std::size_t booleans = choices + variables_.orders.size();
  for (; finished_ < booleans; ++finished_) {
    const csp::Literal literal = finished_ < choices ? variables_.choices[finished_].literal
                                                     : variables_.orders[finished_ - choices].literal;
    if (engine.is_open(literal)) return csp::Decision{literal};
  }
  for (; finished_ < booleans + variables_.moments.size(); ++finished_) {
    const csp::Point point = variables_.moments[finished_ - booleans].point;
    if (!engine.fixed(point.var)) return csp::Decision{csp::at_most(point, csp::earliest(engine, point))};
  }
  return std::nullopt;
}

// The orders work on estimates, so a step may turn out to be impossible. The constraints then have the say.
std::optional<csp::Literal> ReservationBrancher::next_step(const csp::Engine& engine) {
  while (!steps_.empty()) {
    const csp::Literal step = steps_.back();
    steps_.pop_back();
    if (engine.is_open(step)) return step;
  }
  if (reserving_ == kNone) return std::nullopt;
  const csp::Point start = variables_.starts[std::exchange(reserving_, kNone)];
  if (engine.fixed(start.var)) return std::nullopt;
  return csp::at_most(start, csp::earliest(engine, start));
}

void ReservationBrancher::read_leeway(const csp::Engine& engine, OperationId id) {
  const Operation& operation = shop_.operations[id];
  Leeway& leeway = leeways_[id];
  leeway.options.clear();
  leeway.earliest = csp::earliest(engine, variables_.starts[id]);
  leeway.latest = csp::latest(engine, variables_.starts[id]);
  leeway.work = bounds::least_work(operation);
  leeway.scheduled = leeway.earliest == leeway.latest;
  for (std::int32_t need = 0; need < std::ssize(operation.needs); ++need) {
    const std::vector<ResourceId>& options = operation.needs[need].options;
    for (std::size_t option = 0; option < options.size(); ++option) {
      const csp::Literal pick = operation.started() ? csp::kTrue : variables_.picks[id][need][option];
      if (!engine.is_false(pick)) leeway.options.push_back({need, options[option]});
      if (engine.is_open(pick)) leeway.scheduled = false;
    }
  }
  if (leeway.scheduled) leeway.work = csp::earliest(engine, variables_.ends[id]) - leeway.earliest;
  // An operation that has been pushed past that end keeps a little room to choose from.
  leeway.latest =
      std::min(leeway.latest, std::max(useful_ends_[id] - leeway.work, leeway.earliest + leeway.work));
}

void ReservationBrancher::choose_reservation() {
  reserving_ = operation_order_ == OperationOrder::kOrr ? most_reliant_operation(reservations_)
                                                        : generic_operation(reservations_, operation_order_);
  const std::int32_t bucket =
      reservation_order_ == ReservationOrder::kFss
          ? most_survivable_start(reservations_, reserving_, routings_[shop_.operations[reserving_].job])
          : generic_start(reservations_, reserving_, reservation_order_);
  steps_ = {csp::at_least(variables_.starts[reserving_], reservations_.time_of(bucket))};
  choose_resources(bucket);
}

// All options become steps, the best to be taken first: once a need has its resource the others are false.
void ReservationBrancher::choose_resources(std::int32_t bucket) {
  const Operation& operation = shop_.operations[reserving_];
  const std::vector<Leeway::Option>& options = leeways_[reserving_].options;
  std::vector<std::tuple<bool, double, std::size_t>> ranked;
  for (std::size_t option = 0; option < options.size(); ++option) {
    const auto [need, resource] = options[option];
    const bool taken = !reservations_.is_free(resource, bucket, reservations_.starts(reserving_).length);
    double price = 0;
    if (reservation_order_ != ReservationOrder::kListed) {
      price = rival_demand(reservations_, reserving_, option, bucket);
      if (need == 0) price += reservations_.in_buckets(operation.work_on(resource));
    }
    ranked.emplace_back(taken, price, option);
  }
  std::ranges::sort(ranked, std::greater<>());
  for (const auto& entry : ranked) {
    const auto [need, resource] = options[std::get<std::size_t>(entry)];
    const std::vector<ResourceId>& listed = operation.needs[need].options;
    steps_.push_back(
        variables_.picks[reserving_][need][std::ranges::find(listed, resource) - listed.begin()]);
  }
}

}  // namespace jobshop::scheduler::sadeh_fox
