#include "repair/instructions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <map>
#include <utility>

#include "model/measures.hpp"
#include "model/slots.hpp"
#include "model/wording.hpp"
#include "repair/tuning.hpp"

namespace jobshop::repair {
namespace {

std::vector<ResourceId> resources_only_in(const Slot& one, const Slot& other) {
  std::vector<ResourceId> result = one.resources;
  std::erase_if(result,
                [&](ResourceId resource) { return std::ranges::count(other.resources, resource) > 0; });
  return result;
}

class InstructionWriter {
 public:
  InstructionWriter(const Shop& shop, const Plan& plan, Time soon)
      : shop_(shop),
        plan_(plan),
        soon_(soon),
        queues_(resource_queues(shop, plan)),
        retimed_(shop.resources.size()) {}

  void add(const OperationChange& change) {
    const OperationId id = change.operation;
    add_duties(id, change.before ? change.before->duties : std::vector<Duty>());
    if (!change.before) {
      for (const ResourceId resource : plan_[id].resources)
        place(resource, plan_[id].start, Kind::kChange, id, "add " + operation_name(shop_, id));
    } else if (shop_.operations[id].started()) {
      if (change.held_up) add_hold_up(id, *change.before);
    } else if (change.restarted || change.reassigned || change.resequenced) {
      add_move(change, *change.before);
    } else {
      add_retiming(id, *change.before);
    }
  }

  std::vector<Instruction> result() && {
    for (ResourceId resource = 0; resource < shop_.resource_count(); ++resource) {
      for (const Retimings& period : retimed_[resource]) {
        sum_up(resource, period.later, "later");
        sum_up(resource, period.earlier, "earlier");
      }
    }
    std::ranges::stable_sort(lines_, {},
                             [](const Instruction& line) { return std::pair(line.resource, line.at); });
    return std::move(lines_);
  }

 private:
  using Kind = Instruction::Kind;
  using Stints = std::map<std::pair<ResourceId, Role>, std::vector<Span>>;

  struct Tally {
    int count = 0;
    Time first = kNever;
    Time most = 0;
    Time most_at_end = 0;
  };
  struct Retimings {
    Tally later, earlier;
  };

  void say(ResourceId resource, Time at, Kind kind, OperationId id, std::string text) {
    lines_.push_back({resource, std::max(at, shop_.now), kind, id, std::move(text)});
  }

  /// An order, with when it is to be carried out and after what. A pool has no order to speak of.
  void place(ResourceId resource, Time at, Kind kind, OperationId id, const std::string& order) {
    std::string text = fmt::format("{}: at {}", order, shop_.clock.show_point(plan_[id].start));
    const std::vector<OperationId>& queue = queues_[resource];
    const auto own = std::ranges::lower_bound(queue, plan_[id].start, {},
                                              [&](OperationId each) { return plan_[each].start; });
    if (shop_.resources[resource].capacity == 1 && own != queue.begin() && own != queue.end() && *own == id)
      text += ", after " + operation_name(shop_, *(own - 1));
    say(resource, at, kind, id, std::move(text));
  }

  /// ` from A and B`, or nothing where the plan named none that is left.
  [[nodiscard]] std::string naming(std::string_view word, const std::vector<ResourceId>& resources) const {
    return resources.empty() ? "" : fmt::format(" {} {}", word, resource_names(shop_, resources));
  }

  void add_move(const OperationChange& change, const Slot& before) {
    const OperationId id = change.operation;
    const Slot& slot = plan_[id];
    const std::string name = operation_name(shop_, id);
    const std::vector<ResourceId> arriving = resources_only_in(slot, before);
    const std::vector<ResourceId> leaving = resources_only_in(before, slot);
    for (const ResourceId resource : slot.resources) {
      const bool arrives = std::ranges::count(arriving, resource) > 0;
      const Time at = arrives ? slot.start : std::min(slot.start, before.start);
      // One line at the machine says it all, unless somebody else comes to it.
      const Kind kind =
          arrives || (arriving.empty() && resource == machine_of(slot)) ? Kind::kChange : Kind::kEcho;
      if (change.restarted) {
        place(resource, at, resource == machine_of(slot) ? Kind::kInterruption : kind, id,
              fmt::format("start {} over", name));
      } else if (arrives) {
        place(resource, at, kind, id, "take " + name + naming("from", leaving));
      } else if (change.reassigned) {
        place(resource, at, kind, id, "run " + name + naming("with", arriving));
      } else {
        place(resource, at, kind, id, (slot.start < before.start ? "bring forward " : "move ") + name);
      }
    }
    // If nobody takes it soon, this line is the only one of the near future.
    const bool echoes = !arriving.empty() && (slot.start < soon_ || before.start >= soon_);
    for (const ResourceId resource : leaving) {
      if (change.restarted) {
        say(resource, shop_.now, Kind::kInterruption, id,
            fmt::format("give up {}: it starts over{}", name, naming("on", slot.resources)));
      } else {
        say(resource, before.start, echoes ? Kind::kEcho : Kind::kChange, id,
            arriving.empty() ? "do not work on " + name : "hand " + name + naming("to", arriving));
      }
    }
  }

