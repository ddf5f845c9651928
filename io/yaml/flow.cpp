#include "io/yaml/flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace jobshop::io {
namespace {

bool is_plain_digit(char letter) { return letter >= '0' && letter <= '9'; }
bool is_plain_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

bool has_only_plain_or(std::string_view text, std::string_view others) {
  return !text.ends_with(' ') && std::ranges::all_of(text, [&](char letter) {
    return is_plain_letter(letter) || is_plain_digit(letter) || others.find(letter) != std::string_view::npos;
  });
}

bool is_yaml_keyword(std::string_view text) {
  constexpr std::array<std::string_view, 9> kKeywords = {"y",   "n",    "yes",   "no",  "on",
                                                         "off", "true", "false", "null"};
  return std::ranges::any_of(kKeywords, [&](std::string_view keyword) {
    return std::ranges::equal(text, keyword,
                              [](char letter, char lower) { return (letter | ('a' - 'A')) == lower; });
  });
}

/// How many bytes of `text` make a character that YAML does not allow raw, and its code; 0 for any other.
std::pair<std::size_t, unsigned> unprintable_start(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, unsigned>, 5> kSpecials = {{{"\u2028", 0x2028},
                                                                               {"\u2029", 0x2029},
                                                                               {"\uFEFF", 0xFEFF},
                                                                               {"\xEF\xBF\xBE", 0xFFFE},
                                                                               {"\xEF\xBF\xBF", 0xFFFF}}};
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < ' ' || first == 0x7F) return {1, first};
  if (first == 0xC2 && text.size() > 1 && static_cast<unsigned char>(text[1]) < 0xA0)
    return {2, static_cast<unsigned char>(text[1])};
  for (const auto& [bytes, code] : kSpecials) {
    if (text.starts_with(bytes)) return {bytes.size(), code};
  }
  return {0, 0};
}

std::string double_quoted(std::string_view text) {
  std::string result = "\"";
  while (!text.empty()) {
    const auto [size, code] = unprintable_start(text);
    if (size > 0) {
      result += code == '\n' ? "\\n" : fmt::format("\\u{:04X}", code);
    } else {
      if (text[0] == '"' || text[0] == '\\') result += '\\';
      result += text[0];
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return result + '"';
}

}  // namespace

std::string yaml_name(std::string_view name) {
  const bool plain =
      !name.empty() && is_plain_letter(name[0]) && has_only_plain_or(name, "-_./ ") && !is_yaml_keyword(name);
  return plain ? std::string(name) : double_quoted(name);
}

std::string yaml_value(std::string_view value) {
  if (value == "true" || value == "false") return std::string(value);
  if (value.empty() || !is_plain_digit(value[0])) return yaml_name(value);
  const bool looks_octal = value.size() > 1 && value[0] == '0' && value[1] != '.';
  const bool is_date = value.size() > 4 && value[4] == '-' && !value.ends_with(':') &&
                       value.find(": ") == std::string_view::npos;
  return !looks_octal && has_only_plain_or(value, is_date ? "-:+ " : ".") ? std::string(value)
                                                                          : double_quoted(value);
}

std::string yaml_key(std::string_view name, std::string_view gap) {
  constexpr std::size_t kLongestPlainKey = 1000;  // YAML allows 1024 characters.
  const std::string key = yaml_name(name);
  return key.size() <= kLongestPlainKey ? key + ":" : fmt::format("? {}{}:", key, gap);
}

std::string flow_names(const std::vector<Text>& names) {
  return flow_list(names, [](const Text& name) { return yaml_name(name.value); });
}

FlowMap& FlowMap::name(std::string_view key, const Text& text) {
  return text.given() ? yaml(key, yaml_name(text.value)) : *this;
}

FlowMap& FlowMap::value(std::string_view key, const Text& text) {
  return text.given() ? yaml(key, yaml_value(text.value)) : *this;
}

FlowMap& FlowMap::names(std::string_view key, const std::vector<Text>& texts) {
  return texts.empty() ? *this : yaml(key, flow_names(texts));
}

FlowMap& FlowMap::map(std::string_view key, const FlowMap& inner) {
  return inner.empty() ? *this : yaml(key, inner.text());
}

FlowMap& FlowMap::yaml(std::string_view key, std::string_view value) {
  entries_.push_back(yaml_key(key).append(" ").append(value));
  return *this;
}

std::string FlowMap::joined(std::string_view separator) const {
  std::string text;
  for (const std::string& entry : entries_) text.append(text.empty() ? "" : separator).append(entry);
  return text;
}

}  // namespace jobshop::io
