#include "scheduler/csp/engine/propagator.hpp"

#include <stdexcept>

#include "scheduler/csp/engine/engine.hpp"

namespace jobshop::csp {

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
