#include "io/files/database_file.hpp"

#include <sqlite3.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <string_view>
#include <system_error>
#include <thread>

namespace jobshop::io {
namespace {

// The header, as "Database File Format" of SQLite's manual lays it out.
constexpr int kHeaderBytes = 100;
constexpr std::size_t kReadVersionOffset = 19;
constexpr char kWalVersion = 2;
constexpr std::size_t kApplicationIdOffset = 68;

sqlite3_file* main_file_of(sqlite3* handle) {
  sqlite3_file* file = nullptr;
  sqlite3_file_control(handle, "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&file));
  return file;
}

/// A new database is empty until its first commit, so only its name tells.
bool is_named_for_sqlite(const std::filesystem::path& file) {
  constexpr std::array<const char*, 6> kPatterns = {"%-journal", "%-wal",    "%-shm",
                                                    "%.db",      "%.sqlite", "%.sqlite3"};
  return std::ranges::any_of(
      kPatterns, [&](const char* pattern) { return sqlite3_strlike(pattern, file.c_str(), 0) == 0; });
}

bool may_belong_to_database(const std::filesystem::path& file) {
  std::error_code ignored;
  // Names come first: a `-shm` file has locks too, which even SQLite would drop by opening it as a database.
  return is_named_for_sqlite(file) || is_named_for_sqlite(std::filesystem::canonical(file, ignored)) ||
         (::access(file.c_str(), R_OK) != 0 && errno == EACCES) || DatabaseFile(file).is_database();
}

}  // namespace

DatabaseFile::DatabaseFile(const std::filesystem::path& path)
    : handle_(nullptr, sqlite3_close), header_(kHeaderBytes, '\0') {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return;
  sqlite3* handle = nullptr;
  const int result = sqlite3_open_v2(std::filesystem::absolute(path).c_str(), &handle,
                                     SQLITE_OPEN_READONLY | SQLITE_OPEN_PRIVATECACHE, nullptr);
  handle_.reset(handle);
  if (result != SQLITE_OK) return;
  sqlite3_file* file = main_file_of(handle);
  file->pMethods->xRead(file, header_.data(), kHeaderBytes, 0);
}

bool DatabaseFile::is_in_wal_mode() const {
  return is_database() && (header_[kReadVersionOffset] == kWalVersion || has_companion("-wal"));
}

std::int64_t DatabaseFile::application_id() const {
  std::int64_t id = 0;
  for (const char byte : std::string_view(header_).substr(kApplicationIdOffset, 4)) {
    id = (id * 256) + static_cast<unsigned char>(byte);
  }
  return id;
}

bool DatabaseFile::has_companion(const char* ending) const {
  std::error_code ignored;
  return is_database() &&
         std::filesystem::exists(std::string(sqlite3_db_filename(handle_.get(), "main")) + ending, ignored);
}

std::filesystem::file_time_type DatabaseFile::last_write_time() const {
  std::error_code ignored;
  return std::filesystem::last_write_time(sqlite3_db_filename(handle_.get(), "main"), ignored);
}

bool DatabaseFile::lock_shared(std::chrono::seconds patience) {
  constexpr std::chrono::milliseconds kPause{5};
  const auto deadline = std::chrono::steady_clock::now() + patience;
  sqlite3_file* file = main_file_of(handle_.get());
  while (file->pMethods->xLock(file, SQLITE_LOCK_SHARED) == SQLITE_BUSY) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(kPause);
  }
  return true;
}

bool may_hold_database(const std::filesystem::path& folder) {
  return std::any_of(std::filesystem::directory_iterator(folder), {}, may_belong_to_database);
}

}  // namespace jobshop::io
