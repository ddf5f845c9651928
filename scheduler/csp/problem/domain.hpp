#pragma once

#include <algorithm>
#include <cstdint>
#include <jobshop/csp.hpp>
#include <vector>

namespace jobshop::csp {

/// The values that a variable was declared with. It is never empty.
class Domain {
 public:
  explicit Domain(Range range) : range_(range) {}
  /// Keeps the first of equal values.
  explicit Domain(const std::vector<Value>& values);

  [[nodiscard]] Range range() const { return range_; }
  [[nodiscard]] std::int64_t span() const { return range_.high - range_.low + 1; }
  [[nodiscard]] std::int64_t size() const { return is_listed() ? std::ssize(listed_) : span(); }
  /// False for a range, and for a list that could have been written as one.
  [[nodiscard]] bool is_listed() const { return !listed_.empty(); }
  /// In the order of the declaration.
  [[nodiscard]] Value operator[](std::int64_t position) const {
    return is_listed() ? listed_[position] : range_.low + position;
  }
  /// Of a listed domain.
  [[nodiscard]] const std::vector<Value>& ascending() const { return ascending_; }
  [[nodiscard]] bool contains(Value value) const {
    return value >= range_.low && value <= range_.high &&
           (size() == span() || std::ranges::binary_search(ascending_, value));
  }

  friend bool operator==(const Domain&, const Domain&) = default;

 private:
  Range range_;
  std::vector<Value> listed_, ascending_;
};

}  // namespace jobshop::csp
