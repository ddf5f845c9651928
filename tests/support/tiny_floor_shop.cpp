#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "scheduler/csp/random.hpp"
#include "tests/support/shops.hpp"

// Each draw is a statement of its own, so that a seed means one shop anywhere. A shop with closed time counts
// in minutes, which are its ticks: there a best plan may hinge on a single tick, and brute force must see it.
namespace jobshop::test {
namespace {

using Entries = std::vector<std::string>;

std::string flow_list(const Entries& entries) { return fmt::format("[{}]", fmt::join(entries, ", ")); }

/// One to four of the rules that are allowed, so that none hides behind the others.
Features draw_floor_rules(csp::Random& random, Features allowed) {
  std::vector<Feature> rules = {Feature::kOwnSetups,      Feature::kSetters,  Feature::kMachineNeeds,
                                Feature::kAttendedStarts, Feature::kHandover, Feature::kKeptMachines,
                                Feature::kTransfers,      Feature::kLoads,    Feature::kMaterials,
                                Feature::kOutages,        Feature::kMinRun};
  std::erase_if(rules, [allowed](Feature rule) { return !allowed.has(rule); });
  random.shuffle(rules);
  rules.resize(std::min(rules.size(), random.between<std::size_t>(1, 4)));
  Features drawn;
  for (const Feature rule : rules) drawn |= Features(rule);
  return drawn;
}

class FloorShopWriter {
 public:
  FloorShopWriter(std::uint64_t seed, Features allowed)
      : random_(csp::Random(~seed).next()), allowed_(allowed), rules_(draw_floor_rules(random_, allowed)) {}

  std::string text() && {
    if (dated_) text_ += "time: {start: 2027-04-05 06:00}\n";
    if (now_ > 0) text_ += fmt::format("now: {}\n", point(now_));
    if (rules_.has(Feature::kMinRun)) text_ += fmt::format("min_run: {}\n", length(2, 3));
    if (dated_) text_ += fmt::format("calendars: {{day: {{closed: [{}]}}}}\n", period(""));
    write_objective();
    if (rules_.has(Feature::kMaterials)) write_materials();
    write_resources();
    text_ += "groups: {crew: [P1, P2]}\njobs:\n";
    const bool needs_routes = rules_.has_any(Features(Feature::kKeptMachines, Feature::kTransfers));
    const int operations = scale_ == 1 && random_.chance(0.7) ? 4 : 3;
    std::vector<int> routes(random_.between<std::size_t>(2, needs_routes && random_.chance(0.7) ? 2 : 3), 1);
    for (auto more = static_cast<int>(routes.size()); more < operations; ++more) {
      ++routes[random_.below(routes.size())];
    }
    for (std::size_t job = 0; job < routes.size(); ++job) write_job(static_cast<int>(job), routes[job]);
    return std::move(text_);
  }

 private:
  static constexpr std::array<const char*, 2> kFamilies = {"a", "b"};

  struct Machine {
    std::string id;
    bool attended = false;
    std::string person{};  ///< One who could serve its need, if that is held from start to end.
  };

  /// What an operation has been given so far.
  struct Step {
    std::vector<const Machine*> machines;  ///< None on the oven, the pool or a person.
    Entries needs;
    Entries possible;  ///< Resources that it could hold from start to end, its machine first.
    bool attended = false;
    bool may_load = false;
  };

  double rate(double share_of_shops, double usual) { return random_.chance(share_of_shops) ? usual : 0; }
  bool draws(Feature rule, double chance) { return rules_.has(rule) && random_.chance(chance); }

  [[nodiscard]] std::string point(int time) const {
    return dated_ ? fmt::format("2027-04-05 06:{:02}", time * scale_) : std::to_string(time);
  }
  std::string any_point(int low, int high) { return point(random_.between(low, high)); }
  int length(int low, int high) { return random_.between(low, high) * scale_; }
  std::string period(const std::string& more) {
    const int from = random_.between(0, 5);
    return fmt::format("{{from: {}, to: {}{}}}", point(from), any_point(from + 1, from + 3), more);
  }

  void write_objective() {
    Entries names;
    for (std::size_t index = 0; index < kMeasureCount; ++index) {
      const Features measure(static_cast<Measure>(index));
      if (measure.within(kBaseFeatures | allowed_)) names.emplace_back(kMeasureNames[index]);
    }
    random_.shuffle(names);
    if (random_.chance(0.3)) std::iter_swap(names.begin(), std::ranges::find(names, "makespan"));
    Entries levels;
    for (int level = random_.between(1, 3); level > 0; --level) {
      const std::size_t next = levels.size();
      levels.push_back(random_.chance(0.25) ? fmt::format("{{{}: 1, {}: 2}}", names[next], names[next + 3])
                                            : names[next]);
    }
    if (kJustInTime.within(allowed_) && random_.chance(0.1)) levels = {"tardiness", "earliness", "lead_time"};
    text_ += fmt::format("objective: {}\n", flow_list(levels));
  }

