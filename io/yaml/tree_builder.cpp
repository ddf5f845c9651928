#include "io/yaml/tree_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <unordered_map>
#include <utility>

#include "model/suggestion.hpp"

namespace jobshop::io {

void YamlTreeBuilder::fail(Place place, std::string_view cause) {
  diagnostics_.error(source_, place, cause);
  diagnostics_.throw_if_errors();
  __builtin_unreachable();
}

template <class Element>
void YamlTreeBuilder::store(std::span<const Element> content, YamlNode& node) {
  if (content.empty()) return;
  auto* copy = static_cast<Element*>(storage_.allocate(content.size_bytes(), alignof(Element)));
  std::uninitialized_copy(content.begin(), content.end(), copy);
  node.content_ = copy;
  node.size_ = static_cast<std::uint32_t>(content.size());
}

void YamlTreeBuilder::add(Made made, Anchor anchor) {
  if (++values_ > kMaxYamlValues || children_.size() > kMaxYamlItems) {
    fail(made.node.place(), fmt::format("too large: the limit is {} values, and {} in one list or map",
                                        kMaxYamlValues, kMaxYamlItems));
  }
  if (anchor != 0) {
    anchors_.resize(std::max(anchors_.size(), anchor + 1));
    anchors_[anchor] = made;
    anchors_[anchor]->node.holds_anchor_ = false;
    made.node.holds_anchor_ = true;
  }
  children_.push_back(made);
}

void YamlTreeBuilder::add_text(YamlNode::Kind kind, Place place, Anchor anchor, std::string_view text) {
  constexpr std::size_t kBytesPerValue = 32;
  Made made{.weight = 1 + text.size() / kBytesPerValue};
  made.node.kind_ = kind;
  made.node.place_ = place;
  store<char>(text, made.node);
  add(made, anchor);
}

void YamlTreeBuilder::add_null(Place place, Anchor anchor, std::string_view typed) {
  // The parser places an empty value at whatever follows it, which may be lines further on.
  if (typed.empty() && !open_.empty() && open_.back().is_map && !expects_key())
    place = children_.back().node.place();
  add_text(YamlNode::Kind::kNull, place, anchor, typed);
}

void YamlTreeBuilder::add_scalar(Place place, Anchor anchor, std::string_view text, bool quoted) {
  constexpr std::string_view kNoBreakSpace = "\u00A0";
  // Text pasted from a web page or a mail has these. They look like spaces, but would become part of a name.
  if (!quoted && (text.starts_with(kNoBreakSpace) || text.ends_with(kNoBreakSpace) ||
                  text.find(":\u00A0") != std::string_view::npos)) {
    fail(place, fmt::format("a no-break space stands in {}; replace it with a plain space, or quote the text",
                            in_quotes(text)));
  }
  add_text(YamlNode::Kind::kScalar, place, anchor, text);
  children_.back().is_merge_key = !quoted && text == "<<";
}

void YamlTreeBuilder::add_alias(Place place, Anchor anchor) {
  if (anchor >= anchors_.size() || !anchors_[anchor])
    fail(place, "this alias stands inside its own anchor, which makes a cycle");
  Made made = *anchors_[anchor];
  aliased_values_ += made.weight;
  if (aliased_values_ > kMaxAliasedValues) {
    fail(place, fmt::format("too large: aliases expand beyond the limit of {} values", kMaxAliasedValues));
  }
  if (open_.size() + made.height > kMaxYamlDepth) {
    fail(place, fmt::format("this alias is nested too deeply: the limit is {} levels", kMaxYamlDepth));
  }
  made.node.place_ = place;
  add(made, 0);
}

void YamlTreeBuilder::open(Place place, Anchor anchor, bool is_map) {
  if (open_.size() == kMaxYamlDepth)
    fail(place, fmt::format("nested too deeply: the limit is {} levels", kMaxYamlDepth));
  open_.push_back({place, anchor, children_.size(), is_map});
}

bool YamlTreeBuilder::expects_key() const {
  return !open_.empty() && open_.back().is_map && (children_.size() - open_.back().first_child) % 2 == 0;
}

void YamlTreeBuilder::close() {
  const Open closing = open_.back();
  open_.pop_back();
  const auto children = std::span<const Made>(children_).subspan(closing.first_child);
  Made made{.height = 1};
  made.node.place_ = closing.place;
  made.node.kind_ = closing.is_map ? YamlNode::Kind::kMap : YamlNode::Kind::kList;
  bool is_merged = false;
  for (const Made& child : children) {
    made.weight += child.weight;
    made.height = std::max<std::uint8_t>(made.height, child.height + (is_merged ? 0 : 1));
    made.node.holds_anchor_ = made.node.holds_anchor_ || child.node.holds_anchor_;
    is_merged = closing.is_map && child.is_merge_key;
  }
  if (closing.is_map) {
    gather_entries(children);
    store<YamlEntry>(entries_, made.node);
  } else {
    items_.clear();
    for (const Made& child : children) items_.push_back(child.node);
    store<YamlNode>(items_, made.node);
  }
  children_.resize(closing.first_child);
  add(made, closing.anchor);
}

void YamlTreeBuilder::gather_entries(std::span<const Made> children) {
  entries_.clear();
  const YamlNode* bases = nullptr;
  for (std::size_t i = 0; i + 1 < children.size(); i += 2) {
    const YamlNode& key = children[i].node;
    if (key.is_list() || key.is_map()) {
      diagnostics_.error(source_, key.place(), "a key must be plain text, not a list or a map");
    } else if (!children[i].is_merge_key) {
      entries_.push_back({key, children[i + 1].node});
    } else if (std::exchange(bases, &children[i + 1].node) != nullptr) {
      diagnostics_.error(source_, key.place(),
                         "duplicate key '<<'; to merge several maps write <<: [*a, *b]");
    }
  }
  const std::size_t own_count = entries_.size();
  if (bases != nullptr) {
    for (const YamlNode& base : bases->is_list() ? bases->items() : std::span(bases, 1)) merge(base);
  }
  drop_repeated_keys(own_count);
}

void YamlTreeBuilder::merge(const YamlNode& base) {
  if (!base.is_map()) diagnostics_.error(source_, base.place(), "'<<' merges a map, or a list of maps");
  entries_.insert(entries_.end(), base.entries().begin(), base.entries().end());
}

/// The first of each key stays. Among the map's own entries a second one is a fault.
void YamlTreeBuilder::drop_repeated_keys(std::size_t own_count) {
  constexpr std::size_t kMostForScan = 16;
  const bool scan = entries_.size() <= kMostForScan;
  std::unordered_map<std::string_view, std::size_t> positions;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < entries_.size(); ++i) {
    const std::string_view key = entries_[i].key.text();
    std::size_t first = scan ? 0 : positions.try_emplace(key, kept).first->second;
    while (first < kept && entries_[first].key.text() != key) ++first;
    if (first == kept) {
      entries_[kept++] = entries_[i];
    } else if (i < own_count) {
      diagnostics_.error(source_, entries_[i].key.place(),
                         fmt::format("duplicate key {}: it is already given on line {}", in_quotes(key),
                                     entries_[first].key.place().line));
    }
  }
  entries_.resize(kept);
}

YamlNode YamlTreeBuilder::take_root() {
  const YamlNode root = children_.empty() ? YamlNode() : children_.back().node;
  children_.clear();
  anchors_.clear();
  return root;
}

}  // namespace jobshop::io
