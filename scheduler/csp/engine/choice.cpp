#include "scheduler/csp/engine/choice.hpp"

#include <algorithm>
#include <utility>

namespace jobshop::csp {
namespace {

class AtMostOne final : public Propagator {
 public:
  explicit AtMostOne(std::vector<Literal> literals) : literals_(std::move(literals)) {}

  void attach(Engine& engine) override {
    for (std::int32_t index = 0; index < std::ssize(literals_); ++index) {
      engine.watch_lower(literals_[index].var, *this, index);
    }
  }

  bool propagate(Engine& engine) override {
    for (std::int32_t index = 0; index < std::ssize(literals_); ++index) {
      if (engine.is_true(literals_[index])) return react(engine, index, engine.now());
    }
    return true;
  }

  bool react(Engine& engine, std::int32_t tag, Position /*position*/) override {
    for (std::int32_t index = 0; index < std::ssize(literals_); ++index) {
      if (index != tag && !engine.set(!literals_[index], Cause::of(literals_[tag]))) return false;
    }
    return true;
  }

 private:
  std::vector<Literal> literals_;
};

}  // namespace

void post_at_most_one(Engine& engine, std::vector<Literal> literals) {
  std::erase_if(literals, [&](Literal literal) { return engine.is_false(literal); });
  if (literals.size() == 2) engine.add_clause({!literals[0], !literals[1]});
  if (literals.size() > 2) engine.post<AtMostOne>(Priority::kCheap, std::move(literals));
}

void post_exactly_one(Engine& engine, std::vector<Literal> literals) {
  engine.add_clause(literals);
  post_at_most_one(engine, std::move(literals));
}

Literal any_of(Engine& engine, std::span<const Literal> literals) {
  std::vector<Literal> open;
  for (const Literal& literal : literals) {
    if (engine.is_true(literal)) return kTrue;
    if (!engine.is_false(literal)) open.push_back(literal);
  }
  if (open.size() <= 1) return open.empty() ? kFalse : open.front();
  const Literal any = engine.new_boolean();
  for (const Literal& literal : open) engine.add_clause({!literal, any});
  open.push_back(!any);
  engine.add_clause(open);
  return any;
}

Var price_of_choice(Engine& engine, std::vector<PricedOption> options, Literal needed) {
  std::ranges::sort(options, {}, [](const PricedOption& each) { return std::pair(each.price, each.taken); });
  const Var price = engine.new_variable(0, options.empty() ? 0 : options.back().price);
  // For each price: it is paid, or nothing is needed, or a cheaper option is taken.
  std::vector<Literal> clause{kTrue, !needed};
  for (const PricedOption& option : options) {
    if (const Literal paid = at_least(price, option.price); paid != clause.front()) {
      clause.front() = paid;
      engine.add_clause(clause);
    }
    engine.add_clause({!option.taken, clause.front()});
    clause.push_back(option.taken);
  }
  return price;
}

}  // namespace jobshop::csp