  void write_materials() {
    const int stock = random_.between(0, 4);
    text_ += fmt::format("materials:\n  - {{id: bar, stock: {}", stock);
    if (random_.chance(0.75)) {
      const std::string at = any_point(1, 7);
      text_ += fmt::format(", receipts: [{{at: {}, quantity: {}}}]", at, random_.between(2, 6));
    }
    text_ += "}\n";
  }

  /// An entry with `for` or `handover`, or nothing.
  std::string attendance(double chance) {
    const char* const who = random_.pick(std::array{"crew", "crew", "crew", "P1", "team", "[P2, team]"});
    const char* const units = who == std::string("team") && random_.chance(0.4) ? ", units: 2" : "";
    if (draws(Feature::kHandover, chance))
      return fmt::format("{{resource: {}{}, handover: true}}", who, units);
    if (!draws(Feature::kAttendedStarts, chance)) return "";
    return fmt::format("{{resource: {}{}, for: {}}}", who, units, length(1, 2));
  }

  void write_resources() {
    text_ += "resources:\n";
    for (Machine& machine : machines_) {
      Entries needs;
      if (const std::string entry = attendance(0.3); !entry.empty()) {
        machine.attended = true;
        needs.push_back(entry);
      } else if (draws(Feature::kMachineNeeds, 0.75)) {
        machine.person = random_.chance(0.5) ? "P1" : "P2";
        needs.push_back(random_.chance(0.4) ? "crew" : machine.person);
      }
      const std::string own = needs.empty() ? "" : ", needs: " + flow_list(needs);
      write_resource(machine.id, own + setups(), "");
    }
    // Often one shift relieves the other.
    const bool relief = dated_ && random_.chance(rules_.has(Feature::kHandover) ? 0.5 : 0.1);
    const int change = random_.between(2, 5);
    write_resource("P1", "", relief ? fmt::format("{{from: {}}}", point(change)) : "");
    write_resource(
        "P2", "",
        relief ? fmt::format("{{from: {}, to: {}}}", point(0), any_point(change - 1, change + 1)) : "");
    if (rules_.has(Feature::kSetters)) write_resource("S", "", "");
    write_resource("team", ", capacity: 2", draws(Feature::kOutages, 0.5) ? period(", units: 1") : "");
    const int capacity = random_.between(2, 3);
    const std::string out = fmt::format(", units: {}", random_.between(1, 2));
    write_resource("pool", fmt::format(", capacity: {}", capacity),
                   rules_.has(Feature::kOutages) ? period(out) : "");
    if (rules_.has(Feature::kLoads)) {
      const std::string oven = fmt::format(", capacity: {}, batch: true", random_.between(2, 3));
      write_resource("oven", oven + setups(), "");
    }
  }

  void write_resource(const std::string& id, const std::string& more, const std::string& absence) {
    text_ += fmt::format("  - {{id: {}{}", id, more);
    if (random_.chance(0.5)) text_ += fmt::format(", cost: {}", random_.between(1, 3));
    if (dated_ && random_.chance(0.2)) text_ += ", calendar: day";
    Entries down;
    if (!absence.empty()) down.push_back(absence);
    if (dated_ && random_.chance(0.3))
      down.push_back(random_.chance(0.08) ? fmt::format("{{from: {}}}", any_point(4, 9)) : period(""));
    if (!down.empty()) text_ += ", down: " + flow_list(down);
    text_ += "}\n";
  }

  std::string setups() {
    Entries keys;
    if (families_ && random_.chance(0.75)) {
      keys.push_back(fmt::format("default: {}", length(1, 2)));
      if (random_.chance(0.6)) keys.push_back(fmt::format("initial: {}", random_.pick(kFamilies)));
      if (random_.chance(0.4)) {
        const char* const from = random_.pick(kFamilies);
        const char* const to = random_.pick(kFamilies);
        keys.push_back(fmt::format("times: [{{from: {}, to: {}, time: {}}}]", from, to, length(0, 3)));
      }
      if (now_ > 0 && !rules_.has(Feature::kKeptMachines) && random_.chance(0.3))
        keys.push_back(fmt::format("underway: {{to: {}, remaining: {}}}", random_.pick(kFamilies), scale_));
    }
    if (draws(Feature::kSetters, 0.85)) {
      keys.push_back(fmt::format(
          "needs: [{}]",
          random_.pick(std::array{"S", "S", "S", "P1", "[S, P2]", "S, crew", "{resource: team, units: 2}"})));
    }
    return keys.empty() ? "" : fmt::format(", setups: {{{}}}", fmt::join(keys, ", "));
  }

