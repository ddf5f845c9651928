#include "io/tables/info_cells.hpp"

#include <algorithm>
#include <string>

#include "io/tables/schema.hpp"

namespace jobshop::io {
namespace {

void add_info_cell(const Row& row, const InfoField& field, std::vector<KeyedText>& info) {
  if (std::ranges::any_of(info, [&](const KeyedText& each) { return each.key.value == field.heading; }))
    return;
  Place place = row.place();
  place.column = field.position;
  info.push_back({{field.heading, place}, {std::string(row[field]), place}});
}

}  // namespace

void read_info_cells(const Row& row, JobSpec& job) {
  for (const InfoField& field : row.info_fields()) {
    if (field.of_job && !row[field].empty()) add_info_cell(row, field, job.info);
  }
}

void read_info_cells(const Row& row, OperationSpec& operation) {
  for (const InfoField& field : row.info_fields()) {
    if (!field.of_job && !row[field].empty()) add_info_cell(row, field, operation.details.edit().info);
  }
}

void read_info_cells(const Row& row, ResourceSpec& resource) {
  for (const InfoField& field : row.info_fields()) {
    if (!row[field].empty()) add_info_cell(row, field, resource.info);
  }
}

void add_info_row(const Row& row, std::vector<KeyedText>& info) {
  // Those from columns come first.
  for (KeyedText& each : info) {
    if (each.key.place.source == row.place().source) break;
    if (each.key.value != row[column::kInfoName]) continue;
    each.value = row.text(column::kInfoText);
    return;
  }
  info.push_back({row.text(column::kInfoName), row.text(column::kInfoText)});
}

}  // namespace jobshop::io
