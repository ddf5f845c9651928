#pragma once

#include <string_view>
#include <vector>

#include "io/yaml/fields.hpp"
#include "model/clock.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::io {

/// Reads what shop files and events files have in common.
class JobReader : public YamlReader {
 public:
  JobReader(std::string_view source, Diagnostics& diagnostics, DateOrder order)
      : YamlReader(source, diagnostics), order_(order) {}

  [[nodiscard]] JobSpec job(const YamlNode& node) const;
  [[nodiscard]] std::vector<OperationSpec> operations(const YamlNode& list) const;
  /// `{job, operation}`; with `job_required` false, also an operation's name alone.
  [[nodiscard]] OperationRef operation_ref(const YamlNode& node, std::string_view what,
                                           bool job_required) const;
  /// Settles the order of day and month.
  [[nodiscard]] Text point(Text typed) const;
  /// Throws for a `format` that this release does not know, whose other keys may mean anything.
  void check_format(const YamlNode& root) const;

 private:
  [[nodiscard]] OperationSpec operation(const YamlNode& node) const;
  [[nodiscard]] LengthSpec length(const YamlFields& fields, std::string_view key) const;
  [[nodiscard]] NeedSpec need(const YamlNode& node) const;

  DateOrder order_;
};

/// `read` of each item of a list, or of a value that stands for a list of itself.
template <class Read>
auto read_each(const YamlNode& list, const Read& read) {
  std::vector<decltype(read(list))> results;
  results.reserve(as_list(list).size());
  for (const YamlNode& item : as_list(list)) results.push_back(read(item));
  return results;
}

}  // namespace jobshop::io
