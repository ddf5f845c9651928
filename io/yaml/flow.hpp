#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/diagnostics.hpp"

// Pieces of YAML on one line. Text is quoted wherever any YAML reader could take it for something else, which
// yaml-cpp's emitter does not do for `no`, `010` or `22:00`.
namespace jobshop::io {

std::string yaml_name(std::string_view name);
/// A number, a length, a date or a word such as `false`.
std::string yaml_value(std::string_view value);
/// `name:`, in the longer form where the name is too long for a plain key. `gap` then stands before the
/// colon.
std::string yaml_key(std::string_view name, std::string_view gap = " ");

/// `[a, b]`, of `write` of each item.
template <class Items, class Write>
std::string flow_list(const Items& items, const Write& write) {
  std::string text = "[";
  for (const auto& item : items) text.append(text.size() > 1 ? ", " : "").append(write(item));
  return text + "]";
}

std::string flow_names(const std::vector<Text>& names);

/// Keys with values. What is left out or empty is not written.
class FlowMap {
 public:
  FlowMap& name(std::string_view key, const Text& text);
  FlowMap& value(std::string_view key, const Text& text);
  FlowMap& names(std::string_view key, const std::vector<Text>& texts);
  FlowMap& map(std::string_view key, const FlowMap& inner);
  template <class Items, class Write>
  FlowMap& list(std::string_view key, const Items& items, const Write& write) {
    return items.empty() ? *this : yaml(key, flow_list(items, write));
  }
  /// A value that is YAML already.
  FlowMap& yaml(std::string_view key, std::string_view value);

  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  /// `{a: 1, b: 2}`.
  [[nodiscard]] std::string text() const { return "{" + joined(", ") + "}"; }
  /// The entries alone, as for a block with one of them a line.
  [[nodiscard]] std::string joined(std::string_view separator) const;

 private:
  std::vector<std::string> entries_;
};

}  // namespace jobshop::io
