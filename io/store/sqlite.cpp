#include "io/store/sqlite.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <ctime>
#include <system_error>
#include <utility>

#include "model/diagnostics.hpp"

namespace jobshop::io {
namespace {

constexpr int kLockWaitSeconds = 5;
/// The processor time that a query may take for one row.
constexpr int kStallSeconds = 4;
constexpr int kStepsBetweenChecks = 10'000;
constexpr int kLongestValueBytes = 1 << 24;

/// As a URI, so that no file name has a special meaning.
std::string database_uri(const std::filesystem::path& file, Database::Access access) {
  std::string uri = "file://";
  for (const char byte : std::filesystem::absolute(file).string()) {
    const bool special = byte == '%' || byte == '?' || byte == '#';
    uri += special ? fmt::format("%{:02X}", static_cast<int>(byte)) : std::string(1, byte);
  }
  return access == Database::Access::kReadUnlocked ? uri + "?immutable=1" : uri;
}

std::string database_fault(sqlite3* handle) {
  constexpr int kPrimaryCode = 0xFF;
  const int code = sqlite3_extended_errcode(handle);
  if (code == SQLITE_READONLY_ROLLBACK) {
    return "a program crashed while changing the database; open it once with leave to write, to undo that";
  }
  switch (code & kPrimaryCode) {
    case SQLITE_BUSY:
      return fmt::format("the database is locked by another program; waited {} s", kLockWaitSeconds);
    case SQLITE_INTERRUPT:
      return fmt::format("a view gave no row for {} s; copy its rows into a table", kStallSeconds);
    case SQLITE_READONLY:
      return "the database or its folder is read-only";
    case SQLITE_CANTOPEN:
    case SQLITE_IOERR:
      if (const int cause = sqlite3_system_errno(handle); cause != 0) {
        return std::generic_category().message(cause);
      }
      [[fallthrough]];
    default:
      return sqlite3_errmsg(handle);
  }
}

}  // namespace

struct Database::Connection {
  sqlite3* handle = nullptr;
  std::filesystem::path shown;
  bool writes = false;
  std::clock_t stalled_since = 0;  ///< 0 after each row.

  static int is_stalled(void* self) {
    std::clock_t& since = static_cast<Connection*>(self)->stalled_since;
    if (since == 0) since = std::clock();
    return std::clock() - since > kStallSeconds * CLOCKS_PER_SEC ? 1 : 0;
  }
};

void Database::Closer::operator()(Connection* connection) const {
  sqlite3_close_v2(connection->handle);
  delete connection;
}

Database::Database(const std::filesystem::path& file, Access access, std::filesystem::path shown)
    : connection_(new Connection{.shown = std::move(shown), .writes = access == Access::kWrite}) {
  const int mode = connection_->writes ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY;
  sqlite3*& handle = connection_->handle;
  if (sqlite3_open_v2(database_uri(file, access).c_str(), &handle,
                      mode | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, nullptr) != SQLITE_OK) {
    fail();
  }
  sqlite3_busy_timeout(handle, kLockWaitSeconds * 1000);
  sqlite3_db_config(handle, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
  sqlite3_db_config(handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
  // A repair deletes and inserts the shop's rows, which must not cascade into a user's own tables.
  sqlite3_db_config(handle, SQLITE_DBCONFIG_ENABLE_FKEY, 0, nullptr);
}

const std::filesystem::path& Database::shown() const { return connection_->shown; }

void Database::execute(const std::string& sql) {
  if (sqlite3_exec(connection_->handle, sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) fail();
}

std::int64_t Database::integer(const std::string& sql) {
  Statement query(*this, sql);
  return query.step() ? query.integer(0) : 0;
}

bool Database::has_table(std::string_view name) {
  Statement query(*this,
                  "SELECT 1 FROM sqlite_schema WHERE type IN ('table', 'view') AND name = ? COLLATE NOCASE");
  return query.bind_text(name).step();
}

int Database::try_begin_reading() {
  sqlite3_exec(connection_->handle, "BEGIN; SELECT count(*) FROM sqlite_schema", nullptr, nullptr, nullptr);
  return sqlite3_extended_errcode(connection_->handle);
}

void Database::limit_queries() {
  sqlite3_limit(connection_->handle, SQLITE_LIMIT_LENGTH, kLongestValueBytes);
  sqlite3_progress_handler(connection_->handle, kStepsBetweenChecks, Connection::is_stalled,
                           connection_.get());
}

void Database::fail() const {
  throw InputError(fmt::format("{}: cannot {}: {}", shown().string(), connection_->writes ? "write" : "read",
                               database_fault(connection_->handle)));
}

Statement::Statement(Database& database, const std::string& sql)
    : database_(&database), handle_(nullptr, sqlite3_finalize) {
  sqlite3_stmt* prepared = nullptr;
  if (sqlite3_prepare_v2(database.connection_->handle, sql.c_str(), -1, &prepared, nullptr) != SQLITE_OK) {
    database.fail();
  }
  handle_.reset(prepared);
}

Statement& Statement::bound(int result) {
  if (result != SQLITE_OK) database_->fail();
  return *this;
}

Statement& Statement::bind_text(std::string_view text) {
  if (text.empty()) return bound(sqlite3_bind_null(handle_.get(), ++parameters_bound_));
  return bound(sqlite3_bind_text64(handle_.get(), ++parameters_bound_, text.data(), text.size(), nullptr,
                                   SQLITE_UTF8));
}

Statement& Statement::bind_integer(std::int64_t number) {
  return bound(sqlite3_bind_int64(handle_.get(), ++parameters_bound_, number));
}

Statement& Statement::bind_real(double number) {
  return bound(sqlite3_bind_double(handle_.get(), ++parameters_bound_, number));
}

bool Statement::step() {
  database_->connection_->stalled_since = 0;
  const int result = sqlite3_step(handle_.get());
  if (result != SQLITE_ROW && result != SQLITE_DONE) database_->fail();
  return result == SQLITE_ROW;
}

void Statement::run() {
  while (step()) {
  }
  sqlite3_reset(handle_.get());
  parameters_bound_ = 0;
}

int Statement::column_count() const { return sqlite3_column_count(handle_.get()); }

std::string_view Statement::column_name(int column) const {
  return sqlite3_column_name(handle_.get(), column);
}

Statement::Type Statement::type(int column) const {
  switch (sqlite3_column_type(handle_.get(), column)) {
    case SQLITE_NULL:
      return Type::kNull;
    case SQLITE_INTEGER:
      return Type::kInteger;
    case SQLITE_FLOAT:
      return Type::kReal;
    default:
      return Type::kText;
  }
}

std::int64_t Statement::integer(int column) const { return sqlite3_column_int64(handle_.get(), column); }

double Statement::real(int column) const { return sqlite3_column_double(handle_.get(), column); }

std::string_view Statement::text(int column) const {
  const auto* bytes = reinterpret_cast<const char*>(sqlite3_column_text(handle_.get(), column));
  return {bytes, static_cast<std::size_t>(sqlite3_column_bytes(handle_.get(), column))};
}

std::string sql_name(std::string_view name) {
  std::string quoted = "\"";
  for (const char byte : name) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

}  // namespace jobshop::io
