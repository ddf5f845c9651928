#pragma once

#include <cstdint>
#include <memory>

#include "model/calendar_cache.hpp"
#include "model/plan.hpp"
#include "model/shop.hpp"
#include "scheduler/csp/engine/engine.hpp"
#include "scheduler/schedule/temporal_network.hpp"
#include "scheduler/search/cp/encoding/fragment.hpp"
#include "scheduler/search/cp/encoding/variables.hpp"

namespace jobshop::scheduler::exact {

struct Encoder;

/// What all the encodings that one thread makes of a shop share. The shop must outlive it.
struct Basis {
  explicit Basis(const Shop& source) : shop(source), network(source), calendars(source) {}

  const Shop& shop;
  TemporalNetwork network;
  CalendarCache calendars;
};

struct EncodingOptions {
  /// Without it there are no `Variables::levels`.
  bool objective = true;
  /// Rules over whole resources, such as edge finding. They prune more at a price, and are never needed.
  bool global_rules = true;
};

/// A shop, or a fragment of a plan, as a constraint problem with all of the shop's rules. The basis and the
/// fragment's plan must outlive it, and coverage::kEncoding must cover the shop.
class Encoding {
 public:
  Encoding(Basis& basis, Fragment fragment = {}, EncodingOptions options = {});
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