  /// Those that it holds, or that were to attend it, and that are down before it ends.
  [[nodiscard]] std::vector<ResourceId> absent_from(const Slot& slot, const Slot& before) const {
    std::vector<ResourceId> absent = held_throughout(slot);
    for (const Duty& stint : duties_for(before, Role::kAttend)) {
      if (stint.span.end > shop_.now) absent.push_back(stint.resource);
    }
    sort_without_repeats(absent);
    std::erase_if(absent, [&](ResourceId resource) {
      return std::ranges::none_of(shop_.resources[resource].down, [&](const Span& down) {
        return down.end > std::max(slot.start, shop_.now) && down.start < slot.end;
      });
    });
    return absent;
  }

  void add_hold_up(OperationId id, const Slot& before) {
    const Slot& slot = plan_[id];
    const std::vector<ResourceId> absent = absent_from(slot, before);
    const bool running = shop_.operations[id].started();
    const std::string text = fmt::format(
        "{}{}{} ends at {}, {} later", operation_name(shop_, id),
        running || slot.start == before.start
            ? ""
            : fmt::format(" starts at {},", shop_.clock.show_point(slot.start)),
        absent.empty() ? ""
                       : fmt::format(" pauses while {} {} out, and", resource_names(shop_, absent),
                                     absent.size() > 1 ? "are" : "is"),
        shop_.clock.show_point(slot.end), shop_.clock.describe_length(slot.end - before.end));
    for (const ResourceId resource : slot.resources) {
      const Kind kind = absent.empty() ? Kind::kTiming : Kind::kInterruption;
      say(resource, std::min(slot.start, before.start), resource == machine_of(slot) ? kind : Kind::kEcho, id,
          text);
    }
  }

  void add_retiming(OperationId id, const Slot& before) {
    const Slot& slot = plan_[id];
    const Time delay = slot.start - before.start;
    const bool stretched = slot.end - before.end > std::max<Time>(0, delay);
    if (stretched && (delay <= 0 || !absent_from(slot, before).empty())) {
      add_hold_up(id, before);
      return;
    }
    const bool crosses = shop_.clock.dated() && (slot.start < soon_) != (before.start < soon_);
    for (const ResourceId resource : slot.resources) {
      if (crosses) {
        place(resource, std::min(slot.start, before.start),
              resource == machine_of(slot) ? Kind::kTiming : Kind::kEcho, id,
              (delay < 0 ? "bring forward " : "put off ") + operation_name(shop_, id));
      } else {
        note_retiming(resource, {before.start, before.end}, {slot.start, slot.end});
      }
    }
  }

  /// Those that are not over.
  [[nodiscard]] Stints stints_in(const std::vector<Duty>& duties) const {
    Stints stints;
    for (const Duty& duty : duties) {
      if (duty.span.end > shop_.now) stints[{duty.resource, duty.role}].push_back(duty.span);
    }
    return stints;
  }

