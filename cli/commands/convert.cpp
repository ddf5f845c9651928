#include <fmt/format.h>

#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"
#include "cli/report/text.hpp"
#include "io/files/input.hpp"
#include "io/save.hpp"
#include "io/store/plan_store.hpp"
#include "io/store/shop_database.hpp"

namespace jobshop::cli {
namespace {

class ConvertCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "convert",
            .summary = "Write a shop as YAML, as SQLite or as a folder of CSV tables",
            .examples =
                "jobshop convert shop.yaml shop.db\n"
                "jobshop convert shop.db tables/\n"
                "jobshop convert export.csv shop.yaml --zone Europe/Berlin\n"
                "jobshop convert --schema | sqlite3 empty.db"};
  }

  void declare(Arguments& arguments) override {
    arguments.positional("IN", input_.path, "A shop in any form").required = false;
    arguments.positional("OUT", output_, "A name that ends in .yaml or .db, or in / for CSV tables")
        .required = false;
    declare_csv_style(arguments, style_);
    arguments.flag("--schema", schema_, "Print the SQL of an empty shop database instead");
    arguments.flag("-q,--quiet", quiet_, "Print no summary");
    declare_reading(arguments, input_.reading);
  }

  Exit run() override {
    if (schema_ ? !input_.path.empty() : output_.empty()) {
      throw InputError("jobshop convert: give IN and OUT, or --schema alone");
    }
    if (schema_) {
      print(io::shop_database_sql());
    } else {
      convert();
    }
    return Exit::kDone;
  }

 private:
  void convert() {
    const std::vector<std::filesystem::path> inputs = io::shop_files(input_.path);
    for (const std::filesystem::path& file : io::shop_files(output_)) io::check_spares_inputs(file, inputs);
    io::check_shop_output(output_);
    const Shop& shop = input_.load();
    const std::size_t plans = io::is_sqlite_file(input_.path) ? io::list_plans(input_.path).size() : 0;
    io::Outputs outputs;
    io::stage_shop(outputs, output_, *shop.spec, style_);
    outputs.commit();
    if (quiet_) return;
    if (plans > 0) {
      tell(fmt::format("note: only the shop was converted; {} keeps its {}", input_.path,
                       counted(plans, "plan")));
    }
    // A device such as /dev/stdout has just been given the shop itself.
    const Stream stream = std::filesystem::is_other(output_) ? Stream::kMessages : Stream::kResults;
    print(fmt::format("Wrote {}: {}\n", output_, shop_size(shop)), stream);
  }

  ShopInput input_;
  std::string output_;
  io::CsvStyle style_ = io::CsvStyle::kComma;
  bool schema_ = false;
  bool quiet_ = false;
};

}  // namespace

std::unique_ptr<Command> convert_command() { return std::make_unique<ConvertCommand>(); }

}  // namespace jobshop::cli
