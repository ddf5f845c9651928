#include "tests/fuzz/targets.hpp"

#include <unistd.h>

#include <array>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>
#include <utility>

#include "io/benchmark/benchmark_shop.hpp"
#include "io/csp/problem_files.hpp"
#include "io/files/input.hpp"
#include "io/gantt/plan_rows.hpp"
#include "io/import/import.hpp"
#include "io/import/init/plant_draft.hpp"
#include "io/tables/csv.hpp"
#include "io/tables/schema.hpp"
#include "io/tables/table_shop.hpp"
#include "io/xlsx/workbook.hpp"
#include "io/yaml/yaml_shop.hpp"
#include "model/checker.hpp"
#include "model/shop_builder.hpp"
#include "tests/support/handmade_workbook.hpp"
#include "tests/support/shops.hpp"
#include "tests/support/yaml_outline.hpp"

namespace jobshop::test {
namespace {

constexpr std::string_view kSource = "input";

void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

/// Whether `read` takes the bytes without an InputError.
template <void (*Read)(const std::string&, Diagnostics&)>
bool accepted_by(std::string_view bytes) {
  try {
    Diagnostics diagnostics;
    Read(io::decode_text(std::string(bytes), kSource, "", diagnostics), diagnostics);
    return !diagnostics.has_errors();
  } catch (const InputError&) {
    return false;
  }
}

void build_and_write(ShopSpec spec, Diagnostics& diagnostics) {
  const Shop shop = build_shop(std::move(spec), diagnostics);
  const std::string written = io::shop_to_yaml(*shop.spec);
  try {
    const Shop again = shop_from_yaml(written);
    require(io::shop_to_yaml(*again.spec) == written && again.horizon == shop.horizon,
            "a shop reads back the same");
  } catch (const InputError& fault) {
    throw std::logic_error(std::string("a written shop is refused: ") + fault.what());
  }
}

void fuzz_yaml(const std::string& text, Diagnostics& /*diagnostics*/) {
  if (const auto outline = outline_by_shortcut(text)) {
    try {
      require(*outline == outline_by_yaml_cpp(text), "the shortcut reads what yaml-cpp reads");
    } catch (const InputError& fault) {
      throw std::logic_error(std::string("only the shortcut accepts this: ") + fault.what());
    }
  }
}

void fuzz_shop(const std::string& text, Diagnostics& diagnostics) {
  build_and_write(io::read_yaml_shop(text, kSource, diagnostics, DateOrder::kDayFirst), diagnostics);
}

void fuzz_events(const std::string& text, Diagnostics& diagnostics) {
  const std::string written = io::events_to_yaml(io::read_yaml_events(text, kSource, diagnostics));
  diagnostics.throw_if_errors();
  (void)io::read_yaml_events(written, kSource, diagnostics);
}

void fuzz_benchmark(const std::string& text, Diagnostics& diagnostics) {
  ShopSpec spec = io::read_benchmark_shop(text, kSource, {.instance = 1}, diagnostics);
  constexpr std::size_t kMostMachines = 1000;  // A head may announce millions, which only slows the fuzzer.
  if (spec.resources.size() <= kMostMachines) build_and_write(std::move(spec), diagnostics);
}

void fuzz_table(const std::string& text, Diagnostics& diagnostics) {
  build_and_write(io::read_csv_shop(std::string(text), kSource, {}, diagnostics), diagnostics);
}

/// As `accepted_by`, for a file that is no text.
template <void (*Read)(std::string_view, Diagnostics&)>
bool bytes_accepted_by(std::string_view bytes) {
  try {
    Diagnostics diagnostics;
    Read(bytes, diagnostics);
    return !diagnostics.has_errors();
  } catch (const InputError&) {
    return false;
  }
}

void fuzz_workbook(std::string_view bytes, Diagnostics& diagnostics) {
  const auto book = io::open_workbook(std::string(bytes), std::string(kSource), diagnostics);
  for (const std::string& name : book->sheet_names()) {
    const auto sheet = book->open(name, {});
    std::uint32_t line = 0;
    while (const io::SheetRow* row = sheet->next()) {
      require(std::exchange(line, row->line) < row->line, "rows come from top to bottom");
      for (const std::string_view cell : row->cells) {
        require(io::take_utf8_census(cell).stray_bytes == 0, "cells are UTF-8");
      }
    }
  }
  build_and_write(io::read_workbook_shop(std::string(bytes), std::string(kSource), {}, diagnostics),
                  diagnostics);
}

/// Checksums keep most changes to a whole file from reaching its cells.
void fuzz_worksheet(std::string_view xml, Diagnostics& diagnostics) {
  fuzz_workbook(zip_of(workbook_parts(xml)), diagnostics);
}

/// A file that lasts as long as this does.
class ExportFile {
 public:
  explicit ExportFile(std::string_view content)
      : path_(std::filesystem::temp_directory_path() / ("jobshop-fuzz-" + std::to_string(::getpid()))) {
    std::ofstream(path_, std::ios::binary) << content;
  }
  ExportFile(const ExportFile&) = delete;
  ExportFile& operator=(const ExportFile&) = delete;
  ~ExportFile() { ::unlink(path_.c_str()); }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

/// A shop file, and below it the export. That replaces every `from`, so no input can name another file.
void fuzz_import(const std::string& text, Diagnostics& diagnostics) {
  constexpr std::string_view kDivider = "--- export\n";
  const std::size_t divider = text.find(kDivider);
  const ExportFile file(divider == std::string::npos ? "" : text.substr(divider + kDivider.size()));
  io::Exports exports;
  build_and_write(io::read_shop_and_imports(text.substr(0, divider), kSource, exports, {.data = file.path()},
                                            diagnostics),
                  diagnostics);
}

/// Drafts a plant file for an export, and reads that.
void fuzz_export(const std::string& text, Diagnostics& diagnostics) {
  const ExportFile file(text);
  io::Exports exports;
  const io::PlantDraft draft = io::draft_plant(std::array{file.path().string()}, exports, {},
                                               std::chrono::year(2027) / 4 / 5, diagnostics);
  build_and_write(io::read_shop_and_imports(draft.text, kSource, exports, {.data = file.path()}, diagnostics),
                  diagnostics);
}

void fuzz_plan(const std::string& text, Diagnostics& diagnostics) {
  static const Shop kShop = shop_from_yaml(R"(
time: {start: 2027-03-22 06:00, zone: Europe/Berlin}
calendars: {day: {shifts: [{from: "06:00", to: "14:00"}]}}
resources: [{id: saw, setups: {default: 5}}, {id: pat, calendar: day}, chris]
jobs:
  - {id: A, operations: [{id: cut, duration: 30, family: a, needs: [saw, [pat, chris]]}, {id: "010", duration: 0}]}
  - {id: B, operations: [{duration: {pat: 10, chris: 20}}]}
)");
  const io::Table rows = io::read_csv(text, io::plan_schema(), std::string(kSource), {}, diagnostics);
  (void)check_plan(kShop, io::plan_from_rows(rows, kShop, diagnostics).plan);
}

void fuzz_problem(const std::string& text, Diagnostics& diagnostics) {
  switch (io::guess_problem_format(kSource, text)) {
    case io::ProblemFormat::kYaml:
      (void)io::read_yaml_problem(text, kSource, diagnostics);
      break;
    case io::ProblemFormat::kDimacs:
      (void)io::read_dimacs_colouring(text, kSource, 3, diagnostics);
      break;
    case io::ProblemFormat::kSudoku:
      for (const std::string& cells : io::read_sudokus(text, kSource, diagnostics))
        (void)io::sudoku_problem(cells);
      break;
  }
}

constexpr std::array<FuzzTarget, 11> kTargets = {{{"yaml", accepted_by<fuzz_yaml>},
                                                  {"shop", accepted_by<fuzz_shop>},
                                                  {"events", accepted_by<fuzz_events>},
                                                  {"benchmark", accepted_by<fuzz_benchmark>},
                                                  {"table", accepted_by<fuzz_table>},
                                                  {"workbook", bytes_accepted_by<fuzz_workbook>},
                                                  {"worksheet", bytes_accepted_by<fuzz_worksheet>},
                                                  {"import", accepted_by<fuzz_import>},
                                                  {"export", accepted_by<fuzz_export>},
                                                  {"plan", accepted_by<fuzz_plan>},
                                                  {"problem", accepted_by<fuzz_problem>}}};

}  // namespace

std::span<const FuzzTarget> fuzz_targets() { return kTargets; }

}  // namespace jobshop::test
