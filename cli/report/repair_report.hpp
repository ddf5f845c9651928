#pragma once

#include <string>

#include "io/json/result_json.hpp"
#include "repair/repair.hpp"

// What a repair that has a plan adds to the usual summary and JSON.
namespace jobshop::cli {

/// The repair beside doing nothing, what each resource must do differently, and which jobs are now later.
std::string repair_report(const repair::Repair& repair);

void add_repair_json(const repair::Repair& repair, io::Json& json);

}  // namespace jobshop::cli
