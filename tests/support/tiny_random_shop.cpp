#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "scheduler/csp/random.hpp"
#include "tests/support/shops.hpp"

// Each draw is a statement of its own: the order in which arguments are evaluated depends on the compiler,
// and a seed must mean one shop anywhere.
namespace jobshop::test {
namespace {

class TinyShopWriter {
 public:
  explicit TinyShopWriter(std::uint64_t seed) : random_(csp::Random(seed).next()) {}

  std::string text() && {
    write_time();
    write_objective();
    write_resources();
    text_ += "groups: {crew: [P1, P2]}\njobs:\n";
    const int jobs = random_.between(2, 4);
    int spare = random_.between(4, 6) - jobs;
    for (int job = 0; job < jobs; ++job) {
      const int extra = std::min(spare, job + 1 == jobs ? 2 : random_.between(0, 2));
      spare -= extra;
      write_job(job, 1 + extra);
    }
    return std::move(text_);
  }

 private:
  static constexpr std::array<const char*, 3> kFamilies = {"a", "b", "c"};

  /// How often a rule appears in this shop: in many shops never, so that no rule hides behind the others.
  double rate(double share_of_shops, double usual) { return random_.chance(share_of_shops) ? usual : 0; }

  [[nodiscard]] std::string point(int hours) const {
    if (!dated_) return std::to_string(hours);
    const int since_midnight = 6 + hours;
    return fmt::format("2027-03-{} {:02}:00+01:00", 26 + since_midnight / 24, since_midnight % 24);
  }
  std::string any_point(int low, int high) { return point(random_.between(low, high)); }
  std::string length(int low, int high) {
    const int whole = random_.between(low, high);
    return fmt::format("{}{}", whole, random_.chance(halves_) ? ".5" : "");
  }
  std::string work() { return random_.chance(zero_work_) ? "0" : length(1, 5); }
  std::string machine(int index) const { return fmt::format("M{}", 1 + index % machines_); }

  void write_time() {
    if (dated_) {
      // A Friday, two days before the clocks go forward.
      text_ += "time: {start: 2027-03-26 06:00, zone: Europe/Berlin, unit: h}\ncalendars:\n";
      for (const char* name : {"first", "second"}) write_calendar(name);
    }
    if (now_ > 0) text_ += fmt::format("now: {}\n", point(now_));
    if (random_.chance(0.06)) text_ += "due_dates: hard\n";
  }

  void write_calendar(const char* name) {
    const int from = random_.between(4, 10);
    const int to = from + random_.between(3, 8);
    const char* days = random_.chance(0.3) ? "mon-fri" : "mon-sun";
    text_ += fmt::format(R"(  {}: {{shifts: [{{days: {}, from: "{:02}:00", to: "{:02}:00"}})", name, days,
                         from, to);
    if (random_.chance(0.6)) {
      const int again = to + random_.between(0, 2);
      const int until = (again + random_.between(2, 7)) % 24;
      text_ += fmt::format(R"(, {{from: "{:02}:00", to: "{:02}:00"}})", again, until);
    }
    text_ += "]";
    if (random_.chance(0.2)) text_ += ", closed: [2027-03-27]";
    if (random_.chance(0.2)) text_ += fmt::format(", open: [{}]", period(8, 20));
    text_ += "}\n";
  }

  std::string period(int earliest, int latest) {
    const int from = random_.between(earliest, latest);
    return fmt::format("{{from: {}, to: {}}}", point(from), any_point(from + 1, from + 4));
  }

  void write_objective() {
    if (random_.chance(0.2)) return;
    std::array<std::string_view, 7> names;
    std::ranges::copy_n(kMeasureNames.begin(), names.size(), names.begin());
    random_.shuffle(names);
    const int levels = random_.between(1, 3);
    text_ += "objective:\n";
    for (int level = 0; level < levels; ++level) {
      if (random_.chance(0.3)) {
        text_ += fmt::format("  - {{{}: {}, {}: 2}}\n", names[level], length(1, 3), names[level + 3]);
      } else {
        text_ += fmt::format("  - {}\n", names[level]);
      }
    }
  }

