#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "scheduler/csp/engine/choice.hpp"
#include "scheduler/csp/engine/linear.hpp"
#include "scheduler/csp/scheduling/calendar.hpp"
#include "scheduler/csp/scheduling/no_overlap.hpp"
#include "scheduler/search/cp/encoding/calendars.hpp"
#include "scheduler/search/cp/encoding/encoding.hpp"

// The parts of an Encoding, one file for each kind of rule.
namespace jobshop::scheduler::exact {

/// A measure in terms of variables.
struct Sum {
  std::vector<csp::Term> terms;
  Cost constant = 0;

  void add(Cost weight, csp::Point point);
};

/// One way to serve a need. With kNone nothing is needed.
struct Pick {
  ResourceId resource = kNone;
  std::int32_t units = 1;
  csp::Literal taken = csp::kTrue;
};
/// Exactly one of them is taken.
using Picks = std::vector<Pick>;

/// Whom an operation works with.
struct Crew {
  std::vector<Picks> held;  ///< For its needs, and then for its machine's.
  Picks attendant;          ///< Empty if no machine asks for one.

  /// An operation without needs has the machine kNone.
  [[nodiscard]] const Picks& machines() const {
    static const Picks kNoMachine(1);
    return held.empty() ? kNoMachine : held.front();
  }
};

/// An entry of `Slot::duties`, unless nobody is picked.
struct OpenDuty {
  OperationId operation = kNone;
  Role role = Role::kWork;
  csp::Point start;
  csp::Point end;
  Picks picks;
};

/// What all the parts read and add to.
struct Encoder {
  Encoder(Basis& basis, Fragment part, EncodingOptions chosen);

  [[nodiscard]] Freedom freedom(OperationId id) const { return fragment.freedom[id]; }
  [[nodiscard]] const Slot& slot(OperationId id) const { return (*fragment.plan)[id]; }
  [[nodiscard]] bool counts(Measure measure) const {
    return options.objective && shop.objective.uses(measure);
  }
  /// Only in a shop with transfers or kept machines, or for an operation that is not free.
  [[nodiscard]] Crew crew_of(OperationId id) const;
  /// The holders that are not free, by start in the plan.
  [[nodiscard]] std::vector<Holder> kept_holders(ResourceId resource) const;
  /// Lets a duty of the plan keep its place on its resource.
  void keep_duty(OperationId id, const Duty& duty, csp::Task task, bool fact = false);
  /// Widens the window of its resource, so that a duty that is set free can stay where it is.
  void cover(const Duty& duty);
  /// The result lives as long as this.
  const csp::Calendar& calendar(Pace pace);
  /// Makes the two exclude each other on the resource.
  csp::PairOrder order(const Holder& first, const Holder& second, ResourceId resource);
  /// Tells the search of a literal that puts the two in this order.
  void note_order(csp::Literal literal, const Holder& first, const Holder& second, ResourceId resource);

  const Shop& shop;
  const TemporalNetwork& network;
  CalendarCache& calendars;
  Fragment fragment;  ///< Always with a plan and freedoms.
  EncodingOptions options;
  Time horizon;  ///< No operation ends later.
  Plan facts;    ///< The fragment's plan if none was given.

  csp::Engine engine;
  csp::Precedences& precedences;
  Variables variables;
  std::vector<Span> windows;          ///< By resource: the fragment's, or wider.
  std::map<OperationId, Crew> crews;  ///< Of operations with a choice, where `crew_of` may be asked.
  std::map<OperationId, csp::Point> machine_free;  ///< When each operation that keeps its machine lets go.
  std::vector<OpenDuty> duties;                    ///< All but those that frozen operations keep.
  std::vector<OperationId> new_setups;             ///< Operations whose setters in the plan no longer count.
  std::vector<OperationId> new_attendants;  ///< Running work whose attendant is to be picked, ascending.
  Sum setup_time;
  Sum cost;

