#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/import/init/import_draft.hpp"
#include "io/import/init/plant_draft.hpp"
#include "io/import/init/work_centres.hpp"

namespace jobshop::io {

/// When the offered calendar opens, and so when a guessed start lies.
inline constexpr std::string_view kOfferedOpening = "08:00";

/// All that an export has told.
struct PlantFindings {
  std::vector<ImportDraft> imports;
  WorkCentres centres{};
  std::optional<TimeSpec> time{};  ///< None if its dates are plain numbers.
  std::string_view start_guess{};  ///< How the start was guessed; empty if it was given.
  std::vector<std::string> left_out{};
};

/// Fills the text and the marks.
PlantDraft write_plant(const PlantFindings& findings);

}  // namespace jobshop::io