  void write_resources() {
    text_ += "resources:\n";
    for (int index = 0; index < machines_; ++index) {
      write_resource(machine(index), random_.chance(setups_) ? setups() : "");
    }
    write_resource("P1", random_.chance(setups_ / 4) ? setups() : "");
    write_resource("P2", "");
    write_resource("pool", fmt::format(", capacity: {}", random_.between(2, 3)));
  }

  void write_resource(const std::string& id, const std::string& more) {
    text_ += fmt::format("  - {{id: {}{}", id, more);
    if (random_.chance(0.5)) text_ += ", cost: " + length(0, 3);
    if (dated_ && random_.chance(0.5))
      text_ += random_.chance(0.6) ? ", calendar: first" : ", calendar: second";
    if (random_.chance(downtime_)) {
      text_ += random_.chance(0.15) ? fmt::format(", down: [{{from: {}}}]", any_point(3, 16))
                                    : fmt::format(", down: [{}]", period(0, 10));
    }
    text_ += "}\n";
  }

  std::string setups() {
    std::string text = ", setups: {default: " + length(0, 3);
    if (random_.chance(0.5)) text += fmt::format(", initial: {}", random_.pick(kFamilies));
    std::string times;
    for (const char* from : kFamilies) {
      for (const char* to : kFamilies) {
        if (!random_.chance(from == to ? 0.08 : 0.3)) continue;
        times += fmt::format("{}{{from: {}, to: {}, time: {}}}", times.empty() ? "" : ", ", from, to,
                             length(0, 6));
      }
    }
    if (!times.empty()) text += fmt::format(", times: [{}]", times);
    if (now_ > 0 && random_.chance(0.3)) {
      const char* family = random_.pick(kFamilies);
      text += fmt::format(", underway: {{to: {}, remaining: {}}}", family, length(1, 2));
    }
    return text + "}";
  }

  void write_job(int job, int operations) {
    const int reach = dated_ ? 2 : 1;  // Closed time makes everything take longer.
    text_ += fmt::format("  - id: J{}\n", job + 1);
    if (random_.chance(0.3)) text_ += fmt::format("    release: {}\n", any_point(0, 6));
    if (random_.chance(0.7)) text_ += fmt::format("    due: {}\n", any_point(2, now_ + 12 * reach));
    if (random_.chance(deadlines_)) {
      text_ += fmt::format("    deadline: {}\n", any_point(now_ + 3 * operations, now_ + 16 * reach));
    }
    if (random_.chance(0.4)) text_ += fmt::format("    weight: {}\n", length(1, 4));
    if (job > 0 && random_.chance(links_))
      text_ += fmt::format("    after: [J{}]\n", random_.between(1, job));
    const bool batch = random_.chance(0.1);
    if (batch) text_ += "    quantity: 2\n";
    text_ += "    operations:\n";
    bool under_way = now_ > 0 && random_.chance(0.5);
    for (int step = 0; step < operations; ++step) {
      text_ += fmt::format("      - {{id: o{}, family: {}", step + 1, random_.pick(kFamilies));
      if (batch) text_ += ", per_piece: 0.5";
      const std::vector<std::string> possible = write_work_and_needs();
      write_order(job, step);
      if (under_way) {
        under_way = write_actual(possible) && random_.chance(0.4);
      } else if (random_.chance(pins_)) {
        write_pin(possible);
      }
      text_ += "}\n";
    }
  }

