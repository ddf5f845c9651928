#pragma once

// Constraint problems over whole numbers and symbols.
//
//     csp::Problem problem;
//     const auto x = problem.variable("x", 0, 9), y = problem.variable("y", 0, 9);
//     problem.require(x + y == 7 && x > 2 * y);
//     if (const auto result = csp::solve(problem); result.solution) std::cout << (*result.solution)[x];
//
// A fault in a model, and options that do not suit it, throw std::invalid_argument.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace jobshop::csp {

/// A number, or the code of a symbol.
using Value = std::int64_t;

/// A variable's numbers lie within plus and minus this.
inline constexpr Value kLargestValue = 1'000'000'000'000'000;

/// The values from `low` to `high`, both included.
struct Range {
  Value low = 0, high = 0;

  friend bool operator==(const Range&, const Range&) = default;
};

/// A problem's variables are numbered from 0 in the order of their making.
class Variable {
 public:
  explicit Variable(std::size_t index) : index_(static_cast<std::uint32_t>(index)) {}
  [[nodiscard]] std::size_t index() const { return index_; }

 private:
  std::uint32_t index_;
};

struct Node;
struct Network;

/// A number or a condition. A condition counts as 1 where it holds, else as 0; a number holds unless it is 0.
class Expression {
 public:
  Expression(Value constant = 0) : offset_(constant) {}
  Expression(Variable variable) : variable_(static_cast<std::int32_t>(variable.index())) {}

  Expression& operator+=(const Expression& other);
  Expression& operator-=(const Expression& other);

 private:
  friend struct Parts;

  std::shared_ptr<Node> node_;
  Value offset_ = 0;
  std::int32_t variable_ = -1;
};

Expression operator+(Expression a, const Expression& b);
Expression operator-(Expression a, const Expression& b);
Expression operator-(const Expression& a);
Expression operator*(const Expression& a, const Expression& b);
Expression abs(const Expression& a);
Expression sum(const std::vector<Variable>& variables);

Expression operator==(const Expression& a, const Expression& b);
Expression operator!=(const Expression& a, const Expression& b);
Expression operator<(const Expression& a, const Expression& b);
Expression operator<=(const Expression& a, const Expression& b);
Expression operator>(const Expression& a, const Expression& b);
Expression operator>=(const Expression& a, const Expression& b);
Expression operator&&(Expression a, const Expression& b);
Expression operator||(Expression a, const Expression& b);
Expression operator!(const Expression& a);

Expression all_different(std::vector<Expression> terms);
/// With `offsets`, it is `variables[i] + offsets[i]` that differ.
Expression all_different(std::span<const Variable> variables, std::span<const Value> offsets = {});
/// The scope's values are one of the rows. `!table(...)` forbids the rows.
Expression table(const std::vector<Variable>& scope, std::vector<std::vector<Value>> rows);
/// `holds` gets the scope's values, and must depend on nothing else.
Expression predicate(const std::vector<Variable>& scope, std::function<bool(std::span<const Value>)> holds);

/// Variables, constraints and costs. Searches do not change it, so several threads may solve one at once.
class Problem {
 public:
  Problem();
  Problem(const Problem& other);
  Problem(Problem&& other) noexcept;
  Problem& operator=(Problem other) noexcept;
  ~Problem();

  Variable variable(std::string name, Value low, Value high);
  /// The values' order is the one that ValueOrder::kListed tries.
  Variable variable(std::string name, std::vector<Value> values);
  /// These are named `name[0]`, `name[1]` and so on.
  std::vector<Variable> variables(std::string name, std::size_t count, Value low, Value high);
  std::vector<Variable> variables(std::string name, std::size_t count, std::vector<Value> values);

  /// The value that stands for a word, such as a colour. It equals no number, and later words are greater.
  Value symbol(const std::string& word);
  std::vector<Value> symbols(const std::vector<std::string>& words);

  /// A trace calls the constraint by its label.
  void require(Expression condition, std::string label = {});
  /// The cost is paid where the condition does not hold.
  void prefer(const Expression& condition, Value cost);
  /// Adds to the cost.
  void minimize(const Expression& cost);

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::string name(Variable variable) const;
  /// The word of a symbol; none for a number.
  [[nodiscard]] std::optional<std::string> word(Value value) const;

