#include "tests/support/sql.hpp"

#include <sqlite3.h>

#include <stdexcept>

namespace jobshop::test {

SqlShell::SqlShell(const std::filesystem::path& file) { sqlite3_open(file.c_str(), &handle_); }

SqlShell::~SqlShell() { sqlite3_close(handle_); }

std::string SqlShell::run(const std::string& statements) {
  const auto add_row = [](void* target, int count, char** values, char** /*names*/) {
    std::string& text = *static_cast<std::string*>(target);
    for (int i = 0; i < count; ++i)
      text.append(values[i] != nullptr ? values[i] : "").append(i + 1 < count ? "|" : "\n");
    return 0;
  };
  std::string rows;
  if (sqlite3_exec(handle_, statements.c_str(), add_row, &rows, nullptr) != SQLITE_OK) {
    throw std::runtime_error(sqlite3_errmsg(handle_));
  }
  return rows;
}

}  // namespace jobshop::test
