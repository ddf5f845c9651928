#include "io/yaml/shortcut.hpp"

#include <algorithm>
#include <cstddef>
#include <exception>
#include <string>

#include "io/typed_text.hpp"
#include "io/yaml/escapes.hpp"

namespace jobshop::io {
namespace {

struct NotEveryday : std::exception {};

class EverydayParser {
 public:
  EverydayParser(std::string_view text, YamlTreeBuilder& tree) : text_(text), tree_(tree) {}

  void document() {
    skip_to_content();
    if (column() == 0 && text_.substr(at_).starts_with("---\n")) {
      at_ += 3;
      skip_to_content();
    }
    block_node();
    expect(peek() == kEnd);
  }

 private:
  static constexpr char kEnd = '\0';  ///< The text holds none.

  struct Scalar {
    std::string_view text;  ///< Valid until the next is read.
    Place place;
    std::size_t offset;
    bool quoted;
  };

  static void expect(bool everyday) {
    if (!everyday) throw NotEveryday();
  }
  static bool is_blank(char letter) { return letter == ' ' || letter == '\n' || letter == kEnd; }
  static bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
  static bool is_flow_mark(char letter) {
    return letter == ',' || letter == '[' || letter == ']' || letter == '{' || letter == '}';
  }

  [[nodiscard]] char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : kEnd;
  }
  /// The end of the text lies left of everything.
  [[nodiscard]] std::ptrdiff_t column() const {
    return peek() == kEnd ? -1 : static_cast<std::ptrdiff_t>(at_ - line_start_);
  }
  [[nodiscard]] Place place() const { return place_at(line_, at_ - line_start_ + 1); }
  [[nodiscard]] bool at_dash() const { return peek() == '-' && is_blank(peek(1)); }
  [[nodiscard]] bool at_bracket() const { return peek() == '[' || peek() == '{'; }
  [[nodiscard]] bool at_comment() const { return peek() == '#' && (at_ == 0 || is_blank(text_[at_ - 1])); }
  [[nodiscard]] bool at_line_end() const { return peek() == '\n' || peek() == kEnd || at_comment(); }

  void skip_spaces() {
    while (peek() == ' ') ++at_;
  }

  void skip_to_content(bool in_flow = false) {
    while (true) {
      if (peek() == ' ' || (in_flow && peek() == '\t')) {
        ++at_;
      } else if (peek() == '\n') {
        ++line_;
        line_start_ = ++at_;
      } else if (at_comment()) {
        at_ = std::min(text_.find('\n', at_), text_.size());
      } else {
        return;
      }
    }
  }

  void end_line() {
    skip_spaces();
    expect(at_line_end());
    skip_to_content();
  }

  std::string_view quoted_text() {
    const char quote = text_[at_++];
    const std::size_t first = at_;
    for (; peek() != quote && peek() != '\\'; ++at_) expect(peek() != '\n' && peek() != kEnd);
    if (peek() == quote) return text_.substr(first, at_++ - first);
    expect(quote == '"');
    unescaped_ = text_.substr(first, at_ - first);
    while (peek() != quote) {
      expect(peek() != '\n' && peek() != kEnd);
      if (peek() == '\\') {
        std::string_view rest = text_.substr(at_);
        expect(take_json_escape(rest, unescaped_));
        at_ = text_.size() - rest.size();
      } else {
        unescaped_ += text_[at_++];
      }
    }
    ++at_;
    return unescaped_;
  }

