#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "scheduler/csp/encoding/encoding.hpp"
#include "scheduler/csp/engine/brancher.hpp"

namespace jobshop::csp {

/// Tells a search in the problem's own words, a line for each step, indented by depth.
class Tracer final : public Observer {
 public:
  Tracer(const Encoding& encoding, std::function<void(std::string_view)> print);

  void on_decision(const Engine& engine, const Decision& decision) override;
  void on_propagated(const Engine& engine) override;
  void on_dead_end(const Engine& engine) override;
  void on_retreat(const Engine& engine, std::int32_t level, Literal implied) override;
  void on_lesson(const Engine& engine, const Lesson& lesson) override;
  void on_restart(const Engine& engine) override;
  void on_solution(const Solution& solution);
  /// Tells what a propagation outside the search came to.
  void report(Propagation propagation);

 private:
  void say(std::int32_t level, const std::string& text) const;
  /// The network's variable that `var` is, or is a value literal of.
  [[nodiscard]] std::optional<VariableId> variable_of(Var var) const;
  [[nodiscard]] std::string text(Literal literal) const;
  [[nodiscard]] const Constraint* broken_constraint() const;

  const Encoding& encoding_;
  const Network& network_;
  std::function<void(std::string_view)> print_;
  std::vector<std::int64_t> root_sizes_;  ///< The trail forgets level 0, so changes there show in these.
  Position told_ = 0;
  std::optional<VariableId> decided_;
};

}  // namespace jobshop::csp
