#pragma once

#include <string>
#include <vector>

#include "model/clock.hpp"

namespace jobshop::io {

struct AxisMark {
  Time point = 0;
  std::string label;  ///< `20`, `06:00`, `Mon 22 Mar` or `2027-03-22`.
};

/// Round points in `window`, about `most` of them at most.
std::vector<AxisMark> axis_marks(const Clock& clock, Span window, int most);

}  // namespace jobshop::io
