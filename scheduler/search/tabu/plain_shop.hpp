#pragma once

#include <cstdint>
#include <vector>

#include "scheduler/schedule/compiled_shop.hpp"

namespace jobshop::scheduler {

/// An operation or a sentinel of a PlainShop.
using Node = std::int32_t;
/// A plain shop's times fit 32 bits, which keeps its arrays in the fastest cache.
using Ticks = std::int32_t;

struct MachineOption {
  std::int32_t machine = 0;
  Ticks work = 0;
};

/// The classic (flexible) job shop: chains of operations on one machine each, for the least makespan. Each
/// job's nodes stand in a row between two sentinels, so a node's neighbours in its job are the nodes next to
/// it. A sentinel for each machine follows. Sentinels have no options, and stand for whatever comes before
/// and after the shop.
struct PlainShop {
  Lists<MachineOption> options;  ///< By node; all work is positive.
  std::vector<Ticks> before;     ///< For a sentinel: when the job after it, or its machine, may begin.
  std::vector<Ticks> after;    ///< For a sentinel: how long the plan goes on after the job before it, or its
                               ///< machine, is done.
  std::vector<Node> job_ends;  ///< The sentinel after each job.
  Node first_machine = 0;
  int machines = 0;
  int operations = 0;
  bool flexible = false;

  [[nodiscard]] Node size() const { return first_machine + machines; }

  /// Building: add each job's operations after `begin_job`, then all machines.
  void begin_job(Ticks release);
  Node add_operation(std::span<const MachineOption> choices);
  void end_job(Ticks rest) { after_last_job_ = rest; }
  void add_machine(Ticks free_from, Ticks rest);

 private:
  void add_sentinel(Ticks lead, Ticks trail);
  void close_job(Ticks next_release);

  Ticks after_last_job_ = 0;
};

/// A plan for a PlainShop.
struct Arrangement {
  std::vector<Node> order;            ///< All operations, in an order that agrees with jobs and queues.
  std::vector<std::int32_t> machine;  ///< By node.
  Ticks makespan = 0;
};

}  // namespace jobshop::scheduler
