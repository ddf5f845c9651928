#pragma once

#include <memory>

namespace jobshop {

/// A value that is mostly the default, and then takes only a pointer's room. Copies are deep.
template <class Value>
class Boxed {
 public:
  Boxed() = default;
  Boxed(const Boxed& other) : value_(other.value_ ? std::make_unique<Value>(*other.value_) : nullptr) {}
  Boxed(Boxed&&) noexcept = default;
  Boxed& operator=(Boxed other) noexcept {
    value_ = std::move(other.value_);
    return *this;
  }
  ~Boxed() = default;

  /// False if it has never been edited.
  explicit operator bool() const { return value_ != nullptr; }
  const Value& operator*() const {
    static const Value kDefault{};
    return value_ ? *value_ : kDefault;
  }
  const Value* operator->() const { return &**this; }

  Value& edit() {
    if (!value_) value_ = std::make_unique<Value>();
    return *value_;
  }

 private:
  std::unique_ptr<Value> value_;
};

}  // namespace jobshop
