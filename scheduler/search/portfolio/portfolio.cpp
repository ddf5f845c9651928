#include "scheduler/search/portfolio/portfolio.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "scheduler/bounds/lagrangian/lagrangian_bound.hpp"
#include "scheduler/csp/random.hpp"
#include "scheduler/search/annealing/annealing_searcher.hpp"
#include "scheduler/search/annealing/just_in_time_searcher.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/cp/lns/lns_searcher.hpp"
#include "scheduler/search/cp/sadeh_fox/sadeh_fox_searcher.hpp"
#include "scheduler/search/dispatch/rule_searcher.hpp"
#include "scheduler/search/portfolio/tuning.hpp"
#include "scheduler/search/portfolio/worker_pool.hpp"
#include "scheduler/search/tabu/tabu_searcher.hpp"
#include "scheduler/search/tabu/window_searcher.hpp"

namespace jobshop::scheduler {
namespace {

bool blocks(const Shop& shop) {
  return std::ranges::any_of(shop.operations, [&](const Operation& operation) {
    const OperationId until = operation.details->keeps_until;
    if (until == kNone || operation.started() || operation.needs.empty()) return false;
    const std::vector<Need>& next = shop.operations[until].needs;
    return next.empty() || next.front().options != operation.needs.front().options;
  });
}

bool has_hard_rules(const CompiledShop& compiled) {
  const auto on_pools = std::ranges::count_if(
      compiled.first_choice, [&](ResourceId id) { return compiled.shop.resources[id].capacity > 1; });

  return compiled.shop.rules.has_any(kHardDates) || blocks(compiled.shop) ||
         2 * on_pools > std::ssize(compiled.first_choice);
}

// On the first level at which the two differ, as a part of the higher.
double relative_gap(const Score& higher, const Score& lower) {
  const auto [high, low] = std::ranges::mismatch(higher, lower);
  if (high == higher.end() || low == lower.end() || *high <= 0) return 0;
  return static_cast<double>(*high - *low) / static_cast<double>(*high);
}

}  // namespace

Portfolio::Portfolio(const CompiledShop& compiled, const SolveOptions& options, Method method,
                     Incumbent& incumbent, RoundClock& rounds)
    : compiled_(compiled),
      options_(options),
      incumbent_(incumbent),
      rounds_(rounds),
      plain_(PlainView::of(compiled)),
      lanes_(method == Method::kSadehFox ? 1 : thread_count(options.threads)) {
  state_ = {.method = method,
            .threads = static_cast<int>(lanes_.size()),
            .operations = static_cast<OperationId>(compiled.order.size()),
            .encoding_size = encoding_size(compiled.shop),
            .plain = plain_.has_value(),
            .hard_rules = has_hard_rules(compiled),
            .blocking = blocks(compiled.shop)};
  if (plain_ && plain_->plain().operations < kOperationsForWindows)
    pool_.emplace(plain_->plain(), state_.threads);
  for (Lane& lane : lanes_) {
    lane.searchers[SearcherKind::kRules].retired = !compiled.staffed;
    lane.searchers[SearcherKind::kLocalSearch].retired = !compiled.staffed;
    lane.searchers[SearcherKind::kLagrangian].retired = !suits_lagrangian_bound(compiled.shop);
  }
}

bool Portfolio::done() const {
  const Method method = state_.method;
  const bool counts_states = method == Method::kSadehFox || method == Method::kExact;
  return incumbent_.proved() || rounds_.over() || (method == Method::kDispatch && incumbent_.known().best) ||
         (counts_states && options_.max_states && incumbent_.states() > *options_.max_states);
}

void Portfolio::run() {
  if (done()) return;
  WorkerPool workers(state_.threads);
  while (!done() && assign_searchers()) {
    const csp::Budget budget = rounds_.begin_round();
    incumbent_.set_progress(rounds_.progress());
    workers.run([&](int thread) { work(thread, budget); });
    merge_findings();
    if (pool_) pool_->admit_offers(rounds_.progress());
    if (options_.on_progress)
      options_.on_progress({rounds_.seconds(), incumbent_.score(), incumbent_.bound()});
  }
}

// Each searcher earns credit by its share, and the richest runs and pays for the round.
bool Portfolio::assign_searchers() {
  const Knowledge& known = incumbent_.known();
  state_.has_plan = known.best != nullptr;
  state_.gap = known.best ? relative_gap(known.score, known.bound) : 1;
  state_.progress = rounds_.progress();
  state_.length = rounds_.length_so_far();
  for (int thread = 0; thread < state_.threads; ++thread) {
    Lane& lane = lanes_[thread];
    ByKind<double> share = shares(state_, thread);
    for (std::size_t kind = 0; kind < kSearcherKinds; ++kind) {
      if (lane.searchers.values[kind].retired) share.values[kind] = 0;
    }
    const double total = std::reduce(share.values.begin(), share.values.end());
    lane.running.reset();
    for (std::size_t kind = 0; kind < kSearcherKinds; ++kind) {
      if (share.values[kind] == 0) continue;
      const double credit = lane.searchers.values[kind].credit += share.values[kind] / total;
      if (!lane.running || credit > lane.searchers[*lane.running].credit)
        lane.running = static_cast<SearcherKind>(kind);
    }
    if (lane.running) lane.searchers[*lane.running].credit -= 1;
  }
  return std::ranges::any_of(lanes_, [](const Lane& lane) { return lane.running.has_value(); });
}

void Portfolio::work(int thread, csp::Budget budget) {
  Lane& lane = lanes_[thread];
  if (!lane.running) return;
  std::unique_ptr<Searcher>& searcher = lane.searchers[*lane.running].searcher;
  if (!searcher) searcher = make_searcher(*lane.running, thread);
  lane.findings = searcher->run(incumbent_.known(), budget);
}

std::unique_ptr<Searcher> Portfolio::make_searcher(SearcherKind kind, int thread) {
  const std::uint64_t stream = (thread * kSearcherKinds) + static_cast<std::size_t>(kind);
  const std::uint64_t seed = csp::Random(csp::Random(options_.seed).next() + stream).next();
  const auto list_searcher = [&](auto make) {
    const auto make_regular = [&](const CompiledShop& compiled) { return make(compiled, seed); };
    if (!compiled_.shop.features().has_any(kJustInTime)) return make_regular(compiled_);
    return make_just_in_time_searcher(compiled_, make_regular, kind == SearcherKind::kLocalSearch, seed);
  };
  switch (kind) {
    case SearcherKind::kRules:
      return list_searcher(make_rule_searcher);
    case SearcherKind::kLocalSearch:
      if (!plain_) return list_searcher(make_annealing_searcher);
      return pool_ ? make_tabu_searcher(compiled_, *plain_, *pool_, thread, seed)
                   : make_window_searcher(*plain_, seed);
    case SearcherKind::kSadehFox:
      return make_sadeh_fox_searcher(compiled_.shop, options_);
    case SearcherKind::kExact:
      return make_exact_searcher(compiled_.shop, seed);
    case SearcherKind::kLagrangian:
      return make_lagrangian_searcher(compiled_);
    case SearcherKind::kLns:
      break;
  }
  return make_lns_searcher(compiled_.shop, seed);
}

void Portfolio::merge_findings() {
  for (Lane& lane : lanes_) {
    if (!lane.running) continue;
    Entry& entry = lane.searchers[*lane.running];
    if (lane.findings.retired) {
      entry.retired = true;
      entry.searcher.reset();
    }
    const Score before = incumbent_.known().score;
    double gain = 0;
    if (incumbent_.add(std::exchange(lane.findings, {}), rounds_.seconds())) {
      gain = relative_gap(before, incumbent_.known().score) / static_cast<double>(rounds_.round_length() + 1);
      state_.length_at_last_gain = rounds_.length_so_far();
    }
    double& recent = state_.recent_gain[*lane.running];
    recent += tuning::kGainMemory * (gain - recent);
  }
}

}  // namespace jobshop::scheduler
