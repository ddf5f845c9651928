#include "scheduler/csp/engine/engine.hpp"

#include <algorithm>
#include <stdexcept>
#include "scheduler/csp/engine/tuning.hpp"

namespace jobshop::csp {

void Engine::post(Priority priority, std::unique_ptr<Propagator> propagator) {
  Propagator& posted = *propagator;
  posted.id_ = static_cast<std::int32_t>(propagators_.size());
  posted.priority_ = priority;
  propagators_.push_back(std::move(propagator));
  if (inference_ != Inference::kFixpoint) scopes_.emplace_back();
  posted.attach(*this);
  if (inference_ == Inference::kFixpoint || ready(posted)) schedule(posted);
}

void Engine::add_clause(std::span<const Literal> literals) {
  scratch_.clear();
  for (const Literal& literal : literals) {
    if (is_true(literal)) return;
    if (!is_false(literal)) scratch_.push_back(literal);
  }
  // Of two literals on one signed variable, the weaker says it all.
  std::ranges::sort(scratch_);
  const auto repeats = std::ranges::unique(scratch_, {}, &Literal::var);
  scratch_.erase(repeats.begin(), repeats.end());
  if (scratch_.size() > 1) {
    clauses_.add(scratch_, Clauses::kPermanent);
  } else {
    set(scratch_.empty() ? kFalse : scratch_.front(), Cause::given());
  }
}

void Engine::listen(Var var, std::vector<Listener> Listeners::* kind, Listener listener) {
  if (inference_ != Inference::kFixpoint) {
    var = owner(var).valid() ? owner(var) : var.positive();
    kind = &Listeners::values;
  }
  if (std::ssize(listeners_) <= var.index) listeners_.resize(2 * static_cast<std::size_t>(variable_count()));
  if (!listeners_[var.index]) listeners_[var.index] = std::make_unique<Listeners>();
  std::vector<Listener>& listeners = (*listeners_[var.index]).*kind;
  if (inference_ != Inference::kFixpoint) {
    if (!listeners.empty() && listeners.back().propagator == listener.propagator) return;
    scopes_[listener.propagator->id()].push_back(var);
  }
  listeners.push_back(listener);
}

void Engine::watch_lower(Var var, Propagator& propagator, std::int32_t tag) {
  listen(var, &Listeners::lower, {&propagator, tag});
}

void Engine::watch_bounds(Var var, Propagator& propagator, std::int32_t tag) {
  watch_lower(var, propagator, tag);
  watch_lower(-var, propagator, tag);
}

void Engine::watch_fixed(Var var, Propagator& propagator, std::int32_t tag) {
  watches_values_ = true;
  listen(var.positive(), &Listeners::fixed, {&propagator, tag});
}

void Engine::watch_values(Var var, Propagator& propagator, std::int32_t tag) {
  if (!enumerated(var.positive())) {
    watch_bounds(var, propagator, tag);
    return;
  }
  watches_values_ = true;
  listen(var.positive(), &Listeners::values, {&propagator, tag});
}

inline bool Engine::notify(const std::vector<Listener>& listeners, Position position) {
  steps_ += std::ssize(listeners);
  for (const auto [propagator, tag] : listeners) {
    if (tag == kNoTag) {
      schedule(*propagator);
    } else if (!propagator->react(*this, tag, position)) {
      return false;
    }
  }
  return true;
}

inline bool Engine::announce(Position position) {
  const Var var = change(position).var;
  ++steps_;
  if (clauses_.watched(var) && !clauses_.propagate(*this, change(position), steps_)) return false;
  if (inference_ != Inference::kFixpoint) return true;
  if (const Listeners* own = listeners_of(var); own != nullptr && !notify(own->lower, position)) return false;
  if (!watches_values_) return true;
  if (const Listeners* both = listeners_of(var.positive());
      both != nullptr && fixed(var) && position == std::max(last_change(var), last_change(-var)) &&
      !notify(both->fixed, position)) {
    return false;
  }
  if (!var.negated() || !owner(var).valid()) return true;
  const Listeners* owners = listeners_of(owner(var));
  return owners == nullptr || notify(owners->values, position);
}

bool Engine::check_instantiated() {
  const Var var = std::exchange(just_instantiated_, Var{});
  const Listeners* listeners = listeners_of(var);
  if (!listeners) return true;
  steps_ += 2 * std::ssize(listeners->values);
  return std::ranges::all_of(listeners->values,
                             [&](Listener each) { return each.propagator->on_instantiated(*this, var); });
}

Propagator* Engine::next_queued() {
  for (Queue& queue : queues_) {
    if (queue.waiting.empty()) continue;
    Propagator* propagator = queue.waiting[queue.next++];
    propagator->queued_ = false;
    if (2 * queue.next >= queue.waiting.size()) {
      queue.waiting.erase(queue.waiting.begin(),
                          queue.waiting.begin() + static_cast<std::ptrdiff_t>(queue.next));
      queue.next = 0;
    }
    return propagator;
  }
  return nullptr;
}

void Engine::clear_queues() {
  for (Queue& queue : queues_) {
    for (Propagator* propagator : queue.waiting) propagator->queued_ = false;
    queue.waiting.clear();
    queue.next = 0;
  }
}

void Engine::settle_steps(Budget& budget) {
  budget.spend(steps_ / tuning::kStepsPerWork);
  steps_ %= tuning::kStepsPerWork;
}

Propagation Engine::run_to_fixpoint(Budget& budget) {
  if (contradicted() || (just_instantiated_.valid() && !check_instantiated()))
    return Propagation::kContradiction;
  while (true) {
    if (steps_ >= tuning::kStepsBetweenLooks) {
      settle_steps(budget);
      if (budget.exhausted() || overflowed()) return Propagation::kInterrupted;
    }
    if (announced_ < now()) {
      if (!announce(announced_++)) return Propagation::kContradiction;
      continue;
    }
    if (level() == 0) {
      forget_changes();
      announced_ = 0;
    }
    Propagator* propagator = next_queued();
    if (!propagator) return Propagation::kDone;
    steps_ += 2;
    if (!propagator->propagate(*this)) return Propagation::kContradiction;
  }
}

Propagation Engine::propagate(Budget& budget) {
  listeners_.resize(2 * static_cast<std::size_t>(variable_count()));
  steps_ += 4;
  const Propagation result = run_to_fixpoint(budget);
  settle_steps(budget);
  return result;
}

void Engine::decide(Literal literal) {
  push_level();
  set(literal, Cause::decision());
}

void Engine::backtrack_to(std::int32_t level) {
  if (level >= this->level()) return;
  pop_to_level(level);
  announced_ = std::min(announced_, now());
  just_instantiated_ = {};
  clear_queues();
}

void Engine::instantiate(Var var) {
  if (inference_ == Inference::kFixpoint) return;
  instantiated_.resize(variable_count());
  save(instantiated_[var.id()]);
  instantiated_[var.id()] = 1;
  just_instantiated_ = var.positive();
}

bool Engine::ready(const Propagator& propagator) const {
  int allowed = inference_ == Inference::kForwardChecking ? 1 : 0;
  for (const Var var : scopes_[propagator.id()]) {
    if (!instantiated(var) && --allowed < 0) return false;
  }
  return true;
}

void Engine::explain(Literal literal, Cause cause, Position at, Reason& reason) {
  steps_ += 4;
  switch (cause.source) {
    case Cause::kDecision:
    case Cause::kGiven:
      break;
    case Cause::kBoolean:
      reason.push_back(boolean_literal(Var{cause.tag}));
      break;
    case Cause::kStored:
      explain_stored(cause.tag, reason);
      break;
    case Cause::kClause:
      clauses_.explain(cause.tag, literal.var, reason);
      break;
    case Cause::kDomain:
      explain_domain(literal, at, reason);
      break;
    default:
      propagators_[cause.source]->explain(*this, literal, cause.tag, at, reason);
  }
}

void Engine::explain_contradiction(Reason& reason) {
  auto [literal, cause] = contradiction();
  // A propagator may have a better reason for the weakest literal that is still false.
  if (cause.source >= 0) literal.bound = upper(literal.var) + 1;
  if (cause.source == Cause::kClause) clauses_.mark_useful(cause.tag);
  explain(literal, cause, now(), reason);
  reason.push_back(!literal);
}

bool Propagator::react(Engine& engine, std::int32_t /*tag*/, Position /*position*/) {
  engine.schedule(*this);
  return true;
}

void Propagator::explain(const Engine& /*engine*/, Literal /*literal*/, std::int32_t /*tag*/, Position /*at*/,
                         Reason& /*reason*/) {
  throw std::logic_error("a propagator gave a cause that it cannot explain");
}

bool Propagator::on_instantiated(Engine& engine, Var /*var*/) {
  return !engine.ready(*this) || propagate(engine);
}

}  // namespace jobshop::csp
