#include "scheduler/bounds/resource_groups.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <limits>
#include <map>
#include <utility>

#include "scheduler/bounds/tuning.hpp"
#include "scheduler/bounds/working_times.hpp"

namespace jobshop::scheduler::bounds {
namespace {

class GroupFinder {
 public:
  explicit GroupFinder(const Shop& shop)
      : shop_(shop),
        singles_(shop.resources.size()),
        exclusive_(shop.resources.size()),
        free_from_(shop.resources.size(), shop.now) {}

  std::vector<ResourceGroup> groups() && {
    for (OperationId id = 0; id < shop_.operation_count(); ++id) file_demands(id);
    add_alternatives(add_connected());
    for (ResourceId resource = 0; resource < shop_.resource_count(); ++resource) {
      if (shop_.resources[resource].batch) separate_families(resource);
      add({ResourceGroup::Kind::kSingle, {resource}, std::move(singles_[resource]), free_from_[resource]});
      add({ResourceGroup::Kind::kExclusive, {resource}, std::move(exclusive_[resource]), shop_.now});
    }
    return std::move(groups_);
  }

 private:
  void file_demands(OperationId id) {
    const Operation& operation = shop_.operations[id];
    const Time work = least_work(operation);
    for (std::size_t need = 0; work > 0 && need < operation.needs.size(); ++need) {
      const auto options = usable_options(operation, need);
      const std::int32_t units = operation.needs[need].units;
      if (!operation.started()) {
        file_demand(id, options, units, work);
      } else if (const ResourceId held = options.front(); units >= shop_.resources[held].capacity) {
        free_from_[held] = std::max(free_from_[held], operation.fixed_end);
      }
    }
    if (work == 0 || operation.started() || operation.details->machines.empty()) return;
    for (std::size_t place = 0; file_side_demand(id, place);) ++place;
  }

  /// Takes one of the machine's needs, or after them the attendance, on each machine that it could get.
  /// False if one of them has no such thing.
  bool file_side_demand(OperationId id, std::size_t place) {
    const Operation& operation = shop_.operations[id];
    std::vector<ResourceId> options;
    std::int32_t units = std::numeric_limits<std::int32_t>::max();
    Time work = kNever;
    for (const ResourceId machine : usable_machines(operation)) {
      const OnMachine& there = operation.on(machine);
      const bool attends = place == there.needs.size() && there.attendance;
      if (place >= there.needs.size() && !attends) return false;
      const Need& need = attends ? there.attendance->need : there.needs[place];
      options.insert(options.end(), need.options.begin(), need.options.end());
      units = std::min(units, need.units);
      work = std::min(work, attends ? operation.work_to_attend(machine) : operation.work_on(machine));
    }
    sort_without_repeats(options);
    file_demand(id, options, units, work);
    return true;
  }

  void file_demand(OperationId id, std::span<const ResourceId> options, Time units, Time work) {
    const Demand demand = {id, work > kNever / units ? kNever : units * work};
    if (options.size() > 1) {
      key_.assign(options.begin(), options.end());
      std::ranges::sort(key_);
      by_options_[key_].push_back(demand);
      return;
    }
    singles_[options.front()].push_back(demand);
    const Time capacity = shop_.resources[options.front()].capacity;
    if (capacity > 1 && 2 * units > capacity) exclusive_[options.front()].push_back({id, work});
  }

  /// Families never share a load, so the longest work of each family that has none there yet is exclusive
  /// too.
  void separate_families(ResourceId oven) {
    std::map<FamilyId, Demand> longest;
    for (const Demand& demand : singles_[oven]) {
      const Operation& operation = shop_.operations[demand.operation];
      Demand& known = longest[operation.family];
      if (const Time work = least_work(operation); work > known.amount) known = {demand.operation, work};
    }
    std::vector<Demand>& exclusive = exclusive_[oven];
    for (const Demand& demand : exclusive) longest.erase(shop_.operations[demand.operation].family);
    for (const auto& [family, demand] : longest) exclusive.push_back(demand);
    std::ranges::sort(exclusive, {}, &Demand::operation);
  }

  /// Returns the size of each resource's group.
  std::vector<std::size_t> add_connected() {
    boost::disjoint_sets_with_storage<> sets(shop_.resources.size());
    for (const auto& [options, demands] : by_options_) {
      for (const ResourceId option : options) sets.union_set<std::size_t>(options.front(), option);
    }
    std::vector<std::vector<ResourceId>> members(shop_.resources.size());
    std::vector<std::vector<Demand>> shared(shop_.resources.size());
    for (std::size_t id = 0; id < members.size(); ++id) {
      members[sets.find_set(id)].push_back(static_cast<ResourceId>(id));
    }
    for (const auto& [options, demands] : by_options_) {
      append(shared[sets.find_set<std::size_t>(options.front())], demands);
    }
    std::vector<std::size_t> sizes;
    for (std::size_t id = 0; id < members.size(); ++id) {
      sizes.push_back(members[sets.find_set(id)].size());
      if (members[id].size() > 1) add_with_singles(ResourceGroup::Kind::kConnected, members[id], shared[id]);
    }
    return sizes;
  }

