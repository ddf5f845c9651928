#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/csp/budget.hpp"
#include "scheduler/search/tabu/queue_graph.hpp"

namespace jobshop::scheduler {

/// Tabu search for a plain shop's makespan. Each step takes one longest path and makes the move that promises
/// most, by heads and tails: within a run of operations on one machine, to or from its ends (Zhang's N7); or
/// to another machine (Mastrolilli and Gambardella). A move may not put back a pair that a recent one
/// reversed.
class TabuSearch {
 public:
  TabuSearch(const PlainShop& shop, csp::Random& random);

  void start_from(const Arrangement& arrangement);
  /// Goes on until the budget ends (false), or until it has made `patience` moves without a new best or has
  /// no move (true).
  bool run(std::int64_t patience, csp::Budget& budget);

  /// Since the last start.
  [[nodiscard]] const Arrangement& best() const { return best_; }

  /// The moves made since this was last called.
  std::int64_t take_move_count();

 private:
  enum class Kind : std::uint8_t { kLater, kEarlier, kOtherMachine };
  struct Move {
    Node node = kNone;
    Node past = kNone;  ///< The last operation that it passes; on another machine, the one that it follows.
    Kind kind = Kind::kLater;
  };

  bool step();
  void weigh_block(std::span<const Node> block, bool opens_path, bool closes_path);
  template <int kStep>
  void weigh_new_end(std::span<const Node> block, int farthest);
  void weigh_other_machines(Node node);
  void consider(Move move, Ticks estimate, Ticks extra_work = 0);
  [[nodiscard]] bool is_tabu(Move move) const;
  void make(Move move);

  /// Until which step `first` may not go before `second` again.
  std::uint32_t& ban(Node first, Node second) { return order_bans_[(first << slot_bits_) + slot_[second]]; }
  [[nodiscard]] std::uint32_t ban(Node first, Node second) const {
    return order_bans_[(first << slot_bits_) + slot_[second]];
  }
  [[nodiscard]] std::size_t machine_ban(Node node, std::int32_t machine) const;

  const PlainShop& shop_;
  csp::Random& random_;
  QueueGraph graph_;
  Arrangement best_;
  std::vector<Node> path_;

  int slot_bits_ = 0;
  std::vector<std::uint8_t> slot_;  ///< Jobs share slots in large shops, which bans a few moves too many.
  std::vector<std::uint32_t> order_bans_;
  std::vector<std::uint32_t> machine_bans_;

  std::uint32_t clock_ = 0;
  std::int64_t idle_ = 0;
  std::int64_t moves_ = 0;
  std::int64_t effort_ = 0;

  Move chosen_, fallback_;
  Ticks chosen_estimate_ = 0;
  Ticks chosen_extra_work_ = 0;
  int ties_ = 0;
  int tabu_moves_ = 0;
};

}  // namespace jobshop::scheduler
