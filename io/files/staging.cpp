#include "io/files/staging.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstdio>
#include <random>
#include <system_error>
#include <tuple>

#include "io/files/descriptor.hpp"
#include "model/diagnostics.hpp"

namespace jobshop::io {
namespace {

void write_all_bytes(const Descriptor& file, std::string_view content, const std::filesystem::path& shown) {
  while (!content.empty()) {
    const ssize_t count = ::write(file.number(), content.data(), content.size());
    if (count < 0 && errno != EINTR) fail_to_write(shown, errno);
    if (count > 0) content.remove_prefix(static_cast<std::size_t>(count));
  }
}

/// As far as we may: only root can give a file away, and some file systems know neither owners nor modes.
void set_owner_and_mode(const Descriptor& file, const struct stat& owner, mode_t mode) {
  if (::fchown(file.number(), owner.st_uid, owner.st_gid) != 0) {
    std::ignore = ::fchown(file.number(), static_cast<uid_t>(-1), owner.st_gid);
  }
  ::fchmod(file.number(), mode);
}

}  // namespace

void fail_to_write(const std::filesystem::path& shown, std::string_view cause) {
  throw InputError(shown.string(), fmt::format("cannot write: {}", cause));
}

void fail_to_write(const std::filesystem::path& shown, int code) {
  fail_to_write(shown, code == ENOENT ? "its folder does not exist" : std::generic_category().message(code));
}

std::filesystem::path link_target(const std::filesystem::path& path) {
  constexpr int kMostLinks = 40;  // As many as Linux follows.
  std::error_code error;
  std::filesystem::path target = std::filesystem::absolute(path, error);
  if (!target.has_filename()) target = target.parent_path();
  for (int links = 0; links < kMostLinks && std::filesystem::is_symlink(target, error); ++links) {
    target = target.parent_path() / std::filesystem::read_symlink(target, error);
  }
  target = std::filesystem::weakly_canonical(target, error);
  if (error) fail_to_write(path, error.value());
  return target;
}

void write_new_file(const std::filesystem::path& path, std::string_view content,
                    const std::filesystem::path& model, const std::filesystem::path& shown) {
  constexpr mode_t kDefaultMode = 0666;
  struct stat old{};
  const bool replaces = ::stat(model.c_str(), &old) == 0;
  const mode_t mode = replaces ? old.st_mode & ACCESSPERMS : kDefaultMode;
  Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
  if (!file.is_open()) fail_to_write(shown, errno);
  if (replaces) set_owner_and_mode(file, old, mode);
  write_all_bytes(file, content, shown);
  if ((::fsync(file.number()) != 0 && errno != EINVAL) || !file.close()) fail_to_write(shown, errno);
}

void copy_owner_and_mode(const std::filesystem::path& model, const std::filesystem::path& folder) {
  const Descriptor handle(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
  struct stat old{};
  if (handle.is_open() && ::stat(model.c_str(), &old) == 0)
    set_owner_and_mode(handle, old, old.st_mode & ALLPERMS);
}

void write_stream(const std::filesystem::path& path, std::string_view content) {
  const Descriptor file(::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (!file.is_open()) fail_to_write(path, errno);
  write_all_bytes(file, content, path);
}

void sync_folder(const std::filesystem::path& folder) {
  const Descriptor handle(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (handle.is_open()) ::fsync(handle.number());
}

ScratchName::ScratchName(const std::filesystem::path& folder, std::string_view label) {
  std::random_device random;
  path_ = folder /
          fmt::format(".jobshop-{:08x}{:08x}{}{}.tmp", random(), random(), label.empty() ? "" : "-", label);
}

ScratchName::~ScratchName() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void ScratchName::move_to(const std::filesystem::path& target, const std::filesystem::path& shown) const {
  if (std::rename(path_.c_str(), target.c_str()) != 0) fail_to_write(shown, errno);
  sync_folder(target.parent_path());
}

}  // namespace jobshop::io
