#pragma once

#include <string>
#include <tuple>
#include <vector>

#include "io/tables/table_shop.hpp"
#include "model/shop_builder.hpp"
#include "tests/io/tables/scratch.hpp"

namespace jobshop::test {

/// The shop in the file `t.csv`.
struct SheetShop {
  Diagnostics diagnostics;
  Shop shop;

  explicit SheetShop(const std::string& csv, const io::ReadOptions& options = {})
      : shop(build_shop(io::read_csv_shop(csv, "t.csv", options, diagnostics), diagnostics)) {}

  [[nodiscard]] const std::vector<std::string>& warnings() const { return diagnostics.warnings(); }
};

inline std::string sheet_error(const std::string& csv, const io::ReadOptions& options = {}) {
  return input_error_of([&] { std::ignore = SheetShop(csv, options); });
}

inline io::ReadOptions from_monday() { return {.start = "2027-04-05 00:00"}; }

}  // namespace jobshop::test
