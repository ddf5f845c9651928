#include "model/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "model/decimal.hpp"
#include "model/shop_spec.hpp"

namespace jobshop {

std::string operation_name(const Shop& shop, OperationId operation) {
  const Operation& named = shop.operations[operation];
  return shop.jobs[named.job].id + "/" + named.id;
}

std::string in_words(const std::vector<std::string>& names, std::string_view conjunction) {
  constexpr std::size_t kMostNames = 12;
  if (names.empty()) return {};
  if (names.size() == 1) return names.front();
  const std::size_t leading = std::min(names.size(), kMostNames) - 1;
  std::string text = names.front();
  for (std::size_t i = 1; i < leading; ++i) text += ", " + names[i];
  const std::size_t rest = names.size() - leading;
  return fmt::format("{} {} {}", text, conjunction, rest == 1 ? names.back() : fmt::format("{} more", rest));
}

std::string resource_names(const Shop& shop, std::span<const ResourceId> resources,
                           std::string_view conjunction) {
  std::vector<std::string> names;
  for (const ResourceId resource : resources) names.push_back(shop.resources[resource].id);
  return in_words(names, conjunction);
}

std::string job_names(const Shop& shop, std::span<const JobId> jobs) {
  std::vector<std::string> names;
  for (const JobId job : jobs) names.push_back(shop.jobs[job].id);
  return in_words(names);
}

std::size_t characters_in(std::string_view utf8) {
  const auto starts_character = [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; };
  return static_cast<std::size_t>(std::ranges::count_if(utf8, starts_character));
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string show_number(double value) {
  std::string text = fmt::format("{:.3f}", value);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

std::string show_amount(Amount amount) {
  static_assert(kAmountScale == 1'000'000);
  return show_decimal(amount, 6);
}

std::string show_due(const Shop& shop, JobId job) {
  const Time due = shop.jobs[job].due;
  if (due == kNever) return {};
  const bool typed =
      shop.spec != nullptr && shop.spec->jobs.size() == shop.jobs.size() && shop.spec->jobs[job].due.given();
  if (typed && shop.clock.dated() && shop.clock.read_day(shop.spec->jobs[job].due.value)) {
    const std::string last_moment = shop.clock.show_point(due - 1);
    return last_moment.substr(0, last_moment.find(' '));
  }
  return shop.clock.show_point(due);
}

std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(result, [](unsigned char byte) { return byte < ' ' || byte == '\x7F'; }, ' ');
  return result;
}

std::string cut_to(std::string_view utf8, std::size_t most) {
  if (characters_in(utf8) <= most) return std::string(utf8);
  std::size_t bytes = 0;
  while (characters_in(utf8.substr(0, bytes + 1)) < most) ++bytes;
  return std::string(utf8.substr(0, bytes)) + "…";
}

}  // namespace jobshop
