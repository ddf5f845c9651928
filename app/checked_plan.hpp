#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/load.hpp"
#include "model/diagnostics.hpp"
#include "model/guide.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"

// What the use cases work on. Each value keeps its shop alive, so a caller may hold any of them for as long
// as it likes, and on any thread. Throughout this layer, bad input throws InputError.
namespace jobshop::app {

/// A validated shop that never changes, and is cheap to copy.
class SharedShop {
 public:
  explicit SharedShop(Shop shop, std::filesystem::path path = {}, std::shared_ptr<const Shop> booked = {})
      : shop_(std::make_shared<const Shop>(std::move(shop))),
        path_(std::move(path)),
        booked_(std::move(booked)) {}

  const Shop& operator*() const { return *shop_; }
  const Shop* operator->() const { return shop_.get(); }
  /// Where it was read, or the shop that it was before a repair. Empty if from no file.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// The shop before its progress without times was settled, which a plan may do better. Null if it has none.
  [[nodiscard]] const std::shared_ptr<const Shop>& booked() const { return booked_; }
  /// Whether both come from one reading, however that progress was settled.
  [[nodiscard]] bool same_as(const SharedShop& other) const {
    return shop_ == other.shop_ || (booked_ && booked_ == other.booked_);
  }
  /// If it has imports: their files and its own. No output may replace one.
  [[nodiscard]] const std::vector<std::filesystem::path>& import_files() const { return import_files_; }
  [[nodiscard]] SharedShop with_import_files(std::vector<std::filesystem::path> files) && {
    import_files_ = std::move(files);
    return std::move(*this);
  }

 private:
  std::shared_ptr<const Shop> shop_;
  std::filesystem::path path_;
  std::shared_ptr<const Shop> booked_;
  std::vector<std::filesystem::path> import_files_;
};

/// How a plan came about, as a database records it.
struct Origin {
  std::string use_case;                    ///< `solve`, `repair`, `replan` or `export`.
  std::optional<io::StoredPlanId> parent;  ///< The stored plan that it started from.
  std::optional<SharedShop> shop_before;   ///< For a repair: the shop before the events.
  std::string events;                      ///< For a repair: the text of an events file.
};

/// A plan that breaks rules was given where only a valid one will do.
class BrokenPlan : public InputError {
 public:
  BrokenPlan(std::filesystem::path source, std::vector<std::string> broken, std::string way_on = {})
      : InputError("the plan does not fit its shop: " + broken.front()),
        path(std::move(source)),
        faults(std::move(broken)),
        advice(std::move(way_on)) {}

  std::filesystem::path path;
  std::vector<std::string> faults;
  std::string advice;  ///< What would take such a plan. It may be empty.
};

/// A plan with its shop and the checker's verdict.
struct CheckedPlan {
  SharedShop shop;
  Plan slots;
  std::vector<std::string> faults;  ///< The rows that do not fit the shop, and every rule that it breaks.
  std::filesystem::path path;       ///< Empty if from no file.
  std::optional<io::StoredPlanId> stored;
  Origin origin;

  /// Throws BrokenPlan if it has faults.
  void require_valid(const char* advice = "") const {
    if (!faults.empty()) throw BrokenPlan(path, faults, advice);
  }
};

/// A shop that is the truth about the past, and an earlier plan that need not fit it.
struct GuidedShop {
  SharedShop shop;  ///< Progress without times has taken them from the guide.
  Guide guide;
  std::optional<io::StoredPlanId> stored;
  /// The shop that events had left when that plan was stored, if today's comes from another file.
  std::optional<SharedShop> earlier{};
};

}  // namespace jobshop::app
