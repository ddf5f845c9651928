#include "cli/framework/arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <stdexcept>

namespace jobshop::cli {
namespace {

template <class Number>
bool parses_fully(const std::string& text, Number& value) {
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  return error == std::errc{} && stop == end;
}

}  // namespace

std::string parse_text(const std::string& text) {
  if (text.empty()) throw std::invalid_argument("the value is empty");
  return text;
}

std::int64_t parse_whole(const std::string& text, std::int64_t least, std::int64_t most) {
  std::int64_t value = 0;
  if (parses_fully(text, value) && value >= least && value <= most) return value;
  const bool unbounded = most == std::numeric_limits<std::int64_t>::max();
  throw std::invalid_argument(fmt::format("'{}' is not a whole number from {} {}", text, least,
                                          unbounded ? "up" : fmt::format("to {}", most)));
}

double parse_number(const std::string& text, double least) {
  double value = 0;
  if (parses_fully(text, value) && std::isfinite(value) && value >= least) return value;
  throw std::invalid_argument(fmt::format("'{}' is not a number from {} up", text, least));
}

Argument& Arguments::option(std::string names, std::string value_name, std::string help,
                            std::function<void(const std::string&)> take) {
  return arguments_.emplace_back(Argument{.names = std::move(names),
                                          .value_name = std::move(value_name),
                                          .help = std::move(help),
                                          .group = group_,
                                          .take = std::move(take)});
}

Argument& Arguments::texts(std::string names, std::string value_name, std::vector<std::string>& target,
                           std::string help) {
  Argument& argument = option(std::move(names), std::move(value_name), std::move(help),
                              [&target](const std::string& typed) { target.push_back(typed); });
  argument.repeats = true;
  return argument;
}

Argument& Arguments::flag(std::string names, bool& target, std::string help) {
  Argument& argument = option(std::move(names), "", std::move(help),
                              [&target](const std::string& /*empty*/) { target = true; });
  argument.kind = Argument::Kind::kFlag;
  return argument;
}

Argument& Arguments::one_of(std::string names, std::vector<std::string> words, std::string help,
                            std::function<void(std::size_t)> take) {
  std::string value_name = fmt::format("{}", fmt::join(words, "|"));
  return option(
      std::move(names), std::move(value_name), std::move(help),
      [words = std::move(words), take = std::move(take)](const std::string& typed) {
        const auto found = std::ranges::find(words, typed);
        if (found == words.end()) {
          throw std::invalid_argument(fmt::format("'{}' is not one of {}", typed, fmt::join(words, ", ")));
        }
        take(static_cast<std::size_t>(found - words.begin()));
      });
}

}  // namespace jobshop::cli
