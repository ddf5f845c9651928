#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "scheduler/csp/engine/brancher.hpp"
#include "scheduler/search/cp/encoding/encoding.hpp"
#include "scheduler/search/cp/sadeh_fox/reservations.hpp"
#include "scheduler/solve.hpp"

namespace jobshop::scheduler::sadeh_fox {

/// Picks an operation and a reservation for it. The engine decides bounds, not values, so one reservation is
/// a few decisions in a row: each resource, then `no earlier than this`, then `no later`.
class ReservationBrancher : public csp::Brancher {
 public:
  ReservationBrancher(const Shop& shop, const exact::Variables& variables, const SolveOptions& options);

  /// It gives nothing also when one more reservation would exceed `max_states`.
  std::optional<csp::Decision> decide(csp::Engine& engine) override;
  void on_backtrack(const csp::Engine& engine, std::int32_t level) override;

  /// Reservations tried.
  [[nodiscard]] std::int64_t states() const { return states_; }
  [[nodiscard]] bool out_of_states() const { return out_of_states_; }

 private:
  std::optional<csp::Literal> next_step(const csp::Engine& engine);
  std::optional<csp::Decision> finishing_decision(const csp::Engine& engine);
  void read_leeway(const csp::Engine& engine, OperationId id);
  void choose_reservation();
  void choose_resources(std::int32_t bucket);

  const Shop& shop_;
  const exact::Variables& variables_;
  OperationOrder operation_order_;
  ReservationOrder reservation_order_;
  std::int64_t max_states_;
  std::vector<std::vector<OperationId>> routings_;  ///< By job, in an order that the precedences allow.
  std::vector<Time> useful_ends_;                   ///< By operation: the orders look no further.
  std::vector<Leeway> leeways_;
  Reservations reservations_;

  OperationId reserving_ = kNone;
  std::vector<csp::Literal> steps_;  ///< Of its reservation, the next one last.
  bool finishing_ = false;           ///< All reservations are made.
  std::size_t finished_ = 0;  ///< So many of the choices, orders and moments are then known to be decided.
  std::int64_t states_ = 0;
  bool out_of_states_ = false;
};

}  // namespace jobshop::scheduler::sadeh_fox
