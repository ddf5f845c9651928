#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "scheduler/csp/engine/linear.hpp"
#include "scheduler/csp/scheduling/calendar.hpp"
#include "scheduler/csp/scheduling/no_overlap.hpp"
#include "scheduler/search/cp/encoding/encoding.hpp"

// The parts of an Encoding, one file for each kind of rule.
namespace jobshop::scheduler::exact {

/// A measure in terms of variables.
struct Sum {
  std::vector<csp::Term> terms;
  Cost constant = 0;

  void add(Cost weight, csp::Point point);
};

/// What all the parts read and add to.
struct Encoder {
  Encoder(Basis& basis, Fragment part, EncodingOptions chosen);

  [[nodiscard]] Freedom freedom(OperationId id) const { return fragment.freedom[id]; }
  [[nodiscard]] const Slot& slot(OperationId id) const { return (*fragment.plan)[id]; }
  [[nodiscard]] bool counts(Measure measure) const {
    return options.objective && shop.objective.uses(measure);
  }
  /// For an operation that is not free, on one of its resources.
  [[nodiscard]] Holder kept_holder(OperationId id, ResourceId resource) const;
  /// For work that needs all of the resources. The result lives as long as this.
  const csp::Calendar& calendar(std::span<const ResourceId> resources, bool pausable);
  /// Makes the two exclude each other on the resource.
  csp::PairOrder order(const Holder& first, const Holder& second, ResourceId resource);

  const Shop& shop;
  const TemporalNetwork& network;
  Fragment fragment;  ///< Always with a plan and freedoms.
  EncodingOptions options;
  Time horizon;  ///< No operation ends later.
  Plan facts;    ///< The fragment's plan if none was given.

  csp::Engine engine;
  csp::Precedences& precedences;
  Variables variables;
  std::vector<std::vector<OperationId>> kept;  ///< By resource: its holders that are not free, by start.
  Sum setup_time;
  Sum cost;

 private:
  CalendarCache& calendars_;
  std::map<std::pair<CalendarId, bool>, std::unique_ptr<csp::Calendar>> core_calendars_;
  /// Operations that are sure to meet on several resources have one order on all of them.
  std::map<std::pair<OperationId, OperationId>, csp::PairOrder> sure_orders_;
};

/// Its times, its choice of resources, its working time and its cost.
void encode_operation(Encoder& encoder, OperationId id);
/// A moment no earlier than any of these.
csp::Point last_of(Encoder& encoder, const std::vector<csp::Point>& ends);
/// The ends of jobs, and all precedences and lags.
void encode_jobs(Encoder& encoder);
void encode_machine(Encoder& encoder, ResourceId resource);
void encode_pool(Encoder& encoder, ResourceId resource);
void encode_objective(Encoder& encoder);

/// Operations on a resource of capacity 1, of which some may come in several orders.
struct Lineup {
  /// If the literal holds, both members are present and in this order.
  struct Link {
    std::size_t first;
    std::size_t second;
    csp::Literal literal;
  };

  /// The first precedes all others. If it is no operation, it is the resource's state before any.
  std::vector<Holder> members;
  std::vector<Link> links;  ///< At least all pairs that can be neighbours.
};

/// For resources with setups.
void encode_setups(Encoder& encoder, ResourceId resource, const Lineup& lineup);
void encode_setup_of_neighbours(Encoder& encoder, ResourceId resource, const Holder& first,
                                const Holder& second);

}  // namespace jobshop::scheduler::exact
