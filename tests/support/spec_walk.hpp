#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/fields.hpp"

namespace jobshop::test {

/// Calls `visit(spec)` for each map of a shop that has a field table, before it looks inside that map.
template <class Visit>
class SpecWalk {
 public:
  explicit SpecWalk(Visit visit) : visit_(visit) {}

  template <class Value>
  void operator()([[maybe_unused]] Value& value) {
    if constexpr (fields::HasFields<Value>) {
      visit_(value);
      fields::for_each_field<Value>([&](const auto& field) { (*this)(value.*field.spec); });
    }
  }
  template <class Value>
  void operator()(std::vector<Value>& list) {
    for (Value& each : list) (*this)(each);
  }
  template <class Value>
  void operator()(std::optional<Value>& value) {
    if (value) (*this)(*value);
  }
  template <class Value>
  void operator()(std::shared_ptr<const Value>& shared) {
    if (!shared) return;
    auto copy = std::make_shared<Value>(*shared);
    (*this)(*copy);
    shared = std::move(copy);
  }
  template <class Value>
  void operator()(Boxed<Value>& box) {
    if (box) (*this)(box.edit());
  }
  void operator()(RoutingSpec& routing) { (*this)(routing.operations); }

 private:
  Visit visit_;
};

template <class Visit>
void for_each_map(ShopSpec& spec, Visit visit) {
  SpecWalk<Visit>{visit}(spec);
}

}  // namespace jobshop::test
