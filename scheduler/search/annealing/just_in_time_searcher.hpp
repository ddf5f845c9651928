#pragma once

#include <cstdint>
#include <functional>
#include <memory>

#include "scheduler/schedule/compiled_shop.hpp"
#include "scheduler/search/searcher.hpp"

namespace jobshop::scheduler {

/// For an objective with earliness or lead time. The searcher that `make_regular` gives, for a copy of the
/// shop without those measures, finds the queues, and each of its plans is timed backwards from the due
/// dates. With `descends`, half of the time goes to moves that are judged by that timing. The shop must
/// outlive it.
std::unique_ptr<Searcher> make_just_in_time_searcher(
    const CompiledShop& compiled,
    const std::function<std::unique_ptr<Searcher>(const CompiledShop&)>& make_regular, bool descends,
    std::uint64_t seed);

/// The better of a valid plan and its timings backwards from the due dates.
Plan just_in_time(const CompiledShop& compiled, Plan plan);

}  // namespace jobshop::scheduler
