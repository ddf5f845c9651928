// What an operation takes on each of its machines, and the combinations that no plan could state.

#include <algorithm>
#include <string>
#include <utility>

#include "model/build/operation.hpp"
#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

bool same_need(const Need& a, const Need& b) { return a.units == b.units && a.options == b.options; }

bool same_on_machine(const OnMachine& a, const OnMachine& b) {
  if (a.setup != b.setup || a.attendance.has_value() != b.attendance.has_value()) return false;
  if (a.attendance &&
      (a.attendance->length != b.attendance->length || !same_need(a.attendance->need, b.attendance->need)))
    return false;
  return std::ranges::equal(a.needs, b.needs, same_need);
}

/// kNone if they have none in common.
ResourceId common_option(const Need& a, const Need& b) {
  const auto found = std::ranges::find_first_of(a.options, b.options);
  return found == a.options.end() ? kNone : *found;
}

class MachineRules {
 public:
  MachineRules(Context& context, const OperationSpec& spec, Operation& operation)
      : context_(context), resources_(context.shop.resources), spec_(spec), operation_(operation) {}

  void apply() {
    if (depends_on_machines()) {
      list_machines();
      add_own_setups();
    }
    if (!context_.resource_specs.empty() || !machines_.empty()) check_combinations();
    share_needs();
    if (spec_.pin) add_pin(*spec_.pin);
    store_machines();
  }

 private:
  [[nodiscard]] std::string name(ResourceId id) const { return in_quotes(resources_[id].id); }

  /// kNone for an operation without a machine.
  [[nodiscard]] ResourceId machine(std::size_t index) const {
    const std::vector<Need>& needs = operation_.needs;
    return needs.empty() || needs.front().options.empty() ? kNone : needs.front().options[index];
  }

  /// Work that was begun has had its setup.
  [[nodiscard]] const LengthSpec& own_setup() const {
    static const LengthSpec kNoSetup{.length = {"0"}};
    return operation_.details->resumes ? kNoSetup : spec_.details->setup;
  }

  [[nodiscard]] bool depends_on_machines() const {
    const LengthSpec& setup = own_setup();
    if (!operation_.details->machines.empty() || setup.length.given() || !setup.by_resource.empty())
      return true;
    return !context_.machine_needs.empty() && !operation_.needs.empty() &&
           std::ranges::any_of(operation_.needs.front().options,
                               [&](ResourceId id) { return context_.machine_needs.contains(id); });
  }

  void list_machines() {
    const std::optional<Attendance>& own = operation_.on(kNone).attendance;
    machines_.resize(machine(0) == kNone ? 1 : operation_.needs.front().options.size());
    for (std::size_t i = 0; i < machines_.size(); ++i) {
      const OnMachine& on = machines_[i] = needs_on_machine(context_, machine(i), own);
      std::size_t entries = on.attendance ? on.attendance->need.options.size() : 0;
      for (const Need& need : on.needs) entries += need.options.size();
      context_.spend(entries, spec_.place);
    }
    if (!own) return;
    for (std::size_t i = 0; i < machines_.size(); ++i) {
      if (!needs_on_machine(context_, machine(i), std::nullopt).attendance) continue;
      context_.error(spec_.place,
                     "only one entry of needs may have 'for' or 'handover', and {} brings its own",
                     name(machine(i)));
      return;
    }
  }

  /// False after reporting a fault.
  bool add_own_setup(std::size_t index, Time length, Place place) {
    const ResourceId id = machine(index);
    if (length > 0 && id == kNone) {
      if (operation_.needs.empty()) context_.error(place, "setup: this operation has no machine to set up");
      return false;
    }
    if (length > 0 && resources_[id].capacity > 1) {
      context_.error(place, "setup: {} has a capacity of {}, but an operation's own setup needs one of 1",
                     name(id), resources_[id].capacity);
      return false;
    }
    // 0 says something only where it overrides a default.
    if (length > 0 || (id != kNone && resources_[id].setups && resources_[id].setups->default_time > 0))
      machines_[index].setup = length;
    return true;
  }

  void add_own_setups() {
    const LengthSpec& setup = own_setup();
    if (setup.length.given() && !setup.by_resource.empty())
      context_.error(setup.length.place, "setup is given both as one length and by resource");
    if (const auto length = context_.length(setup.length, "setup")) {
      for (std::size_t i = 0; i < machines_.size() && add_own_setup(i, *length, setup.length.place);) ++i;
    }
    Names seen;
    for (const auto& [resource, text] : setup.by_resource) {
      const ResourceId id = context_.resource(resource);
      const auto length = context_.length(text, "setup");
      std::size_t index = 0;
      while (index < machines_.size() && machine(index) != id) ++index;
      if (!text.given() || !seen.add(resource.value)) {
        context_.error(resource.place, "setup needs one length for {}", in_quotes(resource.value));
      } else if (id != kNone && index == machines_.size()) {
        context_.error(resource.place, "setup: {} cannot be the machine of this operation", name(id));
      } else if (id != kNone && length) {
        add_own_setup(index, *length, text.place);
      }
    }
  }

  /// The first option that meets a condition, or kNone.
  template <class Condition>
  [[nodiscard]] ResourceId option_that(const Need& need, const Condition& condition) const {
    const auto found =
        std::ranges::find_if(need.options, [&](ResourceId id) { return condition(resources_[id]); });
    return found == need.options.end() ? kNone : *found;
  }

