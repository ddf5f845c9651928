#include "cli/options/csp_options.hpp"

namespace jobshop::cli {

void declare_csp_options(Arguments& arguments, csp::Options& options) {
  using csp::Consistency, csp::Escape, csp::Method, csp::VariableOrder;
  arguments.group("Method");
  arguments.choice("--method", options.method,
                   {{"auto", Method::kAutomatic},
                    {"generate-and-test", Method::kGenerateAndTest},
                    {"backtracking", Method::kBacktracking},
                    {"learning", Method::kLearning},
                    {"min-conflicts", Method::kMinConflicts},
                    {"tree", Method::kTree},
                    {"cutset", Method::kCutset},
                    {"tree-decomposition", Method::kTreeDecomposition}},
                   "Default auto; backtracking if one of the next four options is given");
  arguments.choice("--inference", options.inference,
                   {{"none", Consistency::kNode},
                    {"forward-checking", Consistency::kForwardChecking},
                    {"arc", Consistency::kArc},
                    {"path", Consistency::kPath}},
                   "Pruning before and after each choice (default arc)");
  arguments.choice("--variable-order", options.variable_order,
                   {{"listed", VariableOrder::kListed},
                    {"mrv", VariableOrder::kMrv},
                    {"degree", VariableOrder::kDegree},
                    {"mrv-degree", VariableOrder::kMrvDegree}},
                   "Default mrv-degree; by activity when learning");
  arguments.choice("--value-order", options.value_order,
                   {{"listed", csp::ValueOrder::kListed}, {"lcv", csp::ValueOrder::kLcv}}, "Default listed");
  arguments.flag("--backjump", options.backjump, "Jump back to the latest choice that caused a dead end");
  arguments.choice("--restarts", options.restarts, {{"on", true}, {"off", false}},
                   "Default on for learning, and for ordered backtracking on 100 variables or more");
  arguments.choice("--components", options.components, {{"on", true}, {"off", false}},
                   "Solve independent parts apart");
  arguments.choice("--start", options.start,
                   {{"greedy", csp::Start::kGreedy}, {"random", csp::Start::kRandom}},
                   "Min-conflicts' first assignment (default greedy)");
  arguments.choice("--escape", options.escape,
                   {{"none", Escape::kNone},
                    {"restarts", Escape::kRestarts},
                    {"tabu", Escape::kTabu},
                    {"annealing", Escape::kAnnealing}},
                   "How min-conflicts leaves a local minimum (default tabu)");

  arguments.group("Limits");
  arguments.number("--time-limit", "SECONDS", options.time_limit,
                   "For the whole run (default 60; 10 for min-conflicts)");
  arguments.whole("--work-limit", "N", options.work_limit,
                  "Repeatable limit, about a microsecond a unit; alone it lifts the time limit", 1);
  arguments.whole("--seed", "N", options.seed, "Seed of the random choices (default 0)");
}

}  // namespace jobshop::cli
