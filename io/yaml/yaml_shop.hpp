#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/clock.hpp"
#include "model/diagnostics.hpp"
#include "model/events.hpp"
#include "model/shop_spec.hpp"

// Shop and events files. Readers decode their text if need be; faults that do not stop them stay in
// `diagnostics`. With a known `order` they rewrite `3/1/2027` as an ISO date. What the writers give reads
// back the same.
namespace jobshop::io {

struct Import;

/// It reads no other file. The key `import` is known only if there are `imports` to take its entries.
ShopSpec read_yaml_shop(std::string_view text, std::string_view source, Diagnostics& diagnostics,
                        DateOrder order = DateOrder::kUnknown, std::vector<Import>* imports = nullptr);

Events read_yaml_events(std::string_view text, std::string_view source, Diagnostics& diagnostics,
                        DateOrder order = DateOrder::kUnknown);

std::string shop_to_yaml(const ShopSpec& spec);

std::string events_to_yaml(const Events& events);

}  // namespace jobshop::io
