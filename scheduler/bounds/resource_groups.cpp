#include "scheduler/bounds/resource_groups.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <functional>
#include <map>
#include <set>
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
      const ResourceId first = options.front();
      const Time capacity = shop_.resources[first].capacity;
      const Time units = operation.needs[need].units;
      if (operation.started()) {
        if (units >= capacity) free_from_[first] = std::max(free_from_[first], operation.fixed_end);
        continue;
      }
      const Demand demand = {id, work > kNever / units ? kNever : units * work};
      if (options.size() > 1) {
        key_.assign(options.begin(), options.end());
        std::ranges::sort(key_);
        by_options_[key_].push_back(demand);
        continue;
      }
      singles_[first].push_back(demand);
      if (capacity > 1 && 2 * units > capacity) exclusive_[first].push_back({id, work});
    }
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
      for (const auto& [others, theirs] : by_options_) {
        if (std::ranges::includes(options, others)) append(demands, theirs);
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

/// For each family that may come to a resource, the shortest change to it from another such family.
using ShortestChanges = std::map<FamilyId, Time>;

void find_shortest_changes(const Setups& setups, ShortestChanges& shortest) {
  std::map<FamilyId, std::size_t> listed;
  for (const auto& [pair, time] : setups.times) {
    const auto [from, to] = pair;
    if (from == to || !shortest.contains(from) || !shortest.contains(to)) continue;
    ++listed[to];
    shortest[to] = std::min(shortest[to], time);
  }
  for (auto& [family, time] : shortest) {
    if (listed[family] + 1 < shortest.size()) time = std::min(time, setups.default_time);
  }
}

std::vector<ShortestChanges> shortest_changes(const Shop& shop) {
  std::vector<ShortestChanges> shortest(shop.resources.size());
  for (const Operation& operation : shop.operations) {
    if (operation.started()) continue;
    for (const Need& need : operation.needs) {
      for (const ResourceId option : need.options) {
        if (shop.resources[option].setups) shortest[option].emplace(operation.family, kNever);
      }
    }
  }
  for (ResourceId resource = 0; resource < shop.resource_count(); ++resource) {
    if (const auto& setups = shop.resources[resource].setups)
      find_shortest_changes(*setups, shortest[resource]);
  }
  return shortest;
}

Time least_setups_of(const Shop& shop, const ResourceGroup& group,
                     const std::vector<ShortestChanges>& shortest) {
  for (const ResourceId resource : group.resources) {
    if (!shop.resources[resource].setups) return 0;
  }
  std::set<FamilyId> families;
  for (const Demand& demand : group.demands) families.insert(shop.operations[demand.operation].family);
  Time sum = 0;
  std::vector<Time> savings;  // What a family gains by coming first.
  for (const FamilyId family : families) {
    Time change = kNever;
    Time first = kNever;
    for (const ResourceId resource : group.resources) {
      const auto entry = shortest[resource].find(family);
      if (entry == shortest[resource].end()) continue;
      change = std::min(change, entry->second);
      first = std::min(first, shop.resources[resource].setups->before_first(family));
    }
    if (change >= kNever) change = first;
    sum += change;
    savings.push_back(std::max<Time>(0, change - first));
  }
  std::ranges::sort(savings, std::greater<>());
  for (std::size_t i = 0; i < std::min(savings.size(), group.resources.size()); ++i) sum -= savings[i];
  return sum;
}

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
  }
}

Time Supply::before(Time time) const {
  time = std::clamp<Time>(time, 0, horizon_);
  Time amount = 0;
  for (const Source& source : sources_) amount += source.units * source.open.open_between(0, time);
  return amount;
}

Time Supply::reaches(Time amount) const {
  Time low = std::min((amount + units_ - 1) / units_, horizon_);
  if (sources_.size() == 1) return std::min(sources_.front().open.finish(0, low), horizon_);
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

std::vector<Time> least_setups(const Shop& shop, const std::vector<ResourceGroup>& groups) {
  std::vector<Time> result(groups.size());
  if (std::ranges::none_of(shop.resources, [](const Resource& each) { return each.setups.has_value(); })) {
    return result;
  }
  const std::vector<ShortestChanges> shortest = shortest_changes(shop);
  for (std::size_t i = 0; i < groups.size(); ++i) result[i] = least_setups_of(shop, groups[i], shortest);
  return result;
}

}  // namespace jobshop::scheduler::bounds
