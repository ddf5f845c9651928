#pragma once

#include <cstddef>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/tables/table.hpp"

namespace jobshop::io {

/// Numbers the names in one column of some tables, which must outlive it.
class NamedList {
 public:
  /// Naming an entry declares it.
  explicit NamedList(const Column& column) : column_(&column) {}
  /// The rows of `declaring` are the entries. Others are unknown, unless it has none and `open_if_empty`.
  NamedList(const Column& column, const Table& declaring, bool open_if_empty);

  /// The number of the entry that a row names, which is the next free one for a new entry. None after
  /// reporting an unknown name.
  std::optional<std::size_t> number_of(const Row& row, Diagnostics& diagnostics);

  /// From now on, rows name their entry in this column.
  void use_column(const Column& column) { column_ = &column; }

  /// The same, as an element of a list that grows by new entries.
  template <class Spec>
  Spec* entry_of(const Row& row, std::vector<Spec>& entries, Diagnostics& diagnostics) {
    const std::optional<std::size_t> number = number_of(row, diagnostics);
    if (!number) return nullptr;
    if (*number == entries.size()) entries.emplace_back().id = row.text(*column_);
    return &entries[*number];
  }

 private:
  const Column* column_;
  std::string_view closed_by_;  ///< The declaring table; empty if there is none.
  std::vector<std::string_view> names_;
  std::unordered_map<std::string_view, std::size_t> numbers_;
  int hints_left_ = 10;  ///< Each searches all names.
};

}  // namespace jobshop::io
