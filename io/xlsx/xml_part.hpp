#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "io/xlsx/package.hpp"

namespace jobshop::io {

/// An opening tag. Prefixes are dropped, so strict and transitional workbooks read alike.
struct XmlTag {
  std::string_view name;
  int depth = 0;                      ///< The root has 1.
  const char** attributes = nullptr;  ///< Name, value, name, value and so on, up to a null.

  /// Empty if it has no such attribute.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
  [[nodiscard]] bool is_set(std::string_view attribute) const {
    const std::string_view value = (*this)[attribute];
    return value == "1" || value == "true";
  }
};

class XmlHandler {
 public:
  XmlHandler() = default;
  XmlHandler(const XmlHandler&) = delete;
  XmlHandler& operator=(const XmlHandler&) = delete;
  virtual ~XmlHandler() = default;

  /// Returns where the element's own text is to be appended, or null if that is of no use.
  virtual std::string* open(const XmlTag& tag) = 0;
  virtual void close(int /*depth*/) {}
};

/// Streams a part through the handler. Throws InputError, also for a DTD, and so for any entity.
void read_xml_part(Package& package, std::string_view part, std::size_t max_bytes, XmlHandler& handler);

/// Nothing unless all of the text is digits.
inline std::optional<std::uint32_t> xml_index(std::string_view text) {
  std::uint32_t value = 0;
  const char* const end = text.data() + text.size();
  const auto result = std::from_chars(std::to_address(text.begin()), end, value);
  return result.ec == std::errc() && result.ptr == end ? std::optional(value) : std::nullopt;
}

}  // namespace jobshop::io
