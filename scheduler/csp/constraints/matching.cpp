// Régin's filtering for all-different. Match each term to a value. Term i may take term j's value only if j
// can move on in turn, in a chain that ends at a free value or comes back to i. The terms that j can reach
// otherwise form a Hall set: they need all of their values themselves.
#include <algorithm>
#include <span>
#include <utility>

#include "scheduler/csp/constraints/constraints.hpp"
#include "scheduler/csp/constraints/domain_reason.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

class Matching final : public Propagator {
 public:
  Matching(const Engine& engine, std::vector<Shifted> terms, Filtering filtering)
      : terms_(std::move(terms)),
        values_(values_in_reach(engine, terms_)),
        filtering_(filtering),
        states_(terms_.size()),
        holder_(values_.size(), kNobody) {}

  void attach(Engine& engine) override {
    for (const Shifted& term : terms_) engine.watch_values(term.var, *this);
  }

  bool propagate(Engine& engine) override {
    if (calls_to_skip_ > 0) {
      --calls_to_skip_;
      return true;
    }
    const Position before = engine.now();
    read_domains(engine);
    const bool consistent = complete_matching(engine) && filter(engine);
    if (filtering_ == Filtering::kWhileUseful) {
      const bool useful = !consistent || engine.now() > before;
      pause_ = useful ? pause_ / 2 : std::min(tuning::kLongestMatchingPause, pause_ + 1 + pause_ / 4);
      calls_to_skip_ = pause_;
    }
    return consistent;
  }

 private:
  static constexpr std::int32_t kNobody = -1;

  struct TermState {
    std::int32_t first_edge = 0, last_edge = 0;
    std::int32_t match = kNobody;
    std::int64_t visit = 0;
    // Tarjan's strongly connected components.
    std::int32_t number = 0, low_link = 0, component = kNobody;
    bool reaches_free_value = false;
  };

  [[nodiscard]] std::span<const std::int32_t> edges_of(std::int32_t term) const {
    return {edges_.data() + states_[term].first_edge, edges_.data() + states_[term].last_edge};
  }
  [[nodiscard]] std::int32_t index_of(Value value) const {
    const bool consecutive = values_.back() - values_.front() < std::ssize(values_);
    return static_cast<std::int32_t>(
        consecutive ? value - values_.front() : std::ranges::lower_bound(values_, value) - values_.begin());
  }

  /// Fixed terms are left out, since their values have gone from the others.
  void read_domains(Engine& engine) {
    edges_.clear();
    open_.clear();
    for (std::int32_t term = 0; term < std::ssize(terms_); ++term) {
      const Shifted shifted = terms_[term];
      TermState& state = states_[term];
      const bool fixed = engine.fixed(shifted.var);
      if (state.match != kNobody &&
          (fixed || !engine.contains(shifted.var, values_[state.match] - shifted.offset))) {
        holder_[std::exchange(state.match, kNobody)] = kNobody;
      }
      if (fixed) continue;
      open_.push_back(term);
      state = {.first_edge = static_cast<std::int32_t>(edges_.size()), .match = state.match};
      engine.for_each_value(shifted.var,
                            [&](Value each) { edges_.push_back(index_of(each + shifted.offset)); });
      state.last_edge = static_cast<std::int32_t>(edges_.size());
    }
    engine.charge(std::ssize(edges_) + std::ssize(terms_));
  }

  bool complete_matching(Engine& engine) {
    for (const std::int32_t term : open_) {
      if (states_[term].match != kNobody) continue;
      ++visit_;
      if (!augment(term)) return engine.fail(hall_set_from(engine, term));
    }
    return true;
  }

  bool augment(std::int32_t term) {
    states_[term].visit = visit_;
    const auto edges = edges_of(term);
    auto edge = std::ranges::find_if(edges, [&](std::int32_t value) { return holder_[value] == kNobody; });
    if (edge == edges.end()) {
      edge = std::ranges::find_if(edges, [&](std::int32_t value) {
        return states_[holder_[value]].visit != visit_ && augment(holder_[value]);
      });
    }
    if (edge == edges.end()) return false;
    holder_[*edge] = term;
    states_[term].match = *edge;
    return true;
  }

