#include "scheduler/csp/engine/score_heap.hpp"

#include <utility>

namespace jobshop::csp {

std::int32_t ScoreHeap::add(double score) {
  const auto item = static_cast<std::int32_t>(items_.size());
  items_.push_back({score});
  insert(item);
  return item;
}

void ScoreHeap::set_score(std::int32_t item, double score) {
  const double previous = std::exchange(items_[item].score, score);
  const std::int32_t place = items_[item].place;
  if (place == kOutside) return;
  if (score > previous) {
    sift_up(item, place);
  } else {
    sift_down(item, place);
  }
}

void ScoreHeap::scale(double factor) {
  for (Item& item : items_) item.score *= factor;
}

void ScoreHeap::pop() {
  items_[heap_.front()].place = kOutside;
  const std::int32_t last = heap_.back();
  heap_.pop_back();
  if (!heap_.empty()) sift_down(last, 0);
}

void ScoreHeap::insert(std::int32_t item) {
  heap_.push_back(item);
  sift_up(item, static_cast<std::int32_t>(heap_.size()) - 1);
}

inline void ScoreHeap::put(std::int32_t item, std::int32_t place) {
  heap_[place] = item;
  items_[item].place = place;
}

void ScoreHeap::sift_up(std::int32_t item, std::int32_t place) {
  for (; place > 0 && score(heap_[(place - 1) / 2]) < score(item); place = (place - 1) / 2) {
    put(heap_[(place - 1) / 2], place);
  }
  put(item, place);
}

void ScoreHeap::sift_down(std::int32_t item, std::int32_t place) {
  const auto size = static_cast<std::int32_t>(heap_.size());
  for (std::int32_t child = 2 * place + 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && score(heap_[child + 1]) > score(heap_[child])) ++child;
    if (score(heap_[child]) <= score(item)) break;
    put(heap_[child], place);
    place = child;
  }
  put(item, place);
}

}  // namespace jobshop::csp
