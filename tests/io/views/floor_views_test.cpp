#include "io/gantt/gantt_csv.hpp"
#include "io/views/views.hpp"
#include "model/checker.hpp"
#include "model/explain/explainer.hpp"
#include "model/measures.hpp"
#include "model/wording.hpp"
#include "tests/support/plan_from_csv.hpp"
#include "tests/support/shops.hpp"

// What reports make of plans with the floor's rules.
namespace jobshop::test {
namespace {

struct FloorPlan {
  FloorPlan(std::string_view yaml, const std::string& rows)
      : shop(shop_from_yaml(yaml)), plan(plan_from_words(shop, rows)) {
    EXPECT_THAT(check_plan(shop, plan), testing::IsEmpty());
  }

  /// The last job's, as `cause length resources`.
  [[nodiscard]] std::string story() const {
    std::string text;
    for (const TimePart& part : Explainer(shop, plan).story(shop.job_count() - 1).parts) {
      text += (text.empty() ? "" : ", ") + std::string(time_use_name(part.use)) + " " +
              shop.clock.show_length(part.length);
      if (!part.resources.empty()) text += " " + resource_names(shop, part.resources);
    }
    return text;
  }

  Shop shop;
  Plan plan;
};

FloorPlan plan_with_every_role() {
  return {R"(
resources: [{id: M, setups: {needs: [sam]}, info: {note: old}}, N, sam, {id: ann, down: [{from: 4}]}, bob]
jobs:
  - id: A
    quantity: 2.5
    info: {"=start": x, start: y, note: rush}
    operations:
      - {setup: 2, duration: 3, keeps_until: 2, needs: [M, {resource: [ann, bob], handover: true}]}
      - {duration: 2, needs: [N], info: {note: deburr}})",
          "A,1,sam,0,setup A,1,M,2, A,1,ann,2,attend A,1,bob,5,attend A,2,N,8,"};
}

TEST(FloorReports, TheCsvHasARowForEachRole) {
  const FloorPlan floor = plan_with_every_role();
  EXPECT_EQ(io::gantt_csv(floor.shop, floor.plan),
            "job,operation,resource,units,start,end,work,setup,due,late,role\r\n"
            "A,1,M,1,0,2,2,0,,,setup\r\nA,1,M,1,2,6,3,2,,,work\r\nA,1,M,1,6,8,0,0,,,keep\r\n"
            "A,2,N,1,8,10,2,0,,,work\r\nA,1,ann,1,2,4,2,0,,,attend\r\nA,1,bob,1,5,6,1,0,,,attend\r\n"
            "A,1,sam,1,0,2,2,0,,,setup\r\n");
  EXPECT_THROW(plan_from_words(floor.shop, "A,1,M,2,wrok"), InputError);
}

TEST(FloorReports, DetailsKeepTheirColumnsApartAndHarmless) {
  const FloorPlan floor = plan_with_every_role();
  const std::string csv = io::gantt_csv(floor.shop, floor.plan, io::CsvStyle::kComma, true);
  EXPECT_THAT(csv, testing::HasSubstr(
                       ",role,quantity,status,'=start,job start,note,operation note,resource note\r\n"));
  EXPECT_THAT(csv, testing::HasSubstr("A,2,N,1,8,10,2,0,,,work,2.5,open,x,y,rush,deburr,\r\n"));
  EXPECT_EQ(plan_from_csv(floor.shop, csv), floor.plan);
}

TEST(FloorReports, ChartsShowWhatEachResourceDoes) {
  const FloorPlan floor = plan_with_every_role();
  EXPECT_THAT(io::plan_text_chart({floor.shop, floor.plan}, 38).value(),
              testing::StartsWith("  M   |~~~~~~A=====---===>>>>>>      |\n"
                                  "  N   |                        A=====|\n"
                                  "  sam |~~~~~~                        |\n"
                                  "  ann |      A=====##################|\n"
                                  "  bob |               A==            |\n"));
  EXPECT_THAT(io::plan_svg({floor.shop, floor.plan}), testing::HasSubstr("kept after A/1: 6 to 8"));
}

TEST(FloorReports, ExplainsWaitsForPeople) {
  EXPECT_EQ(plan_with_every_role().story(), "setup 2 M, work 3 M, attendant 1 bob, idle 2, work 2 N");
  EXPECT_EQ(FloorPlan(R"(
resources: [{id: M, setups: {needs: [sam]}}, {id: sam, down: [{from: 0, to: 1}]}]
jobs: [{id: A, operations: [{duration: 3, needs: [sam]}]}, {id: B, operations: [{setup: 2, duration: 1, needs: [M]}]}])",
                      "A,1,sam,1, B,1,sam,4,setup B,1,M,6,")
                .story(),
            "setter 4 sam, setup 2 M, work 1 M");
}

