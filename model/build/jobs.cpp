#include <algorithm>
#include <string>
#include <unordered_map>
#include <utility>

#include "model/build/route.hpp"
#include "model/build/steps.hpp"
#include "model/shop_builder.hpp"
#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

bool due_dates_are_hard(Context& context) {
  const Text& text = context.spec.due_dates;
  const std::string word = folded_name(text.value);
  if (text.given() && std::ranges::count(fields::kDueDateWords, word) == 0) {
    context.error(text.place, "due_dates: unknown value {}{}", in_quotes(text.value),
                  suggest_word(text.value, fields::kDueDateWords));
  }
  return word == "hard";
}

class JobBuilder {
 public:
  explicit JobBuilder(Context& context)
      : context_(context),
        spec_(context.spec),
        shop_(context.shop),
        hard_dues_(due_dates_are_hard(context)) {}

  void build() {
    add_routings();
    if (spec_.jobs.empty()) context_.error({}, "the shop has no jobs");
    for (const JobSpec& job : spec_.jobs) context_.declare(context_.jobs, job.id, "job");
    if (!reserve_operations()) return;
    shop_.jobs.reserve(spec_.jobs.size());
    for (const JobSpec& job : spec_.jobs) add_job(job);
    add_weights();
    add_cross_links();
  }

 private:
  void add_routings() {
    for (const RoutingSpec& routing : spec_.routings) {
      context_.declare(routing_names_, routing.id, "routing");
      if (routing.operations.empty()) {
        context_.error(routing.id.place, "routing {} has no operations", in_quotes(routing.id.value));
      }
      routings_.emplace_back(context_, routing.operations);
    }
  }

  bool reserve_operations() {
    std::size_t count = 0;
    for (const JobSpec& job : spec_.jobs) {
      const std::int32_t routing = routing_names_.find(job.routing.value);
      count +=
          (routing == kNone || !job.operations.empty() ? job.operations : spec_.routings[routing].operations)
              .size();
    }
    if (count > kMaxOperations) {
      context_.error({}, "too large: the shop has {} operations, and the limit is {}", count, kMaxOperations);
      return false;
    }
    shop_.operations.reserve(count);
    return true;
  }

  void add_job(const JobSpec& spec) {
    Job job{.first = shop_.operation_count()};
    context_.read_plain_fields(spec, job);
    job.release = std::max<Time>(0, job.release);
    if (hard_dues_) job.deadline = std::min(job.deadline, job.due);
    for (const Text& name : spec.after) {
      if (const JobId other = context_.look_up(context_.jobs, name, "job"); other != kNone)
        job.after.push_back(other);
    }
    sort_without_repeats(job.after);
    job.info = context_.info(spec.info);
    add_operations(spec, job);
    job.end = shop_.operation_count();
    shop_.jobs.push_back(std::move(job));
  }

  void add_operations(const JobSpec& spec, Job& job) {
    const std::optional<Decimal> pieces = context_.amount(spec.quantity, "quantity");
    if (pieces) job.quantity = nearest_amount(*pieces);
    const Text quantity = pieces ? spec.quantity : Text{};
    if (!spec.operations.empty()) {
      if (spec.routing.given()) {
        context_.error(spec.routing.place, "job {} has both a routing and operations; keep one",
                       in_quotes(spec.id.value));
      }
      Route(context_, spec.operations)
          .add_to_shop(context_, shop_.job_count(), quantity, links_, Route::Use::kLast);
    } else if (!spec.routing.given()) {
      context_.error(spec.place, "job {} has no operations and no routing", in_quotes(spec.id.value));
    } else if (const auto routing = context_.look_up(routing_names_, spec.routing, "routing");
               routing != kNone) {
      routings_[routing].add_to_shop(context_, shop_.job_count(), quantity, links_, Route::Use::kAgain);
    }
  }

  void add_weights() {
    std::vector<const Text*> weights;
    weights.reserve(spec_.jobs.size());
    for (const JobSpec& job : spec_.jobs) weights.push_back(&job.weight);
    const Scaled scaled = context_.scaled_amounts(weights, "weight", 1);
    shop_.weight_scale = scaled.scale;
    for (std::size_t job = 0; job < weights.size(); ++job) shop_.jobs[job].weight = scaled.values[job];
  }

  void add_cross_links() {
    std::unordered_map<JobId, Names> operation_names;
    for (const auto& [operation, after] : links_) {
      const JobId id = context_.look_up(context_.jobs, after->job, "job");
      if (id == kNone) continue;
      const Job& job = shop_.jobs[id];
      const auto [names, is_new] = operation_names.try_emplace(id);
      for (OperationId each = job.first; is_new && each < job.end; ++each)
        names->second.add(shop_.operations[each].id);
      const OperationId position = context_.look_up(names->second, after->operation, "operation");
      if (position != kNone) shop_.operations[operation].after.push_back(job.first + position);
    }
    for (Operation& operation : shop_.operations) sort_without_repeats(operation.after);
  }

  Context& context_;
  const ShopSpec& spec_;
  Shop& shop_;
  bool hard_dues_;
  Names routing_names_;
  std::vector<Route> routings_;
  std::vector<CrossLink> links_;
};

}  // namespace

void add_jobs(Context& context) { JobBuilder(context).build(); }

}  // namespace jobshop::build
