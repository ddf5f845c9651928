#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

#include "io/files/outputs.hpp"
#include "io/files/staging.hpp"
#include "io/store/migrations.hpp"
#include "io/store/sqlite.hpp"
#include "io/tables/schema.hpp"
#include "model/shop_spec.hpp"

namespace jobshop::io {

/// A transaction on a shop database. One that does not exist yet is built under a hidden name.
class StagedDatabase final : public StagedOutput {
 public:
  /// Throws InputError for a file that is anything else, and leaves it as it is. With a `revision`, also if
  /// the shop is no longer the one that had that `ShopSpec::revision`. An older format is migrated where that
  /// does no harm. `format` must outlive this.
  explicit StagedDatabase(const std::filesystem::path& path, std::optional<std::uint64_t> revision = {},
                          const DatabaseFormat& format = current_format());

  [[nodiscard]] Database& database() { return *database_; }
  /// Puts the shop's tables in the format that the database is left in. If only a newer one can hold them it
  /// is migrated after all, which throws InputError if the user's own names prevent it.
  void fit_to_format(ShopTables& tables, const ShopSpec& spec);
  void commit() override;

 private:
  void move_into_place();

  std::filesystem::path shown_, target_;
  const DatabaseFormat& newest_;
  int version_ = 0;
  std::optional<ScratchName> scratch_;
  std::optional<Database> database_;
};

}  // namespace jobshop::io
