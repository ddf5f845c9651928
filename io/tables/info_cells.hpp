#pragma once

#include <vector>

#include "io/tables/table.hpp"
#include "model/shop_spec.hpp"

// From the cells of users' own columns to `info`.
namespace jobshop::io {

/// The cells that hold for the row's whole job, unless an earlier row has given them.
void read_info_cells(const Row& row, JobSpec& job);

/// The other cells.
void read_info_cells(const Row& row, OperationSpec& operation);
void read_info_cells(const Row& row, ResourceSpec& resource);

/// A row of the table `info` wins over a column of the same name.
void add_info_row(const Row& row, std::vector<KeyedText>& info);

}  // namespace jobshop::io
