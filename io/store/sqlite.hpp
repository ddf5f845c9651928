#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

struct sqlite3_stmt;

// A thin cover for SQLite. Faults throw InputError with the file's name.
namespace jobshop::io {

class Statement;

/// Closing it rolls back whatever was not committed.
class Database {
 public:
  enum class Access : std::uint8_t {
    kRead,
    kReadUnlocked,  ///< For a file that nobody can be changing.
    kWrite,
  };

  /// The file must exist. `shown` is its name in messages.
  Database(const std::filesystem::path& file, Access access, std::filesystem::path shown);

  [[nodiscard]] const std::filesystem::path& shown() const;
  void execute(const std::string& sql);
  /// The first value of the first row, or 0.
  [[nodiscard]] std::int64_t integer(const std::string& sql);
  /// Whether a table or view has this name.
  [[nodiscard]] bool has_table(std::string_view name);
  /// Begins a transaction in which all reads see one state. Gives SQLite's extended result code.
  [[nodiscard]] int try_begin_reading();
  /// Keeps a view, which is anybody's program, from running or growing without end.
  void limit_queries();
  /// Throws the InputError for the last call that failed.
  [[noreturn]] void fail() const;

 private:
  friend class Statement;
  struct Connection;
  struct Closer {
    void operator()(Connection* connection) const;
  };

  std::unique_ptr<Connection, Closer> connection_;
};

class Statement {
 public:
  enum class Type : std::uint8_t { kNull, kInteger, kReal, kText };

  Statement(Database& database, const std::string& sql);

  /// These bind the next parameter. Empty text is NULL; other text must stay until `step` or `run`.
  Statement& bind_text(std::string_view text);
  Statement& bind_integer(std::int64_t number);
  Statement& bind_real(double number);

  /// Whether there is another row.
  bool step();
  /// Runs it to its end, ready to be bound again.
  void run();

  [[nodiscard]] int column_count() const;
  [[nodiscard]] std::string_view column_name(int column) const;
  [[nodiscard]] Type type(int column) const;
  [[nodiscard]] std::int64_t integer(int column) const;
  [[nodiscard]] double real(int column) const;
  /// Valid until the next step.
  [[nodiscard]] std::string_view text(int column) const;

 private:
  Statement& bound(int result);

  Database* database_;
  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
  int parameters_bound_ = 0;
};

/// A name as SQL takes it, whatever it holds.
std::string sql_name(std::string_view name);

}  // namespace jobshop::io
