#pragma once

#include "model/build/context.hpp"

namespace jobshop::build {

/// Makes a fact of an operation that has its planned needs and work: it gets the resources that it really
/// has, and its start and end.
void apply_actual(Context& context, const ActualSpec& actual, Place place, Operation& operation);

}  // namespace jobshop::build
