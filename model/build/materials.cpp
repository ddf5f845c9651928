#include <algorithm>
#include <utility>

#include "model/build/operation.hpp"
#include "model/build/steps.hpp"
#include "model/suggestion.hpp"

namespace jobshop::build {
namespace {

__extension__ using WideAmount = __int128;

constexpr int kAmountPlaces = 6;
static_assert(kAmountScale == 1'000'000);
/// Of all that moves of one material. A few such totals still add up without overflow.
constexpr Amount kLargestAmount = kAmountScale * 1'000'000'000'000;

struct RoundedAmount {
  Amount amount = 0;
  bool exact = true;
};

/// Above kLargestAmount if it is too large.
RoundedAmount amount_product(Decimal a, Decimal b) {
  WideAmount digits = WideAmount{a.digits} * b.digits;
  WideAmount divisor = 1;
  for (int places = a.places + b.places; places > kAmountPlaces; --places) divisor *= 10;
  for (int places = a.places + b.places; places < kAmountPlaces && digits <= kLargestAmount; ++places)
    digits *= 10;
  const WideAmount nearest = std::min<WideAmount>((digits + divisor / 2) / divisor, kLargestAmount + 1);
  return {static_cast<Amount>(nearest), digits % divisor == 0};
}

Amount amount_for(Context& context, const Text& typed, Decimal each, Decimal pieces) {
  const auto [amount, exact] = amount_product(each, pieces);
  if (!exact) {
    context.warn(typed.place, fmt::format("{} makes an amount that is rounded to {} decimals",
                                          in_quotes(typed.value), kAmountPlaces));
  }
  return amount;
}

Amount read_amount(Context& context, const Text& typed, std::string_view key) {
  return amount_for(context, typed, context.amount(typed, key).value_or(Decimal{}), {1, 0});
}

}  // namespace

Amount nearest_amount(Decimal number) { return amount_product(number, {1, 0}).amount; }

void add_materials(Context& context) {
  for (const MaterialSpec& spec : context.spec.materials) {
    context.declare(context.materials, spec.id, "material");
    Material& material = context.shop.materials.emplace_back();
    context.read_plain_fields(spec, material);
    material.stock = read_amount(context, spec.stock, "stock");
    for (const ReceiptSpec& entry : spec.receipts) {
      if (!entry.at.given() || !entry.quantity.given())
        context.error(entry.at.place, "a receipt needs both 'at' and 'quantity'");
      Receipt receipt{.quantity = read_amount(context, entry.quantity, "quantity")};
      context.read_plain_fields(entry, receipt);
      if (receipt.quantity > 0) material.receipts.push_back(receipt);
    }
    std::ranges::stable_sort(material.receipts, {}, &Receipt::at);
  }
}

MaterialList::MaterialList(Context& context, const std::vector<KeyedText>& entries, std::string_view key) {
  Names seen;
  for (const auto& [name, typed] : entries) {
    const MaterialId material = context.look_up(context.materials, name, "material");
    const auto each = context.amount(typed, key);
    if (!typed.given() || !seen.add(name.value)) {
      context.error(name.place, "{} needs one amount for {}", key, in_quotes(name.value));
    } else if (material != kNone && each) {
      entries_.push_back({material, *each, &typed});
    }
  }
}

std::vector<MaterialAmount> MaterialList::amounts(Context& context, const Text& quantity) const {
  const Decimal pieces = parse_decimal(quantity.value).value_or(Decimal{1, 0});
  std::vector<MaterialAmount> amounts;
  for (const auto& [material, each, typed] : entries_) {
    if (const Amount amount = amount_for(context, *typed, each, pieces); amount > 0)
      amounts.push_back({material, amount});
  }
  return amounts;
}

void check_material_totals(Context& context) {
  const Shop& shop = context.shop;
  if (shop.materials.empty()) return;
  std::vector<WideAmount> totals(shop.materials.size());
  for (const Operation& operation : shop.operations) {
    for (const auto& [material, amount] : operation.details->uses) totals[material] += amount;
    for (const auto& [material, amount] : operation.details->makes) totals[material] += amount;
  }
  for (std::size_t id = 0; id < totals.size(); ++id) {
    const Material& material = shop.materials[id];
    for (const Receipt& receipt : material.receipts) totals[id] += receipt.quantity;
    if (totals[id] + material.stock <= kLargestAmount) continue;
    context.error(context.spec.materials[id].id.place,
                  "too large: the amounts of {} add up to more than {}; count it in a larger unit",
                  in_quotes(material.id), kLargestAmount / kAmountScale);
  }
}

}  // namespace jobshop::build
