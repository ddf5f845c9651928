#pragma once

#include <string>
#include <utility>

#include "cli/framework/command.hpp"
#include "model/diagnostics.hpp"

namespace jobshop::cli {

class BadUsage : public InputError {
 public:
  BadUsage(const std::string& message, std::string help) : InputError(message), advice(std::move(help)) {}

  std::string advice;  ///< For people, after the message.
};

/// Fills in the arguments of the command that was named, and returns it; null after printing the help or the
/// version. Bad usage throws BadUsage.
Command* parse_command_line(const Commands& commands, int argc, const char* const* argv);

}  // namespace jobshop::cli
