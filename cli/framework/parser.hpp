#pragma once

#include "cli/framework/command.hpp"

namespace jobshop::cli {

/// Fills in the arguments of the command that was named, and returns it; null after printing the help or the
/// version. Bad usage throws InputError.
Command* parse_command_line(const Commands& commands, int argc, const char* const* argv);

}  // namespace jobshop::cli
