#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "io/tables/list_spellings.hpp"
#include "io/tables/schema.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::io {

/// Tells a choice, `M1, M2`, from one resource with a mark in its name, `Saw, large`: by what the shop
/// declares, or else by the other cells of the column `resource`.
class ResourceNames {
 public:
  /// `shop` has all of its resources and groups by now. They and the table must stay as they are.
  ResourceNames(const ShopSpec& shop, const Table& table, Diagnostics& diagnostics,
                int format = kTableFormat);

  /// Those in a row's `resource`, with each list as alternatives.
  std::vector<NeedSpec> needs_in(const Row& row);

  /// The same for a table that takes one need in a row, into which the row's other cells are read too.
  NeedSpec need_in(const Row& row);

  /// The members of a group, or else the name itself.
  [[nodiscard]] std::span<const Text> resources_for(const Text& name) const;

 private:
  /// The names that one piece of a cell stands for.
  std::vector<std::string> names_meant(const Row& row, std::string_view typed);
  [[nodiscard]] bool is_choice(const SpelledList& list);
  void survey_column();

  const Table& table_;
  Diagnostics& diagnostics_;
  bool naming_declares_;
  bool knows_lists_;  ///< In format 1 a name with any mark declares one resource, and was written so.
  std::unordered_set<std::string_view> declared_;
  std::unordered_map<std::string_view, const GroupSpec*> groups_;
  std::unordered_map<std::string_view, std::vector<std::string>> meanings_;

  bool surveyed_ = false;
  bool has_bracketed_lists_ = false;
  std::unordered_set<std::string> alone_, leading_, following_;  ///< Where in the cells each name stands.

  bool noted_ = false;
  int doubts_told_ = 0;
};

}  // namespace jobshop::io
