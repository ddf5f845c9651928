#include "io/tables/named_list.hpp"

#include <fmt/format.h>

#include "model/suggestion.hpp"

namespace jobshop::io {

NamedList::NamedList(const Column& column, const Table& declaring, bool open_if_empty) : column_(&column) {
  if (!declaring.empty() || !open_if_empty) closed_by_ = declaring.schema().name;
  numbers_.reserve(declaring.size());
  for (const Row row : declaring.rows()) {
    numbers_.emplace(row[column], names_.size());
    names_.push_back(row[column]);
  }
}

std::optional<std::size_t> NamedList::number_of(const Row& row, Diagnostics& diagnostics) {
  const std::string_view name = row[*column_];
  if (name.empty()) {
    row.error(diagnostics, *column_, fmt::format("the row names no {}", column_->name));
    return std::nullopt;
  }
  if (const auto found = numbers_.find(name); found != numbers_.end()) return found->second;
  if (!closed_by_.empty()) {
    row.error(diagnostics, *column_,
              fmt::format("the table {} has no {} {}{}", closed_by_, column_->name, in_quotes(name),
                          --hints_left_ >= 0 ? did_you_mean(name, names_) : ""));
    return std::nullopt;
  }
  numbers_.emplace(name, names_.size());
  names_.push_back(name);
  return names_.size() - 1;
}

}  // namespace jobshop::io
