#include <fmt/format.h>

#include <optional>

#include "app/outputs.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"
#include "cli/report/text.hpp"

namespace jobshop::cli {
namespace {

class ConvertCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "convert",
            .summary = "Write a shop as YAML, a workbook, SQLite or a folder of CSV tables",
            .examples =
                "jobshop convert shop.yaml shop.db\n"
                "jobshop convert shop.db tables/\n"
                "jobshop convert export.csv shop.yaml --zone Europe/Berlin\n"
                "jobshop convert --schema | sqlite3 empty.db"};
  }

  void declare(Arguments& arguments) override {
    arguments.positional("IN", options_.from.path, "A shop in any form").required = false;
    arguments
        .positional("OUT", options_.to, "A name that ends in .yaml, .xlsx or .db, or in / for CSV tables")
        .required = false;
    declare_csv_style(arguments, options_.csv_style);
    arguments.flag("--schema", schema_, "Print the SQL of an empty shop database instead");
    arguments.flag("-q,--quiet", quiet_, "Print no summary");
    declare_reading(arguments, options_.from.reading);
    declare_now(arguments, options_.from.reading);
  }

  Exit run() override {
    if (schema_ ? !options_.from.path.empty() : options_.to.empty()) {
      throw InputError("jobshop convert: give IN and OUT, or --schema alone");
    }
    if (schema_) {
      print(app::database_schema());
    } else {
      convert();
    }
    return Exit::kDone;
  }

 private:
  void convert() {
    const app::ConvertResult& result = result_.emplace(app::convert(options_, tell));
    if (quiet_) return;
    if (result.plans_left_behind > 0) {
      tell(fmt::format("note: only the shop was converted; {} keeps its {}", options_.from.path.string(),
                       counted(result.plans_left_behind, "plan")));
    }
    // A device such as /dev/stdout has just been given the shop itself.
    const Stream stream = std::filesystem::is_other(options_.to) ? Stream::kMessages : Stream::kResults;
    print(fmt::format("Wrote {}: {}\n", options_.to.string(), shop_size(*result.shop)), stream);
  }

  app::ConvertOptions options_;
  bool schema_ = false;
  bool quiet_ = false;
  std::optional<app::ConvertResult> result_;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace jobshop::cli
