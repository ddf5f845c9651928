#pragma once

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace jobshop {

/// Where something was typed. Lines and columns count from 1; 0 is unknown.
struct Place {
  std::uint32_t line = 0;
  std::uint32_t column : 24 = 0;
  std::uint32_t source : 8 = 0;  ///< Index into the `sources` of the document that holds it.
};

/// A value as the user typed it. Empty means that it was left out.
struct Text {
  std::string value;
  Place place{};

  [[nodiscard]] bool given() const { return !value.empty(); }
  friend bool operator==(const Text& a, const Text& b) { return a.value == b.value; }
};

/// One thing that is wrong with the input.
struct InputFault {
  std::string source;  ///< A file, `FILE/SHEET` or an option. Empty if unknown.
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  std::string cause;

  /// `source:line:column: cause`, less whatever part of the place is unknown.
  [[nodiscard]] std::string text() const;
  friend bool operator==(const InputFault&, const InputFault&) = default;
};

/// Bad input, or a file that cannot be read or written. `what()` has one fault a line.
class InputError : public std::runtime_error {
 public:
  /// A fault that lies in no file.
  explicit InputError(const std::string& message);
  InputError(std::string_view source, std::string cause, std::size_t line = 0);
  explicit InputError(std::vector<InputFault> faults);

  /// Never empty.
  [[nodiscard]] const std::vector<InputFault>& input_faults() const { return *faults_; }

 private:
  std::shared_ptr<const std::vector<InputFault>> faults_;  ///< Shared, so that a copy cannot throw.
};

/// Collects the faults of one run, so that the user gets them all together.
class Diagnostics {
 public:
  /// Records `source:line:column: cause`, less whatever part of the place is unknown. The thousandth
  /// error throws them all, since reading on would tell nothing new.
  void error(std::string_view source, Place place, std::string_view cause);
  /// Records the faults of another run. They are listed in their order, with the errors of that source.
  void errors_from(const InputError& thrown, std::uint8_t source);
  void warn(std::string_view source, Place place, std::string_view cause);

  [[nodiscard]] bool has_errors() const { return !errors_.empty(); }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  /// Throws one InputError that lists the errors in the order of their places, if there are any.
  void throw_if_errors() const;

 private:
  struct Entry {
    InputFault fault;
    Place order;
  };
  std::vector<Entry> errors_;
  std::vector<std::string> warnings_;
};

}  // namespace jobshop
