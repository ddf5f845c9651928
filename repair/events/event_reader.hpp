#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/diagnostics.hpp"
#include "model/shop.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::repair {

/// Gives the values in events their meaning in one shop. What has none is reported, and comes back empty.
class EventReader {
 public:
  EventReader(const Shop& shop, std::string source, Diagnostics& diagnostics);

  [[nodiscard]] const Shop& shop() const { return *shop_; }
  void error(const Text& at, std::string_view cause) const;

  /// That of the events, which must not lie before the shop's.
  [[nodiscard]] Time now(const Text& typed) const;
  /// These give none, without a report, for a value that was left out.
  [[nodiscard]] std::optional<Time> point(const Text& text, std::string_view key,
                                          DayEdge edge = DayEdge::kStart) const;
  [[nodiscard]] std::optional<Time> length(const Text& text, std::string_view key) const;

  [[nodiscard]] std::optional<JobId> job(const Text& name) const;
  [[nodiscard]] std::optional<OperationId> operation(const OperationRef& name) const;
  [[nodiscard]] std::optional<ResourceId> resource(const Text& name) const;
  [[nodiscard]] std::optional<MaterialId> material(const Text& name) const;
  /// A resource, or a group's members. `also_known` are further names to suggest.
  [[nodiscard]] std::vector<ResourceId> resources(const Text& name,
                                                  std::vector<std::string_view> also_known = {}) const;

 private:
  const Shop* shop_;
  std::string source_;
  Diagnostics* diagnostics_;
  std::unordered_map<std::string_view, JobId> jobs_;
};

}  // namespace jobshop::repair
