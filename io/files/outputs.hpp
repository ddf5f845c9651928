#pragma once

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Output that is written whole or not at all. Faults throw InputError.
namespace jobshop::io {

/// Output that is prepared but cannot be seen yet. Destroying it uncommitted leaves no trace.
class StagedOutput {
 public:
  StagedOutput() = default;
  StagedOutput(const StagedOutput&) = delete;
  StagedOutput& operator=(const StagedOutput&) = delete;
  virtual ~StagedOutput() = default;

  virtual void commit() = 0;
};

struct NamedText {
  std::string name, text;

  friend bool operator==(const NamedText&, const NamedText&) = default;
};

/// The outputs of one run. None is put in place before all are on the disk, and one that would overwrite
/// another is refused.
class Outputs {
 public:
  /// A link is followed, and a file keeps its permissions. A device or pipe is written at the commit.
  void add_file(const std::filesystem::path& path, std::string content);
  /// Files that belong together; the folder itself, its links and its other files stay. Readers must need the
  /// last of `files`.
  void add_folder(const std::filesystem::path& path, const std::vector<NamedText>& files);
  /// Throws if another output goes to that database. Call it before the transaction begins.
  void claim_database(const std::filesystem::path& path);
  /// Output whose commit can still fail, as a transaction's can. It goes before the files.
  void add_transaction(std::unique_ptr<StagedOutput> transaction);

  void commit();

 private:
  void claim(const std::filesystem::path& path);

  std::vector<std::unique_ptr<StagedOutput>> transactions_, folders_, renames_;
  std::vector<std::filesystem::path> claimed_;
};

/// One file, whole or not at all.
void write_file(const std::filesystem::path& path, std::string content);

/// Throws unless a file can be written there. It leaves no trace.
void check_writable(const std::filesystem::path& path);

/// Throws if `content` is longer than its reader will take.
void check_can_be_read(const std::filesystem::path& path, std::string_view content, std::size_t max_bytes);

/// Whether two names lead to one file, which need not exist yet.
bool same_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// Whether writing to one name also writes to the other. Two hard links part when one is replaced.
bool same_destination(const std::filesystem::path& a, const std::filesystem::path& b);

/// Throws if two of the outputs have the same destination, as `Outputs` would after the work is done.
void check_outputs_apart(std::span<const std::filesystem::path> outputs);

/// Throws if `output` is one of `inputs`. Pass the inputs of other kinds: a
/// plan may replace the plan that it came from, but not the shop.
void check_spares_inputs(const std::filesystem::path& output, std::span<const std::filesystem::path> inputs);

}  // namespace jobshop::io
