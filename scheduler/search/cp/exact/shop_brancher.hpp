#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/plan.hpp"
#include "model/shop.hpp"
#include "scheduler/csp/engine/brancher.hpp"
#include "scheduler/csp/engine/score_heap.hpp"
#include "scheduler/search/cp/encoding/encoding.hpp"

namespace jobshop::scheduler::exact {

/// Decides picks, orders, choices, the starts of pooled operations and moments: first those that had most to
/// do with recent dead ends, and each as in the guiding plan.
class ShopBrancher final : public csp::Brancher {
 public:
  /// The engine is at level 0, and has propagated.
  ShopBrancher(const Shop& shop, const Variables& variables, const csp::Engine& engine, std::uint64_t seed);

  /// Operations without a slot in it stay unguided.
  void follow(const Plan& plan);

  std::optional<csp::Decision> decide(csp::Engine& engine) override;
  void on_lesson(const csp::Engine& engine, const csp::Lesson& lesson) override;
  void on_backtrack(const csp::Engine& engine, std::int32_t level) override;

 private:
  enum class Kind : std::uint8_t { kPick, kOrder, kChoice, kStart, kMoment };
  enum class Wish : std::uint8_t { kNone, kYes, kNo };

  struct Question {
    csp::Literal literal;  ///< For a start or a moment: that it is no later than in the guiding plan.
    Kind kind;
    Wish wish = Wish::kNone;
    OperationId operation = kNone;
    std::int32_t index = 0;  ///< Of the need, the order, the choice or the moment.
    ResourceId resource = kNone;
    std::int64_t last_lesson = 0;
  };

  void add(const csp::Engine& engine, const Question& question, double rank);
  void add_picks(const csp::Engine& engine, OperationId id, std::vector<Time>& loads, double rank);
  [[nodiscard]] csp::Literal answer(const csp::Engine& engine, const Question& question) const;
  [[nodiscard]] bool has_more_room_forwards(const csp::Engine& engine, const Order& order) const;

  const Shop& shop_;
  const Variables& variables_;
  std::vector<Question> questions_;
  std::vector<std::int32_t> by_id_;  ///< The question about each variable, or kNone.
  csp::ScoreHeap heap_;              ///< Has at least the open questions.
  double decay_ = 1;
  double increment_ = 1;
  std::int64_t lessons_ = 0;
};

}  // namespace jobshop::scheduler::exact
