#pragma once

#include <cstdint>
#include <vector>

namespace jobshop::csp {

/// Items numbered from 0, each with a score. Of those that are in the heap, the highest is on top.
class ScoreHeap {
 public:
  /// A new item, which is in the heap.
  std::int32_t add(double score);
  [[nodiscard]] double score(std::int32_t item) const { return items_[item].score; }
  void set_score(std::int32_t item, double score);
  /// Multiplies all scores by a positive factor.
  void scale(double factor);

  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] std::int32_t top() const { return heap_.front(); }
  void pop();
  /// Puts the item back, unless it is there.
  void restore(std::int32_t item) {
    if (items_[item].place == kOutside) insert(item);
  }

 private:
  static constexpr std::int32_t kOutside = -1;

  struct Item {
    double score = 0;
    std::int32_t place = kOutside;
  };

  void insert(std::int32_t item);
  void put(std::int32_t item, std::int32_t place);
  void sift_up(std::int32_t item, std::int32_t place);
  void sift_down(std::int32_t item, std::int32_t place);

  std::vector<Item> items_;
  std::vector<std::int32_t> heap_;
};

}  // namespace jobshop::csp
