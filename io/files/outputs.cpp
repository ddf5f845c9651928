#include "io/files/outputs.hpp"

#include <unistd.h>

#include <cerrno>
#include <utility>

#include "io/files/staging.hpp"

namespace jobshop::io {
namespace {

namespace fs = std::filesystem;

bool is_device_or_pipe(const fs::path& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

/// A rename asks only for the folder's permission, but a write-protected file is meant to stay.
void check_replaceable(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) fail_to_write(path, EISDIR);
  if (::access(path.c_str(), W_OK) != 0 && errno != ENOENT) fail_to_write(path, errno);
}

class StagedFile final : public StagedOutput {
 public:
  StagedFile(const fs::path& path, std::string_view content)
      : shown_(path), target_(link_target(path)), scratch_(target_.parent_path()) {
    check_replaceable(path);
    write_new_file(scratch_.path(), content, target_, shown_);
  }
  void commit() override { scratch_.move_to(target_, shown_); }

 private:
  fs::path shown_, target_;
  ScratchName scratch_;
};

class StagedStream final : public StagedOutput {
 public:
  StagedStream(fs::path path, std::string content) : path_(std::move(path)), content_(std::move(content)) {}
  void commit() override { write_stream(path_, content_); }

 private:
  fs::path path_;
  std::string content_;
};

}  // namespace

void Outputs::add_file(const fs::path& path, std::string content) {
  if (is_device_or_pipe(path)) {
    // First of all, since it is the likeliest to fail.
    transactions_.insert(transactions_.begin(), std::make_unique<StagedStream>(path, std::move(content)));
  } else {
    renames_.push_back(std::make_unique<StagedFile>(path, content));
  }
}

void Outputs::add_transaction(std::unique_ptr<StagedOutput> transaction) {
  transactions_.push_back(std::move(transaction));
}

void Outputs::commit() {
  for (const auto& output : std::exchange(transactions_, {})) output->commit();
  for (const auto& output : std::exchange(renames_, {})) output->commit();
}

void write_file(const fs::path& path, std::string content) {
  Outputs outputs;
  outputs.add_file(path, std::move(content));
  outputs.commit();
}

void check_writable(const fs::path& path) {
  check_replaceable(path);
  // A real byte also finds a full disk, and permissions that `access` cannot judge.
  Outputs().add_file(path, "\n");
}

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  if (a.empty() || b.empty() || is_device_or_pipe(a) || is_device_or_pipe(b)) return false;
  return fs::equivalent(a, b, ignored) || link_target(a) == link_target(b);
}

void check_spares_inputs(const fs::path& output, std::span<const fs::path> inputs) {
  for (const fs::path& input : inputs) {
    if (same_file(output, input)) {
      fail_to_write(output, "that would replace the input " + input.string() + "; choose another name");
    }
  }
}

}  // namespace jobshop::io
