#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "io/files/outputs.hpp"
#include "io/files/staging.hpp"
#include "io/store/migrations.hpp"
#include "io/store/sqlite.hpp"

namespace jobshop::io {

/// A transaction on a shop database. One that does not exist yet is built under a hidden name.
class StagedDatabase final : public StagedOutput {
 public:
  /// Throws InputError for a file that is anything else, and leaves it as it is. With a `revision`, also if
  /// the shop is no longer the one that had that `ShopSpec::revision`. An older format is migrated.
  explicit StagedDatabase(const std::filesystem::path& path, std::optional<std::uint64_t> revision = {},
                          const DatabaseFormat& format = current_format());

  [[nodiscard]] Database& database() { return *database_; }
  void commit() override;

 private:
  void move_into_place();

  std::filesystem::path shown_, target_;
  std::optional<ScratchName> scratch_;
  std::optional<Database> database_;
};

}  // namespace jobshop::io
