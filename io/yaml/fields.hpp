#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/yaml/document.hpp"
#include "model/diagnostics.hpp"

// Takes YAML nodes apart by the shape that a file should have. A node of another shape is reported, with
// `what` as its name, and read as if it were left out, so that one run finds all faults.
namespace jobshop::io {

class YamlReader {
 public:
  YamlReader(std::string_view source, Diagnostics& diagnostics)
      : source_(source), diagnostics_(diagnostics) {}

  void error(Place place, std::string_view cause) const { diagnostics_.error(source_, place, cause); }
  void warn(Place place, std::string_view cause) const { diagnostics_.warn(source_, place, cause); }
  /// Throws this fault together with the earlier ones.
  void refuse(Place place, std::string_view cause) const {
    error(place, cause);
    diagnostics_.throw_if_errors();
  }

  /// A number, a date or the like. `null` and `~` leave it out.
  [[nodiscard]] Text value(const YamlNode& node, std::string_view what) const;
  /// A name, just as it was typed.
  [[nodiscard]] Text name(const YamlNode& node, std::string_view what) const;
  /// One name, or a list of them.
  [[nodiscard]] std::vector<Text> names(const YamlNode& node, std::string_view what) const;
  [[nodiscard]] std::span<const YamlEntry> entries(const YamlNode& node, std::string_view what) const;

 private:
  std::string source_;
  Diagnostics& diagnostics_;
};

/// A list's items. Any other value stands for a list of itself, and null for an empty one.
std::span<const YamlNode> as_list(const YamlNode& node);

/// A map with known keys. Any other key is an error that suggests the nearest, unless it starts with `x-`.
class YamlFields {
 public:
  static constexpr std::size_t kMaxKeys = 24;
  /// At the top of a file, another key may also serve to hold anchors.
  enum class Level : std::uint8_t { kNested, kTop };

  /// The reader, the node and the keys' characters must outlive this.
  YamlFields(const YamlReader& reader, const YamlNode& node, std::string_view what,
             std::span<const std::string_view> keys, Level level = Level::kNested);
  YamlFields(const YamlReader& reader, const YamlNode& node, std::string_view what,
             std::initializer_list<std::string_view> keys, Level level = Level::kNested)
      : YamlFields(reader, node, what, std::span(keys.begin(), keys.size()), level) {}

  [[nodiscard]] bool has(std::string_view key) const { return !(*this)[key].is_null(); }
  /// Also if its value is `null`, which is a good name.
  [[nodiscard]] bool mentions(std::string_view key) const {
    const YamlNode& node = (*this)[key];
    return !node.is_null() || !node.text().empty();
  }
  /// A null node if the key is left out.
  [[nodiscard]] const YamlNode& operator[](std::string_view key) const;

  /// As YamlReader's. What is left out has the map's own place.
  [[nodiscard]] Text value(std::string_view key) const;
  [[nodiscard]] Text name(std::string_view key) const;
  [[nodiscard]] std::vector<Text> names(std::string_view key) const;
  /// Reports each of `keys` that is left out.
  void require(std::initializer_list<std::string_view> keys) const;

 private:
  void take_unknown(const YamlEntry& entry, Level level);
  [[nodiscard]] std::size_t index_of(std::string_view key) const;
  [[nodiscard]] Text placed(Text text) const;

  const YamlReader& reader_;
  const YamlNode& node_;
  std::string_view what_;
  std::size_t count_;
  std::array<std::string_view, kMaxKeys> keys_;
  std::array<const YamlNode*, kMaxKeys> values_{};
};

}  // namespace jobshop::io
