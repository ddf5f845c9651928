#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "io/sheets/sheet_table.hpp"
#include "io/tables/schema.hpp"
#include "model/shop_spec.hpp"

// The `import` key: rows of other files, added to what a shop file says.
namespace jobshop::io {

struct Import {
  ShopTable table = ShopTable::kOperations;
  Text from{}, sheet{};
  SheetReading reading{};
  ReadOptions spelling{};  ///< Its `encoding`, `date_order` and `decimal_mark`.
};

/// The words for those keys, which are also the flags'.
inline constexpr std::array<std::pair<std::string_view, DateOrder>, 2> kDateOrderWords = {
    {{"dmy", DateOrder::kDayFirst}, {"mdy", DateOrder::kMonthFirst}}};
inline constexpr std::array<std::pair<std::string_view, DecimalMark>, 2> kDecimalMarkWords = {
    {{"point", DecimalMark::kPoint}, {"comma", DecimalMark::kComma}}};

/// As in the full tables, but `operations` also takes a job's columns, as one table does.
const TableSchema& import_schema(ShopTable table);

/// The files that imports read. Each is opened once, since a pipe gives its bytes only once.
class Exports {
 public:
  /// `folder` is the one that each `from` is relative to.
  explicit Exports(std::filesystem::path folder = {}) : folder_(std::move(folder)) {}

  [[nodiscard]] std::filesystem::path path_of(std::string_view from) const;
  /// Throws InputError.
  Book& open(const std::filesystem::path& path, const ReadOptions& options, Diagnostics& diagnostics);
  /// A book also warns while its sheets are read, and outlives the `diagnostics` of `open`.
  void pass_warnings(Diagnostics& diagnostics) const;

 private:
  std::filesystem::path folder_;
  std::unique_ptr<Diagnostics> said_ = std::make_unique<Diagnostics>();
  std::map<std::filesystem::path, std::unique_ptr<Book>> books_;
};

/// Faults in rows stay in `diagnostics`. If a sheet cannot be read at all, the others are still read, and
/// then all faults are thrown.
void add_imports(ShopSpec& spec, std::span<const Import> imports, Exports& exports,
                 const ReadOptions& options, Diagnostics& diagnostics);

/// The text of a shop file, with its imports. If it has any, `files` gets each `from`, and the `data` of
/// `options`.
ShopSpec read_shop_and_imports(std::string_view text, std::string_view source, Exports& exports,
                               const ReadOptions& options, Diagnostics& diagnostics,
                               std::vector<std::filesystem::path>* files = nullptr);

/// Throws if `options` has `data`. For a shop that imports nothing.
void refuse_unused_data(std::string_view source, const ReadOptions& options);

}  // namespace jobshop::io
