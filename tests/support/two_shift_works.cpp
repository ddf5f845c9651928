#include <fmt/format.h>

#include <random>

#include "tests/support/shops.hpp"

namespace jobshop::test {

std::string two_shift_works(int jobs, std::uint64_t seed) {
  std::mt19937_64 random(seed);
  const auto between = [&random](int least, int most) {
    return least + static_cast<int>(random() % (most - least + 1));
  };
  std::string text = fmt::format(R"(time: {{start: 2027-05-03 06:00, zone: Europe/Oslo}}
min_run: 20
calendars:
  am: {{shifts: [{{days: mon-fri, from: "06:00", to: "14:00"}}]}}
  pm: {{shifts: [{{days: mon-fri, from: "14:00", to: "22:00"}}]}}
materials:
  - {{id: sheet, stock: {0}, receipts: [{{at: 2027-05-06, quantity: {1}}}]}}
  - {{id: insert}}
groups: {{hands: [am1, am2, am3, pm1, pm2], fitters: [am-fitter, pm-fitter]}}
resources:
  - {{id: laser, needs: [{{resource: hands, for: 15}}]}}
  - {{id: brake1, needs: [{{resource: hands, handover: true}}], setups: {{needs: [fitters]}}}}
  - {{id: brake2, needs: [{{resource: hands, handover: true}}], setups: {{needs: [fitters], default: 25}}}}
  - {{id: jig1, needs: [welder]}}
  - {{id: jig2, needs: [{{resource: hands, handover: true}}]}}
  - {{id: stove, capacity: 3, batch: true, setups: {{default: 30}}}}
  - {{id: racks, capacity: 3, down: [{{from: 2027-05-05, to: 2027-05-07, units: 2}}]}}
  - {{id: welder, calendar: am}}
  - {{id: am1, calendar: am}}
  - {{id: am2, calendar: am}}
  - {{id: am3, calendar: am}}
  - {{id: pm1, calendar: pm}}
  - {{id: pm2, calendar: pm}}
  - {{id: am-fitter, calendar: am}}
  - {{id: pm-fitter, calendar: pm}}
jobs:
)",
                                 10 * jobs, 30 * jobs);
  for (int job = 0; job < jobs; ++job) {
    text += fmt::format("  - id: J{}\n    quantity: {}\n    due: 2027-05-{:02}\n    operations:\n", job,
                        job % 2 == 0 ? 40 : 20, between(4, 14));
    text += fmt::format("      - {{per_piece: {}, needs: [laser], uses: {{sheet: 1}}, transfer: 5{}}}\n",
                        between(1, 4), job % 4 == 0 ? ", makes: {insert: 1}" : "");
    text += fmt::format("      - {{per_piece: {}, setup: {}, ", between(2, 14), between(20, 70));
    text += fmt::format("family: f{}, needs: [[brake1, brake2]], transfer: 10}}\n", between(0, 3));
    if (job % 3 == 0) {
      text += fmt::format("      - {{duration: {}, needs: [[jig1, jig2]], keeps_until: weld}}\n",
                          between(20, 60));
      text += fmt::format("      - {{id: weld, duration: {}, needs: [[jig1, jig2]]}}\n", between(60, 400));
    }
    text += fmt::format("      - {{duration: {}, family: c{}, needs: [stove]}}\n", between(90, 120), job % 2);
    text += fmt::format("      - {{duration: {}, needs: [racks]{}}}\n", between(100, 500),
                        job % 4 == 1 ? ", uses: {insert: 2}" : "");
  }
  return text;
}

}  // namespace jobshop::test
