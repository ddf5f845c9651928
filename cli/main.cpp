#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "cli/commands/commands.hpp"

int main(int argc, char** argv) {
  using namespace jobshop::cli;
  // A limit on file size then fails the write, which is reported and undone, instead of ending the program.
  std::signal(SIGXFSZ, SIG_IGN);

  Commands commands;
  commands.push_back(init_command());
  commands.push_back(solve_command());
  commands.push_back(repair_command());
  commands.push_back(replan_command());
  commands.push_back(compare_command());
  commands.push_back(check_command());
  commands.push_back(export_command());
  commands.push_back(explain_command());
  commands.push_back(report_command());
  commands.push_back(stress_command());
  commands.push_back(convert_command());
  commands.push_back(plans_command());
  commands.push_back(csp_command());

  const Exit code = run_program(commands, argc, argv);
  // Freeing a large shop piece by piece would take a good part of the time limit.
  std::fflush(nullptr);
  std::_Exit(static_cast<int>(code));
}
