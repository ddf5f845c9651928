#include "io/xlsx/package.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

constexpr std::size_t kInflatedBlockBytes = std::size_t{1} << 18;
/// Unpacking is ten times as quick as parsing, so a larger part is first unpacked just to learn its real
/// size.
constexpr std::size_t kTrustedPartBytes = 64 * kMebibyte;

/// Some writers on Windows put backslashes in names.
std::string part_key(std::string_view name) {
  std::string key(name);
  for (char& letter : key) {
    letter = letter == '\\' ? '/' : static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return key.starts_with('/') ? key.substr(1) : key;
}

}  // namespace

Package::Package(std::string bytes, std::string source)
    : bytes_(std::move(bytes)), source_(std::move(source)), budget_(source_), archive_(nullptr, zip_discard) {
  check_directory_size();
  zip_source_t* const buffer = zip_source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  if (buffer != nullptr) archive_.reset(zip_open_from_source(buffer, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(buffer);
    refuse_as_damaged("it is cut short, or its list of contents cannot be read");
  }
  const auto count = static_cast<std::uint64_t>(zip_get_num_entries(archive_.get(), 0));
  for (std::uint64_t entry = 0; entry < count; ++entry) {
    const char* const name = zip_get_name(archive_.get(), entry, ZIP_FL_ENC_RAW);
    if (name != nullptr) entries_[part_key(name)] = entry;
  }
}

/// libzip holds the whole directory in memory, and reads it again for each end record near the file's end.
void Package::check_directory_size() const {
  constexpr std::size_t kMaxDirectoryBytes = 2 * kMebibyte, kEntryBytes = 46;
  constexpr std::size_t kMaxEndRecords = 8, kTailBytes = 66'000;
  const std::string_view bytes = bytes_;
  const auto length_at = [bytes](std::size_t at) {
    return static_cast<unsigned char>(bytes[at]) +
           std::size_t{256} * static_cast<unsigned char>(bytes[at + 1]);
  };
  std::size_t directory = 0, ends = 0;
  for (std::size_t at = bytes.find("PK"); at != std::string_view::npos; at = bytes.find("PK", at + 2)) {
    const std::string_view record = bytes.substr(at + 2);
    if (record.starts_with("\x01\x02") && at + kEntryBytes <= bytes.size()) {
      directory += kEntryBytes + length_at(at + 28) + length_at(at + 30) + length_at(at + 32);
    }
    if (record.starts_with("\x05\x06") && record.size() < kTailBytes) ++ends;
    if (directory > kMaxDirectoryBytes) budget_.refuse(kMaxDirectoryBytes, "MiB for its list of contents");
  }
  if (ends > kMaxEndRecords) refuse_as_damaged("it has several lists of contents");
}

bool Package::has(std::string_view part) const { return entries_.contains(part_key(part)); }

void Package::unpack(std::string_view part, std::size_t max_bytes,
                     const std::function<void(std::string_view)>& take) {
  const auto found = entries_.find(part_key(part));
  zip_stat_t stated{};
  if (found == entries_.end() || zip_stat_index(archive_.get(), found->second, 0, &stated) != 0) {
    refuse_as_damaged(fmt::format("it lacks its part {}", in_quotes(part)));
  }
  if (stated.encryption_method != ZIP_EM_NONE) {
    throw InputError(source_, "it is protected by a password; save a copy as .xlsx without one");
  }
  if (stated.comp_method != ZIP_CM_STORE && stated.comp_method != ZIP_CM_DEFLATE) {
    refuse_as_damaged("it is compressed in a way that workbooks are not");
  }
  budget_.add_unpacked(stated.size);
  if (stated.size > max_bytes) budget_.refuse(max_bytes, "MiB for a list of sheets, parts or styles");
  if (stated.size > kTrustedPartBytes) inflate(found->second, stated.size, [](std::string_view) {});
  inflate(found->second, stated.size, take);
}

void Package::inflate(std::uint64_t entry, std::size_t stated_bytes,
                      const std::function<void(std::string_view)>& take) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(archive_.get(), entry, 0),
                                                               zip_fclose);
  if (!file) refuse_as_damaged(zip_strerror(archive_.get()));
  std::string block(std::min(kInflatedBlockBytes, stated_bytes + 1), '\0');
  std::size_t total = 0;
  while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
    if (count < 0) refuse_as_damaged(zip_file_strerror(file.get()));
    total += static_cast<std::size_t>(count);
    if (total > stated_bytes) refuse_as_damaged("it unpacks to more than it states");
    take({block.data(), static_cast<std::size_t>(count)});
  }
}

void Package::refuse_as_damaged(std::string_view cause) const {
  throw InputError(source_,
                   fmt::format("the workbook is damaged: {}; export or save it again", printable(cause)));
}

}  // namespace jobshop::io
