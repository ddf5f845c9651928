#include "model/progress.hpp"

#include <algorithm>
#include <cmath>

#include "model/fields.hpp"
#include "model/spec_editing.hpp"
#include "model/suggestion.hpp"

namespace jobshop {
namespace {

/// Their difference, but at least 0, with the places of the finer one. None if that is too much for 64 bits.
std::optional<Decimal> less_pieces(Decimal minuend, Decimal taken) {
  const int places = std::max(minuend.places, taken.places);
  const std::optional<std::int64_t> whole = minuend.scaled(places);
  const std::optional<std::int64_t> made = taken.scaled(places);
  if (!whole || !made) return std::nullopt;
  return Decimal{std::max<std::int64_t>(0, *whole - *made), places};
}

std::string_view length_on(const Shop& shop, const LengthSpec& length, ResourceId machine) {
  for (const KeyedText& entry : length.by_resource) {
    if (machine != kNone && entry.key.value == shop.resources[machine].id) return entry.value.value;
  }
  return length.length.value;
}

void write_work_left(const Shop& shop, const Operation& operation, OperationSpec& step) {
  const auto& by_machine =
      step.duration.by_resource.empty() ? step.per_piece.by_resource : step.duration.by_resource;
  LengthSpec left;
  if (by_machine.empty()) {
    left.length.value = shop.clock.show_length(operation.work.front());
  } else {
    for (const ResourceId machine : operation.needs.front().options)
      left.by_resource.push_back(
          {{shop.resources[machine].id}, {shop.clock.show_length(operation.work_on(machine))}});
  }
  step.duration = std::move(left);
  step.per_piece = {};
  OperationDetailsSpec& details = step.details.edit();
  details.setup = {.length = {"0"}};
  details.uses.clear();
  details.status = {"running"};
  details.pieces_done = {};
}

}  // namespace

Progress booked_progress(const OperationDetailsSpec& details) {
  if (!details.status.given() && !details.pieces_done.given()) return Progress::kNotStarted;
  const std::string word = folded_name(details.status.value);
  if (word == fields::kStatusWords[static_cast<std::size_t>(Progress::kDone)]) return Progress::kDone;
  const bool begun = word == fields::kStatusWords[static_cast<std::size_t>(Progress::kRunning)] ||
                     parse_decimal(details.pieces_done.value).value_or(Decimal{}).digits > 0;
  return begun ? Progress::kRunning : Progress::kNotStarted;
}

Time work_after_pieces(const Clock& clock, Time whole, std::string_view per_piece, Decimal quantity,
                       Decimal done) {
  if (done.digits <= 0) return whole;
  const std::optional<Decimal> left = less_pieces(quantity, done);
  if (!left) return done.to_double() < quantity.to_double() ? whole : 0;
  if (left->digits == 0) return 0;
  if (!per_piece.empty()) return clock.read_work("", show_decimal(left->digits, left->places), per_piece);
  const std::int64_t all = quantity.scaled(left->places).value_or(left->digits);
  return static_cast<Time>(std::ceil(static_cast<long double>(whole) * left->digits / all));
}

Time work_after_pieces(const Shop& shop, OperationId id, ResourceId machine, Time whole, Decimal done) {
  const Operation& operation = shop.operations[id];
  const OperationSpec& step = step_of(shop, id);
  Decimal quantity = parse_decimal(shop.spec->jobs[operation.job].quantity.value).value_or(Decimal{1, 0});
  if (operation.details->resumes) {
    // Its work is for the pieces that were left.
    const Decimal booked = parse_decimal(step.details->pieces_done.value).value_or(Decimal{});
    quantity = less_pieces(quantity, booked).value_or(quantity);
    done = less_pieces(done, booked).value_or(done);
  }
  return work_after_pieces(shop.clock, whole, length_on(shop, step.per_piece, machine), quantity, done);
}

bool has_booked_progress(const Shop& booked) {
  const auto books = [](const OperationSpec& step) {
    return step.details && booked_progress(*step.details) != Progress::kNotStarted;
  };
  return std::ranges::any_of(
             booked.spec->jobs,
             [&](const JobSpec& job) { return std::ranges::any_of(job.operations, books); }) ||
         std::ranges::any_of(booked.spec->routings, [&](const RoutingSpec& routing) {
           return std::ranges::any_of(routing.operations, books);
         });
}

std::shared_ptr<const ShopSpec> spec_written_out(const Shop& shop) {
  if (std::ranges::none_of(shop.operations, [](const Operation& each) { return each.details->resumes; }))
    return shop.spec;
  ShopSpec spec = *shop.spec;
  for (OperationId id = 0; id < shop.operation_count(); ++id) {
    const Operation& operation = shop.operations[id];
    if (operation.details->resumes) write_work_left(shop, operation, edit_operation(spec, shop, id));
  }
  return std::make_shared<const ShopSpec>(std::move(spec));
}

}  // namespace jobshop
