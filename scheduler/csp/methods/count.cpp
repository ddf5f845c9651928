#include "scheduler/csp/methods/count.hpp"

#include <boost/multiprecision/cpp_int.hpp>

namespace jobshop::csp {

struct Count::Large {
  boost::multiprecision::cpp_int value;
};

std::shared_ptr<const Count::Large> Count::as_large() const {
  return large_ ? large_ : std::make_shared<const Large>(Large{small_});
}

Count& Count::operator+=(const Count& other) {
  if (std::uint64_t sum = 0;
      !large_ && !other.large_ && !__builtin_add_overflow(small_, other.small_, &sum)) {
    small_ = sum;
  } else {
    large_ = std::make_shared<const Large>(Large{as_large()->value + other.as_large()->value});
  }
  return *this;
}

Count& Count::operator*=(const Count& other) {
  if (std::uint64_t product = 0;
      !large_ && !other.large_ && !__builtin_mul_overflow(small_, other.small_, &product)) {
    small_ = product;
  } else {
    large_ = std::make_shared<const Large>(Large{as_large()->value * other.as_large()->value});
  }
  return *this;
}

std::string Count::digits() const { return large_ ? large_->value.str() : std::to_string(small_); }

std::size_t Count::extra_bytes() const {
  return large_ ? large_->value.backend().size() * sizeof(boost::multiprecision::limb_type) : 0;
}

}  // namespace jobshop::csp
