#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace jobshop::scheduler {

/// A list for each id, all in one array.
template <class Item>
class Lists {
 public:
  void reserve(std::size_t items) { items_.reserve(items); }
  void add(const Item& item) { items_.push_back(item); }
  void end_list() { ends_.push_back(static_cast<std::uint32_t>(items_.size())); }

  std::span<const Item> operator[](std::int32_t id) const {
    return {items_.data() + ends_[id], items_.data() + ends_[id + 1]};
  }

 private:
  std::vector<Item> items_;
  std::vector<std::uint32_t> ends_{0};
};

}  // namespace jobshop::scheduler