 private:
  std::vector<std::vector<OperationId>> kept_;  ///< By resource: who has it for a need and is not free.
  std::multimap<ResourceId, Holder> kept_duties_;
  std::map<Pace, std::unique_ptr<csp::Calendar>> core_calendars_;
  /// Operations that are sure to meet on several resources have one order on all of them.
  std::map<std::pair<OperationId, OperationId>, csp::PairOrder> sure_orders_;
};

// ---- Picks

/// Gives each pick a literal, of which exactly one holds.
Picks one_of(csp::Engine& engine, Picks picks);
/// Whether a pick of that resource is taken.
csp::Literal picks_resource(csp::Engine& engine, std::span<const Picks> needs, ResourceId resource);
csp::Literal both(csp::Engine& engine, csp::Literal first, csp::Literal second);
/// Leaves it to the search who does the operation's duty in that role with that index.
void offer_choices(Encoder& encoder, OperationId id, Role role, std::size_t index, const Picks& picks);
/// Adds those whom the machines ask for to the picks for the needs of a free operation.
void add_machine_picks(Encoder& encoder, OperationId id, Crew& crew);

// ---- Working time

/// Some of an operation's work, by machine.
using WorkOn = std::function<Time(ResourceId)>;

/// Picks that make no difference to a working time are one kind, and the first stands for it.
struct Kinds {
  std::vector<ResourceId> resources;
  std::vector<csp::Literal> taken;  ///< Empty if there is only one.
};

/// By calendar, and by what `alike` says.
Kinds kinds_of(Encoder& encoder, const Picks& picks,
               const std::function<bool(ResourceId, ResourceId)>& alike = nullptr);
/// When all its work is done, for an operation that is not frozen. It also makes its start a valid one.
csp::Point end_of_work(Encoder& encoder, OperationId id, const Crew& crew);
/// When that much of the work that is left is done; for running work, kNever if never.
csp::Point progress_point(Encoder& encoder, OperationId id, const Crew& crew, const WorkOn& work);

// ---- Operations and jobs

/// Adds one that is free to take any place on the resource.
void add_holder(Encoder& encoder, ResourceId resource, const Holder& holder);
/// For one that is not frozen: its times, its choice of resources, its working time and its cost.
void encode_operation(Encoder& encoder, OperationId id);
/// The same for one that is frozen.
void encode_frozen(Encoder& encoder, OperationId id);
/// A moment no earlier than any of these.
csp::Point last_of(Encoder& encoder, const std::vector<csp::Point>& ends);
/// The ends of jobs, and all precedences and lags.
void encode_jobs(Encoder& encoder);
void encode_transfer(Encoder& encoder, OperationId taker, const Arc& arc);
/// Lengthens the holders of machines that are kept. After all operations.
void encode_kept_machines(Encoder& encoder);
void encode_materials(Encoder& encoder);
void encode_objective(Encoder& encoder);

// ---- Resources

/// For a capacity of 1, or loads.
void encode_machine(Encoder& encoder, ResourceId resource);
void encode_pool(Encoder& encoder, ResourceId resource);

/// Holders of a machine, of which some may come in several orders.
struct Lineup {
  /// If the literal holds, both members are present and in this order.
  struct Link {
    std::size_t first;
    std::size_t second;
    csp::Literal literal;
  };

  /// The first precedes all others. If it is no operation, it is the resource's state before any.
  std::vector<Holder> members;
  std::vector<Link> links;   ///< At least all pairs that can be neighbours.
  std::vector<Link> shares;  ///< Pairs that may be in one load, the lower member first.
};

/// Ties the holders that start together in the plan into one, which has their longest work and all units.
std::vector<Holder> merge_into_loads(Encoder& encoder, const std::vector<Holder>& row);
/// Two members are in one load, or in either order.
csp::PairOrder order_or_share(Encoder& encoder, ResourceId resource, Lineup& lineup, std::size_t first,
                              std::size_t second);
/// Capacities and lengths. Afterwards only the first member of each load counts as present.
void encode_loads(Encoder& encoder, ResourceId resource, Lineup& lineup);

/// For resources with setups.
void encode_setups(Encoder& encoder, ResourceId resource, const Lineup& lineup);
void encode_setup_of_neighbours(Encoder& encoder, ResourceId resource, const Holder& first,
                                const Holder& second);

/// If the literal holds, a setup of that length follows a holder that ends then.
struct Arrival {
  csp::Literal taken;
  csp::Point free_from;
  Time length = 0;
};

/// The setters of a holder, of whose arrivals at most one is taken. Their resources must be encoded later.
void encode_setters(Encoder& encoder, ResourceId resource, const Holder& holder,
                    std::span<const Arrival> arrivals);
/// The same for a holder that keeps its neighbour, and so its setters.
void keep_setters(Encoder& encoder, ResourceId resource, const Holder& holder, const Arrival& arrival);

}  // namespace jobshop::scheduler::exact