 private:
  friend const Network& network_of(const Problem& problem);

  std::unique_ptr<Network> network_;
};

enum class Method : std::uint8_t {
  kAutomatic,  ///< The strongest mix. With an inference, an order or `backjump` given, it is backtracking.
  kGenerateAndTest,
  kBacktracking,
  kLearning,
  kMinConflicts,
  kTree,
  kCutset,
  kTreeDecomposition,
};
enum class Consistency : std::uint8_t { kNode, kForwardChecking, kArc, kPath };
enum class VariableOrder : std::uint8_t { kListed, kMrv, kDegree, kMrvDegree };
enum class ValueOrder : std::uint8_t { kListed, kLcv };
/// Min-conflicts' first assignment.
enum class Start : std::uint8_t { kGreedy, kRandom };
/// How min-conflicts leaves a local minimum.
enum class Escape : std::uint8_t { kNone, kRestarts, kTabu, kAnnealing };

/// What is left unset is chosen to suit the method.
struct Options {
  Method method = Method::kAutomatic;
  std::optional<Consistency> inference;
  std::optional<VariableOrder> variable_order;
  std::optional<ValueOrder> value_order;
  bool backjump = false;
  std::optional<bool> restarts;
  std::optional<bool> components;  ///< Whether independent parts are solved apart.
  Start start = Start::kGreedy;
  Escape escape = Escape::kTabu;

  std::uint64_t seed = 0;
  std::optional<double> time_limit;        ///< Seconds.
  std::optional<std::int64_t> work_limit;  ///< A limit that repeats exactly; a unit is about a microsecond.
  std::stop_token stop;
  /// Hears each choice, pruning and backtrack as a line of text.
  std::function<void(std::string_view)> trace;
};

struct Solution {
  std::vector<Value> values;
  Value cost = 0;

  Value operator[](Variable variable) const { return values.at(variable.index()); }
};

enum class Status : std::uint8_t {
  kOptimal,     ///< The problem has costs, and no solution is cheaper.
  kFeasible,    ///< There is a solution.
  kInfeasible,  ///< It is proved that there is none.
  kUnknown,
};

struct Result {
  Status status = Status::kUnknown;
  std::optional<Solution> solution;
  bool complete = false;  ///< Else a limit came first: a count is only a lower bound, a cost an upper one.
  std::string count;      ///< From `count` and `solve_all`, in decimal digits, since it can have any size.
  /// From `propagate`: each variable's remaining values, ascending. None if a domain was wiped out.
  std::vector<std::vector<Range>> domains;
  std::int64_t states = 0;  ///< Values tried; for min-conflicts, repair steps.
  std::int64_t backtracks = 0;
};

/// One solution, or the cheapest if there are costs.
Result solve(const Problem& problem, const Options& options = {});
/// Shows each solution, whatever it costs, to `visit` until that returns false.
Result solve_all(const Problem& problem, const std::function<bool(const Solution&)>& visit,
                 const Options& options = {});
Result count(const Problem& problem, const Options& options = {});
/// Only prunes, by `options.inference` (arc consistency unless set).
Result propagate(const Problem& problem, const Options& options = {});

/// Whether each consistent assignment of fewer than `k` variables extends to any other variable. The test is
/// exhaustive, so it is for small problems; there is no answer if a limit comes first.
std::optional<bool> is_strongly_consistent(const Problem& problem, int k, const Options& options = {});

/// The shape of the constraint graph, which joins variables that share a constraint or a term of the cost.
struct Structure {
  std::vector<std::vector<Variable>> scopes;  ///< Each set of variables that is so joined, once.
  std::vector<std::vector<Variable>> components;
  std::vector<Variable> cutset;  ///< Without these, no cycle is left. Found greedily, as is the width.
  std::size_t width = 0;         ///< Of a tree decomposition: its largest bag, less one.
};
Structure structure(const Problem& problem);

}  // namespace jobshop::csp
