#pragma once

#include <string_view>
#include <vector>

#include "io/import/import.hpp"
#include "io/yaml/fields.hpp"

namespace jobshop::io {

/// The value of a shop file's key `import`. An entry whose table is unknown is reported and left out.
std::vector<Import> read_imports(const YamlReader& reader, const YamlNode& node, std::string_view source);

}  // namespace jobshop::io
