#pragma once

#include <string>
#include <vector>

#include "io/import/init/sheet_roles.hpp"

namespace jobshop::io {

struct WorkCentre {
  std::string name;
  std::vector<std::string> machines{};  ///< None if it is a resource itself.
};

struct WorkCentres {
  std::vector<WorkCentre> all;
  bool knows_machines = false;  ///< Whether the export says how many machines a work centre has.
};

/// Those of the export's own sheet, and then the other names that its operations have `used`.
WorkCentres find_work_centres(const SheetRoles& roles, const std::vector<std::string>& used);

}  // namespace jobshop::io
