#pragma once

#include <memory>

#include "cli/framework/command.hpp"

namespace jobshop::cli {

std::unique_ptr<Command> init_command();
std::unique_ptr<Command> solve_command();
std::unique_ptr<Command> repair_command();
std::unique_ptr<Command> replan_command();
std::unique_ptr<Command> compare_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> export_command();
std::unique_ptr<Command> explain_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> stress_command();
std::unique_ptr<Command> convert_command();
std::unique_ptr<Command> plans_command();
std::unique_ptr<Command> csp_command();

}  // namespace jobshop::cli
