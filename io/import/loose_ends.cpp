#include "io/import/loose_ends.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "io/import/spec_merge.hpp"
#include "io/import/tuning.hpp"
#include "io/tables/cell_text.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

using NameSet = std::unordered_set<std::string>;

bool is_imported(const Text& text) { return text.place.source != 0; }

/// What is left of an order's number when a spreadsheet or a typist has been at it.
std::string bare_number(std::string_view id) {
  std::string bare = folded_name(id);
  if (bare.ends_with(".0")) bare.resize(bare.size() - 2);
  return bare.erase(0, bare.find_first_not_of('0'));
}

class LooseEnds {
 public:
  LooseEnds(ShopSpec& spec, const ImportedWork& work, Diagnostics& diagnostics)
      : spec_(spec), work_(work), diagnostics_(diagnostics) {
    for (const RoutingSpec& routing : spec.routings) routings_.insert(routing.id.value);
  }

  void drop() {
    for (const JobSpec& job : spec_.jobs) sort_out(job);
    refuse_look_alikes();
    warn_of_names(spec_, without_order_,
                  "the rows of these jobs are left out, since their orders are skipped or not in the export",
                  diagnostics_);
    warn_of_names(spec_, without_work_, "these jobs have no operations in the export, and are not planned",
                  diagnostics_);
    warn_of_names(spec_, only_in_file_,
                  "these jobs are not among the imported orders, but are planned since this file names them",
                  diagnostics_);
    bridge_gaps();
    std::erase_if(spec_.jobs, [&](const JobSpec& job) { return gone_.contains(job.id.value); });
    drop_links();
    drop_unused_routings();
  }

 private:
  void sort_out(const JobSpec& job) {
    const std::string& id = job.id.value;
    if (id.empty() || work_.complete.contains(id)) return;
    const bool lacks_order = work_.has_orders && !work_.orders.contains(id);
    const bool lacks_work =
        job.operations.empty() &&
        (job.routing.given() ? work_.has_routings && !routings_.contains(job.routing.value)
                             : work_.has_operations);
    if (lacks_order && (is_imported(job.id) || (job.operations.empty() && !job.routing.given()))) {
      (is_imported(job.id) ? without_order_ : without_work_).push_back(job.id);
      gone_.insert(id);
    } else if (lacks_work) {
      without_work_.push_back(job.id);
      gone_.insert(id);
    } else if (lacks_order) {
      only_in_file_.push_back(job.id);
    }
  }

  /// `0012` without operations and `12` without an order are one job, which must not get lost.
  void refuse_look_alikes() {
    std::unordered_map<std::string, const Text*> orders;
    for (const Text& id : without_work_) orders.emplace(bare_number(id.value), &id);
    for (const Text& id : without_order_) {
      const auto found = orders.find(bare_number(id.value));
      if (found == orders.end()) continue;
      diagnostics_.error(spec_.sources.at(id.place.source), id.place,
                         fmt::format("job {} has no order, and {} at {} has no operations; spell them alike",
                                     in_quotes(id.value), in_quotes(found->second->value),
                                     place_in_words(spec_, found->second->place)));
    }
  }

  /// A part still comes before the assembly if a stage between them is not planned.
  void bridge_gaps() {
    if (gone_.empty()) return;
    std::unordered_map<std::string, std::vector<Text>> next;
    for (const JobSpec& job : spec_.jobs) {
      for (const Text& later : job.feeds) next[job.id.value].push_back(later);
      for (const Text& earlier : job.after) next[earlier.value].push_back({job.id.value, earlier.place});
    }
    for (JobSpec& job : spec_.jobs) {
      if (gone_.contains(job.id.value) || !next.contains(job.id.value)) continue;
      std::vector<Text> reached = next.at(job.id.value);
      const std::size_t direct = reached.size();
      NameSet seen;
      for (const Text& each : reached) seen.insert(each.value);
      for (std::size_t i = 0; i < reached.size(); ++i) {
        if (!gone_.contains(reached[i].value)) {
          if (i >= direct) job.feeds.push_back(reached[i]);
          continue;
        }
        for (const Text& later : next[reached[i].value]) {
          if (seen.insert(later.value).second) reached.push_back(later);
        }
      }
    }
  }

  /// A name that the shop file has wrong stays, for `build_shop` to report.
  void drop_links() {
    NameSet present;
    for (const JobSpec& job : spec_.jobs) present.insert(job.id.value);
    std::vector<Text> missing;
    const auto is_missing = [&](const Text& name) {
      if (present.contains(name.value) || (!is_imported(name) && !gone_.contains(name.value))) return false;
      missing.push_back(name);
      return true;
    };
    for (JobSpec& job : spec_.jobs) {
      std::erase_if(job.feeds, is_missing);
      std::erase_if(job.after, is_missing);
    }
    warn_of_names(spec_, missing, "links to these jobs are left out, since they are not planned",
                  diagnostics_);
  }

  /// An export often has the routing of every part, and one that no order follows may name machines long
  /// gone.
  void drop_unused_routings() {
    if (!work_.has_routings) return;
    NameSet used;
    for (const JobSpec& job : spec_.jobs) used.insert(job.routing.value);
    std::vector<Text> unused;
    std::erase_if(spec_.routings, [&](const RoutingSpec& routing) {
      if (!is_imported(routing.id) || used.contains(routing.id.value)) return false;
      unused.push_back(routing.id);
      return true;
    });
    warn_of_names(spec_, unused, "note: no job follows these routings, so they are left out", diagnostics_);
  }

  ShopSpec& spec_;
  const ImportedWork& work_;
  Diagnostics& diagnostics_;
  NameSet routings_, gone_;
  std::vector<Text> without_order_, without_work_, only_in_file_;
};

}  // namespace

void drop_loose_ends(ShopSpec& spec, const ImportedWork& work, Diagnostics& diagnostics) {
  LooseEnds(spec, work, diagnostics).drop();
}

void warn_of_names(const ShopSpec& spec, std::span<const Text> names, std::string_view cause,
                   Diagnostics& diagnostics) {
  if (names.empty()) return;
  std::unordered_set<std::string_view> seen;
  std::string list;
  for (const Text& name : names) {
    if (seen.insert(name.value).second && seen.size() <= import_tuning::kMostNamesListed)
      list.append(list.empty() ? "" : ", ").append(in_quotes(name.value));
  }
  if (seen.size() > import_tuning::kMostNamesListed)
    list += fmt::format(" and {} more", seen.size() - import_tuning::kMostNamesListed);
  const Place place = names.front().place;
  diagnostics.warn(spec.sources.at(place.source), place, fmt::format("{}: {}", cause, list));
}

}  // namespace jobshop::io
