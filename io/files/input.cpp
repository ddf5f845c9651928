#include "io/files/input.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <array>
#include <cctype>
#include <cerrno>
#include <mutex>
#include <optional>
#include <system_error>

#include "io/files/database_file.hpp"
#include "io/files/descriptor.hpp"

namespace jobshop::io {
namespace {

[[noreturn]] void fail_to_read(const std::filesystem::path& path, int code) {
  throw InputError(source_name(path), fmt::format("cannot read: {}", std::generic_category().message(code)));
}

[[noreturn]] void refuse_file_size(const std::filesystem::path& path, std::size_t max_bytes) {
  throw InputError(source_name(path), fmt::format("too large: the limit for this kind of file is {} MiB",
                                                  max_bytes / kMebibyte));
}

std::string read_to_end(int descriptor, const std::filesystem::path& path, std::size_t max_bytes) {
  struct stat status{};
  if (::fstat(descriptor, &status) != 0) fail_to_read(path, errno);
  const auto size = S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
  if (size > max_bytes) refuse_file_size(path, max_bytes);

  std::string bytes;
  bytes.reserve(size);
  std::array<char, std::size_t{1} << 16> block{};
  while (const ssize_t count = ::read(descriptor, block.data(), block.size())) {
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail_to_read(path, errno);
    if (bytes.size() + static_cast<std::size_t>(count) > max_bytes) refuse_file_size(path, max_bytes);
    bytes.append(block.data(), static_cast<std::size_t>(count));
  }
  return bytes;
}

std::string read_standard_input(std::size_t max_bytes, std::string_view purpose) {
  static std::mutex mutex;
  static std::optional<std::string> bytes;
  static std::string first_purpose;
  const std::scoped_lock lock(mutex);
  if (!bytes) {
    bytes = read_to_end(STDIN_FILENO, "-", max_bytes);
    first_purpose = purpose;
  }
  if (purpose == first_purpose) return *bytes;
  throw InputError(fmt::format("-: standard input cannot be both {} and {}; put one of them in a file",
                               first_purpose, purpose));
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t max_bytes) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file.is_open()) fail_to_read(path, errno);
  return read_to_end(file.number(), path, max_bytes);
}

std::string read_input(const std::filesystem::path& path, std::size_t max_bytes, std::string_view purpose) {
  if (is_standard_input(path)) return read_standard_input(max_bytes, purpose);
  // No database may be opened here: see DatabaseFile. A new one is empty until its first commit.
  if (is_sqlite_file(path)) {
    throw InputError(path.string(), "not a text file: it is a SQLite database");
  }
  std::error_code ignored;
  if (std::filesystem::file_size(path, ignored) == 0 && ::access(path.c_str(), R_OK) == 0) return {};
  return read_bytes(path, max_bytes);
}

std::string read_text(const std::filesystem::path& path, std::size_t max_bytes, std::string_view encoding,
                      Diagnostics& diagnostics, std::string_view purpose) {
  return decode_text(read_input(path, max_bytes, purpose), source_name(path), encoding, diagnostics);
}

std::string source_name(const std::filesystem::path& path) {
  return is_standard_input(path) ? "standard input" : path.string();
}

std::string lower_case_ending(const std::filesystem::path& path) {
  std::string ending = path.extension().string();
  for (char& letter : ending) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return ending;
}

bool is_sqlite_file(const std::filesystem::path& path) {
  return !is_standard_input(path) && DatabaseFile(path).is_database();
}

}  // namespace jobshop::io
