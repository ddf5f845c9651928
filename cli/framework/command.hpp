#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "cli/framework/arguments.hpp"

namespace jobshop::cli {

enum class Exit : std::uint8_t {
  kDone = 0,
  kImpossible = 1,  ///< Also a plan that breaks rules.
  kBadInput = 2,
  kLimit = 3,
  kDefect = 70,  ///< A fault of the program's own: EX_SOFTWARE.
};

struct About {
  std::string_view name;
  std::string_view summary;   ///< One line, for the list of commands.
  std::string_view examples;  ///< Command lines for the end of its help, one a line.
};

/// One subcommand. Commands are never destroyed, so what a member holds costs no time at exit.
class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  Command(Command&&) = delete;
  Command& operator=(Command&&) = delete;
  virtual ~Command() = default;

  [[nodiscard]] virtual About about() const = 0;
  virtual void declare(Arguments& arguments) = 0;
  /// Bad input or usage throws InputError.
  virtual Exit run() = 0;
};

using Commands = std::vector<std::unique_ptr<Command>>;

/// Runs the command that the arguments name, and reports whatever goes wrong on standard error, and with
/// `--json` also on standard output.
Exit run_program(const Commands& commands, int argc, const char* const* argv);

}  // namespace jobshop::cli
