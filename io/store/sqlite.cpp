#include "io/store/sqlite.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <chrono>
#include <ctime>
#include <new>
#include <system_error>
#include <utility>

#include "io/files/database_file.hpp"
#include "model/diagnostics.hpp"

namespace jobshop::io {
namespace {

constexpr int kLockWaitSeconds = 5;
/// The processor time that a query may take for one row.
constexpr int kStallSeconds = 4;
constexpr int kStepsBetweenChecks = 10'000;
/// What a scratch copy may cost. Counting steps rather than time gives the same result on every machine.
constexpr std::int64_t kMostCopiedBytes = std::int64_t{1} << 29;
constexpr std::int64_t kMostChecksInCopy = 20'000;

/// As a URI, so that no file name has a special meaning.
std::string database_uri(const std::filesystem::path& file) {
  std::string uri = "file://";
  for (const char byte : std::filesystem::absolute(file).string()) {
    const bool special = byte == '%' || byte == '?' || byte == '#';
    uri += special ? fmt::format("%{:02X}", static_cast<int>(byte)) : std::string(1, byte);
  }
  return uri;
}

std::string locked_fault() {
  return fmt::format("the database is locked by another program; waited {} s", kLockWaitSeconds);
}

std::string database_fault(sqlite3* handle) {
  constexpr int kPrimaryCode = 0xFF;
  const int code = sqlite3_extended_errcode(handle);
  if (code == SQLITE_READONLY_ROLLBACK) {
    return "a program crashed while changing the database; open it once with leave to write, to undo that";
  }
  switch (code & kPrimaryCode) {
    case SQLITE_BUSY:
      return locked_fault();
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
  std::optional<std::int64_t> checks_left;

  // For reading a database in WAL mode.
  std::optional<DatabaseFile> shared_lock;
  std::optional<std::filesystem::file_time_type> at_rest_since;
  sqlite3_io_methods lockless_methods{};

  static int must_stop(void* self) {
    Connection& connection = *static_cast<Connection*>(self);
    if (connection.checks_left) return --*connection.checks_left < 0 ? 1 : 0;
    if (connection.stalled_since == 0) connection.stalled_since = std::clock();
    return std::clock() - connection.stalled_since > kStallSeconds * CLOCKS_PER_SEC ? 1 : 0;
  }
};

void Database::Closer::operator()(Connection* connection) const {
  sqlite3_close_v2(connection->handle);
  delete connection;
}

Database::Database(std::filesystem::path shown) : connection_(new Connection{.shown = std::move(shown)}) {}

Database::Database(const std::filesystem::path& file, Access access, std::filesystem::path shown)
    : Database(std::move(shown)) {
  connection_->writes = access == Access::kWrite;
  if (connection_->writes) {
    open(database_uri(file), SQLITE_OPEN_READWRITE);
  } else {
    open_to_read(file);
  }
}

void Database::open(const std::string& uri, int mode) {
  constexpr int kFlags = SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX | SQLITE_OPEN_PRIVATECACHE;
  sqlite3*& handle = connection_->handle;
  if (sqlite3_open_v2(uri.c_str(), &handle, mode | kFlags, nullptr) != SQLITE_OK) fail();
  sqlite3_busy_timeout(handle, kLockWaitSeconds * 1000);
  sqlite3_db_config(handle, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
  // Deleting a cancelled job must not cascade into a user's own tables.
  sqlite3_db_config(handle, SQLITE_DBCONFIG_ENABLE_FKEY, 0, nullptr);
  if (!limit_trust_in_schema(handle)) fail();
  if (!connection_->writes) {
    sqlite3_progress_handler(handle, kStepsBetweenChecks, Connection::must_stop, connection_.get());
  }
}

// In WAL mode even a reader creates the files `-wal` and `-shm`, under its own user, and only a writer can
// remove them. They would lock the owner out. So we use them if both are there, and otherwise do without.
void Database::open_to_read(const std::filesystem::path& file) {
  const std::string uri = database_uri(file);
  DatabaseFile& look = connection_->shared_lock.emplace(file);
  if (!look.is_in_wal_mode() || look.has_companion("-journal")) {
    connection_->shared_lock.reset();
    open(uri, SQLITE_OPEN_READONLY);
    return;
  }
  // With this lock held, a writer that closes neither removes its files nor moves their rows.
  if (!look.lock_shared(std::chrono::seconds(kLockWaitSeconds))) fail(locked_fault());
  const auto written = look.last_write_time();
  const bool has_log = look.has_companion("-wal");
  if (has_log && look.has_companion("-shm")) {
    open(uri, SQLITE_OPEN_READONLY);
    return;
  }
  connection_->at_rest_since = written;
  open(has_log ? uri : uri + "?immutable=1", SQLITE_OPEN_READONLY);
  if (!has_log) return;

  // The log of a copy or a crash holds committed rows. SQLite indexes it in memory rather than in `-shm` if
  // it has the database to itself, so we let it believe that.
  sqlite3_file* opened = nullptr;
  sqlite3_file_control(connection_->handle, "main", SQLITE_FCNTL_FILE_POINTER, static_cast<void*>(&opened));
  connection_->lockless_methods = *opened->pMethods;
  connection_->lockless_methods.xLock = [](sqlite3_file* /*file*/, int /*level*/) { return SQLITE_OK; };
  opened->pMethods = &connection_->lockless_methods;
  sqlite3_db_config(connection_->handle, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, nullptr);
  execute("PRAGMA locking_mode = EXCLUSIVE");
}

/// A writer that comes later cannot know of a reader without `-shm`, and may move its log into the file.
void Database::check_still_at_rest() const {
  if (connection_->at_rest_since &&
      connection_->at_rest_since != connection_->shared_lock->last_write_time()) {
    fail("another program changed the database while it was being read; run the command again");
  }
}

const std::filesystem::path& Database::shown() const { return connection_->shown; }

void Database::execute(const std::string& sql) {
  if (sqlite3_exec(connection_->handle, sql.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK) fail();
}

std::int64_t Database::integer(const std::string& sql) {
  Statement query(*this, sql);
  return query.step() ? query.integer(0) : 0;
}

std::vector<std::string> Database::texts(const std::string& sql, int column) {
  std::vector<std::string> values;
  for (Statement query(*this, sql); query.step();) values.emplace_back(query.text(column));
  return values;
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

std::optional<Database> Database::scratch_copy() {
  if (integer("PRAGMA page_count") * integer("PRAGMA page_size") > kMostCopiedBytes) return std::nullopt;
  Database copy(shown());
  copy.open("", SQLITE_OPEN_READWRITE);
  copy.connection_->checks_left = kMostChecksInCopy;
  sqlite3_backup* backup = sqlite3_backup_init(copy.connection_->handle, "main", connection_->handle, "main");
  if (backup == nullptr) copy.fail();
  const int result = sqlite3_backup_step(backup, -1);
  sqlite3_backup_finish(backup);
  check_still_at_rest();
  if (result != SQLITE_DONE) return std::nullopt;
  return copy;
}

void Database::fail() const {
  check_still_at_rest();
  fail(database_fault(connection_->handle));
}

void Database::fail(std::string_view cause) const {
  throw InputError(shown().string(),
                   fmt::format("cannot {}: {}", connection_->writes ? "write" : "read", cause));
}

Database::ValueLimit::ValueLimit(Database& database)
    : handle_(database.connection_->handle),
      usual_length_(sqlite3_limit(handle_, SQLITE_LIMIT_LENGTH, static_cast<int>(kMaxValueBytes))) {}

Database::ValueLimit::~ValueLimit() { sqlite3_limit(handle_, SQLITE_LIMIT_LENGTH, usual_length_); }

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

Statement& Statement::bind_value(const Value& value) {
  return bound(sqlite3_bind_value(handle_.get(), ++parameters_bound_, value.get()));
}

bool Statement::step() {
  database_->connection_->stalled_since = 0;
  const int result = sqlite3_step(handle_.get());
  if (result != SQLITE_ROW && result != SQLITE_DONE) database_->fail();
  if (result == SQLITE_DONE) database_->check_still_at_rest();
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

Statement::Value Statement::value(int column) const {
  Value copy(sqlite3_value_dup(sqlite3_column_value(handle_.get(), column)), sqlite3_value_free);
  if (!copy) throw std::bad_alloc();
  return copy;
}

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
