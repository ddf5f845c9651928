#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <list>
#include <map>
#include <ranges>
#include <set>
#include <system_error>
#include <thread>
#include <tuple>
#include <utility>
#include <vector>

#include "io/files/database_file.hpp"
#include "io/files/descriptor.hpp"
#include "io/files/input.hpp"
#include "io/files/outputs.hpp"
#include "io/files/staging.hpp"

namespace jobshop::io {
namespace {

namespace fs = std::filesystem;

/// A folder that is not there yet is built under a hidden name.
class NewFolder final : public StagedOutput {
 public:
  NewFolder(const fs::path& path, const std::vector<NamedText>& files)
      : shown_(path), target_(link_target(path)), scratch_(target_.parent_path()) {
    if (::mkdir(scratch_.path().c_str(), ACCESSPERMS) != 0) fail_to_write(shown_, errno);
    for (const NamedText& file : files) {
      write_new_file(scratch_.path() / file.name, file.text, target_ / file.name, shown_);
    }
    sync_folder(scratch_.path());
  }

  void commit() override { scratch_.move_to(target_, shown_); }

 private:
  fs::path shown_, target_;
  ScratchName scratch_;
};

/// The inode of each name in a folder.
using FolderListing = std::map<fs::path, ino_t>;

FolderListing listing_of(const fs::path& folder) {
  FolderListing listing;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    struct stat status{};
    if (::lstat(entry.path().c_str(), &status) == 0) listing[entry.path().filename()] = status.st_ino;
  }
  return listing;
}

/// Lets two neighbours change places, and gives 0 or an `errno` value. Where the file system cannot do that
/// in one step, `shown` is whole under a hidden name in between.
int exchange_folders(const fs::path& hidden, const fs::path& shown) {
  if (::renameat2(AT_FDCWD, hidden.c_str(), AT_FDCWD, shown.c_str(), RENAME_EXCHANGE) != 0) {
    const fs::path aside = fs::path(hidden).replace_extension(".old");
    if (std::rename(shown.c_str(), aside.c_str()) != 0) return errno;
    if (std::rename(hidden.c_str(), shown.c_str()) != 0) {
      const int code = errno;
      std::ignore = std::rename(aside.c_str(), shown.c_str());
      return code;
    }
    std::ignore = std::rename(aside.c_str(), hidden.c_str());
  }
  sync_folder(shown.parent_path());
  return 0;
}

int open_parent_of(const fs::path& folder) {
  return ::open(folder.parent_path().c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
}

/// Lets the writers of a folder take turns. The wait is short, since the holder may be the script that runs
/// us.
void wait_for_turn(const Descriptor& lock) {
  constexpr std::chrono::seconds kPatience{2};
  constexpr std::chrono::milliseconds kPause{5};
  const auto deadline = std::chrono::steady_clock::now() + kPatience;
  while (::flock(lock.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK &&
         std::chrono::steady_clock::now() < deadline) {
    std::this_thread::sleep_for(kPause);
  }
}

/// Replaces several files of a folder at one moment. A stand-in, made of links to the new files and to all
/// others, takes the folder's place while its files are renamed one by one. Then the folder itself returns,
/// and so keeps its owner and rights, which only root could give to a new one.
///
/// A folder with a database never gets a stand-in: a journal that its program has deleted would come back,
/// and undo a commit.
class FolderUpdate final : public StagedOutput {
 public:
  FolderUpdate(const fs::path& path, const std::vector<NamedText>& files)
      : shown_(path),
        folder_(link_target(path)),
        parent_(open_parent_of(folder_)),
        stand_in_(folder_.parent_path()) {
    wait_for_turn(parent_);
    for (const NamedText& file : files) {
      replaced_.insert(file.name);
      const Replacement& staged = replacements_.emplace_back(folder_, file.name);
      write_new_file(staged.scratch.path(), file.text, folder_ / file.name, shown_);
    }
    // A trial. The other files may still change before the commit.
    if (!may_hold_database(folder_)) build_stand_in();
  }

  void commit() override try {
    may_hold_database(folder_) ? rename_one_by_one() : swap_with_stand_in();
  } catch (const fs::filesystem_error& error) {
    fail_to_write(shown_, error.code().value());
  }

 private:
  struct Replacement {
    Replacement(const fs::path& folder, fs::path file)
        : scratch(folder, file.string()), name(std::move(file)) {}

    ScratchName scratch;
    fs::path name;
  };

  /// The file that readers need goes first and comes last, so that nobody reads old and new ones together.
  /// The old ones are only put aside, to return if a step fails.
  void rename_one_by_one() const {
    std::list<ScratchName> aside;
    std::vector<std::pair<fs::path, fs::path>> steps;
    for (const Replacement& staged : std::views::reverse(replacements_)) {
      const fs::path old = folder_ / staged.name;
      if (fs::exists(old)) steps.emplace_back(old, aside.emplace_back(folder_).path());
    }
    for (const Replacement& staged : replacements_)
      steps.emplace_back(staged.scratch.path(), folder_ / staged.name);
    for (std::size_t done = 0; done < steps.size(); ++done) {
      if (done == 1 || done + 1 == steps.size()) sync_folder(folder_);
      if (std::rename(steps[done].first.c_str(), steps[done].second.c_str()) == 0) continue;
      const int code = errno;
      steps.resize(done);
      for (const auto& [from, to] : std::views::reverse(steps))
        std::ignore = std::rename(to.c_str(), from.c_str());
      fail_to_write(shown_, code);
    }
    sync_folder(folder_);
  }

  void swap_with_stand_in() {
    const FolderListing before = build_stand_in();
    const FolderListing lent = listing_of(stand_in_.path());
    sync_folder(stand_in_.path());
    if (const int code = exchange_folders(stand_in_.path(), folder_); code != 0) fail_to_write(shown_, code);
    // The new files are in place now. If the folder cannot return, the stand-in stays.
    const bool has_returned = rename_while_hidden() && exchange_folders(stand_in_.path(), folder_) == 0;
    catch_up(has_returned ? lent : before, has_returned ? before : lent);
  }

  /// Gives what was in the folder.
  FolderListing build_stand_in() {
    fs::remove_all(stand_in_.path());
    if (::mkdir(stand_in_.path().c_str(), S_IRWXU) != 0) fail_to_write(shown_, errno);
    for (const Replacement& staged : replacements_) {
      if (!lend(staged.scratch.path(), staged.name)) fail_to_write(shown_, "another program is replacing it");
      replaced_.insert(staged.scratch.path().filename());
    }
    FolderListing listing = listing_of(folder_);
    for (const auto& [name, inode] : listing) {
      if (!replaced_.contains(name)) std::ignore = lend(folder_ / name, name);
    }
    copy_owner_and_mode(folder_, stand_in_.path());
    return listing;
  }

  /// Some file systems have no hard links, and Linux allows none to another user's files. False if the
  /// file has gone.
  [[nodiscard]] bool lend(const fs::path& file, const fs::path& name) const {
    std::error_code error;
    fs::create_hard_link(file, stand_in_.path() / name, error);
    if (!error || error == std::errc::no_such_file_or_directory) return !error;
    const fs::file_status status = fs::symlink_status(file);
    if (fs::is_symlink(status) || (fs::is_regular_file(status) && !is_sqlite_file(file))) {
      fs::copy(file, stand_in_.path() / name, fs::copy_options::copy_symlinks);
      return true;
    }
    fail_to_write(shown_,
                  fmt::format("its tables cannot be replaced in one step, since {} can be neither linked "
                              "nor copied; give the tables a folder of their own",
                              name.string()));
  }

  [[nodiscard]] bool rename_while_hidden() const {
    const fs::path& hidden = stand_in_.path();
    const bool renamed = std::ranges::all_of(replacements_, [&](const Replacement& staged) {
      const fs::path scratch = hidden / staged.scratch.path().filename();
      return std::rename(scratch.c_str(), (hidden / staged.name).c_str()) == 0;
    });
    sync_folder(hidden);
    return renamed;
  }

  /// Repeats in the folder that stays what other programs have meanwhile done in the one that goes.
  void catch_up(const FolderListing& going, const FolderListing& staying) const {
    std::error_code ignored;
    const FolderListing now = listing_of(stand_in_.path());
    for (const auto& [name, inode] : now) {
      const bool is_new = !going.contains(name) || going.at(name) != inode;
      if (is_new && !replaced_.contains(name)) fs::rename(stand_in_.path() / name, folder_ / name, ignored);
    }
    for (const auto& [name, inode] : listing_of(folder_)) {
      const bool is_deleted = going.contains(name) && !now.contains(name) && !replaced_.contains(name);
      if (is_deleted && staying.contains(name) && staying.at(name) == inode)
        fs::remove(folder_ / name, ignored);
    }
  }

  fs::path shown_, folder_;
  Descriptor parent_;
  ScratchName stand_in_;
  std::list<Replacement> replacements_;
  std::set<fs::path> replaced_;  ///< The names of our files, both hidden and final.
};

/// Whether the folder has a life of its own, which a stand-in would disturb.
bool is_shared_folder(const fs::path& folder) {
  return fs::equivalent(folder, ".") || std::any_of(fs::directory_iterator(folder), fs::directory_iterator(),
                                                    [](const fs::directory_entry& entry) {
                                                      return fs::is_directory(entry.symlink_status());
                                                    });
}

}  // namespace

void Outputs::add_folder(const fs::path& path, const std::vector<NamedText>& files) try {
  const fs::path folder = link_target(path);
  if (!fs::exists(folder)) {
    claim(path);
    folders_.push_back(std::make_unique<NewFolder>(path, files));
    return;
  }
  if (!fs::is_directory(folder)) fail_to_write(path, ENOTDIR);
  // Another writer may have put it aside.
  if (!fs::exists(folder / files.back().name)) wait_for_turn(Descriptor(open_parent_of(folder)));
  if (!fs::exists(folder / files.back().name)) {
    // Until the last file arrives, readers find no more than they did before.
    for (const NamedText& file : files) add_file(path / file.name, file.text);
    return;
  }
  if (is_shared_folder(folder)) {
    fail_to_write(path,
                  "its tables cannot be replaced in one step, since it is the working folder or has "
                  "sub-folders; give the tables a folder of their own");
  }
  std::vector<NamedText> inside;
  for (const NamedText& file : files) {
    const fs::path target = link_target(path / file.name);
    if (target.parent_path() == folder) {
      claim(path / file.name);
      inside.push_back({.name = target.filename(), .text = file.text});
    } else {
      add_file(path / file.name, file.text);
    }
  }
  folders_.push_back(std::make_unique<FolderUpdate>(path, inside));
} catch (const fs::filesystem_error& error) {
  fail_to_write(path, error.code().value());
}

}  // namespace jobshop::io
