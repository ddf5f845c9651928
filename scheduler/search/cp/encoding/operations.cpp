#include <algorithm>
#include <array>
#include <map>
#include <span>

#include "model/measures.hpp"
#include "scheduler/csp/engine/choice.hpp"
#include "scheduler/csp/scheduling/working_time.hpp"
#include "scheduler/search/cp/encoding/encoder.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// An operation that is free or shifts. One that shifts has only the resources that it had to pick from.
class OperationEncoder {
 public:
  OperationEncoder(Encoder& encoder, OperationId id)
      : encoder_(encoder), engine_(encoder.engine), id_(id), operation_(encoder.shop.operations[id]) {}

  void encode() {
    const bool free = encoder_.freedom(id_) == Freedom::kFree;
    for (std::size_t need = 0; need < operation_.needs.size(); ++need) {
      options_.push_back(free ? std::span(operation_.needs[need].options)
                              : std::span(&encoder_.slot(id_).resources[need], 1));
      picks_.push_back(new_picks(options_.back().size()));
    }
    list_works();
    make_times();
    if (encoder_.counts(Measure::kCost)) add_costs();
    if (!free) return;
    make_holders();
    encoder_.variables.picks[id_] = std::move(picks_);
  }

 private:
  std::vector<csp::Literal> new_picks(std::size_t count) {
    if (count == 1) return {csp::kTrue};
    if (count == 2) {
      const csp::Literal first = engine_.new_boolean();
      return {first, !first};
    }
    std::vector<csp::Literal> picks(count);
    for (csp::Literal& pick : picks) pick = engine_.new_boolean();
    csp::post_exactly_one(engine_, picks);
    return picks;
  }

  void list_works() {
    if (options_.empty() || operation_.work.size() == 1) {
      works_.push_back({csp::kTrue, operation_.work.front()});
    } else {
      for (std::size_t option = 0; option < options_[0].size(); ++option) {
        works_.push_back({picks_[0][option], operation_.work_on(options_[0][option])});
      }
    }
    least_work_ = std::ranges::min(works_, {}, &csp::PricedOption::price).price;
    most_work_ = std::ranges::max(works_, {}, &csp::PricedOption::price).price;
  }

  [[nodiscard]] bool meets_closed_time() const {
    const auto closes = [&](ResourceId resource) {
      return !encoder_.shop.resources[resource].open.always_open();
    };
    return most_work_ > 0 &&
           std::ranges::any_of(options_, [&](auto options) { return std::ranges::any_of(options, closes); });
  }

  void make_times() {
    const TemporalNetwork& network = encoder_.network;
    const Time ready = network.release(operation_.job);
    const Time limit = std::min(encoder_.horizon, network.deadline(operation_.job));
    const csp::Point start{engine_.new_variable(ready, limit - least_work_), 0};
    if (const auto pin = network.pin(id_)) engine_.assign(start.var, *pin, csp::Cause::given());
    const bool closes = meets_closed_time();
    const bool pauses = closes && operation_.pausable;
    csp::Point end = start + least_work_;
    if (pauses || least_work_ != most_work_) {
      end = {engine_.new_variable(ready + least_work_, limit), 0};
      // The working time implies these edges, but cycles are found only among edges.
      encoder_.precedences.add(engine_, start, end, least_work_);
      for (const auto& [taken, work] : works_) {
        if (work > least_work_) encoder_.precedences.add(engine_, start, end, work, taken);
        if (!pauses) encoder_.precedences.add(engine_, end, start, -work, taken);
      }
    }
    if (closes || least_work_ != most_work_) add_working_time(start, end);
    encoder_.variables.starts[id_] = start;
    encoder_.variables.ends[id_] = end;
  }

  /// Options with the same calendar and work are all one to the working time, and the first stands for them.
  void add_working_time(csp::Point start, csp::Point end) {
    std::vector<std::vector<csp::Literal>> choices;
    std::vector<std::pair<std::size_t, std::vector<ResourceId>>> kinds_of_choice;
    std::vector<ResourceId> resources;
    for (std::size_t need = 0; need < options_.size(); ++need) {
      resources.push_back(options_[need].front());
      if (options_[need].size() == 1) continue;
      std::vector<ResourceId> kinds;
      std::vector<std::vector<csp::Literal>> picks_of_kind;
      for (std::size_t option = 0; option < options_[need].size(); ++option) {
        const ResourceId resource = options_[need][option];
        const auto same = [&](ResourceId other) { return same_kind(need, resource, other); };
        const auto kind = std::ranges::find_if(kinds, same) - kinds.begin();
        if (kind == std::ssize(kinds)) kinds.push_back(resource);
        picks_of_kind.resize(kinds.size());
        picks_of_kind[kind].push_back(picks_[need][option]);
      }
      if (kinds.size() == 1) continue;
      choices.emplace_back();
      for (const auto& picks : picks_of_kind) choices.back().push_back(csp::any_of(engine_, picks));
      kinds_of_choice.emplace_back(need, std::move(kinds));
    }
    csp::post_working_time(engine_, start, end, std::move(choices),
                           [&encoder = encoder_, &operation = operation_, kinds_of_choice,
                            resources](std::span<const std::int32_t> picked) mutable {
                             for (std::size_t choice = 0; choice < picked.size(); ++choice) {
                               resources[kinds_of_choice[choice].first] =
                                   kinds_of_choice[choice].second[picked[choice]];
                             }
                             return csp::Mode{&encoder.calendar(resources, operation.pausable),
                                              operation.work_on(resources.front())};
                           });
  }

