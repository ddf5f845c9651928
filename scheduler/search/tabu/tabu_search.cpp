#include "scheduler/search/tabu/tabu_search.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#include "scheduler/search/tabu/tuning.hpp"

namespace jobshop::scheduler {
namespace {

// The graph as it is (kStep 1) or mirrored in time (-1), so that each rule is written once.
template <int kStep>
struct Direction {
  const QueueGraph& graph;
  std::span<const Node> block;  // From the last operation to the first, as a critical path lists them.

  [[nodiscard]] Node at(int index) const { return block[kStep > 0 ? block.size() - 1 - index : index]; }
  [[nodiscard]] Ticks lead(Node node) const { return kStep > 0 ? graph.end(node) : graph.tail(node); }
  [[nodiscard]] Ticks trail(Node node) const { return kStep > 0 ? graph.tail(node) : graph.end(node); }
  [[nodiscard]] Ticks job_lead(Node node) const { return lead(node - kStep); }
  [[nodiscard]] Ticks job_trail(Node node) const { return trail(node + kStep); }
  [[nodiscard]] Ticks queue_lead(Node node) const {
    return lead(kStep > 0 ? graph.previous(node) : graph.next(node));
  }
  [[nodiscard]] Ticks queue_trail(Node node) const {
    return trail(kStep > 0 ? graph.next(node) : graph.previous(node));
  }

