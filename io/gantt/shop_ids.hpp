#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/shop.hpp"

namespace jobshop::io {

/// Finds the parts of a shop that a plan's rows name; kNone if there is none. A spreadsheet saves `010` as
/// `10`, so a name that is unknown as typed may stand for the one id that it could have been made from.
class ShopIds {
 public:
  explicit ShopIds(const Shop& shop);

  [[nodiscard]] JobId job(std::string_view name) { return jobs_.find(name); }
  [[nodiscard]] ResourceId resource(std::string_view name) { return resources_.find(name); }
  [[nodiscard]] OperationId operation(JobId job, std::string_view name);

  [[nodiscard]] const std::vector<std::string_view>& job_names() const { return jobs_.names(); }
  [[nodiscard]] const std::vector<std::string_view>& resource_names() const { return resources_.names(); }

 private:
  class Index {
   public:
    explicit Index(std::vector<std::string_view> names);
    [[nodiscard]] std::int32_t find(std::string_view name);
    [[nodiscard]] const std::vector<std::string_view>& names() const { return names_; }

   private:
    std::vector<std::string_view> names_;
    std::unordered_map<std::string_view, std::int32_t> exact_;
    std::unordered_map<std::string, std::int32_t> as_saved_;  ///< Filled at the first unknown name.
  };

  const Shop& shop_;
  Index jobs_, resources_;
  std::unordered_map<JobId, Index> operations_;  ///< Only of jobs where a short search does not do.
};

}  // namespace jobshop::io
