#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <string>

#include "scheduler/csp/random.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {
namespace {

struct WorkCentre {
  const char* name;
  int machines;  ///< In each bay.
  int shortest;  ///< Minutes.
  int longest;
  int changeover;
  bool attended;  ///< Whether it needs one of the bay's fitters.
};

constexpr WorkCentre kCutting = {"cutter", 1, 20, 60, 0, false};
constexpr WorkCentre kTesting = {"gauge", 1, 15, 45, 0, true};
constexpr std::array<WorkCentre, 4> kShaping = {{{"turn", 3, 70, 320, 25, false},
                                                 {"router", 3, 80, 340, 40, false},
                                                 {"press", 1, 25, 100, 15, true},
                                                 {"weld", 2, 45, 210, 20, true}}};
constexpr std::array<const char*, 4> kMaterials = {"bronze", "iron", "nylon", "titanium"};
constexpr int kJobsPerBay = 150;
constexpr int kJobsPerBayAndDay = 10;

/// Days count from the shop's first, a Monday.
std::string machine_shop_day(int day) {
  const std::chrono::year_month_day date =
      std::chrono::sys_days(std::chrono::year(2027) / 3 / 8) + std::chrono::days(day);
  return fmt::format("{}-{:02}-{:02}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                     static_cast<unsigned>(date.day()));
}

class MachineShopWriter {
 public:
  MachineShopWriter(int jobs, std::uint64_t seed, int spare_days)
      : random_(seed), jobs_(jobs), bays_(std::max(1, jobs / kJobsPerBay)), spare_days_(spare_days) {}

  std::string text() && {
    text_ = R"(time: {start: 2027-03-08 06:00, zone: Europe/Vienna}
calendars:
  plant: {shifts: [{days: mon-fri, from: "06:00", to: "22:00"}], closed: [2027-03-29]}
  morning: {shifts: [{days: mon-fri, from: "06:00", to: "14:00"}], closed: [2027-03-29]}
  evening: {shifts: [{days: mon-fri, from: "14:00", to: "22:00"}], closed: [2027-03-29]}
resources:
)";
    text_ += fmt::format("  - {{id: oven, capacity: {}}}\n", 3 * bays_);
    write_machines(kCutting);
    for (const WorkCentre& centre : kShaping) write_machines(centre);
    write_machines(kTesting);
    write_fitters();
    text_ += "jobs:\n";
    for (int job = 1; job <= jobs_; ++job) write_job(job);
    return std::move(text_);
  }

 private:
  void write_machines(const WorkCentre& centre) {
    for (int number = 1; number <= centre.machines * bays_; ++number) {
      text_ += fmt::format("  - {{id: {}-{}, calendar: plant, cost: {}", centre.name, number, 1 + number % 3);
      text_ +=
          centre.changeover > 0 ? fmt::format(", setups: {{default: {}}}}}\n", centre.changeover) : "}\n";
    }
  }

  void write_fitters() {
    std::string groups = "groups:\n";
    for (int bay = 0; bay < bays_; ++bay) {
      const int first = 4 * bay + 1;
      for (int fitter = first; fitter < first + 4; ++fitter) {
        text_ += fmt::format("  - {{id: fitter-{}, calendar: {}}}\n", fitter,
                             fitter % 2 == 1 ? "morning" : "evening");
      }
      groups += fmt::format("  bay-{}: [fitter-{}, fitter-{}, fitter-{}, fitter-{}]\n", bay + 1, first,
                            first + 1, first + 2, first + 3);
    }
    text_ += groups;
  }

  void write_job(int job) {
    const int days = std::max(1, jobs_ / bays_ / kJobsPerBayAndDay);
    const int release = std::max(0, random_.between(-days / 2, days * 3 / 4));
    const int due = release + spare_days_ + random_.between(days / 8, days / 2);
    text_ += fmt::format("  - id: order-{}\n    release: {}\n    due: {}\n    weight: {}\n", job,
                         machine_shop_day(release), machine_shop_day(due), random_.between(1, 4));
    if (job > 1 && random_.chance(0.06))
      text_ += fmt::format("    after: [order-{}]\n", random_.between(1, job - 1));
    text_ += "    operations:\n";
    const char* material = random_.pick(kMaterials);
    write_operation(kCutting, material, "");
    for (int steps = random_.between(2, 4); steps > 0; --steps) {
      write_operation(random_.pick(kShaping), material, "");
    }
    const bool baked = random_.chance(0.4);
    if (baked) {
      const int hours = random_.between(2, 6);
      text_ +=
          fmt::format("      - {{duration: {}h, pausable: false, needs: [{{resource: oven, units: {}}}]}}\n",
                      hours, random_.between(1, 2));
    }
    write_operation(kTesting, material, baked ? ", min_lag: 45" : "");
  }

  void write_operation(const WorkCentre& centre, const char* material, const char* more) {
    const int machines = centre.machines * bays_;
    const int first = random_.below(machines);
    const int able = random_.between(1, std::min(machines, 3));
    const int minutes = random_.between(centre.shortest, centre.longest);
    text_ += "      - {duration: {";
    for (int i = 0; i < able; ++i) {
      text_ += fmt::format("{}{}-{}: {}", i == 0 ? "" : ", ", centre.name, 1 + (first + i) % machines,
                           random_.between(minutes, minutes * 5 / 4));
    }
    text_ += fmt::format("}}, family: {}{}", material, more);
    text_ += centre.attended ? fmt::format(", needs: [bay-{}]}}\n", random_.between(1, bays_)) : "}\n";
  }

  csp::Random random_;
  int jobs_;
  int bays_;
  int spare_days_;
  std::string text_;
};

}  // namespace

std::string machine_shop(int jobs, std::uint64_t seed, int spare_days) {
  return MachineShopWriter(jobs, seed, spare_days).text();
}

}  // namespace jobshop::test
