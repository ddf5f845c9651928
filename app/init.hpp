#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/inputs.hpp"
#include "io/import/init/plant_draft.hpp"

// The use case `init`: a first shop file for a planner's own export.
namespace jobshop::app {

using io::kPlantMark;
using io::PlantDraft;
using io::PlantMark;
using io::SheetRole;
using io::SheetUse;

struct InitOptions {
  std::vector<std::filesystem::path> exports;  ///< Mostly one; orders and routings may be a CSV file each.
  ReadOptions reading{};
  std::filesystem::path to{};  ///< Empty writes nothing.
  bool overwrite = false;
  /// For guessing the start.
  std::chrono::sys_days today = std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now());
};

struct InitResult {
  PlantDraft draft;
  std::optional<SharedShop> shop{};  ///< What the file gives as it is written, if it loads.
  std::string faults{};              ///< Else why not, a line for each.
};

/// The file is written even if it does not load yet, since editing it is the way out.
InitResult init(const InitOptions& options, const Warn& warn = {});

}  // namespace jobshop::app
