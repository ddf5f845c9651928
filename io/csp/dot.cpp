#include <fmt/format.h>

#include "io/csp/problem_files.hpp"

namespace jobshop::io {
namespace {

std::string dot_label(std::string_view name) {
  std::string label;
  for (const char letter : name) {
    if (letter == '"' || letter == '\\') label += '\\';
    label += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
  }
  return '"' + label + '"';
}

}  // namespace

std::string constraint_graph_dot(const csp::Problem& problem) {
  const csp::Structure shape = csp::structure(problem);
  std::vector<bool> in_cutset(problem.size());
  for (const csp::Variable variable : shape.cutset) in_cutset[variable.index()] = true;

  std::string dot = "graph constraints {\n";
  for (std::size_t i = 0; i < problem.size(); ++i) {
    dot += fmt::format("  v{} [label={}{}];\n", i, dot_label(problem.name(csp::Variable(i))),
                       in_cutset[i] ? ", peripheries=2" : "");
  }
  for (std::size_t i = 0; i < shape.scopes.size(); ++i) {
    const std::vector<csp::Variable>& scope = shape.scopes[i];
    if (scope.size() == 2) {
      dot += fmt::format("  v{} -- v{};\n", scope[0].index(), scope[1].index());
      continue;
    }
    dot += fmt::format("  c{} [shape=point];\n", i);
    for (const csp::Variable variable : scope) dot += fmt::format("  c{} -- v{};\n", i, variable.index());
  }
  return dot + "}\n";
}

}  // namespace jobshop::io
