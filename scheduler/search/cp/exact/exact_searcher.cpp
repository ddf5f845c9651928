#include "scheduler/search/cp/exact/exact_searcher.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "scheduler/coverage.hpp"
#include "scheduler/search/cp/exact/improver.hpp"
#include "scheduler/search/cp/tuning.hpp"

namespace jobshop::scheduler {
namespace {

/// Those that one of its machines may ask for, or that may attend it.
std::vector<ResourceId> possible_helpers(const Operation& operation) {
  std::vector<ResourceId> helpers;
  const auto add = [&](const Need& need) {
    helpers.insert(helpers.end(), need.options.begin(), need.options.end());
  };
  for (const OnMachine& machine : operation.details->machines) {
    std::ranges::for_each(machine.needs, add);
    if (machine.attendance) add(machine.attendance->need);
  }
  sort_without_repeats(helpers);
  return helpers;
}

class ExactSearcher final : public Searcher {
 public:
  ExactSearcher(const Shop& shop, std::uint64_t seed)
      : Searcher(coverage::kEncoding, shop), shop_(shop), seed_(seed), basis_(shop) {}

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    Findings findings;
    if (!improver_) {
      if (encoding_size(shop_) > kLargestEncoding) return {.retired = true};
      improver_.emplace(basis_, exact::PlanRequest{.to_beat = known.score, .seed = seed_});
    }
    if (!improver_->prepare(budget)) return {.retired = improver_->stuck()};
    catch_up(known);
    while (!budget.exhausted() && !improver_->finished() && !improver_->stuck()) take_turn(budget, findings);

    findings.bound = improver_->bound();
    findings.impossible = improver_->finished() && improver_->score().empty();
    findings.retired = improver_->finished() || improver_->stuck();
    findings.states = improver_->statistics().states - reported_.states;
    findings.backtracks = improver_->statistics().backtracks - reported_.backtracks;
    reported_ = improver_->statistics();
    return findings;
  }

  void catch_up(const Knowledge& known) {
    const Score& own = improver_->score();
    if (known.best && (own.empty() || known.score < own || (!guided_ && known.score == own))) {
      improver_->adopt(*known.best, known.score);
      guided_ = true;
    }
    improver_->adopt_bound(known.bound);
  }

  void take_turn(csp::Budget& budget, Findings& findings) {
    if (turn_left_ <= 0) next_turn();
    if (probing_ && !ceiling_) ceiling_ = next_ceiling();
    csp::Budget part = budget.part(turn_left_);
    const csp::Verdict verdict = improver_->improve(part, ceiling_);
    budget.spend(std::max<std::int64_t>(1, part.spent()));
    turn_left_ -= part.spent();
    if (verdict == csp::Verdict::kSolution) findings.plan = improver_->take_plan();
    if (verdict == csp::Verdict::kExhausted) stride_ = std::min(2 * stride_, kNever);
    if (verdict != csp::Verdict::kInterrupted) ceiling_.reset();
  }

  void next_turn() {
    if (ceiling_) stride_ = std::max<Cost>(1, stride_ / 4);
    ceiling_.reset();
    probing_ = !probing_ && !improver_->score().empty();
    turn_ += turn_ / 4;
    turn_left_ = probing_ ? turn_ / tuning::kMainTurnsPerProbe : turn_;
  }

  /// A stride above the bound, but in the lower half of the gap.
  std::optional<Cost> next_ceiling() {
    const std::size_t level = improver_->open_level();
    if (level == improver_->score().size()) return std::nullopt;
    const Cost bound = improver_->bound()[level];
    stride_ = std::clamp<Cost>((improver_->score()[level] - bound) / 2, 1, stride_);
    return bound + stride_ - 1;
  }

  const Shop& shop_;
  std::uint64_t seed_;
  exact::Basis basis_;
  std::optional<exact::Improver> improver_;
  bool guided_ = false;
  csp::Statistics reported_;

  bool probing_ = false;
  std::int64_t turn_ = tuning::kFirstTurn;
  std::int64_t turn_left_ = tuning::kFirstTurn;
  Cost stride_ = kNever;
  std::optional<Cost> ceiling_;
};

}  // namespace

std::unique_ptr<Searcher> make_exact_searcher(const Shop& shop, std::uint64_t seed) {
  return std::make_unique<ExactSearcher>(shop, seed);
}

std::int64_t encoding_size(const Shop& shop) {
  std::vector<std::int64_t> sure(shop.resources.size());
  std::vector<std::int64_t> all(shop.resources.size());
  std::int64_t size = 0;
  for (const Operation& operation : shop.operations) {
    if (operation.started()) continue;
    ++size;
    for (const Need& need : operation.needs) {
      for (const ResourceId option : need.options) ++all[option];
      if (need.options.size() == 1) ++sure[need.options.front()];
    }
    for (const ResourceId helper : possible_helpers(operation)) ++all[helper];
  }
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    if (!shop.resources[id].setups) continue;
    for (const Need& need : shop.resources[id].setups->needs) {
      for (const ResourceId setter : need.options) all[setter] += all[id];
    }
  }
  for (ResourceId id = 0; id < shop.resource_count(); ++id) {
    const Resource& resource = shop.resources[id];
    size += all[id];
    if (resource.batch) size += 2 * all[id] * all[id];
    if (resource.capacity > 1 && !resource.batch) continue;
    // One Boolean for a pair that is sure to meet, else two; and with setups up to two more.
    const std::int64_t ordered_pairs = all[id] * (all[id] - 1);
    size += ordered_pairs - sure[id] * (sure[id] - 1) / 2 + (resource.setups ? ordered_pairs : 0);
  }
  return size;
}

}  // namespace jobshop::scheduler
