#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <vector>

// Why a use case failed, for programs rather than people.
namespace jobshop::app {

/// Empty text and 0 are unknown.
struct PlacedError {
  std::string file{};
  std::string sheet{};  ///< Of a workbook, or a table of a database.
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::string message;
};

/// For whatever a use case threw. Never empty.
std::vector<PlacedError> errors_of(const std::exception& thrown);

}  // namespace jobshop::app
