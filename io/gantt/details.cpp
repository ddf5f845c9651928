#include "io/gantt/details.hpp"

#include <set>
#include <utility>

#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "model/fields.hpp"
#include "model/wording.hpp"

namespace jobshop::io {

std::string_view progress_word(Progress progress) {
  return fields::kStatusWords.at(static_cast<std::size_t>(progress));
}

DetailColumns::DetailColumns(const Shop& shop) : shop_(shop) {
  add("quantity", ColumnKind::kNumber);
  add("status", ColumnKind::kText);
  // Headings are read back in any case or spacing.
  std::set<std::string> taken(names_.begin(), names_.end());
  for (const Column* column : gantt_schema().columns) taken.insert(folded_name(column->name));
  const auto add_keys = [&](const Info& info, std::string_view owner, Positions& positions) {
    for (const auto& [key, text] : info) {
      if (!positions.try_emplace(key, listed_.size()).second) continue;
      std::string name = key;
      while (!taken.insert(folded_name(name)).second) name.insert(0, owner);
      add(std::move(name), ColumnKind::kText);
    }
  };
  for (const Job& job : shop.jobs) add_keys(job.info, "job ", of_jobs_);
  for (const Operation& each : shop.operations) add_keys(each.details->info, "operation ", of_operations_);
  for (const Resource& resource : shop.resources) add_keys(resource.info, "resource ", of_resources_);
}

void DetailColumns::add(std::string name, ColumnKind kind) {
  listed_.push_back(&columns_.emplace_back(Column{names_.emplace_back(std::move(name)), kind}));
}

std::vector<std::string> DetailColumns::cells(OperationId operation, ResourceId resource) const {
  const Operation& subject = shop_.operations[operation];
  const Job& job = shop_.jobs[subject.job];
  std::vector<std::string> cells{
      show_amount(job.quantity),
      std::string(progress_word(subject.details->resumes ? Progress::kRunning : subject.progress))};
  cells.resize(listed_.size());
  const auto fill = [&cells](const Info& info, const Positions& positions) {
    for (const auto& [key, text] : info) cells[positions.at(key)] = text;
  };
  fill(job.info, of_jobs_);
  fill(subject.details->info, of_operations_);
  if (resource != kNone) fill(shop_.resources[resource].info, of_resources_);
  return cells;
}

}  // namespace jobshop::io
