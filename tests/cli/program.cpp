#include "tests/cli/program.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <system_error>

namespace jobshop::test {
namespace {

constexpr int kSignalExitBase = 128;
constexpr int kCouldNotStart = 127;

std::string whole_file(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

void redirect_stream(int descriptor, const std::filesystem::path& path) {
  dup2(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, S_IRUSR | S_IWUSR), descriptor);
}

}  // namespace

std::string source_file(std::string_view relative) {
  return (std::filesystem::path(JOBSHOP_SOURCE_DIR) / relative).string();
}

Workspace::Workspace() {
  std::string name = (std::filesystem::temp_directory_path() / "jobshop-test-XXXXXX").string();
  if (mkdtemp(name.data()) == nullptr) throw std::system_error(errno, std::generic_category(), name);
  root_ = name;
  std::filesystem::create_directory(path());
}

Workspace::~Workspace() {
  std::error_code ignored;
  std::filesystem::remove_all(root_, ignored);
}

void Workspace::write(std::string_view name, std::string_view content) const {
  std::filesystem::create_directories(path(name).parent_path());
  std::ofstream(path(name), std::ios::binary) << content;
}

std::string Workspace::read(std::string_view name) const { return whole_file(path(name)); }

pid_t Workspace::start(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), JOBSHOP_PROGRAM);
  return spawn(std::move(arguments));
}

pid_t Workspace::spawn(std::vector<std::string> words) const {
  const pid_t process = fork();
  if (process < 0) throw std::system_error(errno, std::generic_category(), "fork");
  if (process > 0) return process;

  redirect_stream(STDOUT_FILENO, stream_file(getpid(), ".out"));
  redirect_stream(STDERR_FILENO, stream_file(getpid(), ".err"));
  const char* const inherited = std::getenv("PATH");
  const std::string folder = std::filesystem::path(JOBSHOP_PROGRAM).parent_path();
  setenv("PATH", (folder + ":" + (inherited != nullptr ? inherited : "/usr/bin:/bin")).c_str(), 1);
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  if (chdir(path().c_str()) == 0) execv(words.front().c_str(), argv.data());
  _exit(kCouldNotStart);
}

Finished Workspace::wait(pid_t process) const {
  int status = 0;
  if (waitpid(process, &status, 0) < 0) throw std::system_error(errno, std::generic_category(), "waitpid");
  const auto stream = [&](std::string_view ending) {
    const std::filesystem::path file = stream_file(process, ending);
    return std::filesystem::exists(file) ? whole_file(file) : std::string();  // Killed before it began.
  };
  return {.exit = WIFEXITED(status) ? WEXITSTATUS(status) : kSignalExitBase + WTERMSIG(status),
          .out = stream(".out"),
          .err = stream(".err")};
}

std::filesystem::path Workspace::stream_file(pid_t process, std::string_view ending) const {
  return root_ / std::to_string(process).append(ending);
}

}  // namespace jobshop::test
