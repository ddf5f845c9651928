#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/sheets/sheet_cells.hpp"

namespace jobshop::io {

/// The `skip` and `set` of a reading. The time for a row does not grow with the rules that it fails.
class RowRules {
 public:
  /// Throws InputError for a heading that is not there.
  RowRules(const SheetCells& cells, const SheetTask& task);

  /// False if the row is to be skipped.
  bool apply(const SheetRow& row);
  /// What the last row gets in that one of `SheetCells::read`; null if it keeps its own.
  [[nodiscard]] const Text* value_for(std::size_t column) const {
    return given_.empty() ? nullptr : given_[column];
  }

  /// For values that no row had, but for case or spacing.
  void warn_of_near_misses() const;

 private:
  struct Wanted {
    const Text* value;
    std::size_t rule, test;  ///< Rules count the skips, then the settings.
    bool met = false;
    std::string near{};
  };
  struct Watched {
    std::size_t index;  ///< Of its heading.
    std::unordered_multimap<std::string, std::size_t> by_value{}, by_look{};
  };
  struct Rule {
    std::size_t tests = 0;
    std::vector<std::pair<std::size_t, const Text*>> values{};
  };

  bool add_test(const RowTest& test, const SheetCells& cells);
  void match(const Watched& watched, std::string_view cell);

  const SheetTask& task_;
  std::vector<Rule> rules_;
  std::vector<Wanted> wanted_;
  std::vector<Watched> watched_;
  std::vector<std::pair<std::size_t, std::size_t>> unconditional_, passed_;  ///< Rules and their tests.
  std::vector<const Text*> given_;
};

/// The same for texts that mean the same in a cell, such as `10` and `10.0`.
std::string comparable_cell(std::string_view text);

}  // namespace jobshop::io
