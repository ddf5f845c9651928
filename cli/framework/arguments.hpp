#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace jobshop::cli {

/// One positional argument, option or flag.
struct Argument {
  enum class Kind : std::uint8_t { kPositional, kOption, kFlag };

  Kind kind = Kind::kOption;
  std::string names;       ///< `SHOP`, `--seed` or `-o,--output`.
  std::string value_name;  ///< As the help shows it.
  std::string help;
  std::string group;  ///< The heading that the help lists it under.
  bool required = false;
  bool repeats = false;
  /// Takes each value that was typed (an empty one for a flag). A bad one throws std::invalid_argument.
  std::function<void(const std::string&)> take;
};

/// These throw std::invalid_argument with the cause.
std::string parse_text(const std::string& text);
std::int64_t parse_whole(const std::string& text, std::int64_t least, std::int64_t most);
double parse_number(const std::string& text, double least);

template <class Target>
struct ValueOf {
  using Type = Target;
};
template <class Value>
struct ValueOf<std::optional<Value>> {
  using Type = Value;
};

/// What a command accepts, as plain data, so that only the parser needs the command-line library. Each
/// target is a plain value or a std::optional, keeps its value unless the user gives one, and must outlive
/// the parsing. A returned Argument may be adjusted until the next call.
class Arguments {
 public:
  /// The help's heading for the options that follow.
  void group(std::string heading) { group_ = std::move(heading); }

  /// Required, unless the caller clears `required`.
  template <class Target>
  Argument& positional(std::string name, Target& target, std::string help) {
    Argument& argument = text(std::move(name), "", target, std::move(help));
    argument.kind = Argument::Kind::kPositional;
    argument.required = true;
    return argument;
  }

  Argument& flag(std::string names, bool& target, std::string help);

  /// Text or a path.
  template <class Target>
  Argument& text(std::string names, std::string value_name, Target& target, std::string help) {
    return option(std::move(names), std::move(value_name), std::move(help),
                  [&target](const std::string& typed) { target = parse_text(typed); });
  }

  /// May be given several times.
  Argument& texts(std::string names, std::string value_name, std::vector<std::string>& target,
                  std::string help);
  Argument& option(std::string names, std::string value_name, std::string help,
                   std::function<void(const std::string&)> take);

  template <class Target, std::integral Value = typename ValueOf<Target>::Type>
  Argument& whole(std::string names, std::string value_name, Target& target, std::string help,
                  std::int64_t least = 0, std::int64_t most = kLargest<Value>) {
    return option(std::move(names), std::move(value_name), std::move(help),
                  [&target, least, most](const std::string& typed) {
                    target = static_cast<Value>(parse_whole(typed, least, most));
                  });
  }

  /// A finite number.
  template <class Target>
  Argument& number(std::string names, std::string value_name, Target& target, std::string help,
                   double least = 0) {
    return option(std::move(names), std::move(value_name), std::move(help),
                  [&target, least](const std::string& typed) { target = parse_number(typed, least); });
  }

  template <class Target>
  Argument& choice(std::string names, Target& target,
                   std::vector<std::pair<std::string, typename ValueOf<Target>::Type>> choices,
                   std::string help) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& entry : choices) words.push_back(entry.first);
    return one_of(
        std::move(names), std::move(words), std::move(help),
        [&target, choices = std::move(choices)](std::size_t index) { target = choices[index].second; });
  }

  [[nodiscard]] const std::vector<Argument>& all() const { return arguments_; }

 private:
  template <class Value>
  static constexpr std::int64_t kLargest =
      sizeof(Value) < sizeof(std::int64_t) ? static_cast<std::int64_t>(std::numeric_limits<Value>::max())
                                           : std::numeric_limits<std::int64_t>::max();

  Argument& one_of(std::string names, std::vector<std::string> words, std::string help,
                   std::function<void(std::size_t)> take);

  std::vector<Argument> arguments_;
  std::string group_ = "Options";
};

}  // namespace jobshop::cli
