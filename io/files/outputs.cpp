#include "io/files/outputs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "io/files/input.hpp"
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

[[noreturn]] void refuse_overlap(const fs::path& path, const fs::path& other) {
  fail_to_write(path, "another output goes to the same file, " + other.string() + "; choose another name");
}

}  // namespace

void Outputs::claim(const fs::path& path) {
  for (const fs::path& other : claimed_) {
    if (same_destination(path, other)) refuse_overlap(path, other);
  }
  claimed_.push_back(path);
}

void Outputs::claim_database(const fs::path& path) {
  // It is changed in place, and so under each of its hard links.
  for (const fs::path& other : claimed_) {
    if (same_file(path, other)) refuse_overlap(path, other);
  }
  claimed_.push_back(path);
}

void Outputs::add_file(const fs::path& path, std::string content) {
  if (is_device_or_pipe(path)) {
    // First of all, since it is the likeliest to fail.
    transactions_.insert(transactions_.begin(), std::make_unique<StagedStream>(path, std::move(content)));
  } else {
    claim(path);
    renames_.push_back(std::make_unique<StagedFile>(path, content));
  }
}

void Outputs::add_transaction(std::unique_ptr<StagedOutput> transaction) {
  transactions_.push_back(std::move(transaction));
}

void Outputs::commit() {
  for (const auto& output : std::exchange(transactions_, {})) output->commit();
  for (const auto& output : std::exchange(folders_, {})) output->commit();
  for (const auto& output : std::exchange(renames_, {})) output->commit();
  claimed_.clear();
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

void check_can_be_read(const fs::path& path, std::string_view content, std::size_t max_bytes) {
  if (content.size() <= max_bytes) return;
  fail_to_write(
      path, fmt::format("too large to read back: the limit for this kind of file is {} MiB; use a database",
                        max_bytes / kMebibyte));
}

bool same_file(const fs::path& a, const fs::path& b) {
  std::error_code ignored;
  if (a.empty() || b.empty() || is_device_or_pipe(a) || is_device_or_pipe(b)) return false;
  return fs::equivalent(a, b, ignored) || link_target(a) == link_target(b);
}

bool same_destination(const fs::path& a, const fs::path& b) {
  if (a.empty() || b.empty() || is_device_or_pipe(a) || is_device_or_pipe(b)) return false;
  const fs::path first = link_target(a);
  const fs::path second = link_target(b);
  std::error_code ignored;
  // A folder may be mounted twice, and a file system may ignore the case of names.
  if (first.filename() == second.filename()) {
    return first == second || fs::equivalent(first.parent_path(), second.parent_path(), ignored);
  }
  return fs::equivalent(first, second, ignored) && fs::hard_link_count(first, ignored) == 1;
}

void check_outputs_apart(std::span<const fs::path> outputs) {
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    for (const fs::path& other : outputs.first(i)) {
      if (same_destination(outputs[i], other)) refuse_overlap(outputs[i], other);
    }
  }
}

void check_spares_inputs(const fs::path& output, std::span<const fs::path> inputs) {
  for (const fs::path& input : inputs) {
    if (same_file(output, input)) {
      fail_to_write(output, "that would replace the input " + input.string() + "; choose another name");
    }
  }
}

}  // namespace jobshop::io
