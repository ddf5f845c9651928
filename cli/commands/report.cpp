#include "app/report.hpp"

#include <fmt/format.h>

#include <optional>

#include "app/json/json.hpp"
#include "app/report_outputs.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/options/inputs.hpp"
#include "cli/options/outputs.hpp"
#include "cli/report/tables.hpp"
#include "model/wording.hpp"

namespace jobshop::cli {
namespace {

class ReportCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "report",
            .summary = "Report a plan's load or work lists, or the progress against it",
            .examples =
                "jobshop report shop.yaml --plan plan.csv load --by week -o load.xlsx\n"
                "jobshop report shop.db lists --resource lathes --from 2027-04-06 --to 2027-04-06\n"
                "jobshop report plant.yaml --plan monday.csv progress --now \"2027-04-06 06:00\""};
  }

  void declare(Arguments& arguments) override {
    declare_plan(arguments, plan_);
    arguments.choice("--by", options_.by, {{"day", PeriodLength::kDay}, {"week", PeriodLength::kWeek}},
                     "The load's periods (default: days, for up to two weeks)");
    const auto declare_text = [&](app::TextOption& option, const char* name, const char* value,
                                  const char* help) {
      option.name = name;
      arguments.text(name, value, option.text, help);
    };
    declare_text(options_.from, "--from", "POINT", "Leave out what ends before");
    declare_text(options_.to, "--to", "POINT", "Leave out what starts after; a day counts to its end");
    declare_text(options_.resource, "--resource", "R", "Only this resource, person or group");
    arguments.group("Output");
    arguments.texts("-o,--output", "FILE", paths_,
                    "Write the report as .csv, .xlsx or .json, or the plan's page as .html;\n"
                    "- is CSV on standard output. May be given several times");
    declare_csv_style(arguments, csv_style_);
    arguments.flag("--json", json_, "Print one JSON object instead of text");
    arguments.flag("-q,--quiet", quiet_, "Print no text");
    declare_shop(arguments, shop_);
    Argument& topic =
        arguments.choice("REPORT", topic_,
                         {{"load", app::ReportTopic::kLoad},
                          {"lists", app::ReportTopic::kLists},
                          {"progress", app::ReportTopic::kProgress}},
                         "Hours open, planned and needed; what to do next; or plan against actual");
    topic.kind = Argument::Kind::kPositional;
    topic.required = true;
  }

  Exit run() override {
    const bool piped = std::erase(paths_, "-") > 0;
    if (json_ && piped) {
      throw InputError("jobshop: --json and '-o -' both need standard output; write one of them to a file");
    }
    const app::ReportOutputs files(topic_, {paths_.begin(), paths_.end()},
                                   {.shop = shop_.path, .plan = plan_.path.value_or("")}, csv_style_);
    const app::ReportResult& result = result_.emplace(app::report(topic_, shop_, plan_, options_, tell));
    files.write(result);
    for (const std::string& note : result.notes) tell("note: " + note);
    if (json_) {
      print(app::to_json(result));
    } else if (piped) {
      print(app::report_csv(result, csv_style_));
    } else if (!quiet_) {
      print(paths_.empty() ? report_text(result) : fmt::format("Wrote {}\n", in_words(paths_)));
    }
    return Exit::kDone;
  }

 private:
  app::ShopSource shop_;
  app::PlanSource plan_;
  app::ReportTopic topic_ = app::ReportTopic::kLoad;
  app::ReportOptions options_;
  std::vector<std::string> paths_;
  app::CsvStyle csv_style_ = app::CsvStyle::kComma;
  bool json_ = false;
  bool quiet_ = false;
  std::optional<app::ReportResult> result_;
};

}  // namespace

std::unique_ptr<Command> report_command() { return std::make_unique<ReportCommand>(); }

}  // namespace jobshop::cli
