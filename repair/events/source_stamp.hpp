#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/fields.hpp"

namespace jobshop::repair {

/// Makes places refer to the events file among a shop's sources, so that the builder's messages name it.
class SourceStamp {
 public:
  SourceStamp(ShopSpec& spec, const std::string& source)
      : index_(std::ranges::find(spec.sources, source) - spec.sources.begin()) {
    if (index_ == spec.sources.size()) spec.sources.push_back(source);
  }

  template <class... Parts>
  void operator()(Parts&... parts) const {
    (stamp(parts), ...);
  }

 private:
  void stamp(Place& place) const { place.source = static_cast<std::uint8_t>(index_); }
  void stamp(Text& text) const { stamp(text.place); }
  void stamp(KeyedText& entry) const { (*this)(entry.key, entry.value); }
  void stamp(LengthSpec& length) const { (*this)(length.length, length.by_resource); }
  template <fields::HasFields Spec>
  void stamp(Spec& spec) const {
    if constexpr (requires { spec.place; }) stamp(spec.place);
    fields::for_each_field<Spec>([&](const auto& field) { this->stamp(spec.*field.spec); });
  }
  template <class Part>
  void stamp(std::optional<Part>& part) const {
    if (part) stamp(*part);
  }
  template <class Part>
  void stamp(Boxed<Part>& box) const {
    if (box) stamp(box.edit());
  }
  template <class Part>
  void stamp(std::vector<Part>& parts) const {
    for (Part& part : parts) stamp(part);
  }
  template <class Part>
  void stamp(std::shared_ptr<const Part>& shared) const {
    if (!shared) return;
    Part copy = *shared;
    stamp(copy);
    shared = std::make_shared<const Part>(std::move(copy));
  }

  std::size_t index_;
};

}  // namespace jobshop::repair
