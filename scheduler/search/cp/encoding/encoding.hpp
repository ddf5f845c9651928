#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "model/calendar_cache.hpp"
#include "model/objective.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"
#include "model/types.hpp"
#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/csp/scheduling/task.hpp"
#include "scheduler/schedule/temporal_network.hpp"

namespace jobshop::scheduler::exact {

enum class Freedom : std::uint8_t {
  kFrozen,  ///< Keeps its slot, but for a setup that free work may change. It costs no variable.
  kShifts,  ///< Keeps its resources and its place among all that are not free, but may move in time.
  kFree
};

/// The part of a plan that may change. The default is the whole shop.
struct Fragment {
  /// Valid, except that a free operation may have no slot yet, which a start of kNever says.
  const Plan* plan = nullptr;
  /// By operation. Started work is frozen whatever this says, but may get another attendant if it is free.
  std::vector<Freedom> freedom;
  /// On each resource, free operations stay behind the others that end by the window's start in the plan, and
  /// ahead of those that start from its end on. Only those in between cost Booleans. It should cover the free
  /// operations' slots.
  Span window{-kNever, kNever};
};

/// An operation that may hold a resource. It does if the task is present.
struct Holder {
  OperationId operation = kNone;
  csp::Task task;
  Role role = Role::kWork;
  bool as_machine = false;   ///< Exact where it matters: with an own setup, or a kept machine.
  OperationId heir = kNone;  ///< It keeps the resource for this one, which then needs no setup.
  bool fact = false;         ///< Facts may exceed a capacity among themselves.
  Span planned{};            ///< For one that is not free: when it holds it in the fragment's plan.
};

/// If the literal holds, both operations hold the resource and `first` lets go before `second` takes it.
struct Order {
  csp::Literal literal;
  OperationId first = kNone;
  OperationId second = kNone;
  ResourceId resource = kNone;
  Role first_role = Role::kWork;
  Role second_role = Role::kWork;
};

bool holds_in(const Plan& plan, const Order& order);

/// A Boolean that the search must decide, beside picks and orders.
struct Choice {
  csp::Literal literal;
  OperationId operation = kNone;
  bool follows_orders = false;  ///< It is best decided after them.
  bool usual = true;            ///< The answer to try without a guide.
  std::function<bool(const Plan&)> holds_in;
};

/// A point that the search must fix, beside pooled starts. It is the better the lower it is.
struct Moment {
  static constexpr std::int32_t kTurnOfStarts = 3;

  csp::Point point;
  OperationId operation = kNone;
  std::int32_t turn = kTurnOfStarts;  ///< It is best fixed after those of an earlier turn.
  /// kNever if the plan has no such moment.
  std::function<Time(const Plan&)> value_in;
};

/// What stands for a shop in the engine. Once every pick, order and choice is decided and every pooled start
/// and moment fixed, the lower bounds are a plan. Fixing every start decides the orders of work.
struct Variables {
  std::vector<csp::Point> starts;  ///< By operation; constants for frozen ones.
  std::vector<csp::Point> ends;
  std::vector<csp::Point> job_ends;
  /// By operation, need and option: whether that option is taken. Empty for an operation that is not free.
  std::vector<std::vector<std::vector<csp::Literal>>> picks;
  std::vector<std::vector<Holder>> holders;  ///< By resource: those that are free to take any place.
  std::vector<Order> orders;
  std::vector<Choice> choices;
  /// Operations that compete for a pool or a material; some more than once.
  std::vector<OperationId> pooled;
  std::vector<Moment> moments;
  std::vector<csp::Point> levels;  ///< Each is at least the value of that level of the objective.
};

struct Encoder;

/// What all the encodings that one thread makes of a shop share. The shop must outlive it.
struct Basis {
  explicit Basis(const Shop& source) : shop(source), network(source), calendars(source) {}

  const Shop& shop;
  TemporalNetwork network;
  CalendarCache calendars;
};

struct EncodingOptions {
  /// Without it there are no `Variables::levels`.
  bool objective = true;
  /// Rules over whole resources, such as edge finding. They prune more at a price, and are never needed.
  bool global_rules = true;
};

/// A shop, or a fragment of a plan, as a constraint problem with all of the shop's rules. The basis and the
/// fragment's plan must outlive it, and coverage::kEncoding must cover the shop.
class Encoding {
 public:
  Encoding(Basis& basis, Fragment fragment = {}, EncodingOptions options = {});
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;
  Encoding(Encoding&&) = delete;
  Encoding& operator=(Encoding&&) = delete;
  ~Encoding();

  /// Posts the constraints. Call it until it returns true, before anything else.
  bool build(csp::Budget& budget);

  [[nodiscard]] csp::Engine& engine();
  [[nodiscard]] const Variables& variables() const;

  /// Admits only plans that beat the score, or also those that match it. At level 0.
  void require_better(const Score& score, bool or_equal = false);
  /// The plan that the lower bounds make, at a solution.
  [[nodiscard]] Plan plan() const;

 private:
  std::unique_ptr<Encoder> encoder_;
  std::vector<ResourceId> resources_;  ///< In the order in which they are encoded.
  std::int32_t stage_ = 0;
};

}  // namespace jobshop::scheduler::exact
