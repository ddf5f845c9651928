#pragma once

#include "model/events.hpp"
#include "repair/events/situation.hpp"

// Events about single operations that concern only the future.
namespace jobshop::repair {

/// Takes out the reports on operations that earlier events add, which have to wait for `steer`.
Events take_reports_on_added_work(Events& events);

/// Applies `move`, `unpin`, `add_operation` and `change_operation` to a shop that has reached `now`. With
/// `declares`, naming a resource declares it. True if running work has changed, and so may not be able to go
/// on. Throws InputError.
bool steer(Situation& situation, const Events& events, bool declares);

}  // namespace jobshop::repair