  std::string_view plain_text(bool in_flow) {
    const char start = peek();
    const char lower = static_cast<char>(start | ('a' - 'A'));
    expect((lower >= 'a' && lower <= 'z') || is_digit(start) || start == '_' ||
           static_cast<unsigned char>(start) >= 0x80 ||
           ((start == '-' || start == '.') && is_digit(peek(1))));
    const std::size_t first = at_;
    std::size_t end = at_;
    for (; !at_line_end(); ++at_) {
      const char letter = peek();
      if (letter == ':' && is_blank(peek(1))) break;
      if (in_flow && is_flow_mark(letter)) break;
      const bool is_doubtful_in_flow = letter == ':' && is_flow_mark(peek(1));
      expect(letter != '\t' && (!in_flow || !is_doubtful_in_flow));
      if (letter != ' ') end = at_ + 1;
    }
    return text_.substr(first, end - first);
  }

  Scalar scalar(bool in_flow) {
    const Place start = place();
    const std::size_t offset = at_;
    const bool quoted = peek() == '"' || peek() == '\'';
    const Scalar result{quoted ? quoted_text() : plain_text(in_flow), start, offset, quoted};
    skip_spaces();
    return result;
  }

  void add(const Scalar& scalar) {
    if (!scalar.quoted && (scalar.text == "null" || scalar.text == "Null" || scalar.text == "NULL")) {
      tree_.add_null(scalar.place, 0, scalar.text);
    } else {
      tree_.add_scalar(scalar.place, 0, scalar.text, scalar.quoted);
    }
  }

  /// Takes the colon too. JSON needs no space after it.
  void add_key(const Scalar& key, bool in_flow) {
    constexpr std::size_t kLongestKey = 1000;
    expect(peek() == ':' && (is_blank(peek(1)) || (in_flow && key.quoted)) &&
           at_ - key.offset <= kLongestKey);
    add(key);
    ++at_;
    skip_spaces();
  }

  void flow_node() {
    if (!at_bracket()) {
      add(scalar(true));
      return;
    }
    const bool is_map = peek() == '{';
    const char closing = is_map ? '}' : ']';
    is_map ? tree_.open_map(place(), 0) : tree_.open_list(place(), 0);
    ++at_;
    for (skip_to_content(true); peek() != closing; skip_to_content(true)) {
      if (is_map) {
        add_key(scalar(true), true);
        skip_to_content(true);
      }
      flow_node();
      skip_to_content(true);
      if (peek() == closing) break;
      expect(peek() == ',');
      ++at_;
    }
    ++at_;
    tree_.close();
  }

  // A block node starts at content, and ends at the content after it.

  void block_node() {
    const std::ptrdiff_t indent = column();
    if (at_dash()) {
      block_list(indent);
    } else if (at_bracket()) {
      line_node();
    } else if (const Scalar first = scalar(false); peek() == ':') {
      block_map(indent, first);
    } else {
      add(first);
      end_line();
    }
  }

  void line_node() {
    at_bracket() ? flow_node() : add(scalar(false));
    end_line();
  }

  void block_list(std::ptrdiff_t indent) {
    tree_.open_list(place(), 0);
    while (column() == indent && at_dash()) {
      ++at_;
      skip_to_content();
      expect(column() > indent);
      block_node();
    }
    expect(column() <= indent);
    tree_.close();
  }

  void block_map(std::ptrdiff_t indent, Scalar key) {
    tree_.open_map(key.place, 0);
    for (;; key = scalar(false)) {
      add_key(key, false);
      block_value(indent);
      if (column() != indent) break;
    }
    expect(column() < indent);
    tree_.close();
  }

  void block_value(std::ptrdiff_t indent) {
    if (!at_line_end()) {
      line_node();
      return;
    }
    skip_to_content();
    if (column() > indent || (column() == indent && at_dash())) {
      block_node();
    } else {
      tree_.add_null(place(), 0, {});
    }
  }

  std::string_view text_;
  YamlTreeBuilder& tree_;
  std::string unescaped_;
  std::size_t at_ = 0;
  std::size_t line_start_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

bool read_everyday_yaml(std::string_view text, YamlTreeBuilder& tree) {
  try {
    EverydayParser(text, tree).document();
    return true;
  } catch (const NotEveryday&) {
    return false;
  }
}

}  // namespace jobshop::io