  void add_alternatives(const std::vector<std::size_t>& connected_sizes) {
    std::size_t sets = 0;
    std::size_t repeated = 0;
    for (const auto& entry : by_options_) {
      const std::vector<ResourceId>& options = entry.first;
      if (options.size() == connected_sizes[options.front()]) continue;
      if (++sets > tuning::kMostAlternativeSets || repeated > tuning::kMostRepeatedDemands) return;
      std::vector<Demand> demands;
      for (const ResourceId first : options) {
        for (auto other = by_options_.lower_bound({first});
             other != by_options_.end() && other->first.front() == first; ++other) {
          if (std::ranges::includes(options, other->first)) append(demands, other->second);
        }
      }
      add_with_singles(ResourceGroup::Kind::kAlternatives, options, demands);
      repeated += demands.size() + by_options_.size() / tuning::kMostAlternativeSets;
    }
  }

  static void append(std::vector<Demand>& to, const std::vector<Demand>& more) {
    to.insert(to.end(), more.begin(), more.end());
  }

  void add_with_singles(ResourceGroup::Kind kind, const std::vector<ResourceId>& resources,
                        std::vector<Demand>& demands) {
    for (const ResourceId resource : resources) append(demands, singles_[resource]);
    std::ranges::stable_sort(demands, {}, &Demand::operation);
    add({kind, resources, demands, shop_.now});
  }

  /// Leaves out a group whose sums could overflow.
  void add(ResourceGroup group) {
    double largest = 0;
    for (const ResourceId resource : group.resources) {
      largest += static_cast<double>(shop_.resources[resource].capacity) * static_cast<double>(shop_.horizon);
    }
    for (const Demand& demand : group.demands) largest += static_cast<double>(demand.amount);
    if (!group.demands.empty() && largest < static_cast<double>(kNever)) groups_.push_back(std::move(group));
  }

  const Shop& shop_;
  std::vector<std::vector<Demand>> singles_;
  std::vector<std::vector<Demand>> exclusive_;
  std::vector<Time> free_from_;
  std::map<std::vector<ResourceId>, std::vector<Demand>> by_options_;
  std::vector<ResourceId> key_;
  std::vector<ResourceGroup> groups_;
};

}  // namespace

std::vector<ResourceGroup> resource_groups(const Shop& shop) { return GroupFinder(shop).groups(); }

Supply::Supply(const Shop& shop, const ResourceGroup& group) : horizon_(shop.horizon) {
  for (const ResourceId id : group.resources) {
    const Resource& resource = shop.resources[id];
    const auto calendar = [](const Source& source) { return source.open.identity(); };
    const bool counted = sources_.size() < tuning::kMostCalendars ||
                         std::ranges::count(sources_, resource.open.identity(), calendar) > 0;
    const Timeline open = counted ? resource.open : Timeline();
    auto source = std::ranges::find(sources_, open.identity(), calendar);
    if (source == sources_.end()) source = sources_.insert(source, {open, 0});
    const Time units = group.kind == ResourceGroup::Kind::kExclusive ? 1 : resource.capacity;
    source->units += units;
    units_ += units;
    if (group.kind == ResourceGroup::Kind::kExclusive) continue;
    for (const Outage& outage : resource.outages) {
      if (losses_.size() < tuning::kMostOutages) losses_.push_back({open, outage});
    }
  }
}

Time Supply::before(Time time) const {
  time = std::clamp<Time>(time, 0, horizon_);
  Time amount = 0;
  for (const Source& source : sources_) amount += source.units * source.open.open_between(0, time);
  for (const auto& [open, outage] : losses_) {
    const Span out = {std::max<Time>(0, outage.span.start), std::min(time, outage.span.end)};
    if (out.start < out.end) amount -= outage.units * open.open_between(out.start, out.end);
  }
  return amount;
}

Time Supply::reaches(Time amount) const {
  Time low = std::min((amount + units_ - 1) / units_, horizon_);
  if (sources_.size() == 1 && losses_.empty())
    return std::min(sources_.front().open.finish(0, low), horizon_);
  for (Time high = horizon_; low < high;) {
    const Time middle = low + (high - low) / 2;
    if (before(middle) >= amount) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

}  // namespace jobshop::scheduler::bounds
