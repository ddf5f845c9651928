#include "scheduler/csp/methods/subtrees.hpp"

#include <algorithm>
#include <unordered_map>

#include "scheduler/csp/methods/tracer.hpp"
#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

/// A variable, and then the values of its separator.
using SubtreeKey = std::vector<Value>;

struct SubtreeKeyHash {
  std::size_t operator()(const SubtreeKey& key) const {
    std::uint64_t hash = 0;
    for (const Value value : key) hash = Random(hash + static_cast<std::uint64_t>(value)).next();
    return hash;
  }
};

/// What a subtree comes to.
struct Subtotal {
  Count count = 0;  ///< Only for Goal::kCount.
  Value cost = 0;
  /// The values of its top variable that lead to a solution; the cheapest comes first. Unless all solutions
  /// are wanted, only that one.
  std::vector<Value> viable;
};

class SubtreeSearch {
 public:
  SubtreeSearch(const Network& network, const TreeDecomposition& tree, Style style, Goal goal, Run& run)
      : network_(network),
        tree_(tree),
        goal_(goal),
        run_(run),
        encoding_(network, style),
        engine_(encoding_.engine()),
        costs_at_(network.size()),
        values_(network.size()) {
    engine_.set_explaining(false);
    if (run.options.trace) tracer_.emplace(encoding_, run.options.trace);
    for (const Expression& term : network.costs) {
      const Scope scope = scope_of(term);
      if (scope.empty() || goal != Goal::kCheapest) continue;
      costs_at_[std::ranges::max(scope, {}, [&](VariableId each) { return tree.bags[each].depth; })] += term;
    }
  }

  std::optional<Finding> solve() {
    const Propagation root = encoding_.settle(run_.budget);
    if (tracer_) tracer_->report(root);
    if (root != Propagation::kDone) return Finding{.complete = root == Propagation::kContradiction};
    Count count = 1;
    for (const VariableId top : tree_.roots) {
      if (!solve_subtree(top))
        return bytes_ > tuning::kMostRememberedBytes ? std::nullopt : std::optional(Finding{});
      const Subtotal& subtotal = known_.at(key_of(top));
      if (subtotal.viable.empty()) return Finding{.complete = true};
      count *= subtotal.count;
    }
    Finding finding = read_solutions();
    if (goal_ == Goal::kCount) finding.count = count;
    return finding;
  }

 private:
  /// A variable on the way down, with one of its values being tried.
  struct Frame {
    VariableId variable;
    std::int64_t position = -1;  ///< Of that value in the domain.
    bool trying = false;
    std::size_t next_child = 0;
    Count count = 1;  ///< Of that value, over the children so far.
    Value cost = 0;
    Subtotal subtotal;
  };

  [[nodiscard]] SubtreeKey key_of(VariableId variable) const {
    SubtreeKey key;
    key.reserve(1 + tree_.bags[variable].separator.size());
    key.push_back(variable);
    for (const VariableId above : tree_.bags[variable].separator) key.push_back(values_[above]);
    return key;
  }

  /// False if a limit came first.
  bool solve_subtree(VariableId top) {
    std::vector<Frame> path{{top}};
    while (!path.empty()) {
      run_.budget.spend(1);
      if (run_.budget.exhausted() || bytes_ > tuning::kMostRememberedBytes) return false;
      Frame& frame = path.back();
      const Scope& children = tree_.bags[frame.variable].children;
      if (!frame.trying) {
        if (try_next_value(frame)) continue;
        remember(frame);
        path.pop_back();
      } else if (frame.next_child == children.size()) {
        accept_value(frame);
        leave_value(frame);
      } else if (const auto child = known_.find(key_of(children[frame.next_child])); child == known_.end()) {
        path.push_back({children[frame.next_child]});
      } else if (child->second.viable.empty()) {
        ++run_.backtracks;
        leave_value(frame);
      } else {
        frame.count *= child->second.count;
        frame.cost += child->second.cost;
        ++frame.next_child;
      }
    }
    return true;
  }

