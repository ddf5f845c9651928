#pragma once

#include <string>

#include "io/yaml/flow.hpp"
#include "model/shop_spec.hpp"

// Writes what shop files and events files have in common.
namespace jobshop::io {

/// All of a job but its operations.
FlowMap job_fields(const JobSpec& job);

std::string flow_operation(const OperationSpec& operation);

std::string flow_operation_ref(const OperationRef& reference);

}  // namespace jobshop::io
