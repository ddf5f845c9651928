#pragma once

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "io/tables/table.hpp"
#include "model/shop.hpp"

namespace jobshop::io {

/// `open`, `running` or `done`.
std::string_view progress_word(Progress progress);

/// What `--details` adds to a plan's rows: `quantity`, `status`, and a column for each key of `info`.
class DetailColumns {
 public:
  /// The columns before those of `info`.
  static constexpr std::size_t kFixed = 2;

  /// A key whose name is taken is named with its owner, as in `operation note`.
  explicit DetailColumns(const Shop& shop);
  DetailColumns(const DetailColumns&) = delete;
  DetailColumns& operator=(const DetailColumns&) = delete;

  [[nodiscard]] const std::vector<const Column*>& columns() const { return listed_; }
  /// One for each column. `resource` may be kNone.
  [[nodiscard]] std::vector<std::string> cells(OperationId operation, ResourceId resource) const;

 private:
  using Positions = std::map<std::string_view, std::size_t>;

  void add(std::string name, ColumnKind kind);

  const Shop& shop_;
  std::deque<std::string> names_;  ///< The columns point into these two.
  std::deque<Column> columns_;
  std::vector<const Column*> listed_;
  Positions of_jobs_, of_operations_, of_resources_;
};

}  // namespace jobshop::io
