#include "app/errors.hpp"

#include <charconv>
#include <filesystem>
#include <new>

#include "app/checked_plan.hpp"
#include "model/diagnostics.hpp"

namespace jobshop::app {
namespace {

/// Where `FILE/SHEET` parts. Files are known by their content, so only the file system can tell this from
/// `FOLDER/FILE`.
std::size_t slash_before_sheet(const std::string& source) {
  for (std::size_t slash = source.find('/', 1); slash != std::string::npos;
       slash = source.find('/', slash + 1)) {
    const std::string file = source.substr(0, slash);
    std::error_code ignored;
    if (file == "standard input" ||
        (std::filesystem::exists(file, ignored) && !std::filesystem::is_directory(file, ignored)))
      return slash;
  }
  return std::string::npos;
}

PlacedError placed_error(const InputFault& fault) {
  if (fault.source.starts_with("--") || fault.source == "command line") return {.message = fault.text()};
  const std::size_t slash = slash_before_sheet(fault.source);
  return {.file = fault.source.substr(0, slash),
          .sheet = slash == std::string::npos ? "" : fault.source.substr(slash + 1),
          .line = fault.line,
          .column = fault.column,
          .message = fault.cause};
}

/// A row that does not fit is worded `PLAN:LINE: cause` or `PLAN/SHEET:LINE: cause`; a broken rule has no
/// place.
PlacedError placed_plan_fault(const std::filesystem::path& path, const std::string& fault) {
  const std::string file = path == "-" ? "standard input" : path.string();
  InputFault placed{.source = file, .cause = fault};
  const std::size_t cause = fault.find(": ", file.size());
  if (!file.empty() && fault.starts_with(file) && cause != std::string::npos) {
    const std::size_t colon = fault.rfind(':', cause - 1);
    if (colon != std::string::npos && colon >= file.size() &&
        std::from_chars(&fault[colon + 1], &fault[cause], placed.line).ec == std::errc()) {
      placed.source = fault.substr(0, colon);
      placed.cause = fault.substr(cause + 2);
    }
  }
  placed.cause.insert(0, "the plan does not fit the shop: ");
  return placed_error(placed);
}

std::vector<PlacedError> errors_of_plan(const BrokenPlan& plan) {
  std::vector<PlacedError> errors;
  errors.reserve(plan.faults.size());
  for (const std::string& fault : plan.faults) errors.push_back(placed_plan_fault(plan.path, fault));
  return errors;
}

}  // namespace

std::vector<PlacedError> errors_of(const std::exception& thrown) {
  if (const auto* plan = dynamic_cast<const BrokenPlan*>(&thrown)) return errors_of_plan(*plan);
  if (const auto* input = dynamic_cast<const InputError*>(&thrown)) {
    std::vector<PlacedError> errors;
    for (const InputFault& fault : input->input_faults()) errors.push_back(placed_error(fault));
    return errors;
  }
  if (const auto* files = dynamic_cast<const std::filesystem::filesystem_error*>(&thrown))
    return {{.file = files->path1().string(), .message = files->code().message()}};
  if (dynamic_cast<const std::bad_alloc*>(&thrown) != nullptr) return {{.message = "out of memory"}};
  return {{.message = std::string("internal error, please report it: ") + thrown.what()}};
}

}  // namespace jobshop::app
