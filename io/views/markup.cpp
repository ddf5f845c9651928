#include "io/views/markup.hpp"

#include "model/wording.hpp"

namespace jobshop::io {

std::string markup_text(std::string_view text) {
  std::string escaped;
  // XML has no way to write control characters, nor U+FFFE and U+FFFF.
  for (const char letter : printable(text)) {
    switch (letter) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        escaped += letter;
    }
    if (escaped.ends_with("\xEF\xBF\xBE") || escaped.ends_with("\xEF\xBF\xBF")) escaped.back() = '\xBD';
  }
  return escaped;
}

}  // namespace jobshop::io
