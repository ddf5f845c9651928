#pragma once

#include <cstddef>
#include <cstdint>
#include <jobshop/csp.hpp>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>

namespace jobshop::io {

/// What may be done with an expression.
enum class ValueKind : std::uint8_t {
  kNumber,
  kCondition,      ///< Also a variable of 0 and 1. It counts as a number too.
  kWord,           ///< A word, or a variable that lists its words in the order of their first mention.
  kUnorderedWord,  ///< A variable that lists them otherwise, so that `<` has no clear meaning.
  kWordOrNumber,   ///< A variable that lists both.
};

/// The names in a problem. Their characters must outlive it.
struct Vocabulary {
  struct Entry {
    csp::Variable variable;
    ValueKind kind;
  };

  std::unordered_map<std::string_view, Entry> variables;
  std::unordered_map<std::string_view, csp::Value> words;

  /// `; did you mean 'NT'?`, or nothing.
  [[nodiscard]] std::string suggestion(std::string_view typed) const;
};

class ExpressionError : public std::invalid_argument {
 public:
  ExpressionError(std::size_t at, const std::string& cause) : std::invalid_argument(cause), offset(at) {}

  std::size_t offset;  ///< Into the text.
};

enum class Wanted : std::uint8_t { kCondition, kNumber, kAnything };

/// Throws ExpressionError, or std::invalid_argument for an expression that is too large.
csp::Expression parse_expression(std::string_view text, Wanted wanted, const Vocabulary& vocabulary);

}  // namespace jobshop::io
