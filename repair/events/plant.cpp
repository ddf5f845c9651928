#include "repair/events/plant.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "model/shop_builder.hpp"
#include "model/spec_editing.hpp"
#include "model/time/calendar.hpp"
#include "repair/events/event_reader.hpp"
#include "repair/events/overtime.hpp"
#include "repair/events/source_stamp.hpp"

namespace jobshop::repair {
namespace {

bool amends_plant(const Event& event) {
  return std::holds_alternative<OvertimeEvent>(event) || std::holds_alternative<BackEvent>(event) ||
         std::holds_alternative<ReceiptEvent>(event);
}

/// Gives the downtime of resources another end.
class DowntimeEditor {
 public:
  /// `earlier` are the events so far.
  DowntimeEditor(const Shop& shop, ShopSpec& spec, std::vector<Event>& earlier, Time now, Time back)
      : shop_(shop), spec_(spec), earlier_(earlier), now_(now), back_(back) {}

  /// That which covers `now`, else that which covers its new end. False if there is none.
  bool end(ResourceId resource) { return end_covering(resource, now_) || end_covering(resource, back_); }

 private:
  bool end_covering(ResourceId resource, Time moment) {
    const std::string& name = shop_.resources[resource].id;
    list_resources(spec_, shop_);
    for (GroupSpec& group : spec_.groups) {
      if (std::ranges::count(group.members, name, &Text::value) > 0) hand_to_members(group, moment);
    }
    found_ = false;
    std::vector<DownSpec>& down = spec_.resources[resource].down;
    for (auto period = down.begin(); period != down.end();)
      period = lasts(period->from, period->to, moment) ? period + 1 : down.erase(period);
    for (auto event = earlier_.begin(); event != earlier_.end();) {
      auto* const breakdown = std::get_if<BreakdownEvent>(&*event);
      const bool stays = breakdown == nullptr || breakdown->resource.value != name ||
                         lasts(breakdown->from, breakdown->to, moment);
      event = stays ? event + 1 : earlier_.erase(event);
    }
    return found_;
  }

  /// Its start, if it covers the moment and began by the new end. A faulty event is reported elsewhere.
  [[nodiscard]] std::optional<Time> start_if_meant(const Text& from, const Text& to, Time moment) const {
    const PeriodSpec period{from.given() ? from : Text{shop_.clock.show_point(now_)}, to};
    const std::optional<Span> span = read_period(period, shop_.clock, [](Place, const std::string&) {});
    if (!span || span->start > std::min(moment, back_) || span->end < moment) return std::nullopt;
    return span->start;
  }

  /// Gives a period that is meant its new end. False if nothing is left of it.
  bool lasts(const Text& from, Text& to, Time moment) {
    const std::optional<Time> start = start_if_meant(from, to, moment);
    if (!start) return true;
    found_ = true;
    to.value = shop_.clock.show_point(back_);
    return *start < back_;
  }

  /// So that the others stay down.
  void hand_to_members(GroupSpec& group, Time moment) {
    if (group.each->down.empty()) return;
    ResourceSpec& each = group.each.edit();
    for (DownSpec& period : std::exchange(each.down, {})) {
      if (!start_if_meant(period.from, period.to, moment)) {
        each.down.push_back(std::move(period));
        continue;
      }
      for (ResourceSpec& resource : spec_.resources) {
        if (std::ranges::count(group.members, resource.id) > 0) resource.down.push_back(period);
      }
    }
    if (each.down.empty() && !each.setups && each.needs.empty()) group.each = {};
  }

  const Shop& shop_;
  ShopSpec& spec_;
  std::vector<Event>& earlier_;
  Time now_, back_;
  bool found_ = false;
};

void end_downtime(ShopSpec& spec, std::vector<Event>& earlier, const EventReader& reader,
                  const BackEvent& event, Time now) {
  const Clock& clock = reader.shop().clock;
  const std::optional<Time> back = event.at.given() ? reader.point(event.at, "at") : now;
  const std::vector<ResourceId> resources = reader.resources(event.resource);
  if (!back || resources.empty()) return;
  DowntimeEditor editor(reader.shop(), spec, earlier, now, *back);
  bool any = false;
  for (const ResourceId resource : resources) any = editor.end(resource) || any;
  if (any) return;
  reader.error(event.resource,
               fmt::format("{} has no breakdown that could end at {}; to take it down, report a 'breakdown'",
                           event.resource.value, clock.show_point(*back)));
}

}  // namespace

std::optional<Shop> amend_plant(const Shop& shop, Events& events, std::vector<std::string>& notes) {
  if (std::ranges::none_of(events.list, amends_plant)) return std::nullopt;
  ShopSpec spec = *shop.spec;
  const SourceStamp stamp(spec, events.source);
  Diagnostics diagnostics;
  const EventReader reader(shop, events.source, diagnostics);
  const Time now = reader.now(events.now);
  diagnostics.throw_if_errors();
  std::vector<Overtime> opened;
  for (Event& event : std::exchange(events.list, {})) {
    if (const auto* overtime = std::get_if<OvertimeEvent>(&event)) {
      if (auto added = add_overtime(spec, reader, *overtime, now)) opened.push_back(std::move(*added));
    } else if (const auto* back = std::get_if<BackEvent>(&event)) {
      end_downtime(spec, events.list, reader, *back, now);
    } else if (const auto* receipt = std::get_if<ReceiptEvent>(&event)) {
      if (const std::optional<MaterialId> material = reader.material(receipt->material)) {
        ReceiptSpec& entry = spec.materials[*material].receipts.emplace_back(receipt->receipt);
        if (!entry.at.given()) entry.at.value = shop.clock.show_point(now);
        stamp(entry);
      }
    }
    events.list.push_back(std::move(event));
  }
  Shop amended = build_shop(std::move(spec), diagnostics);
  for (const Overtime& each : opened) {
    if (std::string note = note_on_overtime(shop, amended, each); !note.empty())
      notes.push_back(std::move(note));
  }
  return amended;
}

}  // namespace jobshop::repair
