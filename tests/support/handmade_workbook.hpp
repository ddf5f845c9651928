#pragma once

#include <map>
#include <string>
#include <string_view>

namespace jobshop::test {

using ZipParts = std::map<std::string, std::string>;

/// An archive that stores its parts as they are.
std::string zip_of(const ZipParts& parts);

/// A workbook whose one sheet, `Data`, has this XML inside its root. Its shared strings are `job` and `saw`,
/// and its styles from 1 on are a day, a moment, `[h]:mm`, `h:mm` and `0000`.
ZipParts workbook_parts(std::string_view sheet, std::string_view settings = "");

}  // namespace jobshop::test
