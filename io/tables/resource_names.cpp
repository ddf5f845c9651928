#include "io/tables/resource_names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "io/tables/field_cells.hpp"
#include "io/tables/resource_lists.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

/// More would crowd out the other warnings.
constexpr int kMostListDoubts = 10;

std::string choice_in_words(const std::vector<std::string>& parts) {
  std::vector<std::string> quoted;
  quoted.reserve(parts.size());
  for (const std::string& part : parts) quoted.push_back(in_quotes(part));
  return in_words(quoted, "or");
}

}  // namespace

ResourceNames::ResourceNames(const ShopSpec& shop, const Table& table, Diagnostics& diagnostics, int format)
    : table_(table),
      diagnostics_(diagnostics),
      naming_declares_(shop.resources.empty()),
      knows_lists_(format > 1 || !naming_declares_) {
  if (table.empty()) return;
  for (const ResourceSpec& resource : shop.resources) declared_.insert(resource.id.value);
  for (const GroupSpec& group : shop.groups) {
    groups_.emplace(group.id.value, &group);
    declared_.insert(group.id.value);
    for (const Text& member : group.members) declared_.insert(member.value);
  }
}

std::vector<NeedSpec> ResourceNames::needs_in(const Row& row) {
  if (!may_spell_list(row[column::kResource])) return read_needs(row, column::kResource, diagnostics_);
  if (row[column::kResource] == "[]" && knows_lists_ && !declared_.contains("[]")) {
    if (++doubts_told_ <= kMostListDoubts)
      row.warn(diagnostics_, column::kResource, "the list is empty, so no resource is needed");
    return {};
  }
  return read_needs(row, column::kResource, diagnostics_, [&](std::string_view typed) {
    auto known = meanings_.find(typed);
    if (known == meanings_.end()) known = meanings_.emplace(typed, names_meant(row, typed)).first;
    return known->second;
  });
}

NeedSpec ResourceNames::need_in(const Row& row) {
  NeedSpec need;
  CellReader(row, diagnostics_).read(need);
  if (need.any_of.empty()) return need;
  if (std::vector<NeedSpec> needs = needs_in(row); !needs.empty())
    need.any_of = std::move(needs.front().any_of);
  return need;
}

std::span<const Text> ResourceNames::resources_for(const Text& name) const {
  const auto group = groups_.find(name.value);
  return group == groups_.end() ? std::span(&name, 1) : std::span<const Text>(group->second->members);
}

std::vector<std::string> ResourceNames::names_meant(const Row& row, std::string_view typed) {
  const std::string name = unescaped_name(typed);
  const SpelledList list = spelled_list(typed);
  if (declared_.contains(name) || list.mark == ListMark::kNone || list.parts.empty()) return {name};
  const bool is_list = is_choice(list);
  if (is_list && knows_lists_) {
    const bool is_sure = !naming_declares_ || list.mark >= ListMark::kBrackets || are_codes_of_one_kind(list);
    if (is_sure ? !std::exchange(noted_, true) : ++doubts_told_ <= kMostListDoubts) {
      row.warn(
          diagnostics_, column::kResource,
          fmt::format("note: {} is read as a choice of {}{}; a backslash before the mark keeps a name whole",
                      in_quotes(name), choice_in_words(list.parts),
                      is_sure ? ", and other lists likewise" : ""));
    }
    return list.parts;
  }
  if (naming_declares_ && list.parts.size() > 1 && (knows_lists_ || is_list) &&
      ++doubts_told_ <= kMostListDoubts) {
    row.warn(diagnostics_, column::kResource,
             fmt::format("{} is read as one resource; write {} for a choice, or {} to say that it is one",
                         in_quotes(name), in_quotes(fmt::to_string(fmt::join(list.parts, "|"))),
                         in_quotes(with_plain_list_marks(name))));
  }
  return {name};
}

bool ResourceNames::is_choice(const SpelledList& list) {
  const auto is_declared = [&](const std::string& part) { return declared_.contains(part); };
  // The name as a whole is unknown, and an unknown part makes the better message.
  if (!naming_declares_) return std::ranges::any_of(list.parts, is_declared);
  if (list.mark == ListMark::kBrackets || are_codes_of_one_kind(list)) return true;
  if (list.mark == ListMark::kOr && list.parts.size() > 1) return true;
  if (!std::exchange(surveyed_, true)) survey_column();
  if (list.mark == ListMark::kWrapped && has_bracketed_lists_) return true;
  // What only describes a name, as `large` does, never comes first.
  const auto stands_anywhere = [&](const std::string& part) {
    return leading_.contains(part) && following_.contains(part);
  };
  return std::ranges::all_of(
             list.parts,
             [&](const std::string& part) { return is_declared(part) || alone_.contains(part); }) ||
         (list.mark == ListMark::kComma && std::ranges::any_of(list.parts, stands_anywhere));
}

void ResourceNames::survey_column() {
  const NameReader survey = [&](std::string_view typed) {
    const SpelledList list = spelled_list(typed);
    has_bracketed_lists_ = has_bracketed_lists_ || list.mark == ListMark::kBrackets;
    if (list.mark == ListMark::kNone || list.mark == ListMark::kBrackets || are_codes_of_one_kind(list)) {
      alone_.insert(list.parts.begin(), list.parts.end());
    } else if (list.mark == ListMark::kComma && list.parts.size() > 1) {
      leading_.insert(list.parts.front());
      following_.insert(list.parts.begin() + 1, list.parts.end());
    }
    return std::vector<std::string>{};
  };
  std::unordered_set<std::string_view> seen;
  for (const Row row : table_.rows()) {
    Diagnostics said_in_turn;
    if (seen.insert(row[column::kResource]).second) read_needs(row, column::kResource, said_in_turn, survey);
  }
}

}  // namespace jobshop::io