  /// False if there is none.
  bool try_next_value(Frame& frame) {
    if (goal_ == Goal::kAny && !frame.subtotal.viable.empty()) return false;
    const Domain& domain = network_.domain(frame.variable);
    const Var var = encoding_.vars()[frame.variable];
    std::int64_t end = domain.size();
    ++frame.position;
    if (!domain.is_listed()) {
      frame.position = std::max(frame.position, engine_.lower(var) - domain[0]);
      end = engine_.upper(var) - domain[0] + 1;
    }
    while (frame.position < end && !engine_.contains(var, domain[frame.position])) ++frame.position;
    if (frame.position >= end) return false;

    const Value value = values_[frame.variable] = domain[frame.position];
    ++run_.states;
    if (tracer_) tracer_->on_decision(engine_, {literal_of(frame)});
    engine_.decide(literal_of(frame));
    engine_.assign(var, value, Cause::decision());
    const Propagation propagation = engine_.propagate(run_.budget);
    if (tracer_) tracer_->report(propagation);
    frame.trying = true;
    frame.next_child = 0;
    frame.count = 1;
    frame.cost = evaluate(costs_at_[frame.variable], values_);
    if (propagation == Propagation::kContradiction) {
      ++run_.backtracks;
      leave_value(frame);
    }
    return true;
  }

  [[nodiscard]] Literal literal_of(const Frame& frame) const {
    const Var var = encoding_.vars()[frame.variable];
    const Value value = values_[frame.variable];
    return engine_.enumerated(var) ? engine_.equals(var, value) : at_least(var, value);
  }

  void accept_value(Frame& frame) {
    Subtotal& subtotal = frame.subtotal;
    if (goal_ == Goal::kCount) subtotal.count += frame.count;
    if (goal_ == Goal::kAll) {
      subtotal.viable.push_back(values_[frame.variable]);
    } else if (subtotal.viable.empty() || frame.cost < subtotal.cost) {
      subtotal.viable.assign(1, values_[frame.variable]);
      subtotal.cost = frame.cost;
    }
  }

  void leave_value(Frame& frame) {
    const bool solved = goal_ == Goal::kAny && !frame.subtotal.viable.empty();
    if (tracer_ && !solved) tracer_->on_retreat(engine_, engine_.level() - 1, !literal_of(frame));
    engine_.backtrack_to(engine_.level() - 1);
    frame.trying = false;
  }

  void remember(Frame& frame) {
    SubtreeKey key = key_of(frame.variable);
    bytes_ += 2 * sizeof(Frame) + sizeof(Value) * (key.size() + frame.subtotal.viable.size()) +
              frame.subtotal.count.extra_bytes();
    known_.emplace(std::move(key), std::move(frame.subtotal));
  }

  /// Steps through the viable values like an odometer. No step can fail.
  Finding read_solutions() {
    Scope order = tree_.roots;
    for (std::size_t i = 0; i < order.size(); ++i) {
      order.insert(order.end(), tree_.bags[order[i]].children.begin(), tree_.bags[order[i]].children.end());
    }
    Finding finding;
    std::vector<std::span<const Value>> choices;
    while (true) {
      while (choices.size() < order.size()) {
        const VariableId variable = order[choices.size()];
        const auto& viable = known_.at(key_of(variable)).viable;
        values_[variable] = choices.emplace_back(viable.data(), viable.size()).front();
      }
      const Solution solution{values_, network_.cost_of(values_)};
      if (tracer_) tracer_->on_solution(solution);
      if (!finding.solution || solution.cost < finding.solution->cost) finding.solution = solution;
      finding.count += 1;
      run_.budget.spend(1);
      if (goal_ == Goal::kAll && (!run_.visit(solution) || run_.budget.exhausted())) return finding;
      while (!choices.empty() && choices.back().size() == 1) choices.pop_back();
      if (choices.empty()) break;
      choices.back() = choices.back().subspan(1);
      values_[order[choices.size() - 1]] = choices.back().front();
    }
    finding.complete = true;
    return finding;
  }

  const Network& network_;
  const TreeDecomposition& tree_;
  Goal goal_;
  Run& run_;
  Encoding encoding_;
  Engine& engine_;
  std::optional<Tracer> tracer_;
  std::vector<Expression> costs_at_;  ///< Each term of the cost stands at the last of its variables.
  std::vector<Value> values_;
  std::unordered_map<SubtreeKey, Subtotal, SubtreeKeyHash> known_;
  std::size_t bytes_ = 0;
};

}  // namespace

std::optional<Finding> solve_by_subtrees(const Network& network, const TreeDecomposition& tree, Style style,
                                         Goal goal, Run& run) {
  return SubtreeSearch(network, tree, style, goal, run).solve();
}

double bag_assignments(const Network& network, const TreeDecomposition& tree) {
  double total = 0;
  for (VariableId variable = 0; variable < network.size(); ++variable) {
    auto product = static_cast<double>(network.domain(variable).size());
    for (const VariableId above : tree.bags[variable].separator) {
      product *= static_cast<double>(network.domain(above).size());
    }
    total += product;
  }
  return total;
}

}  // namespace jobshop::csp