TEST(FloorReports, ExplainsWaitsForMaterialAndLoads) {
  const FloorPlan floor(R"(
materials: [{id: bar, stock: 1, receipts: [{at: 2, quantity: 9}]}]
resources: [{id: O, capacity: 4, batch: true}]
jobs:
  - {id: A, release: 5, operations: [{duration: 5, needs: [O]}]}
  - {id: B, operations: [{duration: 1, uses: {bar: 4}, needs: [O]}]})",
                        "A,1,O,5, B,1,O,5,");
  EXPECT_EQ(floor.story(), "material 2, load 3 O, work 1 O, longer_work 4 O");
  Explainer explainer(floor.shop, floor.plan);
  EXPECT_EQ(explainer.story(1).parts.front().shortage.missing, 3 * kAmountScale);
  EXPECT_EQ(explainer.bottlenecks().front().load.busy(), 0.5);
}

TEST(FloorReports, ExplainsLotsKeptMachinesOutagesAndMinRun) {
  EXPECT_EQ(FloorPlan("jobs: [{id: A, quantity: 10, operations: [{per_piece: 2, transfer: 2, needs: [M]}, "
                      "{per_piece: 1, min_lag: 1, needs: [N]}]}]",
                      "A,1,M,0, A,2,N,13,")
                .story(),
            "first_lot 4 M, min_lag 1, last_lot 8, work 10 N");
  EXPECT_EQ(FloorPlan(R"(
min_run: 2
resources: [{id: M, down: [{from: 4, to: 5}]}, N, {id: R, capacity: 2, down: [{from: 0, to: 9, units: 1}]}]
jobs:
  - {id: A, operations: [{duration: 1, needs: [M], keeps_until: 2}, {duration: 1, needs: [N]}]}
  - {id: B, operations: [{duration: 2, needs: [M]}, {duration: 1, needs: [{resource: R, units: 2}]}]})",
                      "A,1,M,0, A,2,N,3, B,1,M,5, B,2,R,9,")
                .story(),
            "held 1 M, kept 2 M, min_run 1, down 1 M, work 2 M, units_out 2 R, work 1 R");
}

TEST(FloorReports, ADueDateTypedAsADayIsShownAsThatDay) {
  const Shop shop = shop_from_yaml(R"(
time: {start: 2027-04-05 06:00}
jobs: [{id: A, due: 2027-04-08, operations: [{duration: 1}]}, {id: B, due: 2027-04-09 00:00, operations: [{duration: 1}]}])");
  EXPECT_EQ(show_due(shop, 0), "2027-04-08");
  EXPECT_EQ(show_due(shop, 1), "2027-04-09 00:00");
}

TEST(FloorReports, RandomPlansAreReadBackAndTheirStoriesAddUp) {
  for (std::uint64_t seed = 0; seed < seed_count(40); ++seed) {
    const std::string yaml = tiny_floor_shop(seed);
    SCOPED_TRACE(yaml);
    const Shop shop = shop_from_yaml(yaml);
    const std::optional<Plan> plan = floor_brute_force(shop);
    if (!plan) continue;
    const std::string csv = io::gantt_csv(shop, *plan);
    const Plan read = plan_from_csv(shop, csv);
    ASSERT_THAT(check_plan(shop, read), testing::IsEmpty()) << csv;
    EXPECT_EQ(io::gantt_csv(shop, read), csv);
    EXPECT_EQ(measure(shop, read), measure(shop, *plan));
    Explainer explainer(shop, *plan);
    for (JobId job = 0; job < shop.job_count(); ++job) {
      const JobStory story = explainer.story(job);
      Time sum = 0;
      for (const TimePart& part : story.parts) sum += part.length;
      EXPECT_EQ(sum, story.in_shop.end - story.in_shop.start) << csv;
    }
    EXPECT_THAT(io::plan_svg({shop, *plan}), testing::EndsWith("</svg>\n"));
  }
}

}  // namespace
}  // namespace jobshop::test
