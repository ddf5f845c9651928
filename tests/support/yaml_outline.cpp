#include "tests/support/yaml_outline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/yaml/shortcut.hpp"

namespace jobshop::test {

std::string yaml_outline(const io::YamlNode& node, bool with_places) {
  std::string text;
  for (const io::YamlNode& item : node.items())
    text += (text.empty() ? "" : ", ") + yaml_outline(item, with_places);
  for (const auto& [key, value] : node.entries()) {
    text +=
        (text.empty() ? "" : ", ") + yaml_outline(key, with_places) + ": " + yaml_outline(value, with_places);
  }
  text = fmt::format(fmt::runtime(node.is_list()   ? "[{}]"
                                  : node.is_map()  ? "{{{}}}"
                                  : node.is_null() ? "~{}"
                                                   : "{}"),
                     text.append(node.text()));
  return with_places ? fmt::format("{}@{}:{}", text, node.place().line, std::uint32_t{node.place().column})
                     : text;
}

std::optional<std::string> outline_by_shortcut(std::string_view text) {
  // A document refuses these before either parser sees them.
  if (std::ranges::any_of(text, io::is_yaml_control)) return std::nullopt;
  std::pmr::monotonic_buffer_resource storage;
  Diagnostics diagnostics;
  io::YamlTreeBuilder tree(storage, "text", diagnostics);
  if (!io::read_everyday_yaml(text, tree)) return std::nullopt;
  return yaml_outline(tree.take_root(), true);
}

std::string outline_by_yaml_cpp(std::string_view text) {
  Diagnostics diagnostics;
  // The shortcut does not know the mark that ends a document.
  const io::YamlDocument document(std::string(text) + "\n...\n", "text", diagnostics);
  return yaml_outline(document.root(), true);
}

}  // namespace jobshop::test
