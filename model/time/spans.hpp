#pragma once

#include <algorithm>
#include <vector>

#include "model/types.hpp"

namespace jobshop {

/// The same time as `spans`, as spans in order that are not empty and do not touch.
inline std::vector<Span> merged_spans(std::vector<Span> spans) {
  std::ranges::sort(spans);
  std::vector<Span> merged;
  for (const Span& span : spans) {
    if (span.start >= span.end) continue;
    if (!merged.empty() && span.start <= merged.back().end) {
      merged.back().end = std::max(merged.back().end, span.end);
    } else {
      merged.push_back(span);
    }
  }
  return merged;
}

/// The parts of `window` that none of `spans` covers, in order.
inline std::vector<Span> gaps_within(Span window, const std::vector<Span>& spans) {
  std::vector<Span> gaps;
  for (const Span& span : merged_spans(spans)) {
    if (span.start >= window.end) break;
    if (span.start > window.start) gaps.push_back({window.start, span.start});
    window.start = std::max(window.start, span.end);
  }
  if (window.start < window.end) gaps.push_back(window);
  return gaps;
}

}  // namespace jobshop
