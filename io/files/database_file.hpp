#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>

struct sqlite3;

namespace jobshop::io {

/// A look at a file that may be a database. Closing any descriptor of a file drops all of the process's locks
/// on it, also those of the program that calls us. Only SQLite knows when that is safe, so it does the
/// opening.
class DatabaseFile {
 public:
  /// Takes no lock and creates nothing. What cannot be opened, or is no regular file, is no database.
  explicit DatabaseFile(const std::filesystem::path& path);

  [[nodiscard]] bool is_database() const { return header_.starts_with("SQLite format 3"); }
  [[nodiscard]] bool is_in_wal_mode() const;
  [[nodiscard]] std::int64_t application_id() const;
  /// Whether there is a file beside the database whose name ends in `-wal`, `-shm` or `-journal`.
  [[nodiscard]] bool has_companion(const char* ending) const;
  [[nodiscard]] std::filesystem::file_time_type last_write_time() const;
  /// Holds a reader's lock from now on. False if a writer was in the way for all that time.
  [[nodiscard]] bool lock_shared(std::chrono::seconds patience);

 private:
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
  std::string header_;
};

/// Whether a folder holds a database, a link to one, its journal or log, or a file that cannot be told from
/// one.
bool may_hold_database(const std::filesystem::path& folder);

}  // namespace jobshop::io
