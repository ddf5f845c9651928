#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "io/store/sqlite.hpp"
#include "io/tables/table.hpp"

// A job that parts from its routing gets a copy of the routing's rows, with what a user has added to them.
namespace jobshop::io {

/// The routing of each job that follows one.
using JobRoutings = std::map<std::string, std::string, std::less<>>;

JobRoutings stored_job_routings(Database& database);

/// The user's own columns that a copy of a row may repeat, named as SQL takes them. What is generated or must
/// be unique is left to the database.
std::vector<std::string> repeatable_columns(Database& database, const TableSchema& schema);

/// From rows of `fresh` to the rows of `stored` that said the same of their job while it followed a routing.
std::map<std::size_t, std::size_t> routing_originals(const Table& stored, const Table& fresh,
                                                     const JobRoutings& routings);

}  // namespace jobshop::io