  [[nodiscard]] bool same_kind(std::size_t need, ResourceId first, ResourceId second) const {
    const std::vector<Resource>& resources = encoder_.shop.resources;
    return resources[first].open.identity() == resources[second].open.identity() &&
           (need > 0 || operation_.work_on(first) == operation_.work_on(second));
  }

  void add_costs() {
    for (std::size_t need = 0; need < options_.size(); ++need) {
      std::vector<csp::PricedOption> rates;
      std::vector<csp::PricedOption> prices;
      for (std::size_t option = 0; option < options_[need].size(); ++option) {
        const ResourceId resource = options_[need][option];
        const Cost rate = encoder_.shop.resources[resource].cost * operation_.needs[need].units;
        rates.push_back({picks_[need][option], rate});
        prices.push_back(
            {picks_[need][option], rate * (need == 0 ? operation_.work_on(resource) : least_work_)});
      }
      encoder_.cost.add(1, {csp::price_of_choice(engine_, std::move(prices)), 0});
      if (need > 0 && most_work_ > least_work_) add_cost_of_extra_work(rates);
    }
  }

  void add_cost_of_extra_work(const std::vector<csp::PricedOption>& rates) {
    const Cost highest = std::ranges::max(rates, {}, &csp::PricedOption::price).price;
    const csp::Var extra = engine_.new_variable(0, highest * (most_work_ - least_work_));
    for (const auto& [taken, rate] : rates) {
      for (const auto& [done, work] : works_) {
        engine_.add_clause({!taken, !done, csp::at_least(extra, rate * (work - least_work_))});
      }
    }
    encoder_.cost.add(1, {extra, 0});
  }

  void make_holders() {
    struct Use {
      std::vector<csp::Literal> picks;
      std::size_t last_need = 0;
    };
    std::map<ResourceId, Use> uses;
    for (std::size_t need = 0; need < options_.size(); ++need) {
      for (std::size_t option = 0; option < options_[need].size(); ++option) {
        Use& use = uses[options_[need][option]];
        use.picks.push_back(picks_[need][option]);
        use.last_need = need;
      }
    }
    for (const ResourceId pinned : operation_.pinned) engine_.add_clause(uses[pinned].picks);

    std::vector<csp::Literal> no_work;
    for (const auto& [taken, work] : works_) {
      if (work == 0) no_work.push_back(taken);
    }
    const csp::Literal idle = csp::any_of(engine_, no_work);
    for (const auto& [resource, use] : uses) {
      if (use.picks.empty()) continue;
      csp::post_at_most_one(engine_, use.picks);
      const bool sets_work = use.last_need == 0;
      const Time length = sets_work ? operation_.work_on(resource) : std::max<Time>(least_work_, 1);
      csp::Literal present = length == 0 ? csp::kFalse : csp::any_of(engine_, use.picks);
      if (!sets_work) present = !csp::any_of(engine_, std::array{!present, idle});
      add_holder(resource, length, present, operation_.needs[use.last_need].units);
    }
  }

  void add_holder(ResourceId resource, Time length, csp::Literal present, std::int32_t units) {
    if (units > encoder_.shop.resources[resource].capacity) engine_.require(!present);
    if (engine_.is_false(present)) return;
    Variables& variables = encoder_.variables;
    variables.holders[resource].push_back(
        {id_, {variables.starts[id_], variables.ends[id_], length, present, units}});
  }

  Encoder& encoder_;
  csp::Engine& engine_;
  OperationId id_;
  const Operation& operation_;
  std::vector<std::span<const ResourceId>> options_;  ///< By need.
  std::vector<std::vector<csp::Literal>> picks_;
  std::vector<csp::PricedOption> works_;  ///< Exactly one is taken.
  Time least_work_ = 0;
  Time most_work_ = 0;
};

bool can_finish(const Shop& shop, const Operation& running) {
  return running.fixed_end < kNever && running.fixed_end <= shop.jobs[running.job].deadline &&
         (running.pausable || running.fixed_end == shop.now + running.remaining);
}

void encode_frozen(Encoder& encoder, OperationId id) {
  const Operation& operation = encoder.shop.operations[id];
  const Slot& slot = encoder.slot(id);
  if (operation.progress == Progress::kRunning && !can_finish(encoder.shop, operation)) {
    encoder.engine.require(csp::kFalse);
  }
  encoder.variables.starts[id] = csp::Point::constant(slot.start);
  encoder.variables.ends[id] = csp::Point::constant(slot.end);
  if (!encoder.counts(Measure::kCost)) return;
  for (std::size_t need = 0; need < operation.needs.size(); ++need) {
    const Cost rate = encoder.shop.resources[slot.resources[need]].cost * operation.needs[need].units;
    encoder.cost.constant += rate * work_of(operation, slot);
  }
}

}  // namespace

void encode_operation(Encoder& encoder, OperationId id) {
  if (encoder.freedom(id) == Freedom::kFrozen) {
    encode_frozen(encoder, id);
  } else {
    OperationEncoder(encoder, id).encode();
  }
}

}  // namespace jobshop::scheduler::exact
