#pragma once

#include <string_view>

#include "io/yaml/tree_builder.hpp"

namespace jobshop::io {

/// YAML has no place for these, and yaml-cpp takes one of them for the end of the file. Neither parser may
/// get any.
constexpr bool is_yaml_control(char letter) {
  return static_cast<unsigned char>(letter) < ' ' && letter != '\n' && letter != '\t';
}

/// Reads everyday YAML over ten times faster than yaml-cpp: lists, maps, comments, and scalars on one line
/// with no escapes but JSON's. Loading counts towards the time limit, which for a repair is one second.
///
/// It never judges a file. At anything else, valid or not, it returns false; the tree is then to be thrown
/// away, and yaml-cpp reads the file. Tests and a fuzzer hold the two to the same result.
bool read_everyday_yaml(std::string_view text, YamlTreeBuilder& tree);

}  // namespace jobshop::io
