#include "io/store/staged_database.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "io/files/input.hpp"
#include "io/store/shop_database.hpp"
#include "io/tables/full_tables.hpp"

namespace jobshop::io {
namespace {

/// Read-only, so that somebody else's database is not even rolled back or checkpointed.
void check_is_ours_or_blank(const std::filesystem::path& path, const DatabaseFormat& format) {
  if (std::filesystem::is_directory(path)) fail_to_write(path, EISDIR);
  if (std::filesystem::is_regular_file(path) && std::filesystem::is_empty(path)) return;
  if (!is_sqlite_file(path)) fail_to_write(path, "it is there already, and is not a SQLite database");
  Database database = open_for_reading(path);
  if (stored_format(database, format) || database.integer("SELECT count(*) FROM sqlite_schema") == 0) return;
  fail_to_write(
      path,
      "jobshop did not make this database, and leaves it as it is; name a new file, which will hold "
      "the shop and its plans");
}

}  // namespace

StagedDatabase::StagedDatabase(const std::filesystem::path& path, std::optional<std::uint64_t> revision,
                               const DatabaseFormat& format)
    : shown_(path), target_(link_target(path)), newest_(format) {
  if (std::filesystem::exists(target_)) {
    check_is_ours_or_blank(path, format);
    // SQLite would fall back to reading, and leave files beside a database in WAL mode.
    if (::access(target_.c_str(), W_OK) != 0) fail_to_write(shown_, errno);
    database_.emplace(target_, Database::Access::kWrite, shown_);
  } else {
    write_new_file(scratch_.emplace(target_.parent_path()).path(), "", target_, shown_);
    database_.emplace(scratch_->path(), Database::Access::kWrite, shown_);
    database_->execute("PRAGMA journal_mode = MEMORY");
  }
  // With a weaker lock, a reader that never lets go would show only at the commit.
  database_->execute("BEGIN EXCLUSIVE");
  const std::optional<int> stored = stored_format(*database_, format);
  if (!stored) database_->execute(creation_sql(format));
  version_ = stored.value_or(format.version);
  if (revision) check_shop_unchanged(*database_, version_, *revision);
  if (!stored || !migrates_without_harm(*database_, version_, format)) return;
  migrate(*database_, version_, format);
  version_ = format.version;
}

void StagedDatabase::fit_to_format(ShopTables& tables, const ShopSpec& spec) {
  if (version_ >= tables.format) return;
  if (oldest_format_holding(tables) <= version_) {
    tables = shop_to_tables(spec, version_);
    return;
  }
  migrate(*database_, version_, newest_);
  version_ = newest_.version;
}

void StagedDatabase::commit() {
  database_->execute("COMMIT");
  database_.reset();
  if (scratch_) move_into_place();
}

void StagedDatabase::move_into_place() {
  const auto refuse_if_taken = [&] {
    if (!std::filesystem::exists(target_)) return;
    fail_to_write(shown_, "another program has created it meanwhile; run the command again");
  };
  refuse_if_taken();
  // SQLite would play the journal of a deleted database of this name into the new one.
  for (const char* ending : {"-journal", "-wal"}) std::remove((target_.string() + ending).c_str());
  if (::renameat2(AT_FDCWD, scratch_->path().c_str(), AT_FDCWD, target_.c_str(), RENAME_NOREPLACE) == 0) {
    sync_folder(target_.parent_path());
  } else {
    refuse_if_taken();
    scratch_->move_to(target_, shown_);
  }
}

}  // namespace jobshop::io
