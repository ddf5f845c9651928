#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "model/shop_spec.hpp"

// Edits of a job's own list of operations, as text.
namespace jobshop::repair {

/// Its id, or else its position from 1.
std::string name_of_step(const JobSpec& job, std::size_t position);

std::optional<std::size_t> find_step(const JobSpec& job, const std::string& name);

/// The resources that it names, groups written out.
std::vector<Text> resources_in(const ShopSpec& spec, const OperationSpec& step);

/// It takes the place in the order of the step at `position`, which then waits for it. At the list's end it
/// waits for all others. An `after` of its own stays. The other steps keep their names.
void insert_step(const ShopSpec& spec, JobSpec& job, std::size_t position, OperationSpec step);

/// Takes over the keys that `values` has, and those that are `emptied`. False if there are none.
bool change_step(OperationSpec& step, const OperationSpec& values, const std::vector<std::string>& emptied);

}  // namespace jobshop::repair
