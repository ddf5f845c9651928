#pragma once

#include <filesystem>
#include <string>

struct sqlite3;

namespace jobshop::test {

/// A connection such as another program would have. It creates the file if need be.
class SqlShell {
 public:
  explicit SqlShell(const std::filesystem::path& file);
  SqlShell(const SqlShell&) = delete;
  SqlShell& operator=(const SqlShell&) = delete;
  ~SqlShell();

  /// A line for each row, with `|` between the values. Faults throw std::runtime_error.
  std::string run(const std::string& statements);

 private:
  sqlite3* handle_ = nullptr;
};

inline std::string run_sql(const std::filesystem::path& file, const std::string& statements) {
  return SqlShell(file).run(statements);
}

}  // namespace jobshop::test