  void write_job(int job, int operations) {
    text_ += fmt::format("  - id: J{}\n", job + 1);
    if (random_.chance(0.25)) text_ += fmt::format("    release: {}\n", any_point(1, 4));
    if (random_.chance(0.75)) text_ += fmt::format("    due: {}\n", any_point(2, 10));
    if (random_.chance(deadlines_))
      text_ += fmt::format("    deadline: {}\n", any_point(now_ + 3 * operations, now_ + 13));
    if (random_.chance(0.4)) text_ += fmt::format("    weight: {}\n", random_.between(2, 3));
    if (job > 0 && random_.chance(links_))
      text_ += fmt::format("    after: [J{}]\n", random_.between(1, job));
    const bool in_lots = operations > 1 && draws(Feature::kTransfers, 0.9);
    const int quantity = in_lots ? random_.between(2, 3) : 1;
    if (in_lots) text_ += fmt::format("    quantity: {}\n", quantity);
    text_ += "    operations:\n";
    bool under_way = now_ > 0 && random_.chance(0.6);
    for (int index = 0; index < operations; ++index) {
      text_ += fmt::format("      - {{id: o{}", index + 1);
      if (families_ || random_.chance(0.5)) text_ += fmt::format(", family: {}", random_.pick(kFamilies));
      const Step step = write_work_and_needs(quantity);
      write_order(job, index, in_lots);
      if (index + 1 < operations) write_hand_on(step, index, operations, quantity);
      if (rules_.has(Feature::kMaterials)) write_amounts();
      if (under_way) {
        under_way = write_actual(step) && random_.chance(0.3);
      } else if (random_.chance(pins_)) {
        text_ += random_.chance(0.7) ? fmt::format(", pin: {{start: {}}}", any_point(now_ + 1, now_ + 6))
                                     : fmt::format(", pin: {{resources: [{}]}}", step.possible.front());
      }
      text_ += "}\n";
    }
  }

  Step choose_machines() {
    Step step;
    const std::size_t first = random_.below(machines_.size());
    const Machine& machine = machines_[first];
    const auto only = [&step](const std::string& resource, int units) {
      step.needs.push_back(units == 1 ? resource
                                      : fmt::format("{{resource: {}, units: {}}}", resource, units));
      step.possible.push_back(resource);
    };
    if (draws(Feature::kLoads, 0.6)) {
      step.may_load = true;
      only("oven", random_.chance(0.3) ? 2 : 1);
      if (step.needs.front() == "oven" && random_.chance(choices_ / 2))
        step.needs = {fmt::format("[oven, {}]", machine.id)};
    } else if (random_.chance(pools_ / 3)) {
      only("pool", random_.between(1, 2));
    } else if (random_.chance(0.08)) {
      only(rules_.has(Feature::kSetters) ? "S" : "P2", 1);
    } else {
      only(machine.id, 1);
      step.machines = {&machine};
      step.attended = machine.attended;
      if (!machine.person.empty()) step.possible.push_back(machine.person);
      if (!random_.chance(choices_)) return step;
      step.machines.push_back(&machines_[1 - first]);
      step.needs = {fmt::format("[{}, {}]", machine.id, step.machines.back()->id)};
    }
    return step;
  }

  void add_people_and_pool(Step& step) {
    const bool has_people = std::ranges::any_of(
        step.machines, [](const Machine* machine) { return machine->attended || !machine->person.empty(); });
    if (const std::string entry = has_people ? "" : attendance(0.7); !entry.empty()) {
      step.needs.push_back(entry);
      step.attended = true;
    } else if (!has_people && random_.chance(people_)) {
      step.needs.emplace_back(random_.chance(0.6) ? "crew" : "P1");
      step.possible.emplace_back("P1");
    }
    if (random_.chance(pools_)) {
      step.needs.push_back(fmt::format("{{resource: pool, units: {}}}", random_.between(1, 2)));
      step.possible.emplace_back("pool");
    }
  }

  /// Such as `{M1: 2, M2: 3}`.
  static std::string by_machine(const Step& step, int first, int second) {
    return fmt::format("{{{}: {}, {}: {}}}", step.machines.front()->id, first, step.machines.back()->id,
                       second);
  }

