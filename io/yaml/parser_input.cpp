#include "io/yaml/parser_input.hpp"

#include <algorithm>
#include <utility>

#include "io/typed_text.hpp"
#include "io/yaml/escapes.hpp"

namespace jobshop::io {
namespace {

constexpr std::string_view kDocumentMark = "--- ";

// Neither UTF-8 nor any escape gives these bytes.
constexpr char kMaskedQuestionMark = '\xC0';
constexpr char kMaskedBackslash = '\xC1';

/// The parser refuses each half of a pair, so it must not see them as escapes.
void mask_surrogates(std::string& text) {
  for (std::size_t at = text.find('\\'); at != std::string::npos; at = text.find('\\', at + 2)) {
    if (starts_with_surrogate(std::string_view(text).substr(at))) text[at] = kMaskedBackslash;
  }
}

/// Of the node that starts there, perhaps with an anchor or a tag.
bool is_double_quoted(std::string_view node) {
  while (!node.empty() && node.front() != '"') {
    if (std::string_view("&!# \t\n").find(node.front()) == std::string_view::npos) return false;
    const std::size_t end = node.front() == '#' ? node.find('\n') : node.find_first_of(" \t\n");
    if (end == std::string_view::npos) return false;
    node.remove_prefix(end + 1);
  }
  return !node.empty();
}

/// Inside brackets the parser ends a name at any `?`, though in YAML that is a sign only where a key begins.
void mask_question_marks(std::string& text) {
  if (text.find('?') == std::string::npos) return;
  const auto is_blank = [](char letter) { return letter == ' ' || letter == '\t' || letter == '\n'; };
  bool key_may_begin = true;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char letter = text[i];
    const bool stands_alone = i + 1 == text.size() || is_blank(text[i + 1]);
    if (letter == '\n' || letter == '[' || letter == '{' || letter == ',' ||
        (letter == ':' && stands_alone)) {
      key_may_begin = true;
    } else if (!is_blank(letter)) {
      key_may_begin = key_may_begin && stands_alone && (letter == '-' || letter == '?');
      if (letter == '?' && !key_may_begin) text[i] = kMaskedQuestionMark;
    }
  }
}

/// Where the line begins on which a JSON-like file opens its outermost bracket; npos for other files.
std::size_t outer_bracket_line(std::string_view text) {
  std::size_t first = text.find_first_not_of(" \t\n");
  while (first != std::string_view::npos && text[first] == '#')
    first = text.find_first_not_of(" \t\n", text.find('\n', first));
  if (first == std::string_view::npos || (text[first] != '{' && text[first] != '['))
    return std::string_view::npos;
  return text.rfind('\n', first) + 1;
}

}  // namespace

ParserInput::ParserInput(std::string_view text) {
  // The parser accepts a quote that is never closed if a line end comes last, and drops the rest of the file.
  constexpr std::string_view kLastLine = "\n#";
  text_.reserve(kDocumentMark.size() + text.size() + kLastLine.size());
  text_.append(text).append(kLastLine);
  mask_question_marks(text_);
  mask_surrogates(text_);
  // After a document mark the outermost bracket cannot open a key, so the parser need not hold the whole
  // file.
  if (const std::size_t line = outer_bracket_line(text); line != std::string_view::npos) {
    text_.insert(line, kDocumentMark);
    shifted_line_ = static_cast<int>(std::ranges::count(text.substr(0, line), '\n'));
  }
  setg(text_.data(), text_.data(), text_.data() + text_.size());
}

std::string ParserInput::unmasked(std::string text) {
  std::ranges::replace(text, kMaskedQuestionMark, '?');
  std::ranges::replace(text, kMaskedBackslash, '\\');
  return text;
}

std::optional<std::string> ParserInput::scalar_at(int position, const std::string& parsed) const {
  if (parsed.find(kMaskedBackslash) == std::string::npos || !is_double_quoted(from(position)))
    return unmasked(parsed);
  std::string text;
  for (std::string_view rest = parsed; !rest.empty();) {
    if (rest.front() != kMaskedBackslash) {
      text += rest.front();
      rest.remove_prefix(1);
    } else if (!take_json_escape(rest, text)) {
      return std::nullopt;
    }
  }
  return unmasked(std::move(text));
}

Place ParserInput::place(int line, int column) const {
  if (line < 0) return {};
  if (line == shifted_line_) column -= static_cast<int>(kDocumentMark.size());
  return place_at(static_cast<std::size_t>(line) + 1, static_cast<std::size_t>(std::max(0, column + 1)));
}

std::string_view ParserInput::from(int position) const {
  return std::string_view(text_).substr(std::min(static_cast<std::size_t>(position), text_.size()));
}

std::streamsize ParserInput::xsgetn(char* target, std::streamsize count) {
  const std::streamsize given = std::streambuf::xsgetn(target, count);
  constexpr std::string_view kMarks = "[]{},:?&*!\"'";
  pending_marks_ += static_cast<std::size_t>(std::count_if(
      target, target + given, [&](char letter) { return kMarks.find(letter) != std::string_view::npos; }));
  if (pending_marks_ > kMostPendingMarks) throw TooFarAhead();
  return given;
}

}  // namespace jobshop::io
