#include "model/diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <set>
#include <utility>

namespace jobshop {
namespace {

constexpr std::size_t kMostErrorsKept = 1000;
constexpr std::size_t kMostFaultsShown = 100;

/// Whether it is named like `erp.xlsx/Orders`.
bool names_worksheet(std::string_view source) {
  std::string file(source.substr(0, source.rfind('/') + 1));
  for (char& letter : file) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return file.ends_with(".xlsx/") || file.ends_with(".xlsm/") || file.ends_with(".xls/") ||
         file == "standard input/";
}

/// `C12`.
std::string cell_name(Place place) {
  std::string letters;
  for (std::uint32_t rest = place.column; rest > 0; rest = (rest - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (rest - 1) % 26));
  }
  return letters + std::to_string(place.line);
}

std::string fault_line(std::string_view source, Place place, std::string_view cause) {
  std::string line(source);
  if (place.line > 0) line += fmt::format(":{}", place.line);
  if (place.line > 0 && place.column > 0) line += fmt::format(":{}", std::uint32_t{place.column});
  if (!line.empty()) line += ": ";
  // A cause quotes the user's text, which must neither break the line nor steer a terminal.
  for (const char letter : cause) {
    if (letter == '\n') {
      line += "\\n";
    } else if (static_cast<unsigned char>(letter) < ' ') {
      line += fmt::format("\\x{:02X}", static_cast<int>(letter));
    } else {
      line += letter;
    }
  }
  if (place.line > 0 && place.column > 0 && names_worksheet(source))
    line += " (cell " + cell_name(place) + ")";
  return line;
}

std::string fault_lines(const std::vector<InputFault>& faults) {
  std::string text;
  for (const InputFault& fault : faults) text.append(text.empty() ? "" : "\n").append(fault.text());
  return text;
}

}  // namespace

std::string InputFault::text() const {
  constexpr std::uint32_t kColumnBits = 0xFFFFFF;
  return fault_line(source, {.line = line, .column = column & kColumnBits}, cause);
}

InputError::InputError(const std::string& message)
    : std::runtime_error(message),
      faults_(std::make_shared<const std::vector<InputFault>>(1, InputFault{.cause = message})) {}

InputError::InputError(std::string_view source, std::string cause, std::size_t line)
    : InputError(std::vector<InputFault>{{.source = std::string(source),
                                          .line = static_cast<std::uint32_t>(line),
                                          .cause = std::move(cause)}}) {}

InputError::InputError(std::vector<InputFault> faults)
    : std::runtime_error(fault_lines(faults)),
      faults_(std::make_shared<const std::vector<InputFault>>(std::move(faults))) {}

void Diagnostics::error(std::string_view source, Place place, std::string_view cause) {
  errors_.push_back({{std::string(source), place.line, place.column, std::string(cause)}, place});
  if (errors_.size() >= kMostErrorsKept) throw_if_errors();
}

void Diagnostics::errors_from(const InputError& thrown, std::uint8_t source) {
  for (const InputFault& fault : thrown.input_faults()) errors_.push_back({fault, {.source = source}});
  if (errors_.size() >= kMostErrorsKept) throw_if_errors();
}

void Diagnostics::warn(std::string_view source, Place place, std::string_view cause) {
  if (warnings_.size() >= kMostFaultsShown) return;
  std::string line = fault_line(source, place, cause);
  if (std::ranges::find(warnings_, line) == warnings_.end()) warnings_.push_back(std::move(line));
}

void Diagnostics::throw_if_errors() const {
  if (errors_.empty()) return;
  std::multimap<std::array<std::uint32_t, 3>, const InputFault*> by_place;
  for (const auto& [fault, place] : errors_)
    by_place.insert({{place.source, place.line, place.column}, &fault});
  std::vector<InputFault> shown;
  std::set<std::string> seen;  // A fault in an anchor or a routing is found once for each use.
  for (const auto& [place, fault] : by_place) {
    if (seen.insert(fault->text()).second && seen.size() <= kMostFaultsShown) shown.push_back(*fault);
  }
  if (errors_.size() >= kMostErrorsKept) {
    shown.push_back({.cause = "stopped here: there are too many errors"});
  } else if (seen.size() > kMostFaultsShown) {
    shown.push_back({.cause = fmt::format("and {} more errors", seen.size() - kMostFaultsShown)});
  }
  throw InputError(std::move(shown));
}

}  // namespace jobshop