  // False only if no path leads from the job's next operation to `past`, so that going there makes no cycle.
  [[nodiscard]] bool may_close_cycle(Node node, Node past) const {
    const Node successor = node + kStep;
    if (successor == past) return true;
    return trail(successor) - graph.work(successor) >= trail(past) && graph.work(successor) > 0 &&
           lead(successor) <= lead(past) - graph.work(past) &&
           kStep * graph.position(successor) < kStep * graph.position(past);
  }
};

}  // namespace

TabuSearch::TabuSearch(const PlainShop& shop, csp::Random& random)
    : shop_(shop), random_(random), graph_(shop), slot_(shop.size()) {
  const auto jobs = static_cast<unsigned>(shop.job_ends.size());
  const unsigned slots = std::min(std::bit_ceil(jobs), tuning::kMostSlots);
  slot_bits_ = std::countr_zero(slots);
  unsigned job = 0;
  for (Node node = 0; node < shop.first_machine; ++node) {
    if (shop.options[node].empty()) ++job;
    slot_[node] = static_cast<std::uint8_t>(job % slots);
  }
  order_bans_.resize(static_cast<std::size_t>(shop.first_machine) * slots);
  machine_bans_.resize(shop.flexible ? shop.options[shop.first_machine].data() - shop.options[0].data() : 0);
}

void TabuSearch::start_from(const Arrangement& arrangement) {
  graph_.load(arrangement);
  graph_.store(best_);
  std::ranges::fill(order_bans_, 0);
  std::ranges::fill(machine_bans_, 0);
  clock_ = 0;
  idle_ = 0;
}

std::int64_t TabuSearch::take_move_count() { return std::exchange(moves_, 0); }

bool TabuSearch::run(std::int64_t patience, csp::Budget& budget) {
  while (idle_ < patience) {
    if (budget.exhausted()) return false;
    effort_ += shop_.operations + (tuning::kNodesPerWork / 2);
    budget.spend(effort_ / tuning::kNodesPerWork);
    effort_ %= tuning::kNodesPerWork;
    if (!step()) break;
    ++moves_;
    ++idle_;
    if (graph_.makespan() < best_.makespan) {
      graph_.store(best_);
      idle_ = 0;
    }
  }
  return true;
}

bool TabuSearch::step() {
  ++clock_;
  graph_.critical_path(random_, path_);
  chosen_ = fallback_ = {};
  chosen_estimate_ = std::numeric_limits<Ticks>::max();
  tabu_moves_ = 0;
  const std::size_t length = path_.size();
  for (std::size_t first = 0, end = 1; first < length; first = end++) {
    while (end < length && graph_.previous(path_[end - 1]) == path_[end]) ++end;
    if (end - first > 1) weigh_block(std::span(path_).subspan(first, end - first), end == length, first == 0);
  }
  if (shop_.flexible) {
    for (const Node node : path_) weigh_other_machines(node);
  }
  effort_ += static_cast<std::int64_t>(length) * tuning::kEffortPerPlace;
  if (fallback_.node == kNone && chosen_.node == kNone) return false;
  make(chosen_.node != kNone ? chosen_ : fallback_);
  return true;
}

void TabuSearch::weigh_block(std::span<const Node> block, bool opens_path, bool closes_path) {
  // Where the machine itself begins or ends the path, another operation in that place gains nothing.
  const Node first = block.back();
  const Node last = block.front();
  const bool new_first = !opens_path || graph_.end(graph_.previous(first)) < graph_.end(first - 1);
  const bool new_last = !closes_path || graph_.tail(graph_.next(last)) < graph_.tail(last + 1);
  const int across = static_cast<int>(block.size()) - 1;
  if (new_last) weigh_new_end<1>(block, new_first ? across - 1 : across);
  if (new_first && (across > 1 || !new_last)) weigh_new_end<-1>(block, new_last ? across - 1 : across);
}

// A block gets a new last operation if one goes out past the last, or if the last goes in before one. A
// single walk from the end weighs both. The block has no gap, so those that an operation passes on its way
// out all start sooner by the same gain: what it took up, or the least that their jobs allow.
template <int kStep>
inline void TabuSearch::weigh_new_end(std::span<const Node> block, int farthest) {
  const Direction<kStep> view{graph_, block};
  const Direction<-kStep> mirror{graph_, block};
  const int size = static_cast<int>(block.size());
  const Ticks makespan = graph_.makespan();
  const Node last = mirror.at(0);
  const Ticks last_end = view.lead(last);
  const Ticks last_work = graph_.work(last);
  const Ticks last_ready = view.job_lead(last);
  const Ticks last_rest = view.job_trail(last);
  const Ticks queue_trail = view.queue_trail(last);
  Ticks least_wait = last_end - last_work - last_ready;
  Ticks trail = queue_trail;
  Ticks inside = 0;
  for (int index = 1; index < size; ++index) {
    const Node node = mirror.at(index);
    const Ticks work = graph_.work(node);
    const Ticks end = view.lead(node);
    const Ticks ready = view.job_lead(node);
    const Ticks rest = view.job_trail(node);
    const Ticks free = view.queue_lead(node);
    const Ticks gain = std::min(least_wait, end - free);
    const Ticks out =
        std::max(makespan - gain, std::max(last_end - gain, ready) + work + std::max(rest, queue_trail));
    least_wait = std::min(least_wait, end - work - ready);
    trail = std::max(trail, rest) + work;
    inside = std::max(inside, ready + trail);
    const Ticks in = std::max(inside, std::max(free, last_ready) + last_work + std::max(last_rest, trail));
    if (std::min(in, out) > chosen_estimate_) [[likely]]
      continue;
    if (out <= chosen_estimate_ && !view.may_close_cycle(node, last))
      consider({node, last, kStep > 0 ? Kind::kLater : Kind::kEarlier}, out);
    // NOLINTNEXTLINE(readability-suspicious-call-argument): here it is the last that moves.
    if (in <= chosen_estimate_ && index > 1 && index <= farthest && !mirror.may_close_cycle(last, node))
      consider({last, node, kStep > 0 ? Kind::kEarlier : Kind::kLater}, in);
  }
}

void TabuSearch::weigh_other_machines(Node node) {
  const Ticks ready = graph_.end(node - 1);
  const Ticks rest = graph_.tail(node + 1);
  const Ticks left_behind = graph_.end(graph_.previous(node)) + graph_.tail(graph_.next(node));
  if (left_behind > chosen_estimate_) return;
  const Direction<1> later{graph_, {}};
  const Direction<-1> earlier{graph_, {}};
  for (const MachineOption& option : shop_.options[node]) {
    if (option.machine == graph_.machine(node) || ready + option.work + rest > chosen_estimate_) continue;
    const Node sentinel = shop_.first_machine + option.machine;
    // Going before an operation that is done by the time this one is ready gains nothing.
    Node after = sentinel;
    for (; graph_.next(after) != sentinel && graph_.end(graph_.next(after)) <= ready; ++effort_) {
      after = graph_.next(after);
    }
    for (;; effort_ += tuning::kEffortPerPlace) {
      const Node ahead = graph_.next(after);
      const Ticks end = std::max(ready, graph_.end(after)) + option.work;
      if (end + rest > chosen_estimate_) break;
      const Ticks estimate = std::max(left_behind, end + std::max(rest, graph_.tail(ahead)));
      if (estimate <= chosen_estimate_) {
        if (after != sentinel && later.may_close_cycle(node, after)) break;
        if (ahead == sentinel || !earlier.may_close_cycle(node, ahead)) {
          consider({node, after, Kind::kOtherMachine}, estimate, option.work - graph_.work(node));
        }
      }
      if (ahead == sentinel || graph_.tail(ahead) <= rest) break;
      after = ahead;
    }
  }
}

void TabuSearch::consider(Move move, Ticks estimate, Ticks extra_work) {
  const bool tie = estimate == chosen_estimate_;
  if (tie && extra_work > chosen_extra_work_) return;
  if (estimate >= best_.makespan && is_tabu(move)) {
    if (chosen_.node == kNone && random_.below(++tabu_moves_) == 0) fallback_ = move;
    return;
  }
  ties_ = tie && extra_work == chosen_extra_work_ ? ties_ + 1 : 1;
  if (ties_ > 1 && random_.below(ties_) != 0) return;
  chosen_ = move;
  chosen_estimate_ = estimate;
  chosen_extra_work_ = extra_work;
}

std::size_t TabuSearch::machine_ban(Node node, std::int32_t machine) const {
  return &*std::ranges::find(shop_.options[node], machine, &MachineOption::machine) - shop_.options[0].data();
}

bool TabuSearch::is_tabu(Move move) const {
  if (move.kind == Kind::kOtherMachine) {
    return machine_bans_[machine_ban(move.node, graph_.machine(move.past))] > clock_;
  }
  for (Node passed = move.past; passed != move.node;) {
    const bool later = move.kind == Kind::kLater;
    if ((later ? ban(passed, move.node) : ban(move.node, passed)) > clock_) return true;
    passed = later ? graph_.previous(passed) : graph_.next(passed);
  }
  return false;
}

void TabuSearch::make(Move move) {
  const int least = move.kind == Kind::kOtherMachine ? tuning::kLeastMachineTenure : tuning::kLeastTenure;
  const double mean_extra = tuning::kExtraTenurePerOperation * static_cast<double>(path_.size());
  const std::uint32_t until =
      clock_ + least + static_cast<std::uint32_t>(-mean_extra * std::log(1 - random_.fraction()));
  const bool later = move.kind == Kind::kLater;
  if (move.kind == Kind::kOtherMachine) {
    machine_bans_[machine_ban(move.node, graph_.machine(move.node))] = until;
  } else {
    for (Node passed = move.past; passed != move.node;) {
      (later ? ban(move.node, passed) : ban(passed, move.node)) = until;
      passed = later ? graph_.previous(passed) : graph_.next(passed);
    }
  }
  graph_.move(move.node, move.kind == Kind::kEarlier ? graph_.previous(move.past) : move.past);
}

}  // namespace jobshop::scheduler
