#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace jobshop::test {

struct Finished {
  int exit = 0;  ///< 128 plus the signal, if one ended it.
  std::string out, err;
};

/// A file of the checkout, such as `examples/shops/drill.yaml`.
std::string source_file(std::string_view relative);

/// A temporary folder in which the real program runs.
class Workspace {
 public:
  Workspace();
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  Workspace(Workspace&&) = delete;
  Workspace& operator=(Workspace&&) = delete;
  ~Workspace();

  [[nodiscard]] std::filesystem::path path(std::string_view name = {}) const { return root_ / "work" / name; }
  void write(std::string_view name, std::string_view content) const;
  [[nodiscard]] std::string read(std::string_view name) const;
  [[nodiscard]] bool has(std::string_view name) const { return std::filesystem::exists(path(name)); }

  /// Runs `jobshop` with these arguments.
  Finished run(const std::vector<std::string>& arguments) const { return wait(start(arguments)); }
  /// Runs a line of `sh`, in which `jobshop` is on the PATH.
  Finished shell(const std::string& line) const { return wait(start_shell(line)); }
  /// For tests that signal the program, or run several at once.
  [[nodiscard]] pid_t start(std::vector<std::string> arguments) const;
  [[nodiscard]] pid_t start_shell(const std::string& line) const { return spawn({"/bin/sh", "-c", line}); }
  Finished wait(pid_t process) const;

 private:
  [[nodiscard]] pid_t spawn(std::vector<std::string> words) const;
  [[nodiscard]] std::filesystem::path stream_file(pid_t process, std::string_view ending) const;

  std::filesystem::path root_;
};

}  // namespace jobshop::test