  /// Returns resources that the operation could have, one for each need.
  std::vector<std::string> write_work_and_needs() {
    std::vector<std::string> possible;
    std::string needs;
    const auto need = [&](const std::string& entry, const std::string& resource) {
      needs += (needs.empty() ? "" : ", ") + entry;
      possible.push_back(resource);
    };
    const int index = random_.below(machines_);
    const bool choice = random_.chance(choices_);
    const std::string duration = work();
    if (choice && random_.chance(0.6)) {
      text_ +=
          fmt::format(", duration: {{{}: {}, {}: {}}}", machine(index), duration, machine(index + 1), work());
      possible.push_back(machine(index));
    } else {
      text_ += ", duration: " + duration;
      if (choice) {
        need(fmt::format("[{}, {}]", machine(index), machine(index + 1)), machine(index + 1));
      } else if (random_.chance(0.95 - pools_ / 2)) {
        need(machine(index), machine(index));
      }
    }
    if (random_.chance(people_)) {
      need(random_.chance(0.6) ? "crew" : "P1", "P1");
      if (random_.chance(0.15)) need("crew", "P2");
    } else if (random_.chance(pools_ / 8)) {
      need("[P2, pool]", "P2");
    } else if (random_.chance(pools_)) {
      need(fmt::format("{{resource: pool, units: {}}}", random_.between(1, 2)), "pool");
    }
    if (!needs.empty()) text_ += fmt::format(", needs: [{}]", needs);
    if (random_.chance(unbroken_)) text_ += ", pausable: false";
    return possible;
  }

  void write_order(int job, int step) {
    if (job > 0 && random_.chance(links_ / 2)) {
      text_ += fmt::format(", after: [{}{{job: J{}, operation: o1}}]", step > 0 ? "o1, " : "",
                           random_.between(1, job));
    } else if (step > 0 && random_.chance(links_)) {
      text_ += step == 2 ? (random_.chance(0.5) ? ", after: [o1]" : ", after: [o1, o2]") : ", after: []";
    }
    int least = 0;
    if (random_.chance(lags_)) {
      least = random_.between(1, 3);
      text_ += fmt::format(", min_lag: {}", least);
    }
    if (random_.chance(lags_)) text_ += ", max_lag: " + length(least, least + 2);
  }

  /// Returns whether the operation is done.
  bool write_actual(const std::vector<std::string>& possible) {
    const int start = random_.between(0, now_ - 1);
    const bool done = random_.chance(0.5);
    text_ += fmt::format(", actual: {{start: {}, {}", point(start),
                         done ? "end: " + any_point(start + 1, now_) : "remaining: " + length(1, 3));
    std::string names;
    for (const std::string& name : possible) names += (names.empty() ? "" : ", ") + name;
    text_ += fmt::format(", resources: [{}]}}", names);
    return done;
  }

  void write_pin(const std::vector<std::string>& possible) {
    const bool by_start = possible.empty() || random_.chance(0.6);
    const bool by_resource = !possible.empty() && (!by_start || random_.chance(0.3));
    text_ += ", pin: {";
    if (by_start) text_ += "start: " + any_point(now_ + 2, now_ + 10);
    if (by_resource) text_ += fmt::format("{}resources: [{}]", by_start ? ", " : "", random_.pick(possible));
    text_ += "}";
  }

  csp::Random random_;
  std::string text_;
  bool dated_ = random_.chance(0.4);
  int now_ = random_.chance(0.25) ? random_.between(2, 5) : 0;
  int machines_ = random_.between(2, 3);
  double halves_ = rate(0.2, 0.3);
  double zero_work_ = rate(0.25, 0.2);
  double setups_ = rate(0.45, 0.7);
  double downtime_ = rate(0.4, 0.4);
  double deadlines_ = rate(0.35, 0.6);
  double links_ = rate(0.4, 0.35);
  double pins_ = rate(0.25, 0.25);
  double choices_ = rate(0.55, 0.4);
  double people_ = rate(0.4, 0.35);
  double pools_ = rate(0.4, 0.7);
  double unbroken_ = rate(0.5, 0.35);
  double lags_ = rate(0.45, 0.45);
};

}  // namespace

std::string tiny_random_shop(std::uint64_t seed) { return TinyShopWriter(seed).text(); }

}  // namespace jobshop::test
