#include "io/json/explanation_json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace jobshop::io {
namespace {

/// A story takes time in proportion to the queues that the job stands in, so all of them would take long.
constexpr std::size_t kMostJobsWithTotals = 100;

Json json_length(const Shop& shop, Time length) {
  return json_number(in_units(shop, Measure::kMakespan, length));
}

Json part_json(const Shop& shop, const TimePart& part) {
  Json result = {{"operation", shop.operations[part.operation].id},
                 {"cause", time_use_name(part.use)},
                 {"from", json_point(shop, part.since)},
                 {"length", json_length(shop, part.length)}};
  for (const ResourceId resource : part.resources) result["resources"].push_back(shop.resources[resource].id);
  if (part.other != kNone) {
    const Operation& other = shop.operations[part.other];
    result["other"] = {{"job", shop.jobs[other.job].id}, {"operation", other.id}};
  }
  if (part.is_pause) result["pause"] = true;
  return result;
}

Json job_head_json(const Shop& shop, JobId id, Time end) {
  const Job& job = shop.jobs[id];
  return {{"job", job.id},
          {"release", json_point(shop, job.release)},
          {"end", json_point(shop, end)},
          {"due", json_point(shop, job.due)},
          {"late", json_length(shop, std::max<Time>(0, end - job.due))}};
}

Json story_totals_json(const Shop& shop, const JobStory& story) {
  Json result = job_head_json(shop, story.job, story.in_shop.end);
  result["time_in_shop"] = json_length(shop, story.in_shop.end - story.in_shop.start);
  for (const TimePart& total : story.totals()) {
    result["totals"][std::string(time_use_name(total.use))] = json_length(shop, total.length);
  }
  return result;
}

}  // namespace

Json story_json(const Shop& shop, const JobStory& story) {
  Json result = story_totals_json(shop, story);
  for (const TimePart& part : story.parts) result["parts"].push_back(part_json(shop, part));
  return result;
}

Json explanation_json(const Shop& shop, const Plan& plan, Explainer& explainer) {
  const std::vector<Time> ends = job_ends(shop, plan);
  const auto last = static_cast<JobId>(std::ranges::max_element(ends) - ends.begin());
  Json bottlenecks = Json::array();
  for (const Bottleneck& each : explainer.bottlenecks()) {
    bottlenecks.push_back({{"resource", shop.resources[each.resource].id},
                           {"busy", json_number(each.load.busy())},
                           {"in_setups", json_number(each.load.setup)},
                           {"queued", each.queued},
                           {"waiting", json_length(shop, each.waiting)},
                           {"late_waiting", json_length(shop, each.late_waiting)}});
  }
  Json late = Json::array();
  for (const JobId job : late_jobs(shop, ends)) {
    late.push_back(late.size() < kMostJobsWithTotals ? story_totals_json(shop, explainer.story(job))
                                                     : job_head_json(shop, job, ends[job]));
  }
  return {{"bottlenecks", std::move(bottlenecks)},
          {"late_jobs", std::move(late)},
          {"last_job", story_json(shop, explainer.story(last))}};
}

}  // namespace jobshop::io
