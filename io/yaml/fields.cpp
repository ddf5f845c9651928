#include "io/yaml/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

std::string node_in_words(const YamlNode& node) {
  if (node.is_list()) return "a list";
  return node.is_map() ? "a map" : in_quotes(node.text());
}

/// For the slips that turn part of a value into a key without a value.
std::string_view hint_for_stray_key(const YamlEntry& entry) {
  const std::string_view key = entry.key.text();
  if (!entry.value.is_null() || key.empty()) return {};
  if (key.front() >= '0' && key.front() <= '9')
    return "; if this follows a decimal comma, write a point instead";
  return key.find(':') == std::string_view::npos ? "" : "; a colon needs a space after it";
}

}  // namespace

Text YamlReader::value(const YamlNode& node, std::string_view what) const {
  return node.is_null() ? Text{.place = node.place()} : name(node, what);
}

Text YamlReader::name(const YamlNode& node, std::string_view what) const {
  if (node.is_list() || node.is_map()) {
    error(node.place(), fmt::format("{}: expected a single value, but found {}", what, node_in_words(node)));
  }
  return {std::string(node.text()), node.place()};
}

std::vector<Text> YamlReader::names(const YamlNode& node, std::string_view what) const {
  std::vector<Text> list;
  list.reserve(as_list(node).size());
  for (const YamlNode& item : as_list(node)) {
    Text text = name(item, what);
    if (!item.is_list() && !item.is_map()) list.push_back(std::move(text));
  }
  return list;
}

std::span<const YamlEntry> YamlReader::entries(const YamlNode& node, std::string_view what) const {
  if (!node.is_map() && !node.is_null()) {
    error(node.place(),
          fmt::format("{}: expected keys with values, but found {}", what, node_in_words(node)));
  }
  return node.entries();
}

std::span<const YamlNode> as_list(const YamlNode& node) {
  return node.is_list() || node.is_null() ? node.items() : std::span(&node, 1);
}

YamlFields::YamlFields(const YamlReader& reader, const YamlNode& node, std::string_view what,
                       std::span<const std::string_view> keys, Level level)
    : reader_(reader), node_(node), what_(what), count_(keys.size()) {
  if (count_ > kMaxKeys) throw std::logic_error("too many keys for YamlFields");
  std::ranges::copy(keys, keys_.begin());
  for (const YamlEntry& entry : reader.entries(node, what)) {
    if (const std::size_t index = index_of(entry.key.text()); index < count_) {
      values_[index] = &entry.value;
    } else {
      take_unknown(entry, level);
    }
  }
}

void YamlFields::take_unknown(const YamlEntry& entry, Level level) {
  const std::string_view key = entry.key.text();
  if (key.starts_with("x-")) return;
  const std::span<const std::string_view> known(keys_.data(), count_);
  const auto nearest = nearest_name(key, known);
  if (level == Level::kTop && entry.value.holds_anchor() &&
      (!nearest || node_.find(known[*nearest]) != nullptr)) {
    reader_.warn(
        entry.key.place(),
        fmt::format("{} is read only for its anchors; start it with 'x-' to say so", in_quotes(key)));
    return;
  }
  const std::string_view hint = hint_for_stray_key(entry);
  reader_.error(entry.key.place(), fmt::format("unknown key {} in {}{}", in_quotes(key), what_,
                                               hint.empty() ? suggest_word(key, known) : std::string(hint)));
  // Reading it as what was meant spares a second message about the missing key.
  if (nearest && hint.empty() && values_[*nearest] == nullptr) values_[*nearest] = &entry.value;
}

std::size_t YamlFields::index_of(std::string_view key) const {
  std::size_t index = 0;
  while (index < count_ && keys_[index] != key) ++index;
  return index;
}

const YamlNode& YamlFields::operator[](std::string_view key) const {
  static constexpr YamlNode kLeftOut;
  const std::size_t index = index_of(key);
  return index < count_ && values_[index] != nullptr ? *values_[index] : kLeftOut;
}

Text YamlFields::placed(Text text) const {
  if (text.place.line == 0) text.place = node_.place();
  return text;
}

Text YamlFields::value(std::string_view key) const { return placed(reader_.value((*this)[key], key)); }

Text YamlFields::name(std::string_view key) const { return placed(reader_.name((*this)[key], key)); }

std::vector<Text> YamlFields::names(std::string_view key) const { return reader_.names((*this)[key], key); }

void YamlFields::require(std::initializer_list<std::string_view> keys) const {
  if (!node_.is_map() && !node_.is_null()) return;
  for (const std::string_view key : keys) {
    const YamlNode& given = (*this)[key];
    if (given.is_list() || given.is_map() || !given.text().empty()) continue;
    reader_.error(node_.place(), fmt::format("'{}' is missing in {}", key, what_));
  }
}

}  // namespace jobshop::io
