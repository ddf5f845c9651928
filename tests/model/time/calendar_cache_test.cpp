#include "model/calendar_cache.hpp"

#include <gmock/gmock.h>

#include <random>

#include "tests/support/shops.hpp"

namespace jobshop {
namespace {

TEST(CalendarCache, AnswersAsTheTimelinesDoHoweverLittleRoomItHas) {
  const Shop shop = test::shop_from_yaml(test::machine_shop(5, 1));
  for (const std::size_t room : {std::size_t{0}, CalendarCache::kUsualRoom}) {
    CalendarCache calendars(shop, room);
    std::mt19937 random(room);
    const auto below = [&](Time end) { return static_cast<Time>(random() % end); };
    for (int query = 0; query < 600; ++query) {
      std::vector<ResourceId> resources(1 + below(3));
      Timeline open;
      for (ResourceId& resource : resources) {
        resource = static_cast<ResourceId>(below(shop.resource_count()));
        open = open.together_with(shop.resources[resource].open);
      }
      const Time ready = below(Time{300} * (query + 1));
      const Time work = 1 + below(query % 2 == 0 ? 300 : 3000);
      const bool pausable = below(2) == 0;
      const Time start = pausable ? open.next_open(ready) : open.next_fit(ready, work);
      const Span expected{start, start >= kNever ? kNever : open.finish(start, work)};
      ASSERT_EQ(calendars.run(calendars.of(resources), ready, work, pausable), expected);
      ASSERT_EQ(calendars.open(resources).first_run(ready, work, pausable), expected);
      ASSERT_LE(calendars.timelines_joined(), room);
    }
    EXPECT_GE(calendars.timelines_joined(), std::min<std::size_t>(room, 2));
  }
}

}  // namespace
}  // namespace jobshop
