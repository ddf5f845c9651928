#include <cstdio>
#include <cstdlib>

#include "cli/commands/commands.hpp"

int main(int argc, char** argv) {
  using namespace jobshop::cli;
  Commands commands;

  const Exit code = run_program(commands, argc, argv);
  // Freeing a large shop piece by piece would take a good part of the time limit.
  std::fflush(nullptr);
  std::_Exit(static_cast<int>(code));
}
