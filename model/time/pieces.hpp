#pragma once

#include <cstddef>
#include <vector>

#include "model/time/pattern.hpp"
#include "model/types.hpp"

namespace jobshop {

/// All of time, from -kNever to kNever, cut into pieces that each follow one pattern. A new piece starts at
/// a clock change or an exception, so the size depends on what was typed and not on how far a plan reaches.
class Pieces {
 public:
  struct Piece {
    Time start = -kNever;
    SharedPattern pattern;
  };

  /// `pieces` are in order, the first from -kNever. `settled` is the last edge of any exception.
  explicit Pieces(const std::vector<Piece>& pieces, Time settled = -kNever);
  static Pieces constant(bool open);

  /// The same, but all open or all closed during `spans`.
  [[nodiscard]] Pieces overlaid(const std::vector<Span>& spans, bool open) const;
  [[nodiscard]] Pieces together_with(const Pieces& other) const;

  [[nodiscard]] bool always_open() const;
  /// From then on there is only `last_pattern`, which clock changes move.
  [[nodiscard]] Time settled() const { return settled_; }
  [[nodiscard]] const SharedPattern& last_pattern() const { return entries_.back().pattern; }

  /// The open ticks from -kNever to `time`.
  [[nodiscard]] Time open_before(Time time) const;
  /// The open tick with `count` others before it: -kNever for a negative count, kNever if there is none.
  [[nodiscard]] Time open_tick(Time count) const;
  /// The whole stretch that holds `time`; empty if that tick is closed.
  [[nodiscard]] Span stretch_at(Time time) const;

  /// Where a search for a stretch of `length` goes on, having found none up to `time`: past the rest of a
  /// piece whose pattern has none, or at kNever if no later piece has.
  [[nodiscard]] Time skip_forward(Time time, Time length) const;
  /// The same for a search back in time.
  [[nodiscard]] Time skip_back(Time time, Time length) const;

 private:
  struct Entry : Piece {
    Time open_before = 0;
    Time longest_ahead = 0;  ///< No stretch that reaches into this piece or a later one is longer.
  };

  [[nodiscard]] std::size_t index_at(Time time) const;
  [[nodiscard]] Time end_of(std::size_t index) const;
  template <class Join>
  [[nodiscard]] Pieces joined(const Pieces& other, Join join) const;

  std::vector<Entry> entries_;
  Time settled_;
};

}  // namespace jobshop
