#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>

#include "io/files/outputs.hpp"
#include "io/files/staging.hpp"

namespace jobshop::io {
namespace {

namespace fs = std::filesystem;

/// Builds the new folder beside the old one, and lets the two change places in one step.
class StagedFolder final : public StagedOutput {
 public:
  StagedFolder(const fs::path& path, const std::vector<NamedText>& files)
      : shown_(path), target_(link_target(path)), scratch_(target_.parent_path()) {
    if (::mkdir(scratch_.path().c_str(), ACCESSPERMS) != 0) fail_to_write(shown_, errno);
    for (const NamedText& file : files) {
      write_new_file(scratch_.path() / file.name, file.text, target_ / file.name, shown_);
    }
    if (fs::exists(target_)) carry_over_other_files();
    sync_folder(scratch_.path());
  }

  void commit() override {
    if (::renameat2(AT_FDCWD, scratch_.path().c_str(), AT_FDCWD, target_.c_str(), RENAME_EXCHANGE) == 0) {
      sync_folder(target_.parent_path());
    } else if (errno == ENOENT || !fs::exists(target_)) {
      scratch_.move_to(target_, shown_);
    } else {
      replace_in_two_steps();
    }
  }

 private:
  void carry_over_other_files() const {
    if (::access(target_.c_str(), W_OK) != 0) fail_to_write(shown_, errno);
    for (const fs::directory_entry& entry : fs::directory_iterator(target_)) {
      const fs::path twin = scratch_.path() / entry.path().filename();
      if (fs::exists(twin)) continue;
      std::error_code no_links;
      fs::create_hard_link(entry, twin, no_links);
      if (no_links) fs::copy(entry, twin, fs::copy_options::copy_symlinks);
    }
    fs::permissions(scratch_.path(), fs::status(target_).permissions());
  }

  /// For file systems that cannot exchange. In between, the old folder is whole under a hidden name.
  void replace_in_two_steps() const {
    const ScratchName old(target_.parent_path());
    if (std::rename(target_.c_str(), old.path().c_str()) != 0) fail_to_write(shown_, errno);
    if (std::rename(scratch_.path().c_str(), target_.c_str()) != 0) {
      const int code = errno;
      old.move_to(target_, shown_);
      fail_to_write(shown_, code);
    }
    sync_folder(target_.parent_path());
  }

  fs::path shown_, target_;
  ScratchName scratch_;
};

/// Whether the folder has a life of its own, which replacing it would disturb.
bool is_shared_folder(const fs::path& folder) {
  return fs::equivalent(folder, ".") ||
         std::any_of(fs::directory_iterator(folder), fs::directory_iterator(),
                     [](const fs::directory_entry& entry) { return entry.is_directory(); });
}

}  // namespace

void Outputs::add_folder(const fs::path& path, const std::vector<NamedText>& files) try {
  const fs::path folder = link_target(path);
  const bool exists = fs::exists(folder);
  if (exists && !fs::is_directory(folder)) fail_to_write(path, ENOTDIR);
  if (exists && !fs::exists(folder / files.back().name)) {
    // Until the last file arrives, readers find no more than they did before.
    for (const NamedText& file : files) add_file(path / file.name, file.text);
    return;
  }
  if (exists && is_shared_folder(folder)) {
    fail_to_write(path,
                  "its tables cannot be replaced in one step, since it is the working folder or has "
                  "sub-folders; give the tables a folder of their own");
  }
  renames_.push_back(std::make_unique<StagedFolder>(path, files));
} catch (const fs::filesystem_error& error) {
  fail_to_write(path, error.code().value());
}

}  // namespace jobshop::io