  void find_components(std::int32_t term) {
    TermState& state = states_[term];
    state.number = state.low_link = ++numbered_;
    stack_.push_back(term);
    for (const std::int32_t value : edges_of(term)) {
      if (holder_[value] == kNobody) {
        state.reaches_free_value = true;
        continue;
      }
      const TermState& next = states_[holder_[value]];
      if (next.number == 0) find_components(holder_[value]);
      if (next.component == kNobody) state.low_link = std::min(state.low_link, next.low_link);
      state.reaches_free_value = state.reaches_free_value || next.reaches_free_value;
    }
    if (state.low_link != state.number) return;
    for (; state.component == kNobody; stack_.pop_back()) {
      states_[stack_.back()].component = term;
      states_[stack_.back()].reaches_free_value = state.reaches_free_value;
    }
  }

  bool filter(Engine& engine) {
    numbered_ = 0;
    for (const std::int32_t term : open_) {
      if (states_[term].number == 0) find_components(term);
    }
    doomed_.clear();
    for (const std::int32_t term : open_) {
      for (const std::int32_t value : edges_of(term)) {
        if (holder_[value] == kNobody) continue;
        const TermState& holder = states_[holder_[value]];
        if (holder.reaches_free_value || holder.component == states_[term].component) continue;
        doomed_.emplace_back(holder.component,
                             engine.equals(terms_[term].var, values_[value] - terms_[term].offset));
      }
    }
    std::ranges::sort(doomed_);
    Cause why;
    for (std::size_t i = 0; i < doomed_.size(); ++i) {
      if (i == 0 || doomed_[i].first != doomed_[i - 1].first) why = hall_set_from(engine, doomed_[i].first);
      if (!engine.set(!doomed_[i].second, why)) return false;
    }
    return true;
  }

  /// The terms that `start` can reach have lost all values but their own.
  Cause hall_set_from(Engine& engine, std::int32_t start) {
    if (!engine.explaining()) return Cause::given();
    std::vector<std::int32_t> members{start};
    states_[start].visit = ++visit_;
    for (std::size_t i = 0; i < members.size(); ++i) {
      for (const std::int32_t value : edges_of(members[i])) {
        if (std::exchange(states_[holder_[value]].visit, visit_) != visit_) members.push_back(holder_[value]);
      }
    }
    reason_.clear();
    for (const std::int32_t member : members) {
      explain_lost_values(engine, terms_[member].var, engine.now(), reason_, [&](Value lost) {
        const Value value = lost + terms_[member].offset;
        if (!std::ranges::binary_search(values_, value)) return false;  // Never was in reach.
        const std::int32_t holder = holder_[index_of(value)];
        return holder == kNobody || states_[holder].visit != visit_;
      });
    }
    engine.charge(2 * std::ssize(reason_));
    return engine.because(reason_);
  }

  std::vector<Shifted> terms_;
  std::vector<Value> values_;
  Filtering filtering_;
  std::int32_t pause_ = 0, calls_to_skip_ = 0;
  std::vector<TermState> states_;
  std::vector<std::int32_t> holder_;  ///< By value. The matching is kept between calls, and mended.
  std::vector<std::int32_t> edges_, open_, stack_;
  std::vector<std::pair<std::int32_t, Literal>> doomed_;  ///< With the component that needs the value.
  std::int64_t visit_ = 0;
  std::int32_t numbered_ = 0;
  Reason reason_;
};

}  // namespace

void post_matching(Engine& engine, std::vector<Shifted> terms, Filtering filtering) {
  engine.post<Matching>(Priority::kCostly, engine, std::move(terms), filtering);
}

}  // namespace jobshop::csp
