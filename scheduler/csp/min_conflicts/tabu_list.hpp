#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace jobshop::csp {

/// The values that variables have lately left. It is a small hash table without chaining, so its size does
/// not depend on the problem's; a collision merely ends a ban early.
class TabuList {
 public:
  void ban(std::size_t variable, std::uint64_t value, std::int64_t until_step) {
    const std::uint64_t key = key_of(variable, value);
    bans_[key >> kSlotShift] = {key, until_step};
  }

  [[nodiscard]] bool banned(std::size_t variable, std::uint64_t value, std::int64_t step) const {
    const std::uint64_t key = key_of(variable, value);
    const Ban& ban = bans_[key >> kSlotShift];
    return ban.key == key && step < ban.until_step;
  }

 private:
  struct Ban {
    std::uint64_t key = 0;
    std::int64_t until_step = 0;
  };
  static constexpr unsigned kSlotBits = 11;  ///< Many times the longest useful tenure.
  static constexpr unsigned kSlotShift = 64 - kSlotBits;

  static std::uint64_t key_of(std::size_t variable, std::uint64_t value) {
    return ((variable + 1) * 0x9e3779b97f4a7c15ULL ^ value) * 0xbf58476d1ce4e5b9ULL;
  }

  std::vector<Ban> bans_ = std::vector<Ban>(std::size_t{1} << kSlotBits);
};

}  // namespace jobshop::csp
