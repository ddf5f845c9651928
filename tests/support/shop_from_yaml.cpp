#include "io/yaml/yaml_shop.hpp"
#include "model/shop_builder.hpp"
#include "tests/support/shops.hpp"

namespace jobshop::test {

Shop shop_from_yaml(std::string_view yaml) {
  Diagnostics diagnostics;
  return build_shop(io::read_yaml_shop(yaml, "shop.yaml", diagnostics), diagnostics);
}

}  // namespace jobshop::test
