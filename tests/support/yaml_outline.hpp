#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/yaml/document.hpp"

namespace jobshop::test {

/// The tree on one line, as `{a: [b, ~null]}`, where `~` marks a null. Places follow as `@1:2`, if asked for.
std::string yaml_outline(const io::YamlNode& node, bool with_places = false);

/// With places. None if the shortcut leaves the text to yaml-cpp.
std::optional<std::string> outline_by_shortcut(std::string_view text);
std::string outline_by_yaml_cpp(std::string_view text);

}  // namespace jobshop::test
