#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct sqlite3;
struct sqlite3_stmt;
struct sqlite3_value;

// A thin cover for SQLite. Faults throw InputError with the file's name.
namespace jobshop::io {

class Statement;

/// The longest value that a table of a shop or plan may hold.
inline constexpr std::size_t kMaxValueBytes = std::size_t{1} << 24;

/// Closing it rolls back whatever was not committed.
class Database {
 public:
  enum class Access : std::uint8_t { kRead, kWrite };

  /// The file must exist. `shown` is its name in messages. Reading creates no file beside it.
  Database(const std::filesystem::path& file, Access access, std::filesystem::path shown);

  [[nodiscard]] const std::filesystem::path& shown() const;
  void execute(const std::string& sql);
  /// The first value of the first row, or 0.
  [[nodiscard]] std::int64_t integer(const std::string& sql);
  /// One column of all rows.
  [[nodiscard]] std::vector<std::string> texts(const std::string& sql, int column = 0);
  /// Whether a table or view has this name.
  [[nodiscard]] bool has_table(std::string_view name);
  /// Begins a transaction in which all reads see one state. Gives SQLite's extended result code.
  [[nodiscard]] int try_begin_reading();
  /// A temporary copy of a database that is being read. None if it is too large.
  [[nodiscard]] std::optional<Database> scratch_copy();
  /// Throws the InputError for the last call that failed.
  [[noreturn]] void fail() const;

  /// While it lives, no value may be longer than kMaxValueBytes. A view is anybody's program.
  class ValueLimit {
   public:
    explicit ValueLimit(Database& database);
    ValueLimit(const ValueLimit&) = delete;
    ValueLimit& operator=(const ValueLimit&) = delete;
    ~ValueLimit();

   private:
    sqlite3* handle_;
    int usual_length_;
  };

 private:
  friend class Statement;
  struct Connection;
  struct Closer {
    void operator()(Connection* connection) const;
  };

  explicit Database(std::filesystem::path shown);
  void open(const std::string& uri, int mode);
  void open_to_read(const std::filesystem::path& file);
  void check_still_at_rest() const;
  [[noreturn]] void fail(std::string_view cause) const;

  std::unique_ptr<Connection, Closer> connection_;
};

class Statement {
 public:
  enum class Type : std::uint8_t { kNull, kInteger, kReal, kText };
  /// A copy of a value of any type.
  using Value = std::unique_ptr<sqlite3_value, void (*)(sqlite3_value*)>;

  Statement(Database& database, const std::string& sql);

  /// These bind the next parameter. Empty text is NULL; other text must stay until `step` or `run`.
  Statement& bind_text(std::string_view text);
  Statement& bind_integer(std::int64_t number);
  Statement& bind_real(double number);
  Statement& bind_value(const Value& value);

  /// Whether there is another row.
  bool step();
  /// Runs it to its end, ready to be bound again.
  void run();

  [[nodiscard]] int column_count() const;
  [[nodiscard]] std::string_view column_name(int column) const;
  [[nodiscard]] Type type(int column) const;
  [[nodiscard]] std::int64_t integer(int column) const;
  [[nodiscard]] double real(int column) const;
  [[nodiscard]] Value value(int column) const;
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

/// Lets the views, indexes, checks and triggers of a new connection use only what is harmless: SQLite's own
/// functions, JSON included, and what a calling program's extensions have declared innocuous. False on
/// failure.
[[nodiscard]] bool limit_trust_in_schema(sqlite3* handle);

}  // namespace jobshop::io
