#include "scheduler/search/cp/exact/shop_brancher.hpp"

#include <algorithm>

#include "scheduler/csp/random.hpp"
#include "scheduler/search/cp/tuning.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// Scores are scaled down before they can overflow.
constexpr double kScoreCeiling = 1e100;

}  // namespace

ShopBrancher::ShopBrancher(const Shop& shop, const Variables& variables, const csp::Engine& engine,
                           std::uint64_t seed)
    : shop_(shop), variables_(variables), by_id_(engine.variable_count(), kNone) {
  // Until dead ends say otherwise: picks, then orders, then starts; early work first, with some noise. Setups
  // follow from the orders of work, so their setters and orders come between those and the starts.
  csp::Random random(seed);
  decay_ = tuning::kFastestDecay + (tuning::kSlowestDecay - tuning::kFastestDecay) * random.fraction();
  Time first = kNever;
  Time last = 0;
  for (const csp::Point start : variables.starts) {
    if (start.is_constant()) continue;
    first = std::min(first, csp::earliest(engine, start));
    last = std::max(last, csp::earliest(engine, start));
  }
  const auto rank = [&](int tier, OperationId id) {
    const auto lead = static_cast<double>(last - csp::earliest(engine, variables.starts[id]));
    return (tier + 0.8 * lead / static_cast<double>(last - first + 1) + 0.2 * random.fraction()) / 8;
  };
  std::vector<Time> loads(shop.resources.size());
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (!variables.picks[id].empty()) add_picks(engine, id, loads, rank(2, id));
  }
  for (std::int32_t index = 0; index < std::ssize(variables.orders); ++index) {
    const Order& order = variables.orders[index];
    const int tier = order.first_role == Role::kSetup || order.second_role == Role::kSetup ? -1 : 1;
    add(engine, {order.literal, Kind::kOrder, Wish::kNone, order.first, index, order.resource},
        std::min(rank(tier, order.first), rank(tier, order.second)));
  }
  for (std::int32_t index = 0; index < std::ssize(variables.choices); ++index) {
    const Choice& choice = variables.choices[index];
    add(engine,
        {choice.literal, Kind::kChoice, choice.usual ? Wish::kYes : Wish::kNo, choice.operation, index},
        rank(choice.follows_orders ? 0 : 2, choice.operation));
  }
  // Moments that the objective wants late must come before any start is tried at its earliest.
  int tier_of_starts = shop.rules.has(Feature::kSetters) ? -2 : 0;
  for (std::int32_t index = 0; index < std::ssize(variables.moments); ++index) {
    const Moment& moment = variables.moments[index];
    add(engine, {csp::at_most(moment.point, kNever), Kind::kMoment, Wish::kNone, moment.operation, index},
        rank(-2 - moment.turn, moment.operation));
    tier_of_starts = std::min(tier_of_starts, -2 - Moment::kTurnOfStarts);
  }
  for (const OperationId id : variables.pooled) {
    add(engine, {csp::at_most(variables.starts[id], 0), Kind::kStart, Wish::kNone, id},
        rank(tier_of_starts, id));
  }
}

void ShopBrancher::add(const csp::Engine& engine, const Question& question, double rank) {
  const csp::Var var = question.literal.var;
  if (engine.fixed(var) || by_id_[var.id()] != kNone) return;
  by_id_[var.id()] = heap_.add(rank);
  questions_.push_back(question);
}

/// Without a guide each need wishes for the resource that would have the least to do.
void ShopBrancher::add_picks(const csp::Engine& engine, OperationId id, std::vector<Time>& loads,
                             double rank) {
  const Operation& operation = shop_.operations[id];
  for (std::int32_t need = 0; need < std::ssize(operation.needs); ++need) {
    const std::vector<ResourceId>& options = operation.needs[need].options;
    const auto load_with = [&](ResourceId resource) {
      return loads[resource] + (need == 0 ? operation.work_on(resource) : operation.work.front());
    };
    const ResourceId wished = std::ranges::min(options, {}, load_with);
    loads[wished] = load_with(wished);
    for (std::size_t option = 0; option < options.size(); ++option) {
      const Wish wish = options[option] == wished ? Wish::kYes : Wish::kNo;
      add(engine, {variables_.picks[id][need][option], Kind::kPick, wish, id, need, options[option]}, rank);
    }
  }
}

void ShopBrancher::follow(const Plan& plan) {
  for (Question& question : questions_) {
    const Slot& slot = plan[question.operation];
    if (slot.start >= kNever) continue;
    bool wished = true;
    if (question.kind == Kind::kPick) {
      wished = slot.resources[question.index] == question.resource;
    } else if (question.kind == Kind::kOrder) {
      const Order& order = variables_.orders[question.index];
      if (plan[order.second].start >= kNever) continue;
      wished = holds_in(plan, order);
    } else if (question.kind == Kind::kChoice) {
      wished = variables_.choices[question.index].holds_in(plan);
    } else if (question.kind == Kind::kMoment) {
      const Moment& moment = variables_.moments[question.index];
      question.literal = csp::at_most(moment.point, moment.value_in(plan));
    } else {
      question.literal = csp::at_most(variables_.starts[question.operation], slot.start);
    }
    question.wish = wished ? Wish::kYes : Wish::kNo;
  }
}

bool ShopBrancher::has_more_room_forwards(const csp::Engine& engine, const Order& order) const {
  const auto room = [&](OperationId first, OperationId second) {
    return csp::latest(engine, variables_.starts[second]) - csp::earliest(engine, variables_.ends[first]);
  };
  return room(order.first, order.second) >= room(order.second, order.first);
}

csp::Literal ShopBrancher::answer(const csp::Engine& engine, const Question& question) const {
  if (question.kind == Kind::kStart || question.kind == Kind::kMoment) {
    if (engine.is_open(question.literal)) return question.literal;
    const csp::Var start = -question.literal.var;
    // A start that dead ends hinge on is halved, which makes for shorter proofs than trying its earliest
    // value.
    const Time slack = question.last_lesson == 0 ? 0 : engine.upper(start) - engine.lower(start);
    return csp::at_most(start, engine.lower(start) + slack / 2);
  }
  const bool yes = question.wish == Wish::kNone
                       ? has_more_room_forwards(engine, variables_.orders[question.index])
                       : question.wish == Wish::kYes;
  return yes ? question.literal : !question.literal;
}

std::optional<csp::Decision> ShopBrancher::decide(csp::Engine& engine) {
  for (; !heap_.empty(); heap_.pop()) {
    const Question& question = questions_[heap_.top()];
    engine.charge(6);
    if (!engine.fixed(question.literal.var)) return csp::Decision{answer(engine, question)};
  }
  return std::nullopt;
}

void ShopBrancher::on_lesson(const csp::Engine& /*engine*/, const csp::Lesson& lesson) {
  ++lessons_;
  for (const csp::Var var : lesson.involved) {
    const std::int32_t index = by_id_[var.id()];
    if (index == kNone || questions_[index].last_lesson == lessons_) continue;
    questions_[index].last_lesson = lessons_;
    heap_.set_score(index, heap_.score(index) + increment_);
  }
  increment_ /= decay_;
  if (increment_ < kScoreCeiling) return;
  heap_.scale(1 / kScoreCeiling);
  increment_ /= kScoreCeiling;
}

void ShopBrancher::on_backtrack(const csp::Engine& engine, std::int32_t level) {
  for (const csp::Change& change : engine.changes_above(level)) {
    if (const std::int32_t index = by_id_[change.var.id()]; index != kNone) heap_.restore(index);
  }
}

}  // namespace jobshop::scheduler::exact
