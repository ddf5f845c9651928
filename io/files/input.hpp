#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

#include "io/files/decoding.hpp"
#include "model/diagnostics.hpp"

// Input files as people save them. Faults throw InputError.
namespace jobshop::io {

inline constexpr std::size_t kMebibyte = std::size_t{1} << 20;

/// The bytes of a pipe, or of a file that is no database in use. A file of more than `max_bytes` is refused
/// unread.
std::string read_bytes(const std::filesystem::path& path, std::size_t max_bytes);

/// `read_bytes`, but a database is refused unopened, and `-` is standard input. That serves one `purpose` in
/// a process, such as `the plan`, and gives the same bytes each time.
std::string read_input(const std::filesystem::path& path, std::size_t max_bytes, std::string_view purpose);

/// `read_input`, then `decode_text`.
std::string read_text(const std::filesystem::path& path, std::size_t max_bytes, std::string_view encoding,
                      Diagnostics& diagnostics, std::string_view purpose = "the text");

inline bool is_standard_input(const std::filesystem::path& path) { return path == "-"; }

/// Its name in messages.
std::string source_name(const std::filesystem::path& path);

/// Such as `.csv`.
std::string lower_case_ending(const std::filesystem::path& path);

/// Whether this is a regular file that starts as SQLite databases do. A pipe is left unread.
bool is_sqlite_file(const std::filesystem::path& path);

}  // namespace jobshop::io
