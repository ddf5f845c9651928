#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/import/import.hpp"

// A first shop file for somebody's export.
namespace jobshop::io {

/// Starts the comment on each line that the planner should look at.
inline constexpr std::string_view kPlantMark = "CHECK";

struct PlantMark {
  std::size_t line = 0;
  std::string subject;  ///< What the line is about, such as `weight`.
  std::string question;
};

enum class SheetRole : std::uint8_t { kOrders, kRoutings, kWorkCentres, kLeftOut };

struct SheetUse {
  std::string label;
  SheetRole role = SheetRole::kLeftOut;
  std::size_t rows = 0;
};

struct PlantDraft {
  std::string text;
  std::vector<PlantMark> marks{};
  std::vector<SheetUse> sheets{};
};

/// Each of `files` is a `from` for `exports`. Throws InputError for a file that cannot be read, or a bad
/// flag.
PlantDraft draft_plant(std::span<const std::string> files, Exports& exports, const ReadOptions& options,
                       std::chrono::sys_days today, Diagnostics& diagnostics);

}  // namespace jobshop::io
