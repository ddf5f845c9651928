#pragma once

#include <vector>

#include "scheduler/csp/structure/constraint_graph.hpp"

namespace jobshop::csp {

/// Makes a network of each component, whose variable `i` is the component's `i`th.
class Splitter {
 public:
  Splitter(const Network& whole, const std::vector<Scope>& components);

  /// Constraints and costs without variables go to the first.
  [[nodiscard]] Network part(std::size_t component) const;

 private:
  const Network& whole_;
  const std::vector<Scope>& components_;
  std::vector<VariableId> position_;
  std::vector<std::vector<std::uint32_t>> constraints_, costs_;
};

}  // namespace jobshop::csp
