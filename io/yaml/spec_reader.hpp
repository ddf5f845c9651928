#pragma once

#include <initializer_list>
#include <string_view>

#include "io/yaml/fields.hpp"
#include "model/clock.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::io {

/// Reads what shop files and events files have in common.
class SpecReader : public YamlReader {
 public:
  SpecReader(std::string_view source, Diagnostics& diagnostics, DateOrder order)
      : YamlReader(source, diagnostics), order_(order) {}

  [[nodiscard]] JobSpec job(const YamlNode& node) const;
  /// From a map that may have `other_keys` too.
  [[nodiscard]] OperationSpec operation(const YamlNode& node, std::string_view what,
                                        std::initializer_list<std::string_view> other_keys) const;
  /// `{job, operation}`, with both required.
  [[nodiscard]] OperationRef operation_ref(const YamlNode& node, std::string_view what) const;
  /// Settles the order of day and month.
  [[nodiscard]] Text point(Text typed) const;
  /// Throws for a `format` that this release does not know, whose other keys may mean anything.
  void check_format(const YamlNode& root) const;

 private:
  DateOrder order_;
};

}  // namespace jobshop::io
