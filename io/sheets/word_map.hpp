#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/sheets/sheet_cells.hpp"

namespace jobshop::io {

/// Our words for those of one column: by its `values`, or for a status by common use.
class WordMap {
 public:
  WordMap(const SheetColumn& column, const SheetReading& reading);

  [[nodiscard]] bool is_needed() const { return knows_usual_ || !by_look_.empty(); }
  /// Empty for a word that means nothing.
  std::string_view meaning(std::string_view cell) { return entry_of(cell).ours; }
  /// The same for a cell that is kept, which `report` then tells of.
  std::string_view take(std::string_view cell, Place place);
  /// Once for each word that the `values` lack, since a whole export may have it.
  void report(SheetColumn& column, const SheetCells& cells, const SheetTask& task) const;

 private:
  enum class Basis : std::uint8_t { kStated, kUsual, kUnknown };
  struct Entry {
    std::string_view ours;
    Basis basis = Basis::kStated;
    bool taken = false;
  };

  Entry& entry_of(std::string_view cell);

  bool knows_usual_;
  std::string_view otherwise_;
  std::unordered_map<std::string, std::string_view> by_value_, by_look_;
  std::unordered_map<std::string, Entry> by_cell_;
  std::vector<std::string> usual_;
  std::vector<Text> unknown_;
};

}  // namespace jobshop::io
