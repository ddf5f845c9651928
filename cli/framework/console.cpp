#include "cli/framework/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <utility>

#include "model/diagnostics.hpp"

namespace jobshop::cli {
namespace {

constexpr int kUsualColumns = 80;

std::FILE* file_of(Stream stream) { return stream == Stream::kResults ? stdout : stderr; }

constexpr std::size_t kMostHeldBytes = 4096;

/// None unless results are being held.
std::optional<std::string>& held_results() {
  static std::optional<std::string> held;
  return held;
}

void write_to(Stream stream, std::string_view text) {
  if (!text.empty()) std::fwrite(text.data(), 1, text.size(), file_of(stream));
}

void release_results() {
  write_to(Stream::kResults, std::exchange(held_results(), std::nullopt).value_or(""));
}

}  // namespace

void print(std::string_view text, Stream stream) {
  if (std::optional<std::string>& held = held_results(); held && stream == Stream::kResults) {
    if (held->size() + text.size() <= kMostHeldBytes) {
      held->append(text);
      return;
    }
    release_results();
  }
  write_to(stream, text);
}

void hold_results() { held_results().emplace(); }

void drop_held_results() { held_results().reset(); }

void tell(std::string_view message) {
  std::fflush(stdout);  // Keeps the order where both streams go to one place.
  print(message, Stream::kMessages);
  if (!message.ends_with('\n')) print("\n", Stream::kMessages);
}

void flush_results() {
  release_results();
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw InputError("standard output: cannot be written");
  }
}

std::optional<int> terminal_columns(Stream stream) {
  const int descriptor = fileno(file_of(stream));
  const char* const kind = std::getenv("TERM");
  if (isatty(descriptor) == 0 || (kind != nullptr && std::string_view(kind) == "dumb")) return std::nullopt;
  winsize size{};
  return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : kUsualColumns;
}

}  // namespace jobshop::cli
