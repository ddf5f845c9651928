#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "app/checked_plan.hpp"
#include "app/inputs.hpp"
#include "app/planning.hpp"
#include "io/plan_files.hpp"
#include "io/plan_report.hpp"
#include "io/tables/csv.hpp"

// Writing plans and shops, and the two use cases that do nothing else: export and convert.
namespace jobshop::app {

using io::CsvStyle;
using io::PlanForm;

struct OutputOptions {
  std::vector<std::filesystem::path> plans;  ///< Each in the form that its name's ending asks for.
  std::filesystem::path shop;                ///< Where to save the plan's shop too, if anywhere.
  CsvStyle csv_style = CsvStyle::kComma;
  bool details = false;  ///< The rows also get each operation's quantity, status and `info`.
};

/// The files that a run reads; empty where it reads none. No output may replace one of another kind.
struct InputPaths {
  std::filesystem::path shop, plan, events;
};

struct WrittenPlan {
  std::filesystem::path path;
  std::optional<int> number;  ///< In a database.
};

/// The outputs of one run. They are checked first, so that no search is lost to a name that cannot be
/// written, and they appear together or not at all.
class PlanOutputs {
 public:
  /// Throws InputError for an output that cannot be written, or that would replace an input.
  PlanOutputs(OutputOptions options, const InputPaths& inputs);

  /// The same for the files that a shop imports, which are known only once it is read.
  void check_spares_imports(const SharedShop& shop) const;

  /// About how long `write` and a report will take, for Limits::reserved_seconds.
  [[nodiscard]] double seconds_needed(const Shop& shop) const;

  /// Writes nothing if there is no plan.
  std::vector<WrittenPlan> write(const PlanResult& result) const;  // NOLINT(modernize-use-nodiscard)
  /// The plan alone, with nothing of how a search went. Throws BrokenPlan.
  std::vector<WrittenPlan> write(const CheckedPlan& plan) const;  // NOLINT(modernize-use-nodiscard)

 private:
  struct Content;

  /// A database that gets the plan gets the shop with it.
  [[nodiscard]] bool saves_shop_apart() const;
  [[nodiscard]] std::vector<WrittenPlan> commit(const Content& content) const;

  OutputOptions options_;
};

/// A generous time for writing one plan in this form.
double seconds_to_write(const Shop& shop, PlanForm form);

/// A valid plan as Gantt CSV, without the byte-order mark that a file may get.
std::string gantt_text(const Shop& shop, const Plan& plan, CsvStyle style = CsvStyle::kComma,
                       bool details = false);
/// A Gantt chart in lines of at most `columns` characters; none for a plan too large to be read that way.
std::optional<std::string> text_chart(const Shop& shop, const Plan& plan, int columns);

struct ExportResult {
  PlanResult exported;
  std::vector<WrittenPlan> written;
};

/// Writes a valid plan as `solve` would.
ExportResult export_plan(CheckedPlan plan, const PlanOutputs& outputs);

/// As `.yaml`, `.xlsx`, `.db`, or with a closing `/` as a folder of CSV tables.
void write_shop(const SharedShop& shop, const std::filesystem::path& path, CsvStyle style = CsvStyle::kComma);

struct ConvertOptions {
  ShopSource from;
  std::filesystem::path to;  ///< As for `write_shop`.
  CsvStyle csv_style = CsvStyle::kComma;
};

struct ConvertResult {
  SharedShop shop;
  std::size_t plans_left_behind = 0;  ///< Only the shop of a database is converted.
};

ConvertResult convert(const ConvertOptions& options, const Warn& warn = {});

/// The SQL that makes an empty shop database.
std::string database_schema();

}  // namespace jobshop::app