  /// Tells setters, attendants and a machine's people. Duties that only shift are summed up like work.
  void add_duties(OperationId id, const std::vector<Duty>& before) {
    const Slot& slot = plan_[id];
    const auto task = [&](Role role) {
      return (role == Role::kSetup    ? "set up for "
              : role == Role::kAttend ? "attend "
                                      : "work on ") +
             operation_name(shop_, id);
    };
    const std::string machine = slot.resources.empty() ? "" : " on " + shop_.resources[machine_of(slot)].id;
    Stints old_stints = stints_in(before);
    for (const auto& [who, times] : stints_in(slot.duties)) {
      const auto old = old_stints.extract(who);
      if (!old.empty() && old.mapped().size() == times.size()) {
        note_retiming(who.first, {old.mapped().front().start, old.mapped().back().end},
                      {times.front().start, times.back().end});
        continue;
      }
      for (const Span& span : times) {
        const bool first_of_other = !old.empty() && span == times.front();
        say(who.first, first_of_other ? std::min(span.start, old.mapped().front().start) : span.start,
            Kind::kDuty, id,
            fmt::format("{}{}: from {} to {}", task(who.second), machine, shop_.clock.show_point(span.start),
                        shop_.clock.show_point(span.end)));
      }
    }
    for (const auto& [who, times] : old_stints)
      say(who.first, times.front().start, Kind::kEcho, id, "do not " + task(who.second));
  }

  void note_retiming(ResourceId resource, Span before, Span after) {
    const Time delay = after.start - before.start;
    if (delay == 0) return;
    const Time first = std::min(before.start, after.start);
    Retimings& period = retimed_[resource][first < soon_ ? 0 : 1];
    Tally& tally = delay > 0 ? period.later : period.earlier;
    tally = {tally.count + 1, std::min(tally.first, first), std::max({tally.most, delay, -delay}),
             std::max(tally.most_at_end, after.end - before.end)};
  }

  void sum_up(ResourceId resource, const Tally& tally, std::string_view direction) {
    if (tally.count == 0) return;
    const bool one = tally.count == 1;
    std::string text =
        fmt::format("{} {} {} {}", tally.count, one ? "operation starts" : "operations start up to",
                    shop_.clock.describe_length(tally.most), direction);
    if (tally.most_at_end > tally.most)
      text += fmt::format(", and {} {} later", one ? "ends" : "end up to",
                          shop_.clock.describe_length(tally.most_at_end));
    say(resource, tally.first, Kind::kRetiming, kNone, std::move(text));
  }

  const Shop& shop_;
  const Plan& plan_;
  Time soon_;
  std::vector<std::vector<OperationId>> queues_;
  std::vector<std::array<Retimings, 2>> retimed_;  ///< In the near future, and after it.
  std::vector<Instruction> lines_;
};

/// The first start of waiting work from `since` on, in either plan; `since` if there is none.
Time next_start(const Shop& shop, const Plan& plan, const Changes& changes, Time since) {
  Time first = kNever;
  const auto consider = [&](OperationId id, Time start) {
    if (start >= since && !shop.operations[id].started()) first = std::min(first, start);
  };
  for (OperationId id = 0; id < shop.operation_count(); ++id) consider(id, plan[id].start);
  for (const OperationChange& change : changes.operations) {
    if (change.before) consider(change.operation, change.before->start);
  }
  return first == kNever ? since : first;
}

Time mean_waiting_work(const Shop& shop, const Plan& plan) {
  Time work = 0;
  Time count = 0;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    if (shop.operations[id].started()) continue;
    work += work_of(shop.operations[id], plan[id]);
    ++count;
  }
  return work / std::max<Time>(1, count);
}

}  // namespace

Time end_of_near_future(const Shop& shop, const Plan& plan, const Changes& changes) {
  const Clock& clock = shop.clock;
  if (!clock.dated()) {
    const Time length = tuning::kOperationsInNearFuture * mean_waiting_work(shop, plan);
    const Time unit = clock.ticks_per_unit();
    return ((next_start(shop, plan, changes, shop.now) + length) / unit + 1) * unit;
  }
  const Time start =
      next_start(shop, plan, changes, shop.now + tuning::kLeastNoticeSeconds / clock.seconds_per_tick());
  const std::chrono::seconds wall_time(clock.unix_seconds(start) + clock.utc_offset(start));
  const std::chrono::seconds midnight =
      std::chrono::floor<std::chrono::days>(wall_time) + std::chrono::days(1);
  return clock.point_at(midnight.count());
}

std::vector<Instruction> instructions(const Shop& shop, const Plan& plan, const Changes& changes) {
  InstructionWriter writer(shop, plan, end_of_near_future(shop, plan, changes));
  for (const OperationChange& change : changes.operations) writer.add(change);
  return std::move(writer).result();
}

}  // namespace jobshop::repair
