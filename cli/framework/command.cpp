#include "cli/framework/command.hpp"

#include <exception>
#include <filesystem>
#include <new>
#include <string>

#include "cli/framework/console.hpp"
#include "cli/framework/parser.hpp"
#include "model/diagnostics.hpp"

namespace jobshop::cli {

Exit run_program(const Commands& commands, int argc, const char* const* argv) {
  try {
    Command* const command = parse_command_line(commands, argc, argv);
    const Exit code = command != nullptr ? command->run() : Exit::kDone;
    flush_results();
    return code;
  } catch (const InputError& error) {
    tell(error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    tell(error.path1().string() + ": " + error.code().message());
  } catch (const std::bad_alloc&) {
    tell("jobshop: out of memory");
  } catch (const std::exception& error) {
    tell(std::string("jobshop: internal error, please report it: ") + error.what());
    return Exit::kDefect;
  }
  return Exit::kBadInput;
}

}  // namespace jobshop::cli
