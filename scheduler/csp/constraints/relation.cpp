#include "scheduler/csp/constraints/constraints.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace jobshop::csp {
namespace {

class Relation final : public Propagator {
 public:
  Relation(const Engine& engine, Var x, Var y, std::span<const std::uint64_t> partners)
      : vars_{x, y},
        first_word_{0, engine.value_count(x)},
        partners_(partners.size() + engine.value_count(y)) {
    std::ranges::copy(partners, partners_.begin());
    for (std::size_t rank = 0; rank < partners.size(); ++rank) {
      for (std::uint64_t rest = partners[rank]; rest != 0; rest &= rest - 1) {
        partners_[first_word_[1] + std::countr_zero(rest)] |= std::uint64_t{1} << rank;
      }
    }
  }

  void attach(Engine& engine) override {
    for (const Var var : vars_) engine.watch_values(var, *this);
  }

  /// The side with more values goes first, so that it is the one that a dead end wipes out.
  bool propagate(Engine& engine) override {
    const std::int32_t first = engine.size(vars_[1]) > engine.size(vars_[0]) ? 1 : 0;
    return revise(engine, first) && revise(engine, 1 - first);
  }

  void explain(const Engine& engine, Literal literal, std::int32_t side, Position /*at*/,
               Reason& reason) override {
    const std::int32_t rank = engine.rank(vars_[side], engine.value_meant(literal.var));
    for (std::uint64_t rest = partners_[first_word_[side] + rank]; rest != 0; rest &= rest - 1) {
      reason.push_back(!literal_of(engine, 1 - side, std::countr_zero(rest)));
    }
  }

 private:
  [[nodiscard]] Literal literal_of(const Engine& engine, std::int32_t side, std::int32_t rank) const {
    return engine.equals(vars_[side], engine.value_at(vars_[side], rank));
  }

  bool revise(Engine& engine, std::int32_t side) {
    const Var other = vars_[1 - side];
    const std::uint64_t available = engine.bits(other)[0];
    // One literal is the shortest reason there can be.
    const Cause why =
        engine.fixed(other) ? Cause::of(engine.equals(other, engine.lower(other))) : cause(side);
    engine.charge(engine.size(vars_[side]) / 4);
    for (std::uint64_t rest = engine.bits(vars_[side])[0]; rest != 0; rest &= rest - 1) {
      const std::int32_t rank = std::countr_zero(rest);
      if ((partners_[first_word_[side] + rank] & available) != 0) continue;
      if (!engine.set(!literal_of(engine, side, rank), why)) return false;
    }
    return true;
  }

  std::array<Var, 2> vars_;
  std::array<std::int32_t, 2> first_word_;
  std::vector<std::uint64_t> partners_;
};

}  // namespace

void post_relation(Engine& engine, Var x, Var y, std::span<const std::uint64_t> partners) {
  engine.post<Relation>(Priority::kCheap, engine, x, y, partners);
}

}  // namespace jobshop::csp
