#include "scheduler/search/portfolio/portfolio.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "scheduler/bounds/lagrangian/lagrangian_bound.hpp"
#include "scheduler/csp/random.hpp"
#include "scheduler/search/annealing/annealing_searcher.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/cp/lns/lns_searcher.hpp"
#include "scheduler/search/cp/sadeh_fox/sadeh_fox_searcher.hpp"
#include "scheduler/search/dispatch/rule_searcher.hpp"
#include "scheduler/search/portfolio/worker_pool.hpp"
#include "scheduler/search/tabu/tabu_searcher.hpp"
#include "scheduler/search/tabu/window_searcher.hpp"

namespace jobshop::scheduler {
namespace {

// How much of a role's record of gains each of its rounds replaces.
constexpr double kGainMemory = 0.1;

bool has_hard_rules(const FlatShop& flat) {
  const auto on_pools = std::ranges::count_if(
      flat.first_choice, [&](ResourceId id) { return flat.shop.resources[id].capacity > 1; });
  return flat.has_hard_dates() || 2 * on_pools > std::ssize(flat.first_choice);
}

// On the first level at which the two differ, as a part of the higher.
double relative_gap(const Score& higher, const Score& lower) {
  const auto [high, low] = std::ranges::mismatch(higher, lower);
  if (high == higher.end() || low == lower.end() || *high <= 0) return 0;
  return static_cast<double>(*high - *low) / static_cast<double>(*high);
}

}  // namespace

Portfolio::Portfolio(const FlatShop& flat, const SolveOptions& options, Method method, Record& record,
                     Pace& pace)
    : flat_(flat),
      options_(options),
      record_(record),
      pace_(pace),
      plain_(PlainView::of(flat)),
      lanes_(method == Method::kSadehFox ? 1 : thread_count(options.threads)) {
  situation_ = {.method = method,
                .threads = static_cast<int>(lanes_.size()),
                .operations = static_cast<OperationId>(flat.order.size()),
                .encoding_size = encoding_size(flat.shop),
                .plain = plain_.has_value(),
                .hard_rules = has_hard_rules(flat)};
  if (plain_ && plain_->plain().operations < kOperationsForWindows)
    pool_.emplace(plain_->plain(), situation_.threads);
  for (Lane& lane : lanes_) {
    lane.workers[Role::kRules].retired = !flat.staffed;
    lane.workers[Role::kLocal].retired = !flat.staffed;
    lane.workers[Role::kRent].retired = !rent_bounds(flat.shop);
  }
}

bool Portfolio::done() const {
  const Method method = situation_.method;
  const bool counts_states = method == Method::kSadehFox || method == Method::kExact;
  return record_.proved() || pace_.over() || (method == Method::kDispatch && record_.known().best) ||
         (counts_states && options_.max_states && record_.states() > *options_.max_states);
}

void Portfolio::run() {
  if (done()) return;
  Crew crew(situation_.threads);
  while (!done() && assign_roles()) {
    const csp::Budget budget = pace_.begin_round();
    record_.set_progress(pace_.progress());
    crew.run([&](int thread) { work(thread, budget); });
    merge_findings();
    if (pool_) pool_->admit_offers(pace_.progress());
    if (options_.on_progress) options_.on_progress({pace_.seconds(), record_.score(), record_.bound()});
  }
}

// Each role earns credit by its share, and the richest runs and pays for the round.
bool Portfolio::assign_roles() {
  const Knowledge& known = record_.known();
  situation_.has_plan = known.best != nullptr;
  situation_.gap = known.best ? relative_gap(known.score, known.bound) : 1;
  situation_.progress = pace_.progress();
  situation_.length = pace_.length_so_far();
  for (int thread = 0; thread < situation_.threads; ++thread) {
    Lane& lane = lanes_[thread];
    ByRole<double> share = shares(situation_, thread);
    for (std::size_t role = 0; role < kRoleCount; ++role) {
      if (lane.workers.values[role].retired) share.values[role] = 0;
    }
    const double total = std::reduce(share.values.begin(), share.values.end());
    lane.running.reset();
    for (std::size_t role = 0; role < kRoleCount; ++role) {
      if (share.values[role] == 0) continue;
      const double credit = lane.workers.values[role].credit += share.values[role] / total;
      if (!lane.running || credit > lane.workers[*lane.running].credit)
        lane.running = static_cast<Role>(role);
    }
    if (lane.running) lane.workers[*lane.running].credit -= 1;
  }
  return std::ranges::any_of(lanes_, [](const Lane& lane) { return lane.running.has_value(); });
}

void Portfolio::work(int thread, csp::Budget budget) {
  Lane& lane = lanes_[thread];
  if (!lane.running) return;
  std::unique_ptr<Searcher>& searcher = lane.workers[*lane.running].searcher;
  if (!searcher) searcher = make_searcher(*lane.running, thread);
  lane.findings = searcher->run(record_.known(), budget);
}

std::unique_ptr<Searcher> Portfolio::make_searcher(Role role, int thread) {
  const std::uint64_t stream = (thread * kRoleCount) + static_cast<std::size_t>(role);
  const std::uint64_t seed = csp::Random(csp::Random(options_.seed).next() + stream).next();
  switch (role) {
    case Role::kRules:
      return make_rule_searcher(flat_, seed);
    case Role::kLocal:
      if (!plain_) return make_annealing_searcher(flat_, seed);
      return pool_ ? make_tabu_searcher(flat_, *plain_, *pool_, thread, seed)
                   : make_window_searcher(*plain_, seed);
    case Role::kSadehFox:
      return make_sadeh_fox_searcher(flat_.shop, options_);
    case Role::kExact:
      return make_exact_searcher(flat_.shop, seed);
    case Role::kRent:
      return make_rent_searcher(flat_);
    case Role::kLns:
      break;
  }
  return make_lns_searcher(flat_.shop, seed);
}

void Portfolio::merge_findings() {
  for (Lane& lane : lanes_) {
    if (!lane.running) continue;
    Worker& worker = lane.workers[*lane.running];
    if (lane.findings.retired) {
      worker.retired = true;
      worker.searcher.reset();
    }
    const Score before = record_.known().score;
    double gain = 0;
    if (record_.add(std::exchange(lane.findings, {}), pace_.seconds())) {
      gain = relative_gap(before, record_.known().score) / static_cast<double>(pace_.round_length() + 1);
      situation_.length_at_last_gain = pace_.length_so_far();
    }
    double& recent = situation_.recent_gain[*lane.running];
    recent += kGainMemory * (gain - recent);
  }
}

}  // namespace jobshop::scheduler
