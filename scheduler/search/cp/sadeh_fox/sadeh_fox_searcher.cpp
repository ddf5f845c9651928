#include "scheduler/search/cp/sadeh_fox/sadeh_fox_searcher.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "model/measures.hpp"
#include "scheduler/coverage.hpp"
#include "scheduler/csp/engine/search.hpp"
#include "scheduler/search/cp/exact/exact_searcher.hpp"
#include "scheduler/search/cp/lns/fragment_search.hpp"
#include "scheduler/search/cp/sadeh_fox/reservation_brancher.hpp"
#include "scheduler/search/cp/sadeh_fox/tuning.hpp"

namespace jobshop::scheduler {
namespace {

class SadehFoxSearcher final : public Searcher {
 public:
  SadehFoxSearcher(const Shop& shop, SolveOptions options)
      : Searcher(coverage::kEncoding, shop), shop_(shop), options_(std::move(options)), basis_(shop) {}

 private:
  Findings run_slice(const Knowledge& known, csp::Budget& budget) override {
    if (!encoding_) {
      if (encoding_size(shop_) > kLargestEncoding) return {.retired = true};
      encoding_.emplace(basis_, exact::Fragment{}, exact::EncodingOptions{.objective = false});
    }
    if (!search_ && !begin(known, budget)) return {};
    const std::int64_t states = brancher_->states();
    const std::int64_t backtracks = search_->statistics().backtracks;
    Findings findings = search(known, budget);
    findings.states = brancher_->states() - states;
    findings.backtracks = search_->statistics().backtracks - backtracks;
    return findings;
  }

  bool begin(const Knowledge& known, csp::Budget& budget) {
    if (!encoding_->build(budget)) return false;
    csp::Engine& engine = encoding_->engine();
    if (engine.propagate(budget) == csp::Propagation::kInterrupted && !engine.overflowed()) return false;
    brancher_.emplace(shop_, encoding_->variables(), options_);
    search_.emplace(engine, *brancher_);
    for (JobId job = 0; job < shop_.job_count() && !engine.infeasible(); ++job) {
      if (shop_.jobs[job].due >= shop_.jobs[job].deadline) continue;
      const csp::Point end = encoding_->variables().job_ends[job];
      soft_dates_.emplace_back(end, std::max(shop_.jobs[job].due, csp::earliest(engine, end)));
    }
    assume_dates(known.progress + tuning::kPatienceWithStatedDates);
    return true;
  }

  /// Dates are assumptions, so that what the search learns under them stays true when they widen.
  void assume_dates(double until) {
    std::erase_if(soft_dates_, [&](const auto& date) { return date.second + margin_ >= shop_.horizon; });
    std::vector<csp::Literal> dates;
    dates.reserve(soft_dates_.size());
    for (const auto& [end, date] : soft_dates_) dates.push_back(csp::at_most(end, date + margin_));
    search_->assume(std::move(dates));
    widen_at_progress_ = until;
    widen_at_dead_ends_ = search_->statistics().backtracks + tuning::kDeadEndsBeforeWidening;
  }

  void widen(const Knowledge& known) {
    margin_ += std::max(margin_ / 2, (sadeh_fox::mean_work(shop_) + 1) / 2);
    assume_dates(known.progress + tuning::kPatienceWithWidenedDates);
  }

  Findings search(const Knowledge& known, csp::Budget& budget) {
    if (!soft_dates_.empty() && known.progress > widen_at_progress_ &&
        search_->statistics().backtracks >= widen_at_dead_ends_) {
      widen(known);
    }
    csp::Verdict verdict = search_->next(budget);
    for (; verdict == csp::Verdict::kExhausted; verdict = search_->next(budget)) {
      if (search_->core().empty()) return {.impossible = true, .retired = true};
      widen(known);
    }
    if (verdict == csp::Verdict::kInterrupted) return {.retired = encoding_->engine().overflowed()};
    if (brancher_->out_of_states()) return {.retired = true};
    // Reservations are placed where they are safest, which leaves idle time that nobody wants in a plan.
    Plan plan = lns::without_idle_time(basis_, encoding_->plan());
    if (known.best && known.score < score_of(shop_, plan)) return {.retired = true};
    return {.plan = std::move(plan), .retired = true};
  }

  const Shop& shop_;
  SolveOptions options_;
  exact::Basis basis_;
  std::optional<exact::Encoding> encoding_;
  std::optional<sadeh_fox::ReservationBrancher> brancher_;
  std::optional<csp::Search> search_;
  /// Each job's end with its due date, or with its earliest end if that is later.
  std::vector<std::pair<csp::Point, Time>> soft_dates_;
  Time margin_ = 0;
  double widen_at_progress_ = 0;
  std::int64_t widen_at_dead_ends_ = 0;
};

}  // namespace

std::unique_ptr<Searcher> make_sadeh_fox_searcher(const Shop& shop, const SolveOptions& options) {
  return std::make_unique<SadehFoxSearcher>(shop, options);
}

}  // namespace jobshop::scheduler
