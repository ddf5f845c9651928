#pragma once

#include <cstddef>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <string_view>

#include "model/diagnostics.hpp"

// A YAML file as a compact tree of text. Aliases and `<<` are resolved, and no scalar is given a type.
namespace jobshop::io {

/// Room for a million operations of 130 bytes.
inline constexpr std::size_t kMaxYamlBytes = std::size_t{128} << 20;
inline constexpr std::size_t kMaxYamlDepth = 64;
/// Keys, scalars, lists and maps in all, and in one list or map. Each takes 24 bytes.
inline constexpr std::size_t kMaxYamlValues = 25'000'000;
inline constexpr std::size_t kMaxYamlItems = 5'000'000;
/// The values that aliases may add to those written out. A long text counts as several.
inline constexpr std::size_t kMaxAliasedValues = 16'000'000;

struct YamlEntry;

/// A view into a YamlDocument. Asking for the content of another kind of node gives none.
class YamlNode {
 public:
  /// Nothing written, `~` or `null`. Its `text` is still what was typed, since `null` is a good name.
  [[nodiscard]] bool is_null() const { return kind_ == Kind::kNull; }
  [[nodiscard]] bool is_list() const { return kind_ == Kind::kList; }
  [[nodiscard]] bool is_map() const { return kind_ == Kind::kMap; }
  /// Whether an anchor is set on it or inside it.
  [[nodiscard]] bool holds_anchor() const { return holds_anchor_; }
  [[nodiscard]] Place place() const { return place_; }

  [[nodiscard]] std::string_view text() const;
  [[nodiscard]] std::span<const YamlNode> items() const;
  /// In the file's order, then those merged in. Keys are scalars, and differ.
  [[nodiscard]] std::span<const YamlEntry> entries() const;
  /// A map's value for `key`, or null. Linear in the map's size.
  [[nodiscard]] const YamlNode* find(std::string_view key) const;

 private:
  friend class YamlTreeBuilder;
  enum class Kind : std::uint8_t { kNull, kScalar, kList, kMap };

  const void* content_ = nullptr;
  std::uint32_t size_ = 0;
  Kind kind_ = Kind::kNull;
  bool holds_anchor_ = false;
  Place place_{};
};

struct YamlEntry {
  YamlNode key, value;
};

class YamlDocument {
 public:
  /// Parses text, which need not outlive it, after decoding it as a file is (io/files/input.hpp). Bad syntax,
  /// a second document and a passed limit throw InputError. Lesser faults, such as a repeated key, stay in
  /// `diagnostics`.
  YamlDocument(std::string_view text, std::string_view source, Diagnostics& diagnostics);

  /// Null for an empty file.
  [[nodiscard]] const YamlNode& root() const { return root_; }

 private:
  std::pmr::monotonic_buffer_resource storage_;
  YamlNode root_;
};

}  // namespace jobshop::io
