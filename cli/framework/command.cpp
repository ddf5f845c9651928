#include "cli/framework/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <filesystem>
#include <new>
#include <string>

#include "app/inputs.hpp"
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

}  // namespace

Exit run_program(const Commands& commands, int argc, const char* const* argv) {
  try {
    Command* const command = parse_command_line(commands, argc, argv);
    const Exit code = command != nullptr ? command->run() : Exit::kDone;
    flush_results();
    return code;
  } catch (const app::BrokenPlan& plan) {
    tell(refusal_of(plan));
  } catch (const app::PlanNotNamed& error) {
    tell(std::string(error.what()) + "; name one with --plan PLAN");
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
