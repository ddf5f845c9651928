#pragma once

#include <filesystem>
#include <string_view>

// The steps that files, folders and databases share on their way into place. `shown` is the name that the
// user gave, for messages.
namespace jobshop::io {

/// Throws the InputError for an `errno` value.
[[noreturn]] void fail_to_write(const std::filesystem::path& shown, int code);
[[noreturn]] void fail_to_write(const std::filesystem::path& shown, std::string_view cause);

/// The absolute name that writing to `path` reaches, also through a link to a file that does not exist yet.
std::filesystem::path link_target(const std::filesystem::path& path);

/// Creates `path`, which must not exist, with the permissions of `model` if that does, and waits for the
/// disk.
void write_new_file(const std::filesystem::path& path, std::string_view content,
                    const std::filesystem::path& model, const std::filesystem::path& shown);

/// Gives a folder the owner and permissions of another, as far as we may.
void copy_owner_and_mode(const std::filesystem::path& model, const std::filesystem::path& folder);

/// Writes to a device or pipe.
void write_stream(const std::filesystem::path& path, std::string_view content);

/// Makes the renames in a folder outlast a loss of power, where the file system can.
void sync_folder(const std::filesystem::path& folder);

/// A fresh hidden name in a folder. Whatever has that name in the end is removed.
class ScratchName {
 public:
  /// A label shows in the name, for whoever finds it after a crash.
  explicit ScratchName(const std::filesystem::path& folder, std::string_view label = {});
  ScratchName(const ScratchName&) = delete;
  ScratchName& operator=(const ScratchName&) = delete;
  ~ScratchName();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Renames it to `target`, in one step.
  void move_to(const std::filesystem::path& target, const std::filesystem::path& shown) const;

 private:
  std::filesystem::path path_;
};

}  // namespace jobshop::io
