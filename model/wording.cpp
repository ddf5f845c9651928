#include "model/wording.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace jobshop {

std::string operation_name(const Shop& shop, OperationId operation) {
  const Operation& named = shop.operations[operation];
  return shop.jobs[named.job].id + "/" + named.id;
}

std::string in_words(const std::vector<std::string>& names, std::string_view conjunction) {
  constexpr std::size_t kMostNames = 12;
  if (names.empty()) return {};
  if (names.size() == 1) return names.front();
  const std::size_t leading = std::min(names.size(), kMostNames) - 1;
  std::string text = names.front();
  for (std::size_t i = 1; i < leading; ++i) text += ", " + names[i];
  const std::size_t rest = names.size() - leading;
  return fmt::format("{} {} {}", text, conjunction, rest == 1 ? names.back() : fmt::format("{} more", rest));
}

std::string resource_names(const Shop& shop, std::span<const ResourceId> resources,
                           std::string_view conjunction) {
  std::vector<std::string> names;
  for (const ResourceId resource : resources) names.push_back(shop.resources[resource].id);
  return in_words(names, conjunction);
}

std::string job_names(const Shop& shop, std::span<const JobId> jobs) {
  std::vector<std::string> names;
  for (const JobId job : jobs) names.push_back(shop.jobs[job].id);
  return in_words(names);
}

}  // namespace jobshop
