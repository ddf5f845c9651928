#pragma once

#include <cstddef>
#include <memory_resource>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "io/yaml/document.hpp"

namespace jobshop::io {

/// Makes the nodes of a YamlDocument from a parser's events. An alias shares its anchor's content, and so
/// costs one node here; what it will cost the readers is counted against the limits.
class YamlTreeBuilder {
 public:
  /// An anchor's number, from 1. Most nodes have none, which is 0.
  using Anchor = std::size_t;

  YamlTreeBuilder(std::pmr::memory_resource& storage, std::string_view source, Diagnostics& diagnostics)
      : storage_(storage), source_(source), diagnostics_(diagnostics) {}

  void add_null(Place place, Anchor anchor, std::string_view typed);
  void add_scalar(Place place, Anchor anchor, std::string_view text, bool quoted);
  void add_alias(Place place, Anchor anchor);
  void open_list(Place place, Anchor anchor) { open(place, anchor, false); }
  void open_map(Place place, Anchor anchor) { open(place, anchor, true); }
  void close();

  /// The root of the document that has just ended.
  YamlNode take_root();
  /// Where the innermost list or map that is still open began.
  [[nodiscard]] Place open_place() const { return open_.empty() ? Place{} : open_.back().place; }
  [[nodiscard]] bool expects_key() const;

  /// Throws this fault together with the earlier ones.
  [[noreturn]] void fail(Place place, std::string_view cause);

 private:
  /// A finished node, with the size and depth that it has once its aliases are written out.
  struct Made {
    YamlNode node;
    std::size_t weight = 1;
    std::uint8_t height = 0;
    bool is_merge_key = false;
  };
  struct Open {
    Place place;
    Anchor anchor;
    std::size_t first_child;
    bool is_map;
  };

  void add_text(YamlNode::Kind kind, Place place, Anchor anchor, std::string_view text);
  void add(Made made, Anchor anchor);
  void open(Place place, Anchor anchor, bool is_map);
  template <class Element>
  void store(std::span<const Element> content, YamlNode& node);
  void gather_entries(std::span<const Made> children);
  void merge(const YamlNode& base);
  void drop_repeated_keys(std::size_t own_count);

  std::pmr::memory_resource& storage_;
  std::string_view source_;
  Diagnostics& diagnostics_;
  std::vector<Made> children_;  ///< Of all open collections, the innermost last.
  std::vector<Open> open_;
  std::vector<std::optional<Made>> anchors_;
  std::size_t values_ = 0;
  std::size_t aliased_values_ = 0;
  // Kept for their memory.
  std::vector<YamlNode> items_;
  std::vector<YamlEntry> entries_;
};

}  // namespace jobshop::io
