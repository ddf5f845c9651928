#include "app/json/parts.hpp"

#include <algorithm>
#include <cmath>

namespace jobshop::app {
namespace {

constexpr double kMicrosecondsPerSecond = 1e6;

Json ending_json(const Shop& shop, const RepairReport& report, JobId job) {
  const Time end = report.ends[job];
  Json entry = {{"job", shop.jobs[job].id},
                {"end", json_point(shop, end)},
                {"due", json_point(shop, shop.jobs[job].due)}};
  if (const Time promised = report.promised_ends[job]; promised != kNever) {
    entry["end_before"] = json_point(shop, promised);
    entry["later_by"] = json_length(shop, end - promised);
  }
  if (report.doing_nothing) entry["end_doing_nothing"] = json_point(shop, report.doing_nothing->ends[job]);
  entry["late"] = json_length(shop, std::max<Time>(0, end - shop.jobs[job].due));
  return entry;
}

}  // namespace

Json json_seconds(double seconds) {
  return std::round(seconds * kMicrosecondsPerSecond) / kMicrosecondsPerSecond;
}

Json conflict_json(const Shop& shop, const Conflict& conflict) {
  Json result = {{"jobs", Json::array()},
                 {"resources", Json::array()},
                 {"materials", Json::array()},
                 {"text", conflict.text}};
  for (const MaterialId each : conflict.materials) result["materials"].push_back(shop.materials[each].id);
  for (const JobId job : conflict.jobs) result["jobs"].push_back(shop.jobs[job].id);
  for (const ResourceId held : conflict.resources) result["resources"].push_back(shop.resources[held].id);
  return result;
}

Json changes_json(const Shop& shop, const Changes& changes) {
  return {{"changed", changes.changed},
          {"retimed", changes.retimed},
          {"total_delay", json_length(shop, changes.total_delay)},
          {"moved_day", changes.moved_day},
          {"reassigned", changes.reassigned},
          {"planned", changes.planned},
          {"ends_later", changes.ends_later},
          {"held_up", changes.held_up},
          {"restarted", changes.restarted}};
}

Json endings_json(const Shop& shop, const RepairReport& report, std::span<const JobId> jobs) {
  Json list = Json::array();
  for (const JobId job : jobs) list.push_back(ending_json(shop, report, job));
  return list;
}

}  // namespace jobshop::app
