#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>

namespace jobshop::csp {

/// A number of solutions, of any size. It is a plain word until that overflows.
class Count {
 public:
  Count(std::uint64_t value = 0) : small_(value) {}

  Count& operator+=(const Count& other);
  Count& operator*=(const Count& other);

  [[nodiscard]] std::string digits() const;
  /// The memory that it holds beside itself.
  [[nodiscard]] std::size_t extra_bytes() const;

 private:
  struct Large;

  [[nodiscard]] std::shared_ptr<const Large> as_large() const;

  std::uint64_t small_;
  std::shared_ptr<const Large> large_;
};

}  // namespace jobshop::csp
