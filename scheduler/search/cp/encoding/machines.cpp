#include <algorithm>

#include "scheduler/search/cp/encoding/encoder.hpp"
#include "scheduler/search/cp/tuning.hpp"

namespace jobshop::scheduler::exact {
namespace {

/// The resource's state before any new work, and then its holders that are neither free nor facts.
std::vector<Holder> kept_row(Encoder& encoder, ResourceId resource) {
  std::vector<Holder> row(1);
  Time free_from = encoder.shop.now;
  std::vector<csp::Point> open_ends;
  for (const Holder& holder : encoder.kept_holders(resource)) {
    if (!holder.fact) {
      row.push_back(holder);
      continue;
    }
    if (holder.role == Role::kWork) row.front().heir = holder.heir;
    if (holder.task.end.is_constant()) {
      free_from = std::max(free_from, csp::earliest(encoder.engine, holder.task.end));
    } else {
      open_ends.push_back(holder.task.end);
    }
  }
  open_ends.push_back(csp::Point::constant(free_from));
  row.front().task.end = last_of(encoder, open_ends);
  return encoder.shop.resources[resource].batch ? merge_into_loads(encoder, row) : row;
}

/// No search is needed: a holder goes behind an outage as soon as it cannot end before it.
void avoid_outages(Encoder& encoder, ResourceId resource, std::span<const Holder> holders) {
  for (const Outage& outage : encoder.shop.resources[resource].outages) {
    for (const Holder& holder : holders) {
      const csp::Task& task = holder.task;
      encoder.engine.add_clause({!task.present, csp::at_most(task.end, outage.span.start),
                                 csp::at_least(task.start, outage.span.end)});
    }
  }
}

void link(Encoder& encoder, Lineup& lineup, std::size_t first, std::size_t second, csp::Literal literal) {
  encoder.precedences.add(encoder.engine, lineup.members[first].task.end, lineup.members[second].task.start,
                          0, literal);
  lineup.links.push_back({first, second, literal});
}

/// The free operations go anywhere after the first of `kept`, and before the last if `closed`.
Lineup line_up(Encoder& encoder, ResourceId resource, std::vector<Holder> kept, bool closed) {
  const std::size_t kept_count = kept.size();
  Lineup lineup{std::move(kept)};
  for (std::size_t member = 1; member < kept_count; ++member)
    link(encoder, lineup, member - 1, member, csp::kTrue);
  for (const Holder& holder : encoder.variables.holders[resource]) {
    const std::size_t member = lineup.members.size();
    lineup.members.push_back(holder);
    link(encoder, lineup, 0, member, holder.task.present);
    for (std::size_t other = 1; other < member; ++other) {
      if (closed && other == kept_count - 1) {
        link(encoder, lineup, member, other, holder.task.present);
        continue;
      }
      const auto [forward, backward] = encoder.shop.resources[resource].batch
                                           ? order_or_share(encoder, resource, lineup, other, member)
                                           : encoder.order(lineup.members[other], holder, resource);
      lineup.links.push_back({other, member, forward});
      lineup.links.push_back({member, other, backward});
    }
  }
  std::erase_if(lineup.links,
                [&](const Lineup::Link& each) { return encoder.engine.is_false(each.literal); });
  return lineup;
}

void add_global_rules(Encoder& encoder, const Lineup& lineup, std::size_t kept_count) {
  const std::size_t count = lineup.members.size() - 1;
  if (count < 3 || count > tuning::kMostTasksForGlobalRules) return;
  std::vector<csp::Task> tasks;
  std::vector<csp::Literal> before(count * count, csp::kFalse);
  for (std::size_t task = 0; task < count; ++task) {
    tasks.push_back(lineup.members[task + 1].task);
    for (std::size_t later = task + 1; later + 1 < kept_count; ++later)
      before[task * count + later] = csp::kTrue;
  }
  for (const auto& [first, second, literal] : lineup.links) {
    if (first > 0) before[(first - 1) * count + second - 1] = literal;
  }
  csp::post_sequence_bounds(encoder.engine, tasks, before);
  csp::post_edge_finding(encoder.engine, tasks);
}

}  // namespace

void encode_machine(Encoder& encoder, ResourceId resource) {
  const std::vector<Holder> row = kept_row(encoder, resource);
  const bool has_setups = encoder.shop.resources[resource].setups.has_value();
  const bool batch = encoder.shop.resources[resource].batch;
  const Span window = encoder.windows[resource];
  avoid_outages(encoder, resource, std::span(row).subspan(1));
  avoid_outages(encoder, resource, encoder.variables.holders[resource]);
  // Free operations may come directly after row[first], ..., row[last].
  std::size_t first = row.size();
  std::size_t last = row.size();
  if (!encoder.variables.holders[resource].empty()) {
    first = 0;
    while (first + 1 < row.size() && row[first + 1].planned.end <= window.start) ++first;
    last = first;
    while (last + 1 < row.size() && row[last + 1].planned.start < window.end) ++last;
  }
  for (std::size_t place = 0; place + 1 < row.size(); ++place) {
    if (first <= place && place <= last) continue;
    const csp::Task& next = row[place + 1].task;
    encoder.precedences.add(encoder.engine, row[place].task.end, next.start);
    if (batch) encoder.precedences.add(encoder.engine, next.end, next.start, -next.length);
    if (has_setups) encode_setup_of_neighbours(encoder, resource, row[place], row[place + 1]);
  }
  if (first == row.size()) return;

  const bool closed = last + 1 < row.size();
  const std::span kept(&row[first], last - first + (closed ? 2 : 1));
  Lineup lineup = line_up(encoder, resource, {kept.begin(), kept.end()}, closed);
  if (batch) encode_loads(encoder, resource, lineup);
  if (has_setups) encode_setups(encoder, resource, lineup);
  if (encoder.options.global_rules && !batch) add_global_rules(encoder, lineup, kept.size());
}

}  // namespace jobshop::scheduler::exact
