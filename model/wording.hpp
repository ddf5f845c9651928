#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/shop.hpp"

// How messages name the parts of a shop.
namespace jobshop {

/// `A-100/cut`.
std::string operation_name(const Shop& shop, OperationId operation);

/// `A`, `A and B`, `A, B and C`. A list too long for a sentence ends in `and 12 more`.
std::string in_words(const std::vector<std::string>& names, std::string_view conjunction = "and");

std::string resource_names(const Shop& shop, std::span<const ResourceId> resources,
                           std::string_view conjunction = "and");

std::string job_names(const Shop& shop, std::span<const JobId> jobs);

}  // namespace jobshop
