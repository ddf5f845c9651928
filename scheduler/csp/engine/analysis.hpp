#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "scheduler/csp/engine/engine.hpp"

namespace jobshop::csp {

/// Traces a nogood (true literals that cannot all hold) back through the causes on the trail.
class Analysis {
 public:
  explicit Analysis(Engine& engine) : engine_(engine) {}

  /// The levels whose decisions the nogood rests on, ascending.
  const std::vector<std::int32_t>& guilty_levels(const Reason& nogood);

  /// Derives the clause at the first unique implication point, and minimises it. False if the nogood rests on
  /// no decision at all.
  bool learn(const Reason& nogood);
  /// The first literal is the only one of the deepest level, and the second is of the next deepest.
  [[nodiscard]] std::span<const Literal> clause() const { return clause_; }
  [[nodiscard]] std::int32_t backjump_level() const { return backjump_level_; }
  /// The number of levels in the clause.
  [[nodiscard]] std::int32_t glue() const { return glue_; }
  [[nodiscard]] std::span<const Var> involved() const { return involved_; }

 private:
  static constexpr Value kNothing = -kMaxValue - 1;

  /// What is known about one change during one analysis.
  struct Note {
    Value needed = kNothing;   ///< The nogood has this much of it.
    Value implied = kNothing;  ///< This much of it follows from the rest of the clause.
    bool essential = false;    ///< An attempt to show that has failed.
  };

  void begin();
  Note& note(Position position);
  [[nodiscard]] Position locate(Literal literal, Position before) const;
  void include(const Reason& reason, Position before);
  void resolve(Position position);
  Position find_implication_point();
  void keep_strongest(Position point);
  void minimise(Position point);
  bool follows(Literal literal, Position position, Position candidate, int depth);
  void write_clause(Position point);

  Engine& engine_;
  std::vector<Note> notes_;
  std::vector<Position> noted_;
  std::vector<Position> earlier_;  ///< The nogood's changes below the level being resolved.
  std::int32_t level_ = 0;
  std::int32_t open_ = 0;  ///< The number of its changes at that level.
  Reason reason_;
  std::vector<Position> in_clause_;  ///< By signed variable.
  std::vector<std::uint8_t> level_in_clause_;

  std::vector<std::int32_t> levels_;
  std::vector<Literal> clause_;
  std::vector<Var> involved_;
  std::int32_t backjump_level_ = 0;
  std::int32_t glue_ = 0;
};

}  // namespace jobshop::csp
