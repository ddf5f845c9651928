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

/// `1 job`, `3 jobs`.
std::string counted(std::size_t count, std::string_view noun);

/// With at most three decimals.
std::string show_number(double value);

/// Of a material or of pieces, exactly.
std::string show_amount(Amount amount);

/// A job's due date: the day, if it was typed as one. Empty if there is none.
std::string show_due(const Shop& shop, JobId job);

/// Users' text without the control characters that would steer a terminal.
std::string printable(std::string_view text);

std::size_t characters_in(std::string_view utf8);

/// At most `most` characters; a text that was cut ends in `…`.
std::string cut_to(std::string_view utf8, std::size_t most);

}  // namespace jobshop
