#include "repair/instructions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "model/measures.hpp"
#include "model/slots.hpp"
#include "model/wording.hpp"

namespace jobshop::repair {
namespace {

std::vector<ResourceId> resources_only_in(const Slot& slot, const Slot& other) {
  std::vector<ResourceId> result = slot.resources;
  std::erase_if(result,
                [&](ResourceId resource) { return std::ranges::count(other.resources, resource) > 0; });
  return result;
}

class InstructionWriter {
 public:
  InstructionWriter(const Shop& shop, const Plan& plan)
      : shop_(shop), plan_(plan), queues_(resource_queues(shop, plan)), retimed_(shop.resources.size()) {}

  void add(const OperationChange& change) {
    const OperationId id = change.operation;
    const Slot& slot = plan_[id];
    const std::string name = operation_name(shop_, id);
    add_duties(id, change.before ? change.before->duties : std::vector<Duty>());
    if (shop_.operations[id].started()) return;
    for (const ResourceId resource : slot.resources) {
      const bool arrives = change.before && std::ranges::count(change.before->resources, resource) == 0;
      std::string order;
      if (!change.before) {
        order = fmt::format("add {}", name);
      } else if (change.restarted) {
        order = fmt::format("start {} over", name);
      } else if (arrives) {
        order = fmt::format("take {} from {}", name,
                            resource_names(shop_, resources_only_in(*change.before, slot)));
      } else if (change.reassigned) {
        order = fmt::format("run {} with {}", name,
                            resource_names(shop_, resources_only_in(slot, *change.before)));
      } else if (change.resequenced) {
        order = fmt::format("{} {}", slot.start < change.before->start ? "bring forward" : "move", name);
      } else {
        note_retiming(resource, slot.start - change.before->start);
        continue;
      }
      lines_.emplace_back(resource, slot.start, fmt::format("{}: {}", order, place_of(id, resource)));
    }
    if (!change.before) return;
    for (const ResourceId resource : resources_only_in(*change.before, slot)) {
      lines_.emplace_back(
          resource, change.before->start,
          fmt::format("hand {} to {}", name, resource_names(shop_, resources_only_in(slot, *change.before))));
    }
  }

  std::vector<Instruction> result() && {
    for (ResourceId resource = 0; resource < shop_.resource_count(); ++resource) {
      sum_up(resource, retimed_[resource].later, "later");
      sum_up(resource, retimed_[resource].earlier, "earlier");
    }
    std::ranges::sort(lines_);
    std::vector<Instruction> result;
    result.reserve(lines_.size());
    for (auto& [resource, time, text] : lines_) result.push_back({resource, std::move(text)});
    return result;
  }

 private:
  struct Tally {
    int count = 0;
    Time most = 0;
  };
  struct Retimings {
    Tally later, earlier;
  };

  /// Those of one resource and role that are not over.
  [[nodiscard]] std::vector<Span> times_of(const std::vector<Duty>& duties, const Duty& like) const {
    std::vector<Span> times;
    for (const Duty& duty : duties) {
      if (duty.resource == like.resource && duty.role == like.role && duty.span.end > shop_.now)
        times.push_back(duty.span);
    }
    return times;
  }

  /// Tells setters, attendants and a machine's people. Duties that only shift are summed up like work.
  void add_duties(OperationId id, const std::vector<Duty>& before) {
    const Slot& slot = plan_[id];
    const std::string name = operation_name(shop_, id);
    const auto task = [&name](Role role) {
      return (role == Role::kSetup ? "set up for " : role == Role::kAttend ? "attend " : "work on ") + name;
    };
    const std::string place = slot.resources.empty() ? "" : " on " + shop_.resources[machine_of(slot)].id;
    for (const Duty& duty : slot.duties) {
      if (duty.span.end <= shop_.now) continue;
      const std::vector<Span> times = times_of(slot.duties, duty);
      const std::vector<Span> old_times = times_of(before, duty);
      if (times.size() != old_times.size()) {
        lines_.emplace_back(
            duty.resource, duty.span.start,
            fmt::format("{}{}: from {} to {}", task(duty.role), place,
                        shop_.clock.show_point(duty.span.start), shop_.clock.show_point(duty.span.end)));
      } else if (duty.span == times.front()) {
        note_retiming(duty.resource, times.front().start - old_times.front().start);
      }
    }
    for (const Duty& duty : before) {
      if (duty.span.end <= shop_.now || !times_of(slot.duties, duty).empty()) continue;
      if (duty.span == times_of(before, duty).front()) {
        lines_.emplace_back(duty.resource, duty.span.start, "do not " + task(duty.role));
      }
    }
  }

  void note_retiming(ResourceId resource, Time delay) {
    if (delay == 0) return;
    Tally& tally = delay > 0 ? retimed_[resource].later : retimed_[resource].earlier;
    tally = {tally.count + 1, std::max({tally.most, delay, -delay})};
  }

  void sum_up(ResourceId resource, const Tally& tally, std::string_view direction) {
    if (tally.count == 0) return;
    const std::string length = shop_.clock.describe_length(tally.most);
    lines_.emplace_back(resource, kNever,
                        tally.count == 1
                            ? fmt::format("1 operation starts {} {}", length, direction)
                            : fmt::format("{} operations start up to {} {}", tally.count, length, direction));
  }

  /// A pool has no order to speak of.
  [[nodiscard]] std::string place_of(OperationId id, ResourceId resource) const {
    const std::vector<OperationId>& queue = queues_[resource];
    const auto place = std::ranges::find(queue, id);
    std::string text = "at " + shop_.clock.show_point(plan_[id].start);
    if (shop_.resources[resource].capacity > 1 || place == queue.end() || place == queue.begin()) return text;
    return text + ", after " + operation_name(shop_, *(place - 1));
  }

  const Shop& shop_;
  const Plan& plan_;
  std::vector<std::vector<OperationId>> queues_;
  std::vector<Retimings> retimed_;
  std::vector<std::tuple<ResourceId, Time, std::string>> lines_;
};

}  // namespace

std::vector<Instruction> instructions(const Shop& shop, const Plan& plan, const Changes& changes) {
  InstructionWriter writer(shop, plan);
  for (const OperationChange& change : changes.operations) writer.add(change);
  return std::move(writer).result();
}

}  // namespace jobshop::repair
