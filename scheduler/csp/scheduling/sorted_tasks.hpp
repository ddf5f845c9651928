#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "scheduler/csp/engine/literal.hpp"

namespace jobshop::csp {

/// Tasks in ascending order of a key. Keys change little between propagations, so insertion sort is fastest.
class SortedTasks {
 public:
  struct Entry {
    Value key = 0;
    std::int32_t task = 0;
  };

  explicit SortedTasks(std::size_t count) : entries_(count) {
    for (std::size_t task = 0; task < count; ++task) entries_[task].task = static_cast<std::int32_t>(task);
  }

  template <class KeyOf>
  const std::vector<Entry>& sort(KeyOf key_of) {
    for (std::size_t next = 0; next < entries_.size(); ++next) {
      const Entry entry{key_of(entries_[next].task), entries_[next].task};
      std::size_t place = next;
      for (; place > 0 && entries_[place - 1].key > entry.key; --place) entries_[place] = entries_[place - 1];
      entries_[place] = entry;
    }
    return entries_;
  }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

}  // namespace jobshop::csp
