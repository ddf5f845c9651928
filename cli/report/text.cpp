#include "cli/report/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace jobshop::cli {

std::string shop_size(const Shop& shop) {
  return fmt::format("{}, {}, {}", counted(shop.jobs.size(), "job"),
                     counted(shop.operations.size(), "operation"),
                     counted(shop.resources.size(), "resource"));
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  constexpr std::size_t kGap = 2;
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], characters_in(row[i]));
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line(kGap, ' ');
    for (std::size_t i = 0; i < row.size(); ++i) {
      line.append(printable(row[i])).append(widths[i] - characters_in(row[i]) + kGap, ' ');
    }
    text.append(line, 0, line.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

}  // namespace jobshop::cli
