#pragma once

#include <cstdint>
#include <memory>

#include "model/plan.hpp"
#include "model/shop.hpp"
#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/search/cp/encoding/calendars.hpp"
#include "scheduler/search/cp/encoding/fragment.hpp"
#include "scheduler/search/cp/encoding/variables.hpp"

namespace jobshop::scheduler::exact {

struct Encoder;

struct EncodingOptions {
  /// Without it there are no `Variables::levels`.
  bool objective = true;
  /// Rules over whole resources, such as edge finding. They prune more at a price, and are never needed.
  bool global_rules = true;
};

/// A shop, or a fragment of a plan, as a constraint problem with all of the shop's rules. The shop, the
/// calendars and the fragment's plan must outlive it.
class Encoding {
 public:
  Encoding(const Shop& shop, Calendars& calendars, Fragment fragment = {}, EncodingOptions options = {});
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;
  Encoding(Encoding&&) = delete;
  Encoding& operator=(Encoding&&) = delete;
  ~Encoding();

  /// Posts the constraints. Call it until it returns true, before anything else.
  bool build(csp::Budget& budget);

  [[nodiscard]] csp::Engine& engine();
  [[nodiscard]] const Variables& variables() const;

  /// Admits only plans that beat the score, or also those that match it. At level 0.
  void require_better(const Score& score, bool or_equal = false);
  /// The plan that the lower bounds make, at a solution.
  [[nodiscard]] Plan plan() const;

 private:
  std::unique_ptr<Encoder> encoder_;
  std::int32_t stage_ = 0;
};

}  // namespace jobshop::scheduler::exact
