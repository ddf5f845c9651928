#include "io/csp/expression_parser.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <vector>

#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

constexpr int kDeepestBrackets = 200;
/// A name may have hyphens, but looking for one should not scan a long formula again and again.
constexpr std::size_t kLongestHyphenatedName = 64;

bool is_decimal_digit(char letter) { return letter >= '0' && letter <= '9'; }

bool is_name_letter(char letter) {
  return is_decimal_digit(letter) || (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         letter == '_' || letter == '.' || letter == '[' || letter == ']' ||
         static_cast<unsigned char>(letter) >= 0x80;
}

/// Recursive descent, from the loosest operator to the tightest.
class ExpressionParser {
 public:
  ExpressionParser(std::string_view text, const Vocabulary& vocabulary)
      : text_(text), vocabulary_(vocabulary) {}

  csp::Expression whole(Wanted wanted) {
    Placed result = disjunction();
    if (skip_spaces() < text_.size()) {
      const bool assigns = text_[at_] == '=';
      throw ExpressionError(
          at_, "unexpected " + in_quotes(text_.substr(at_)) + (assigns ? "; equality is written '=='" : ""));
    }
    if (wanted == Wanted::kAnything) return std::move(result.expression);
    return wanted == Wanted::kCondition ? condition(std::move(result)) : number(std::move(result));
  }

 private:
  using Kind = ValueKind;
  struct Placed {
    csp::Expression expression;
    Kind kind;
    std::size_t begin;
  };

  static bool is_number(Kind kind) { return kind == Kind::kNumber || kind == Kind::kCondition; }

  static csp::Expression condition(Placed operand) {
    if (operand.kind == Kind::kCondition) return std::move(operand.expression);
    throw ExpressionError(operand.begin, "expected a condition; compare this with something");
  }

  static csp::Expression number(Placed operand) {
    if (is_number(operand.kind)) return std::move(operand.expression);
    throw ExpressionError(operand.begin, "expected a number, but this stands for a word");
  }

  std::size_t skip_spaces() { return at_ = std::min(text_.find_first_not_of(" \t\n", at_), text_.size()); }

  bool take(std::string_view token) {
    const std::size_t end = skip_spaces() + token.size();
    if (!text_.substr(at_).starts_with(token)) return false;
    if (is_name_letter(token.back()) && end < text_.size() && is_name_letter(text_[end])) return false;
    at_ = end;
    return true;
  }

  void expect_closing_bracket() {
    if (!take(")")) throw ExpressionError(at_, "expected ')'");
  }

  template <class Parse>
  Placed nested(Parse parse) {
    if (++depth_ > kDeepestBrackets) throw ExpressionError(at_, "this expression is nested too deeply");
    Placed result = (this->*parse)();
    --depth_;
    return result;
  }

  Placed disjunction() {
    Placed left = conjunction();
    while (take("or")) {
      const std::size_t begin = left.begin;
      csp::Expression first = condition(std::move(left));
      left = {std::move(first) || condition(conjunction()), Kind::kCondition, begin};
    }
    return left;
  }

  Placed conjunction() {
    Placed left = negation();
    while (take("and")) {
      const std::size_t begin = left.begin;
      csp::Expression first = condition(std::move(left));
      left = {std::move(first) && condition(negation()), Kind::kCondition, begin};
    }
    return left;
  }

  Placed negation() {
    const std::size_t begin = skip_spaces();
    if (!take("not")) return comparisons();
    return {!condition(nested(&ExpressionParser::negation)), Kind::kCondition, begin};
  }

  /// `a < b < c` is `a < b and b < c`.
  Placed comparisons() {
    static constexpr std::array<std::string_view, 6> kSigns{"==", "!=", "<=", ">=", "<", ">"};
    Placed left = sum();
    const std::size_t begin = left.begin;
    std::optional<csp::Expression> all;
    while (true) {
      const auto* const sign =
          std::ranges::find_if(kSigns, [&](std::string_view each) { return take(each); });
      if (sign == kSigns.end()) return all ? Placed{std::move(*all), Kind::kCondition, begin} : left;
      Placed right = sum();
      const csp::Expression link = compare(left, *sign, right);
      all = all ? std::move(*all) && link : link;
      left = std::move(right);
    }
  }

  static csp::Expression compare(const Placed& left, std::string_view sign, const Placed& right) {
    const bool mixed = left.kind == Kind::kWordOrNumber || right.kind == Kind::kWordOrNumber;
    if (!mixed && is_number(left.kind) != is_number(right.kind)) {
      throw ExpressionError(left.begin, "this compares a word with a number");
    }
    const csp::Expression &a = left.expression, &b = right.expression;
    if (sign == "==") return a == b;
    if (sign == "!=") return a != b;
    if (mixed || left.kind == Kind::kUnorderedWord || right.kind == Kind::kUnorderedWord) {
      throw ExpressionError(left.begin,
                            "these words have no order; list them in the same order for every variable");
    }
    if (sign.front() == '<') return sign == "<" ? a < b : a <= b;
    return sign == ">" ? a > b : a >= b;
  }

  Placed sum() {
    Placed left = product();
    while (true) {
      const bool adds = take("+");
      if (!adds && !take("-")) return left;
      const std::size_t begin = left.begin;
      csp::Expression total = number(std::move(left));
      total += adds ? number(product()) : -number(product());
      left = {std::move(total), Kind::kNumber, begin};
    }
  }

  Placed product() {
    Placed left = factor();
    while (take("*")) {
      const csp::Expression first = number(left);
      left = {first * number(factor()), Kind::kNumber, left.begin};
    }
    return left;
  }

  Placed factor() {
    const std::size_t begin = skip_spaces();
    if (take("-")) return {-number(nested(&ExpressionParser::factor)), Kind::kNumber, begin};
    if (take("(")) {
      Placed inner = nested(&ExpressionParser::disjunction);
      expect_closing_bracket();
      return inner;
    }
    if (take("abs") && take("(")) {
      const csp::Expression inner = number(nested(&ExpressionParser::disjunction));
      expect_closing_bracket();
      return {abs(inner), Kind::kNumber, begin};
    }
    at_ = begin;
    return take("'") || take("\"") ? quoted_name(begin) : name_or_number();
  }

  /// Without quotes a variable hides a word of the same name; with them it is the other way round.
  [[nodiscard]] std::optional<Placed> look_up(std::string_view name, std::size_t begin, bool quoted) const {
    const auto variable = vocabulary_.variables.find(name);
    const bool is_variable = variable != vocabulary_.variables.end();
    if (quoted || !is_variable) {
      if (const auto word = vocabulary_.words.find(name); word != vocabulary_.words.end()) {
        return Placed{word->second, Kind::kWord, begin};
      }
    }
    if (!is_variable) return {};
    return Placed{variable->second.variable, variable->second.kind, begin};
  }

  [[noreturn]] void refuse_name(std::string_view name, std::size_t begin) const {
    throw ExpressionError(begin, "unknown name " + in_quotes(name) + vocabulary_.suggestion(name));
  }

  Placed quoted_name(std::size_t begin) {
    const std::size_t end = text_.find(text_[begin], at_);
    if (end == std::string_view::npos) throw ExpressionError(begin, "this quote is not closed");
    const std::string_view name = text_.substr(at_, end - at_);
    at_ = end + 1;
    if (const std::optional<Placed> known = look_up(name, begin, true)) return *known;
    refuse_name(name, begin);
  }

  [[nodiscard]] std::size_t end_of_name(std::size_t from) const {
    return std::find_if_not(text_.begin() + from, text_.end(), is_name_letter) - text_.begin();
  }

  Placed name_or_number() {
    const std::size_t begin = at_;
    at_ = end_of_name(begin);
    const std::string_view name = text_.substr(begin, at_ - begin);
    if (name.empty()) {
      throw ExpressionError(begin, "expected a name or a number" +
                                       (begin < text_.size() ? ", but found " + in_quotes(text_.substr(begin))
                                                             : std::string(" at the end")));
    }
    std::optional<Placed> known;
    if (!std::ranges::all_of(name, is_decimal_digit)) known = look_up(name, begin, false);
    for (std::size_t end = at_;
         end < text_.size() && text_[end] == '-' && end - begin < kLongestHyphenatedName;) {
      end = end_of_name(end + 1);
      if (std::optional<Placed> longer = look_up(text_.substr(begin, end - begin), begin, false)) {
        known = std::move(longer);
        at_ = end;
      }
    }
    if (known) return *known;
    if (name.find_first_not_of("0123456789.") != std::string_view::npos) refuse_name(name, begin);
    csp::Value value = 0;
    const auto [end, fault] = std::from_chars(name.data(), name.data() + name.size(), value);
    if (end != name.data() + name.size())
      throw ExpressionError(begin, in_quotes(name) + " is not a whole number");
    if (fault != std::errc{}) throw ExpressionError(begin, in_quotes(name) + " is too large");
    return {value, Kind::kNumber, begin};
  }

  std::string_view text_;
  const Vocabulary& vocabulary_;
  std::size_t at_ = 0;
  int depth_ = 0;
};

}  // namespace

std::string Vocabulary::suggestion(std::string_view typed) const {
  constexpr std::size_t kMostNamesCompared = 10'000;
  if (variables.size() + words.size() > kMostNamesCompared) return {};
  std::vector<std::string_view> names;
  names.reserve(variables.size() + words.size());
  for (const auto& entry : variables) names.push_back(entry.first);
  for (const auto& entry : words) names.push_back(entry.first);
  std::ranges::sort(names);
  return did_you_mean(typed, names);
}

csp::Expression parse_expression(std::string_view text, Wanted wanted, const Vocabulary& vocabulary) {
  return ExpressionParser(text, vocabulary).whole(wanted);
}

}  // namespace jobshop::io
