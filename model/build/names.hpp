#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/types.hpp"

namespace jobshop::build {

/// Numbers the names of one kind of thing, in their order. The characters must outlive it.
class Names {
 public:
  /// Gives `name` the next number. False if it is taken, and `find` then keeps to the first.
  bool add(std::string_view name) {
    list_.push_back(name);
    return numbers_.try_emplace(name, static_cast<std::int32_t>(list_.size() - 1)).second;
  }

  /// kNone for an unknown name.
  [[nodiscard]] std::int32_t find(std::string_view name) const {
    const auto entry = numbers_.find(name);
    return entry == numbers_.end() ? kNone : entry->second;
  }

  [[nodiscard]] std::span<const std::string_view> all() const { return list_; }

 private:
  std::vector<std::string_view> list_;
  std::unordered_map<std::string_view, std::int32_t> numbers_;
};

}  // namespace jobshop::build
