#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <streambuf>
#include <string>
#include <string_view>

#include "model/diagnostics.hpp"

namespace jobshop::io {

/// The text as yaml-cpp reads it, arranged around that parser's weak spots.
class ParserInput : public std::streambuf {
 public:
  /// Thrown through the parser when it has read too far without making a node of it.
  struct TooFarAhead : std::exception {};
  /// Each costs the parser some 250 bytes while it waits to see whether a `{` or `[` opens a key.
  static constexpr std::size_t kMostPendingMarks = 2'000'000;

  /// The text must be UTF-8.
  explicit ParserInput(std::string_view text);

  /// Text from the parser, as it was typed.
  static std::string unmasked(std::string text);
  /// The same for the scalar at the parser's position. None if it holds half of a surrogate pair.
  [[nodiscard]] std::optional<std::string> scalar_at(int position, const std::string& parsed) const;

  void node_was_made() { pending_marks_ = 0; }
  /// From the parser's line and column, which count from 0.
  [[nodiscard]] Place place(int line, int column) const;
  /// The rest of the text from the parser's position.
  [[nodiscard]] std::string_view from(int position) const;

 protected:
  std::streamsize xsgetn(char* target, std::streamsize count) override;

 private:
  std::string text_;
  int shifted_line_ = -1;  ///< The line that got a document mark in front.
  std::size_t pending_marks_ = 0;
};

}  // namespace jobshop::io
