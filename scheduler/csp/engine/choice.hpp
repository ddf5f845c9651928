#pragma once

#include <span>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"

// Choices among the literals of Booleans.
namespace jobshop::csp {

void post_at_most_one(Engine& engine, std::vector<Literal> literals);
void post_exactly_one(Engine& engine, std::vector<Literal> literals);

/// A literal that holds exactly if any of these does.
Literal any_of(Engine& engine, std::span<const Literal> literals);

struct PricedOption {
  Literal taken;
  Value price = 0;  ///< Not negative.
};

/// A variable that is at least the price of the option taken, and knows the cheapest that is left. If
/// `needed` holds, other constraints must make exactly one option hold; if it does not, none.
Var price_of_choice(Engine& engine, std::vector<PricedOption> options, Literal needed = kTrue);

}  // namespace jobshop::csp
