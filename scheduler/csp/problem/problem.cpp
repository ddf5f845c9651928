#include <limits>
#include <stdexcept>

#include "scheduler/csp/problem/evaluate.hpp"
#include "scheduler/csp/problem/network.hpp"

namespace jobshop::csp {
namespace {

constexpr std::size_t kMostVariables = std::numeric_limits<std::int32_t>::max();

void check_number(const std::string& name, Value value) {
  if (value < -kLargestValue || value > kLargestValue) {
    throw std::invalid_argument("'" + name + "' has a value beyond 10^15");
  }
}

Domain checked_domain(const std::string& name, Value low, Value high) {
  if (low > high) throw std::invalid_argument("'" + name + "' has no values");
  check_number(name, low);
  check_number(name, high);
  return Domain(Range{low, high});
}

Domain checked_domain(const Network& network, const std::string& name, const std::vector<Value>& values) {
  if (values.empty()) throw std::invalid_argument("'" + name + "' has no values");
  for (const Value value : values) {
    if (value < kFirstSymbol || value - kFirstSymbol >= std::ssize(network.symbols->words)) {
      check_number(name, value);
    }
  }
  return Domain(values);
}

/// The first of the new variables.
Variable declare(Network& network, Network::Group group, std::size_t count) {
  if (count > kMostVariables - network.size()) throw std::invalid_argument("too many variables");
  network.add_variables(std::move(group), count);
  return Variable(network.groups.back().first);
}

std::vector<Variable> run_of_variables(Variable first, std::size_t count) {
  std::vector<Variable> run;
  run.reserve(count);
  for (std::size_t i = 0; i < count; ++i) run.emplace_back(first.index() + i);
  return run;
}

}  // namespace

const Network& network_of(const Problem& problem) { return *problem.network_; }

Problem::Problem() : network_(std::make_unique<Network>()) {}
Problem::Problem(const Problem& other) : network_(std::make_unique<Network>(*other.network_)) {
  network_->symbols = std::make_shared<Network::Symbols>(*network_->symbols);
}
Problem::Problem(Problem&& other) noexcept = default;
Problem& Problem::operator=(Problem other) noexcept {
  network_ = std::move(other.network_);
  return *this;
}
Problem::~Problem() = default;

Variable Problem::variable(std::string name, Value low, Value high) {
  Domain domain = checked_domain(name, low, high);
  return declare(*network_, {std::move(name), std::move(domain)}, 1);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the installed signature.
Variable Problem::variable(std::string name, std::vector<Value> values) {
  Domain domain = checked_domain(*network_, name, values);
  return declare(*network_, {std::move(name), std::move(domain)}, 1);
}

std::vector<Variable> Problem::variables(std::string name, std::size_t count, Value low, Value high) {
  Domain domain = checked_domain(name, low, high);
  return run_of_variables(declare(*network_, {std::move(name), std::move(domain), 0, true}, count), count);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the installed signature.
std::vector<Variable> Problem::variables(std::string name, std::size_t count, std::vector<Value> values) {
  Domain domain = checked_domain(*network_, name, values);
  return run_of_variables(declare(*network_, {std::move(name), std::move(domain), 0, true}, count), count);
}

Value Problem::symbol(const std::string& word) {
  Network::Symbols& known = *network_->symbols;
  const auto [entry, is_new] = known.codes.try_emplace(word, kFirstSymbol + std::ssize(known.words));
  if (is_new) known.words.push_back(word);
  return entry->second;
}

std::vector<Value> Problem::symbols(const std::vector<std::string>& words) {
  std::vector<Value> codes;
  codes.reserve(words.size());
  for (const std::string& each : words) codes.push_back(symbol(each));
  return codes;
}

void Problem::require(Expression condition, std::string label) {
  checked_magnitude(condition, *network_);
  if (label.empty()) label = '#' + std::to_string(network_->constraints.size() + 1);
  network_->constraints.push_back({std::move(condition), std::move(label)});
}

void Problem::prefer(const Expression& condition, Value cost) { minimize(cost * !condition); }

void Problem::minimize(const Expression& cost) {
  const Value magnitude = network_->cost_magnitude + checked_magnitude(cost, *network_);
  if (magnitude > kLargestMagnitude) throw std::invalid_argument("the costs could add up to more than 10^17");
  network_->cost_magnitude = magnitude;
  const Node* const node = Parts::node(cost);
  if (node == nullptr || node->op != Op::kSum) {
    network_->costs.push_back(cost);
    return;
  }
  for (std::size_t i = 0; i < node->operands.size(); ++i) {
    network_->costs.push_back(node->weights[i] * node->operands[i]);
  }
  if (Parts::offset(cost) != 0) network_->costs.emplace_back(Parts::offset(cost));
}

std::size_t Problem::size() const { return network_->size(); }

std::string Problem::name(Variable variable) const {
  checked_magnitude(variable, *network_);
  return network_->name(static_cast<VariableId>(variable.index()));
}

std::optional<std::string> Problem::word(Value value) const {
  if (value < kFirstSymbol || value - kFirstSymbol >= std::ssize(network_->symbols->words)) return {};
  return network_->text(value);
}

}  // namespace jobshop::csp
