#include "cli/framework/console.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "model/diagnostics.hpp"

namespace jobshop::cli {
namespace {

constexpr int kUsualColumns = 80;

std::FILE* file_of(Stream stream) { return stream == Stream::kResults ? stdout : stderr; }

}  // namespace

void print(std::string_view text, Stream stream) {
  if (!text.empty()) std::fwrite(text.data(), 1, text.size(), file_of(stream));
}

void tell(std::string_view message) {
  std::fflush(stdout);  // Keeps the order where both streams go to one place.
  print(message, Stream::kMessages);
  if (!message.ends_with('\n')) print("\n", Stream::kMessages);
}

void flush_results() {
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
