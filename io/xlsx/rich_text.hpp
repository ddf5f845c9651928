#pragma once

#include "io/xlsx/xml_part.hpp"

namespace jobshop::io {

/// Follows the tags inside a shared or inline string, whose text is in `t` or in `r/t`. That of `rPh/t` only
/// tells how to pronounce it.
class RichText {
 public:
  /// `level` is 1 for a child of the string's own element.
  bool holds_text(const XmlTag& tag, int level) {
    if (level == 1) in_run_ = tag.name == "r";
    return tag.name == "t" && (level == 1 || (level == 2 && in_run_));
  }

 private:
  bool in_run_ = false;
};

}  // namespace jobshop::io
