#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <utility>

#include "app/csp.hpp"
#include "app/csp_answers.hpp"
#include "cli/commands/commands.hpp"
#include "cli/framework/console.hpp"
#include "cli/framework/process.hpp"
#include "cli/options/csp_options.hpp"
#include "cli/report/text.hpp"

namespace jobshop::cli {
namespace {

using app::CspAnswers;

Exit csp_exit(csp::Status status) {
  if (status == csp::Status::kInfeasible) return Exit::kImpossible;
  return status == csp::Status::kUnknown ? Exit::kLimit : Exit::kDone;
}

class CspCommand final : public Command {
 public:
  [[nodiscard]] About about() const override {
    return {.name = "csp",
            .summary = "Solve a general constraint problem",
            .examples =
                "jobshop csp australia.yaml --count\n"
                "jobshop csp australia.yaml --inference forward-checking --trace\n"
                "jobshop csp graph.col --colours 4"};
  }

  void declare(Arguments& arguments) override {
    using app::ProblemFormat;
    arguments.positional("FILE", source_.path, "A problem in YAML, a DIMACS graph, or sudokus");
    arguments.choice("--format", source_.format,
                     {{"yaml", ProblemFormat::kYaml},
                      {"dimacs", ProblemFormat::kDimacs},
                      {"sudoku", ProblemFormat::kSudoku}},
                     "Default: by the file's ending and content");
    arguments.whole("--colours,--colors", "K", source_.colours, "The number of colours for a DIMACS graph", 1,
                    csp::kLargestValue);
    arguments.flag("--trace", trace_, "Show each choice, pruning and backtrack");
    arguments.flag("--json", json_, "Print one JSON object instead; a trace goes to standard error");
    arguments.group("Instead of one solution, or the best");
    arguments.flag("--all", all_, "List all solutions");
    arguments.flag("--count", count_, "Count them");
    arguments.flag("--propagate", propagate_, "Only prune, and print the domains");
    arguments.flag("--structure", structure_, "Print the components, a cutset and the width");
    arguments.whole("--consistency", "K", consistency_, "Test for strong K-consistency", 1);
    arguments.text("--dot", "FILE", dot_, "Write the constraint graph for Graphviz; - is standard output");
    declare_csp_options(arguments, options_);
  }

  Exit run() override {
    const std::array questions{all_, count_, propagate_, structure_, consistency_.has_value(), !dot_.empty()};
    if (std::ranges::count(questions, true) > 1) {
      throw InputError("give only one of --all, --count, --propagate, --structure, --consistency and --dot");
    }
    seconds_ = app::csp_time_limit(options_);
    if (trace_) {
      options_.trace = [stream = json_ ? Stream::kMessages : Stream::kResults](std::string_view line) {
        print(printable(line) + '\n', stream);
      };
    }
    try {
      return read_and_answer();
    } catch (const app::ColoursError&) {
      refuse(source_.colours ? "--colours is only for DIMACS graphs" : "a graph needs --colours K");
    } catch (const std::invalid_argument& unsuitable) {
      refuse(printable(unsuitable.what()));
    }
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const { throw InputError(source_.path.string(), cause); }

  Exit read_and_answer() {
    app::ProblemFile file = app::load_problems(source_, tell);
    problem_ = std::move(file.problem);
    options_.stop = interrupt_token();
    return file.sudokus.empty() ? answer(CspAnswers::Form::kText) : answer_sudokus(file.sudokus);
  }

  /// The exit code is that of the puzzle which fared worst.
  Exit answer_sudokus(const std::vector<std::string>& puzzles) {
    const bool several = puzzles.size() > 1;
    if (several && !dot_.empty()) refuse("--dot takes one puzzle");
    Exit worst = Exit::kDone;
    for (const std::string& puzzle : puzzles) {
      if (json_ && several) print(&puzzle == &puzzles.front() ? "{\"puzzles\": [\n" : ",");
      problem_ = app::sudoku_problem(puzzle);
      worst = std::max(worst, answer(CspAnswers::Form::kSudokuText));
    }
    if (json_ && several) {
      const std::string_view status = worst == Exit::kDone    ? "feasible"
                                      : worst == Exit::kLimit ? "unknown"
                                                              : "infeasible";
      print(fmt::format("],\n \"status\": \"{}\", \"states\": {}, \"backtracks\": {}}}\n", status, states_,
                        backtracks_));
    }
    return worst;
  }

  Exit answer(CspAnswers::Form text_form) {
    if (!dot_.empty()) return write_dot();
    CspAnswers answers(problem_, json_ ? CspAnswers::Form::kJson : text_form);
    if (seconds_) options_.time_limit = *seconds_ - seconds_since_start();
    if (structure_) {
      print(answers.structure(csp::structure(problem_)));
      return Exit::kDone;
    }
    if (consistency_) {
      const std::optional<bool> holds = csp::is_strongly_consistent(problem_, *consistency_, options_);
      print(answers.consistency(*consistency_, holds));
      return holds ? Exit::kDone : Exit::kLimit;
    }
    if (propagate_) {
      const csp::Result result = csp::propagate(problem_, options_);
      print(answers.domains(result));
      return result.complete && result.status == csp::Status::kUnknown ? Exit::kDone
                                                                       : csp_exit(result.status);
    }
    const auto list = [&](const csp::Solution& solution) {
      print(answers.listed(solution));
      return true;
    };
    const csp::Result result = all_     ? csp::solve_all(problem_, list, options_)
                               : count_ ? csp::count(problem_, options_)
                                        : csp::solve(problem_, options_);
    print(answers.result(result, all_));
    states_ += result.states;
    backtracks_ += result.backtracks;
    return csp_exit(app::shown_status(result));
  }

  [[nodiscard]] Exit write_dot() const {
    if (dot_ == "-") {
      print(app::constraint_graph_dot(problem_));
    } else {
      app::write_constraint_graph(problem_, dot_, source_);
    }
    return Exit::kDone;
  }

  app::ProblemSource source_;
  std::string dot_;
  std::optional<int> consistency_;
  bool all_ = false, count_ = false, propagate_ = false, structure_ = false, trace_ = false, json_ = false;
  csp::Options options_;
  std::optional<double> seconds_;
  csp::Problem problem_;
  std::int64_t states_ = 0, backtracks_ = 0;
};

}  // namespace

std::unique_ptr<Command> csp_command() { return std::make_unique<CspCommand>(); }

}  // namespace jobshop::cli
