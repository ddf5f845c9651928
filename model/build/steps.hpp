#pragma once

#include "model/build/context.hpp"

// The steps of `build_shop`, in their order. They need the clock and `now`.
namespace jobshop::build {

/// Sets `Context::resource_specs`. A member's own setups and needs win; downtime adds up.
void apply_group_rules(Context& context);

/// Calendars, resources and groups.
void add_resources(Context& context);

void add_materials(Context& context);

/// Jobs, with their operations from their own lists or from routings.
void add_jobs(Context& context);

/// Only now is it known which resources have setups, since an operation may bring its own.
void check_attendants(Context& context);

/// What is there, comes, is used and is made of a material must add up without overflow.
void check_material_totals(Context& context);

/// Where naming a resource declares it, `Drill` beside `drill` is a second machine, and most likely a slip.
void warn_of_twin_resources(Context& context);

/// The family that started work has left each resource in.
void settle_current_families(Shop& shop);

/// A machine on which other work has begun since was not kept after all.
void release_kept_machines(Shop& shop);

void refuse_cycles(Context& context);

/// Needs the scales of weights and costs.
void add_objective(Context& context);

/// The horizon, and the proof that no measure overflows up to it. Needs a shop without other faults.
void add_horizon(Context& context);

}  // namespace jobshop::build
