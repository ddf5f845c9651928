#include "app/init.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>

#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/report/text.hpp"

namespace jobshop::cli {
namespace {

/// A sheet's name is the user's text, which must not steer a terminal.
std::string printable_label(std::string label) {
  std::ranges::replace_if(label, [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
  return label;
}

std::string sheets_report(const app::PlantDraft& draft) {
  // In the order of SheetRole.
  constexpr std::array<std::string_view, 4> kRoles = {"orders", "routings", "work centres", "left out"};
  std::vector<std::vector<std::string>> rows;
  for (const app::SheetUse& sheet : draft.sheets) {
    const std::string_view role = kRoles.at(static_cast<std::size_t>(sheet.role));
    rows.push_back(
        {printable_label(sheet.label), sheet.role == app::SheetRole::kLeftOut
                                           ? std::string(role)
                                           : fmt::format("{}, {}", role, counted(sheet.rows, "row"))});
  }
  return "Found:\n" + aligned(rows);
}

std::string marks_report(const app::PlantDraft& draft) {
  if (draft.marks.empty()) return {};
  std::vector<std::vector<std::string>> rows;
  rows.reserve(draft.marks.size());
  for (const app::PlantMark& mark : draft.marks)
    rows.push_back({fmt::format("line {}", mark.line), fmt::format("{}: {}", mark.subject, mark.question)});
  return fmt::format("Marked {}:\n{}", app::kPlantMark, aligned(rows));
}

class InitCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "init",
            .summary = "Write a plant file that imports your own export",
            .examples =
                "jobshop init export.xlsx -o plant.yaml\n"
                "jobshop init orders.csv routings.csv --zone Europe/Berlin -o plant.yaml\n"
                "jobshop init erp.db --column job=\"Shop Order\" -o plant.yaml"};
  }

  void declare(Arguments& arguments) override {
    Argument& exports =
        arguments.texts("EXPORT", "", exports_, "A workbook, a database, or CSV files; - is standard input");
    exports.kind = Argument::Kind::kPositional;
    exports.required = true;
    arguments.text("-o,--output", "FILE", options_.to, "The plant file (default: standard output)");
    arguments.flag("--force", options_.overwrite, "Replace it if it exists");
    declare_reading(arguments, options_.reading);
  }

  Exit run() override {
    options_.exports.assign(exports_.begin(), exports_.end());
    if (options_.to == "-") options_.to.clear();
    const app::InitResult result = app::init(options_, tell);
    const bool piped = options_.to.empty();
    if (piped) print(result.draft.text);
    const std::string name = piped ? "plant.yaml" : options_.to.string();
    std::string report = sheets_report(result.draft);
    if (!piped) report += fmt::format("Wrote {}\n", name);
    report += marks_report(result.draft);
    report += result.shop ? fmt::format("Ready to solve: {}. Next: jobshop solve {} -o plan.xlsx\n",
                                        shop_size(**result.shop), name)
                          : fmt::format("Not ready to solve:\n{}\nMend that, and then: jobshop check {}\n",
                                        result.faults, name);
    print(report, piped ? Stream::kMessages : Stream::kResults);
    return Exit::kDone;
  }

 private:
  std::vector<std::string> exports_;
  app::InitOptions options_;
};

}  // namespace

std::unique_ptr<Command> init_command() { return std::make_unique<InitCommand>(); }

}  // namespace jobshop::cli
