#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

#include "model/decimal.hpp"
#include "model/guide.hpp"
#include "model/shop.hpp"
#include "model/shop_spec.hpp"

// Progress as an ERP books it: `status` and `pieces_done`, without times or machines.
namespace jobshop {

/// By the status, or running once a piece is done.
Progress booked_progress(const OperationDetailsSpec& details);

/// What is left of `whole` work. The first piece shows that the fixed part is over; with no `per_piece` the
/// work is shared out evenly.
Time work_after_pieces(const Clock& clock, Time whole, std::string_view per_piece, Decimal quantity,
                       Decimal done);

/// The same for an operation of a shop, on that machine. `whole` is its work there.
Time work_after_pieces(const Shop& shop, OperationId id, ResourceId machine, Time whole, Decimal done);

enum class GuideAge : std::uint8_t {
  kEarlier,  ///< The plan in force, which was made before that progress was booked.
  kCurrent,  ///< A plan for this very state, in which begun work may still wait for a machine.
};

/// Whether a shop from `build_shop_as_booked` has any that `settle_progress` must look at.
bool has_booked_progress(const Shop& booked);

/// The shop with that progress as `actual`, with the times and resources that the guide suggests. Begun work
/// whose machine is unknown or taken stays as it is. All ids stay.
Shop settle_progress(const Shop& booked, const Guide& guide, GuideAge age, Diagnostics& diagnostics);

/// The shop's spec, with begun work that waits for a machine stated as the work that is left of it.
std::shared_ptr<const ShopSpec> spec_written_out(const Shop& shop);

}  // namespace jobshop
