#include "cli/framework/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <filesystem>
#include <new>
#include <span>
#include <string>

#include "app/errors.hpp"
#include "app/inputs.hpp"
#include "app/json/json.hpp"
#include "cli/framework/console.hpp"
#include "cli/framework/parser.hpp"
#include "model/diagnostics.hpp"

namespace jobshop::cli {
namespace {

std::string refusal_of(const app::BrokenPlan& plan) {
  constexpr std::size_t kMostFaults = 20;
  const std::size_t shown = std::min(plan.faults.size(), kMostFaults);
  std::string message = plan.path.string() + ": the plan does not fit the shop";
  for (std::size_t i = 0; i < shown; ++i) message += "\n  " + plan.faults[i];
  if (plan.faults.size() > shown) {
    message += fmt::format("\n  and {} more, which 'jobshop check' lists", plan.faults.size() - shown);
  }
  return plan.advice.empty() ? message : message + "\n" + plan.advice;
}

/// From the words themselves, since the parser may fail before it comes to the flag.
bool asks_for_json(std::span<const char* const> words) {
  const auto last = std::ranges::find(words, std::string_view("--"));
  return std::find(words.begin(), last, std::string_view("--json")) != last;
}

}  // namespace

Exit run_program(const Commands& commands, int argc, const char* const* argv) {
  const bool json = asks_for_json({argv, static_cast<std::size_t>(argc)});
  const auto fail = [json](const std::exception& error, std::string_view text) {
    drop_held_results();
    if (json) print(app::to_json(app::errors_of(error)));
    tell(text);
  };
  if (json) hold_results();
  try {
    Command* const command = parse_command_line(commands, argc, argv);
    const Exit code = command != nullptr ? command->run() : Exit::kDone;
    flush_results();
    return code;
  } catch (const BadUsage& usage) {
    fail(usage, usage.what() + usage.advice);
  } catch (const app::BrokenPlan& plan) {
    fail(plan, refusal_of(plan));
  } catch (const app::PlanNotNamed& error) {
    const InputFault& fault = error.input_faults().front();
    const InputError advised(fault.source, fault.cause + "; name one with --plan PLAN");
    fail(advised, advised.what());
  } catch (const InputError& error) {
    fail(error, error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    fail(error, error.path1().string() + ": " + error.code().message());
  } catch (const std::bad_alloc& error) {
    fail(error, "jobshop: out of memory");
  } catch (const std::exception& error) {
    fail(error, std::string("jobshop: internal error, please report it: ") + error.what());
    return Exit::kDefect;
  }
  return Exit::kBadInput;
}

}  // namespace jobshop::cli
