#include "cli/framework/parser.hpp"

#include <CLI/CLI.hpp>
#include <sstream>
#include <stdexcept>
#include <string>

#include "cli/framework/console.hpp"
#include "model/diagnostics.hpp"

namespace jobshop::cli {
namespace {

constexpr std::size_t kHelpColumn = 32;
constexpr const char* kProgramFooter =
    "Start with: jobshop solve shop.yaml -o plan.html\n"
    "For a command's options: jobshop COMMAND --help\n\n"
    "Exit codes: 0 done; 1 impossible, or rules broken; 2 bad input or usage; 3 the limit came before any "
    "plan.";

void add_argument(CLI::App& app, const Argument& argument) {
  if (argument.kind == Argument::Kind::kFlag) {
    app.add_flag_callback(
           argument.names, [take = argument.take] { take({}); }, argument.help)
        ->group(argument.group);
    return;
  }
  const auto take_all = [argument](const CLI::results_t& values) {
    try {
      for (const std::string& value : values) argument.take(value);
    } catch (const std::invalid_argument& error) {
      throw CLI::ValidationError(argument.names, error.what());
    }
    return true;
  };
  CLI::Option* option = app.add_option(argument.names, take_all, argument.help);
  option->type_name(argument.value_name)->required(argument.required);
  if (argument.kind == Argument::Kind::kOption) option->group(argument.group);
  if (argument.repeats) option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  if (argument.repeats && argument.kind == Argument::Kind::kPositional) option->allow_extra_args();
}

std::string examples_footer(std::string_view examples) {
  std::string footer;
  std::istringstream lines{std::string(examples)};
  for (std::string line; std::getline(lines, line);) footer += "\n  " + line;
  return footer.empty() ? footer : "Examples:" + footer;
}

void add_command(CLI::App& app, Command& command, Command*& chosen) {
  const About about = command.about();
  CLI::App* sub = app.add_subcommand(std::string(about.name), std::string(about.summary));
  sub->group("Commands")->footer(examples_footer(about.examples));
  sub->callback([&chosen, &command] { chosen = &command; });
  Arguments arguments;
  command.declare(arguments);
  for (const Argument& argument : arguments.all()) add_argument(*sub, argument);
}

BadUsage bad_usage(const CLI::App& app, const CLI::ParseError& error) {
  const auto named = app.get_subcommands();
  if (!named.empty()) {
    const std::string command = "jobshop " + named.front()->get_name();
    return {command + ": " + error.what(), "\nSee '" + command + " --help'."};
  }
  const auto rest = app.remaining();
  const std::string cause = rest.empty() ? "name a command" : "'" + rest.front() + "' is not a command";
  return {"jobshop: " + cause, "\n\n" + app.help()};
}

}  // namespace

Command* parse_command_line(const Commands& commands, int argc, const char* const* argv) {
  CLI::App app("Plans a job shop, and mends the plan when something breaks.", "jobshop");
  app.get_formatter()->column_width(kHelpColumn);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  app.get_formatter()->label("Positionals", "Arguments");
  app.get_formatter()->label("REQUIRED", "");
  app.set_help_flag("-h,--help", "Show this help");
  app.set_version_flag("--version", "jobshop " JOBSHOP_VERSION, "Show the version");
  Command* chosen = nullptr;
  for (const auto& command : commands) add_command(app, *command, chosen);
  app.footer(kProgramFooter)->require_subcommand(1);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    print(text.str());
    if (!text.str().ends_with('\n')) print("\n");
    return nullptr;
  } catch (const CLI::ParseError& error) {
    throw bad_usage(app, error);
  }
  return chosen;
}

}  // namespace jobshop::cli