  /// What is wrong with holding all of these at once; empty if nothing is.
  [[nodiscard]] std::string fault_in(const std::vector<const Need*>& needs,
                                     const std::optional<Attendance>& attendance) const {
    ResourceId with_setters = kNone;
    for (const Need* need : needs) {
      const ResourceId oven = option_that(*need, [](const Resource& each) { return each.batch; });
      if (oven != kNone && (needs.size() > 1 || attendance))
        return fmt::format("{} runs loads, whose operations can need nothing else", name(oven));
      const ResourceId set =
          option_that(*need, [](const Resource& each) { return each.setups && !each.setups->needs.empty(); });
      if (set != kNone && with_setters != kNone) {
        return fmt::format("this operation may use both {} and {}, but the setups of only one may have needs",
                           name(with_setters), name(set));
      }
      if (set != kNone) with_setters = set;
    }
    return {};
  }

  [[nodiscard]] std::string fault_on(std::size_t index) const {
    const OnMachine& on = machines_[index];
    const Need chosen{{machine(index)}};
    std::vector<const Need*> needs;
    needs.reserve(operation_.needs.size() + on.needs.size());
    for (const Need& need : operation_.needs) needs.push_back(&need);
    for (const Need& added : on.needs) {
      for (const Need& own : operation_.needs) {
        const ResourceId both = own.units == added.units ? kNone : common_option(own, added);
        if (both != kNone && both != machine(index)) {
          return fmt::format("this operation and its machine {} both need {}, but differ in units",
                             name(machine(index)), name(both));
        }
      }
      needs.push_back(&added);
    }
    for (const Need* need : needs) {
      if (const ResourceId both = on.attendance ? common_option(on.attendance->need, *need) : kNone;
          both != kNone)
        return fmt::format("{} is in an entry with 'for' or 'handover', and in another of its needs",
                           name(both));
    }
    if (machine(index) != kNone) needs.front() = &chosen;
    return fault_in(needs, on.attendance);
  }

  void check_combinations() {
    std::string fault;
    for (std::size_t i = 0; i < machines_.size() && fault.empty(); ++i) fault = fault_on(i);
    if (machines_.empty() && operation_.needs.size() > 1) {
      std::vector<const Need*> needs;
      needs.reserve(operation_.needs.size());
      for (const Need& need : operation_.needs) needs.push_back(&need);
      fault = fault_in(needs, std::nullopt);
    }
    if (!fault.empty()) context_.error(spec_.place, "{}", fault);
  }

  /// Moves the needs that all machines have to the operation.
  void share_needs() {
    if (machines_.empty()) return;
    for (const Need& need : std::vector(machines_.front().needs)) {
      const auto is_it = [&](const Need& other) { return same_need(need, other); };
      const auto has_it = [&](const OnMachine& on) { return std::ranges::any_of(on.needs, is_it); };
      if (!std::ranges::all_of(machines_, has_it)) continue;
      for (OnMachine& on : machines_) on.needs.erase(std::ranges::find_if(on.needs, is_it));
      operation_.needs.push_back(need);
    }
  }

  /// Leaves only the machines whose own needs offer the resource, and no other choice there. False if none
  /// does.
  bool pin_through_machines(ResourceId resource) {
    std::vector<ResourceId> options;
    std::vector<OnMachine> kept;
    for (std::size_t i = 0; i < machines_.size(); ++i) {
      OnMachine on = machines_[i];
      const auto need =
          std::ranges::find_if(on.needs, [&](const Need& each) { return offers(each, resource); });
      if (need == on.needs.end()) continue;
      need->options = {resource};
      options.push_back(machine(i));
      kept.push_back(std::move(on));
    }
    if (kept.empty()) return false;
    operation_.needs.front().options = std::move(options);
    machines_ = std::move(kept);
    std::erase(operation_.pinned, resource);
    share_needs();
    return true;
  }

  void add_pin(const PinSpec& pin) {
    context_.read_plain_fields(pin, operation_);
    operation_.pinned = context_.resource_list(pin.resources);
    for (const Text& typed : pin.resources) {
      const ResourceId resource = context_.resources.find(typed.value);
      const auto has_it = [&](const Need& need) { return need.options.empty() || offers(need, resource); };
      if (resource == kNone || std::ranges::any_of(operation_.needs, has_it) ||
          pin_through_machines(resource))
        continue;
      const auto attends = [&](const OnMachine& on) { return on.attendance && has_it(on.attendance->need); };
      context_.error(typed.place, "pin: {} {}", name(resource),
                     std::ranges::any_of(machines_, attends)
                         ? "only attends this operation, and a pin is for what it holds from start to end"
                         : "is not among the resources that this operation can use");
    }
  }

  void store_machines() {
    if (machines_.empty()) return;
    const auto like_first = [&](const OnMachine& on) { return same_on_machine(on, machines_.front()); };
    if (std::ranges::all_of(machines_, like_first)) machines_.resize(like_first({}) ? 0 : 1);
    machines_.shrink_to_fit();
    if (!machines_.empty()) operation_.details.edit().machines = std::move(machines_);
  }

  Context& context_;
  const std::vector<Resource>& resources_;
  const OperationSpec& spec_;
  Operation& operation_;
  std::vector<OnMachine> machines_;  ///< One for each machine, or none if no machine adds anything.
};

}  // namespace

OnMachine needs_on_machine(const Context& context, ResourceId machine, const std::optional<Attendance>& own) {
  const auto found = context.machine_needs.find(machine);
  if (found == context.machine_needs.end()) return {.attendance = own};
  return {.needs = found->second.throughout, .attendance = own ? own : found->second.attendance};
}

void apply_machines(Context& context, const OperationSpec& spec, Operation& operation) {
  MachineRules(context, spec, operation).apply();
}

}  // namespace jobshop::build
