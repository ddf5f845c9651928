#pragma once

#include <optional>

#include "app/planning.hpp"
#include "model/shop.hpp"

namespace jobshop::cli {

/// A line on standard error that shows how a search is doing, and is wiped at the end. It shows only on a
/// terminal.
class ProgressLine {
 public:
  ProgressLine(const Shop& shop, bool quiet);
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ProgressLine(ProgressLine&&) = delete;
  ProgressLine& operator=(ProgressLine&&) = delete;
  ~ProgressLine();

  void show(const app::SearchProgress& report);

 private:
  const Shop* shop_;
  std::optional<int> columns_;
  std::optional<double> drawn_at_;
};

}  // namespace jobshop::cli
