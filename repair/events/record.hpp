#pragma once

#include <string>
#include <vector>

#include "repair/events/replay.hpp"

namespace jobshop::repair {

/// The amended shop at the news' `now`, with the past written into its spec and the cancelled work taken
/// out. Such work that was running is done in `facts` afterwards. `source` names the events in errors.
Shop record_past(const History& history, std::vector<Fact>& facts, const std::string& source);

}  // namespace jobshop::repair
