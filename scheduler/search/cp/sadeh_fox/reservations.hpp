#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::scheduler::sadeh_fox {

/// What the constraints still allow an operation.
struct Leeway {
  struct Option {
    std::int32_t need = 0;
    ResourceId resource = kNone;
  };

  Time earliest = 0;  ///< Of its start.
  Time latest = 0;
  Time work = 0;
  std::vector<Option> options;  ///< By need.
  bool scheduled = false;       ///< It has one start, and one resource for each need.
};

/// The reservations that forward checking leaves the unscheduled operations, and the demand that they put on
/// each resource if all are equally likely. Time is cut into buckets, so that the cost does not grow with the
/// horizon. That makes it an estimate, which only the orders use.
class Reservations {
 public:
  /// The starts of one operation: `count` buckets from `first` on. Vectors of starts count from `first`.
  struct Starts {
    std::int32_t first = 0;
    std::int32_t count = 0;
    std::int32_t length = 1;   ///< Of its work, in buckets.
    std::vector<double> ways;  ///< The choices of resources that each start leaves; 0 if it is ruled out.
    double total = 0;          ///< Of `ways`.
    /// For each option in turn, the chance that the operation has it and has begun before each start, and a
    /// last entry for after all starts.
    std::vector<double> begun;
  };

  Reservations(const Shop& shop, const std::vector<Leeway>& leeways);

  /// Works everything out from the leeways as they are now. Returns the steps that it took.
  std::int64_t update();

  [[nodiscard]] const Shop& shop() const { return shop_; }
  [[nodiscard]] const Leeway& leeway(OperationId id) const { return leeways_[id]; }
  [[nodiscard]] const std::vector<OperationId>& unscheduled() const { return unscheduled_; }
  [[nodiscard]] const Starts& starts(OperationId id) const { return starts_[id]; }

  [[nodiscard]] std::int32_t bucket_count() const { return buckets_; }
  [[nodiscard]] Time time_of(std::int32_t bucket) const { return origin_ + bucket * width_; }
  [[nodiscard]] std::int32_t in_buckets(Time length) const;
  /// The mean work of the shop's operations, in buckets.
  [[nodiscard]] std::int32_t mean_length() const { return std::max(1, in_buckets(mean_work_)); }

  /// Whether the resource is open at that start, and has room for that long.
  [[nodiscard]] bool is_free(ResourceId resource, std::int32_t bucket, std::int32_t length) const;
  /// The share of the resource's capacity that the unscheduled operations ask, summed over some buckets.
  [[nodiscard]] double demand(ResourceId resource, std::int32_t bucket, std::int32_t length) const;
  /// One operation's part of that in a single bucket, through one of its options.
  [[nodiscard]] double own_demand(OperationId id, std::size_t option, std::int32_t bucket) const;

 private:
  /// Each has an entry for each bucket, and one more.
  struct Profile {
    std::vector<double> demand_before;
    std::vector<std::int64_t> full_before;
    std::vector<char> open;
  };

  void lay_out_buckets();
  void book_scheduled();
  void list_starts(OperationId id);
  void spread_demand(OperationId id);
  [[nodiscard]] std::int32_t bucket_of(Time time) const;
  [[nodiscard]] double share(OperationId id, Leeway::Option option) const;

  const Shop& shop_;
  const std::vector<Leeway>& leeways_;
  Time mean_work_;
  Time origin_ = 0;
  Time width_ = 0;
  std::int32_t buckets_ = 0;
  std::vector<OperationId> unscheduled_;
  std::vector<Starts> starts_;
  std::vector<Profile> profiles_;
  std::vector<double> free_options_;  ///< For the operation in hand: by need, then by start.
};

/// The mean of the least work of the operations that have not started; at least 1.
Time mean_work(const Shop& shop);

}  // namespace jobshop::scheduler::sadeh_fox
