#include "scheduler/csp/encoding/presolve.hpp"

#include <algorithm>
#include <iterator>

#include "scheduler/csp/problem/differences.hpp"
#include "scheduler/csp/tuning.hpp"

namespace jobshop::csp {
namespace {

using Clique = std::vector<VariableId>;

/// Joins the variables that must differ.
class DifferenceGraph {
 public:
  explicit DifferenceGraph(const Encoding& encoding) : neighbours_(encoding.vars().size()) {
    const auto is_plain = [&](const Expression& term) {
      return Parts::is_variable(term) && Parts::offset(term) == 0 &&
             encoding.engine().enumerated(encoding.vars()[Parts::variable(term)]);
    };
    for (const Constraint& constraint : encoding.network().constraints) {
      for_each_conjunct(constraint.condition, [&](const Expression& part) {
        const Node* const pair = as(Op::kNotEqual, part);
        const Node* const node = pair != nullptr ? pair : as(Op::kAllDifferent, part);
        if (node != nullptr && node->operands.size() <= tuning::kLargestPairedUp &&
            std::ranges::all_of(node->operands, is_plain)) {
          has_pairs_ = has_pairs_ || pair != nullptr;
          join(node->operands);
        } else {
          says_all_ = false;
        }
      });
    }
  }

  /// Whether the network has no other constraints.
  [[nodiscard]] bool says_all() const { return says_all_; }
  [[nodiscard]] bool has_pairs() const { return has_pairs_; }

  /// Grows a clique around each edge that is in none yet, taking the best connected candidate each time.
  /// A clique of more than `most_values` refutes the network, and is returned alone.
  std::vector<Clique> cover(std::int64_t most_values) {
    for (Clique& each : neighbours_) {
      std::ranges::sort(each);
      each.erase(std::ranges::unique(each).begin(), each.end());
    }
    std::vector<Clique> cliques;
    std::vector<std::vector<std::size_t>> cliques_of(neighbours_.size());
    std::vector<VariableId> covered_from(neighbours_.size(), static_cast<VariableId>(-1));
    for (VariableId a = 0; a < neighbours_.size() && steps_ < tuning::kMostCliqueSteps; ++a) {
      const auto mark = [&](const Clique& clique) {
        for (const VariableId member : clique) covered_from[member] = a;
      };
      for (const std::size_t known : cliques_of[a]) mark(cliques[known]);
      for (const VariableId b : neighbours_[a]) {
        if (b <= a || covered_from[b] == a || steps_ >= tuning::kMostCliqueSteps) continue;
        Clique clique = grow(a, b);
        if (std::ssize(clique) > most_values) return {clique};
        mark(clique);
        if (clique.size() < 3) continue;
        for (const VariableId member : clique) cliques_of[member].push_back(cliques.size());
        cliques.push_back(std::move(clique));
      }
    }
    return cliques;
  }

  /// Extends `order` again and again by the variable with the most neighbours in it.
  void extend(Clique& order, std::size_t length) const {
    std::vector<std::int64_t> links(neighbours_.size());
    for (std::size_t i = 0; i < std::min(length, neighbours_.size()); ++i) {
      if (i == order.size()) {
        const auto rank = [&](VariableId each) { return std::pair(links[each], neighbours_[each].size()); };
        VariableId best = 0;
        for (VariableId each = 1; each < links.size(); ++each) best = rank(each) > rank(best) ? each : best;
        order.push_back(best);
      }
      for (const VariableId other : neighbours_[order[i]]) ++links[other];
      links[order[i]] = -std::ssize(links) - 1;
    }
  }

 private:
  void join(const std::vector<Expression>& terms) {
    for (const Expression& a : terms) {
      for (const Expression& b : terms) {
        if (Parts::variable(a) != Parts::variable(b))
          neighbours_[Parts::variable(a)].push_back(Parts::variable(b));
      }
    }
  }

  Clique grow(VariableId a, VariableId b) {
    Clique clique{a}, candidates = neighbours_[a], common;
    for (VariableId next = b;;) {
      clique.push_back(next);
      steps_ += std::ssize(candidates) + std::ssize(neighbours_[next]);
      common.clear();
      std::ranges::set_intersection(candidates, neighbours_[next], std::back_inserter(common));
      candidates.swap(common);
      if (candidates.empty()) return clique;
      next = std::ranges::max(candidates, {}, [&](VariableId each) { return neighbours_[each].size(); });
    }
  }

  std::vector<Clique> neighbours_;
  bool says_all_ = true, has_pairs_ = false;
  std::int64_t steps_ = 0;
};

bool has_one_domain(const Network& network) {
  return std::ranges::all_of(network.groups,
                             [&](const Network::Group& group) { return group.domain == network.domain(0); });
}

/// A variable may have a colour only if an earlier one has the colour before it.
void bring_colours_in_order(Encoding& encoding, const Clique& order) {
  Engine& engine = encoding.engine();
  const Domain& colours = encoding.network().domain(0);
  const auto has = [&](std::size_t position, std::int64_t colour) {
    return engine.equals(encoding.vars()[order[position]], colours[colour]);
  };
  for (std::size_t position = 0; position < order.size(); ++position) {
    for (std::int64_t colour = 1; colour < colours.size(); ++colour) {
      std::vector<Literal> clause{!has(position, colour)};
      for (std::size_t earlier = 0; earlier < position; ++earlier) clause.push_back(has(earlier, colour - 1));
      engine.add_clause(clause);
    }
  }
}

}  // namespace

void exploit_cliques(Encoding& encoding, bool any_solution_will_do) {
  DifferenceGraph graph(encoding);
  if (!graph.has_pairs()) return;
  const bool one_domain = has_one_domain(encoding.network());
  const std::int64_t most_values = one_domain ? encoding.network().domain(0).size() : kLargestValue;
  Clique largest;
  std::vector<Shifted> terms;
  for (const Clique& clique : graph.cover(most_values)) {
    terms.clear();
    for (const VariableId member : clique) terms.push_back({encoding.vars()[member]});
    post_pigeonhole(encoding.engine(), terms);
    if (clique.size() > largest.size()) largest = clique;
  }
  if (any_solution_will_do && graph.says_all() && one_domain && !encoding.engine().contradicted() &&
      encoding.engine().enumerated(encoding.vars().front())) {
    graph.extend(largest, tuning::kVariablesThatBringColours);
    bring_colours_in_order(encoding, largest);
  }
}

}  // namespace jobshop::csp
