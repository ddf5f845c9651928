#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/checked_plan.hpp"
#include "app/options.hpp"
#include "io/load.hpp"
#include "io/store/plan_store.hpp"
#include "model/events.hpp"
#include "model/shop_spec.hpp"

// Shops, plans and events, from files and from memory.
namespace jobshop::app {

using io::DecimalMark;
using io::PlanSummary;
using io::ReadOptions;
using io::ShopFormat;

/// Hears what was odd about an input, a line at a time. It may be empty. Warnings often explain the errors
/// that follow, so they come before an InputError too.
using Warn = std::function<void(const std::string&)>;

/// Passes on the warnings that `diagnostics` holds.
void pass_warnings(const Diagnostics& diagnostics, const Warn& warn);

/// A shop in a file or folder of any form.
struct ShopSource {
  std::filesystem::path path;
  ReadOptions reading;
  TextOption objective{.name = "objective"};  ///< Replaces the shop's own: levels, separated by commas.
  /// Whether a database's shop is stored again with its own objective. Not for a shop that will be repaired,
  /// since events rebuild it from what is stored.
  bool keeps_stored_objective = false;
};

SharedShop load_shop(const ShopSource& source, const Warn& warn = {});

/// From the text of a shop file, which may be empty, and further jobs.
SharedShop parse_shop(std::string_view yaml, std::vector<JobSpec> more_jobs = {}, const Warn& warn = {});

/// A plan in Gantt CSV or in a database.
struct PlanSource {
  std::optional<std::filesystem::path> path;  ///< Unset is the shop's own database.
  std::optional<int> number;                  ///< Of a stored plan. Unset is the latest.
};

/// No plan was named, and the shop is not a database.
class PlanNotNamed : public InputError {
 public:
  using InputError::InputError;
};

/// Whether there is a plan to load: one was named, or the shop is a database that holds one.
bool has_plan(const ShopSource& shop, const PlanSource& source);

/// Holds the plan against this shop. Rules that it breaks are its `faults`, not errors. Progress
/// without times takes them from the plan, so its `shop` may be another state of this one.
CheckedPlan load_plan(const SharedShop& shop, const PlanSource& source, const ReadOptions& reading = {},
                      const Warn& warn = {});

/// For a plan that is only looked at: one from the shop's own database comes with the shop as it was then.
/// Throws BrokenPlan unless it is valid.
CheckedPlan load_plan_and_shop(const ShopSource& shop, const PlanSource& source, const Warn& warn = {});

/// The shop as of `reading.now`, else of the events' `now`, else of its own, with the plan as its guide.
GuidedShop load_guided_shop(const ShopSource& shop, const PlanSource& source, const Events& events = {},
                            const Warn& warn = {});

/// The plans of a database, the oldest first.
using io::list_plans;

Events load_events(const std::filesystem::path& path, const ReadOptions& reading = {}, const Warn& warn = {});
/// From the text of an events file.
Events parse_events(std::string_view yaml);
/// As the readers see it: UTF-8 without a byte-order mark, and with `\n` for every line end.
std::string decoded_text(std::string_view text);

}  // namespace jobshop::app
