#include "model/shown_score.hpp"

#include <algorithm>
#include <array>

namespace jobshop {

std::string_view status_word(Status status) {
  constexpr std::array<std::string_view, 4> kWords = {"optimal", "feasible", "infeasible", "unknown"};
  return kWords[static_cast<std::size_t>(status)];
}

std::vector<double> score_in_units(const Shop& shop, const Score& score) {
  std::vector<double> values(score.size());
  for (std::size_t level = 0; level < score.size(); ++level) {
    values[level] = static_cast<double>(score[level]) / shop.objective.levels[level].divisor;
  }
  return values;
}

std::vector<double> gaps(const Score& score, const Score& bound) {
  std::vector<double> shares(std::min(score.size(), bound.size()));
  for (std::size_t level = 0; level < shares.size(); ++level) {
    // A plan that is not the best on an earlier level may lie below a later level's bound.
    if (score[level] <= std::max<Cost>(bound[level], 0)) continue;
    const Cost open = std::min(score[level], score[level] - bound[level]);
    shares[level] = static_cast<double>(open) / static_cast<double>(score[level]);
  }
  return shares;
}

}  // namespace jobshop
