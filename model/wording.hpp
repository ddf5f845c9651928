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

/// `2027-04-05`; the point itself in an undated shop.
std::string show_day(const Clock& clock, Time point);

/// A time by which something must be over. Midnight is shown as the day that it ends, as it would be typed.
std::string show_limit(const Clock& clock, Time limit);

/// A job's due date: the day, unless it was typed with a time. Empty if there is none.
std::string show_due(const Shop& shop, JobId job);

/// The same for its deadline.
std::string show_deadline(const Shop& shop, JobId job);

/// For a sentence: `2027-04-07 12:00`, or `the end of 2027-04-07`.
std::string deadline_in_words(const Shop& shop, JobId job);

/// Work or open time, as `27h 30min`: a day of work is not 24 hours. A plain number in an undated shop.
std::string show_work(const Clock& clock, Time work);

/// Ticks as hours, or as the plain number of an undated shop.
double in_hours(const Clock& clock, double ticks);

/// Whether the weights of jobs make the measure more or less than a plain sum or count.
bool is_weighted(const Shop& shop, Measure measure);

/// `tardiness`, or `weighted tardiness`.
std::string measure_name(const Shop& shop, Measure measure);

/// A value from `in_units`, with a length as `show_work` has it.
std::string show_measure(const Shop& shop, Measure measure, double value);

/// As `measure_name`, or `makespan + 5*setup_time` for a sum.
std::string level_name(const Shop& shop, const Level& level);

/// A value from `score_in_units`: as `show_work` has it if the level adds up only lengths.
std::string show_level(const Shop& shop, const Level& level, double value);

/// Users' text without the control characters that would steer a terminal.
std::string printable(std::string_view text);

std::size_t characters_in(std::string_view utf8);

/// At most `most` characters; a text that was cut ends in `…`.
std::string cut_to(std::string_view utf8, std::size_t most);

}  // namespace jobshop