  Step write_work_and_needs(int quantity) {
    Step step = choose_machines();
    if (!step.machines.empty()) add_people_and_pool(step);
    const bool by_piece = quantity > 1 && random_.chance(0.7);
    // Whole lots, also as a share of the duration.
    const auto draw_work = [&] {
      if (random_.chance(zero_work_)) return 0;
      if (quantity == 1) return length(1, 4);
      return length(1, quantity == 2 ? 2 : 1) * (by_piece ? 1 : quantity);
    };
    const int first = draw_work();
    text_ += by_piece ? ", per_piece: " : ", duration: ";
    if (step.machines.size() > 1 && random_.chance(0.6)) {
      text_ += by_machine(step, first, draw_work());
      step.needs.erase(step.needs.begin());
    } else {
      text_ += std::to_string(first);
    }
    if (by_piece && random_.chance(0.3)) text_ += fmt::format(", duration: {}", scale_);
    if (!step.machines.empty() && draws(Feature::kOwnSetups, 0.75)) {
      const int setup = length(1, 2);
      const bool differs = step.machines.size() > 1 && random_.chance(0.5);
      text_ += ", setup: " + (differs ? by_machine(step, setup, length(0, 2)) : std::to_string(setup));
    }
    if (!step.needs.empty()) text_ += ", needs: " + flow_list(step.needs);
    if (random_.chance(unbroken_)) text_ += ", pausable: false";
    return step;
  }

  void write_order(int job, int index, bool in_lots) {
    if (job > 0 && random_.chance(links_)) {
      const std::string own = index > 0 ? fmt::format("o{}, ", index) : "";
      text_ += fmt::format(", after: [{}{{job: J{}, operation: o1}}]", own, random_.between(1, job));
    } else if (index == 0) {
      return;
    } else if (!rules_.has(Feature::kKeptMachines) && random_.chance(links_)) {
      text_ += index == 1 ? ", after: []" : ", after: [o1]";
    }
    const int least = random_.chance(lags_) ? random_.between(1, 2) : 0;
    if (least > 0) text_ += fmt::format(", min_lag: {}", least * scale_);
    if (!in_lots && random_.chance(lags_)) text_ += fmt::format(", max_lag: {}", length(least, least + 1));
  }

  void write_hand_on(const Step& step, int index, int operations, int quantity) {
    if (quantity > 1 && random_.chance(0.9))
      text_ += fmt::format(", transfer: {}", random_.between(1, quantity - 1));
    if (step.may_load || !draws(Feature::kKeptMachines, 0.85)) return;
    text_ += fmt::format(", keeps_until: o{}", random_.chance(0.75) ? index + 2 : operations);
  }

  void write_amounts() {
    if (random_.chance(0.5)) text_ += fmt::format(", uses: {{bar: {}}}", random_.between(1, 2));
    if (random_.chance(0.25)) text_ += fmt::format(", makes: {{bar: {}}}", random_.between(1, 3));
  }

  /// Returns whether the operation is done.
  bool write_actual(const Step& step) {
    const int start = random_.between(0, now_ - 1);
    const bool done = random_.chance(0.35) || (step.attended && !allowed_.has(Feature::kAttendedRunningWork));
    const std::string rest =
        done ? "end: " + any_point(start + 1, now_) : fmt::format("remaining: {}", length(1, 3));
    text_ += fmt::format(", actual: {{start: {}, {}, resources: {}}}", point(start), rest,
                         flow_list(step.possible));
    return done;
  }

  csp::Random random_;
  Features allowed_;
  Features rules_;
  std::string text_;
  std::array<Machine, 2> machines_ = {Machine{"M1"}, Machine{"M2"}};
  bool dated_ = rules_.has(Feature::kMinRun) || random_.chance(rules_.has(Feature::kHandover) ? 0.85 : 0.45);
  int scale_ = dated_ && random_.chance(0.1) ? 2 : 1;  ///< A common factor, for a presolve to divide by.
  int now_ = random_.chance(0.25) ? random_.between(1, 3) : 0;
  bool families_ =
      random_.chance(rules_.has(Feature::kSetters) && !rules_.has(Feature::kOwnSetups) ? 1 : 0.3);
  double zero_work_ = rate(0.15, 0.25);
  double deadlines_ = rate(0.3, 0.6);
  double links_ = rate(0.3, 0.3);
  double pins_ = rate(0.2, 0.25);
  double choices_ = rate(rules_.has(Feature::kMachineNeeds) ? 1 : 0.55, 0.5);
  double people_ = rate(0.3, 0.4);
  double pools_ = rate(rules_.has(Feature::kOutages) ? 1 : 0.2, 0.65);
  double unbroken_ = rate(0.35, 0.4);
  double lags_ = rate(0.4, 0.45);
};

}  // namespace

std::string tiny_floor_shop(std::uint64_t seed, Features allowed) {
  return FloorShopWriter(seed, allowed).text();
}

std::string tiny_floor_shop(std::uint64_t seed) { return tiny_floor_shop(seed, kFloorRules | kJustInTime); }

}  // namespace jobshop::test
