#include "io/gantt/shop_ids.hpp"

#include <span>
#include <utility>

#include "io/tables/cell_text.hpp"
#include "model/decimal.hpp"

namespace jobshop::io {
namespace {

template <class Part>
std::vector<std::string_view> ids_of_parts(std::span<const Part> parts) {
  std::vector<std::string_view> ids;
  ids.reserve(parts.size());
  for (const Part& part : parts) ids.emplace_back(part.id);
  return ids;
}

std::string as_spreadsheets_save(std::string_view id) {
  id = without_outer_blanks(id);
  if (const auto number = parse_decimal(id)) return show_decimal(number->digits, number->places);
  std::string text = with_plain_spaces(id);
  std::erase(text, '\r');
  return text;
}

}  // namespace

ShopIds::Index::Index(std::vector<std::string_view> names) : names_(std::move(names)) {
  exact_.reserve(names_.size());
  for (const std::string_view name : names_) exact_.emplace(name, static_cast<std::int32_t>(exact_.size()));
}

std::int32_t ShopIds::Index::find(std::string_view name) {
  if (const auto found = exact_.find(name); found != exact_.end()) return found->second;
  if (as_saved_.empty()) {
    for (const auto& [id, index] : exact_) {
      const auto [entry, is_new] = as_saved_.emplace(as_spreadsheets_save(id), index);
      if (!is_new) entry->second = kNone;
    }
  }
  const auto found = as_saved_.find(as_spreadsheets_save(name));
  return found == as_saved_.end() ? kNone : found->second;
}

ShopIds::ShopIds(const Shop& shop)
    : shop_(shop), jobs_(ids_of_parts<Job>(shop.jobs)), resources_(ids_of_parts<Resource>(shop.resources)) {}

OperationId ShopIds::operation(JobId job, std::string_view name) {
  constexpr OperationId kShortSearch = 32;
  const OperationId first = shop_.jobs[job].first;
  const OperationId count = shop_.jobs[job].end - first;
  for (OperationId id = first; count <= kShortSearch && id < first + count; ++id) {
    if (shop_.operations[id].id == name) return id;
  }
  auto index = operations_.find(job);
  if (index == operations_.end()) {
    const auto operations = std::span(shop_.operations).subspan(first, count);
    index = operations_.emplace(job, Index(ids_of_parts(operations))).first;
  }
  const std::int32_t position = index->second.find(name);
  return position == kNone ? kNone : first + position;
}

}  // namespace jobshop::io
