#pragma once

#include <vector>

#include "model/build/context.hpp"
#include "model/build/work.hpp"

namespace jobshop::build {

/// The resources of the work's map, if it has one, then each entry of `needs`. A need keeps only the
/// resources that have enough units. A faulty need has no options.
std::vector<Need> read_needs(Context& context, const OperationSpec& spec, const Work& work);

/// Sets the operation's pinned start and resources.
void apply_pin(Context& context, const PinSpec& pin, Operation& operation);

}  // namespace jobshop::build
