// The JSON is written as text: lists of solutions are streamed, and a count can exceed every number type.
#include "app/csp_answers.hpp"

#include <fmt/format.h>

#include <array>
#include <nlohmann/json.hpp>

#include "model/wording.hpp"
#include "scheduler/csp/problem/network.hpp"

namespace jobshop::app {
namespace {

/// A longer run of values is given by its ends.
constexpr csp::Value kLongestRunInJson = 100'000;

std::string json_string(const std::string& text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

void append_item(std::string& list, std::string_view item, std::string_view separator = ", ") {
  if (!list.empty()) list += separator;
  list += item;
}

std::string_view csp_status_word(csp::Status status) {
  constexpr std::array<std::string_view, 4> kWords{"optimal", "feasible", "infeasible", "unknown"};
  return kWords.at(static_cast<std::size_t>(status));
}

std::string verdict_of(const csp::Result& result, bool has_costs) {
  if (result.status == csp::Status::kInfeasible) return "No solution exists";
  if (!result.count.empty()) {
    const std::string solutions = result.count + (result.count == "1" ? " solution" : " solutions");
    return result.complete ? solutions : "The limit came first: at least " + solutions;
  }
  if (!result.solution) return "The limit came before any solution";
  if (!has_costs) return "Solved";
  return fmt::format("Cost {}, {}", result.solution->cost,
                     result.complete ? "proved the least" : "not proved the least");
}

}  // namespace

csp::Status shown_status(const csp::Result& result) {
  return !result.count.empty() && !result.complete ? csp::Status::kUnknown : result.status;
}

CspAnswers::CspAnswers(const csp::Problem& problem, Form form)
    : problem_(problem), form_(form), has_costs_(!csp::network_of(problem).costs.empty()) {
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const std::string name = problem.name(csp::Variable(i));
    names_.push_back(form == Form::kJson ? json_string(name) : printable(name));
  }
}

std::string CspAnswers::value(csp::Value value) const {
  const std::optional<std::string> word = problem_.word(value);
  if (!word) return std::to_string(value);
  return form_ == Form::kJson ? json_string(*word) : printable(*word);
}

std::string CspAnswers::assignment(const csp::Solution& solution, std::string_view separator) const {
  std::string text;
  for (std::size_t i = 0; i < names_.size(); ++i) {
    if (form_ != Form::kSudokuText) {
      append_item(text, names_[i], separator);
      text += form_ == Form::kJson ? ": " : " = ";
    }
    text += value(solution.values[i]);
  }
  return form_ == Form::kJson ? '{' + text + '}' : text;
}

std::string CspAnswers::listed(const csp::Solution& solution) {
  if (form_ == Form::kJson) {
    return (std::exchange(listed_any_, true) ? ",\n  " : "{\"solutions\": [\n  ") +
           assignment(solution, ", ");
  }
  return assignment(solution, ", ") + (has_costs_ ? fmt::format("; cost {}\n", solution.cost) : "\n");
}

std::string CspAnswers::json_result(const csp::Result& result, bool listing) const {
  std::string text = !listing ? "{" : listed_any_ ? "],\n " : "{\"solutions\": [],\n ";
  text += fmt::format("\"status\": \"{}\",\n", csp_status_word(shown_status(result)));
  if (result.solution) text += " \"solution\": " + assignment(*result.solution, ", ") + ",\n";
  if (result.solution && has_costs_) text += fmt::format(" \"cost\": {},\n", result.solution->cost);
  if (!result.count.empty())
    text += fmt::format(" \"{}\": {},\n", result.complete ? "count" : "count_at_least", result.count);
  return text + fmt::format(" \"states\": {}, \"backtracks\": {}}}\n", result.states, result.backtracks);
}

std::string CspAnswers::result(const csp::Result& result, bool listing) const {
  if (form_ == Form::kJson) return json_result(result, listing);
  const bool shows_solution = result.solution && result.count.empty();
  std::string solution = shows_solution && !names_.empty() ? assignment(*result.solution, "\n") + '\n' : "";
  if (shows_solution && form_ == Form::kSudokuText) return solution;
  return solution + fmt::format("{} ({}, {}).\n", verdict_of(result, has_costs_),
                                counted(result.states, "state"), counted(result.backtracks, "backtrack"));
}

std::string CspAnswers::json_values(const std::vector<csp::Range>& ranges) const {
  std::string list;
  for (const auto [low, high] : ranges) {
    if (high - low >= kLongestRunInJson && !problem_.word(high)) {
      append_item(list, fmt::format(R"({{"from": {}, "to": {}}})", low, high));
    } else {
      for (csp::Value each = low; each <= high; ++each) append_item(list, value(each));
    }
  }
  return '[' + list + ']';
}

std::string CspAnswers::domains(const csp::Result& result) const {
  const bool wiped_out = result.status == csp::Status::kInfeasible;
  std::string text;
  if (form_ == Form::kJson) {
    for (std::size_t i = 0; i < names_.size(); ++i) {
      append_item(text, names_[i] + ": " + (wiped_out ? "[]" : json_values(result.domains[i])));
    }
    return "{\"domains\": {" + text + "},\n " + json_result(result, false).substr(1);
  }
  if (wiped_out) return "No solution exists: a domain is wiped out.\n";
  for (std::size_t i = 0; i < names_.size(); ++i) {
    text += names_[i] + ": " + printable(csp::network_of(problem_).text(result.domains[i])) + '\n';
  }
  return result.complete ? text : text + "The limit came before pruning had ended.\n";
}

std::string CspAnswers::variables(const std::vector<csp::Variable>& list) const {
  std::string text;
  for (const csp::Variable variable : list) append_item(text, names_[variable.index()]);
  return form_ == Form::kJson ? '[' + text + ']' : '{' + text + '}';
}

std::string CspAnswers::structure(const csp::Structure& structure) const {
  std::string components;
  for (const std::vector<csp::Variable>& component : structure.components)
    append_item(components, variables(component));
  const std::string cutset = variables(structure.cutset);
  if (form_ == Form::kJson) {
    return fmt::format("{{\"components\": [{}],\n \"cutset\": {},\n \"width\": {}}}\n", components, cutset,
                       structure.width);
  }
  return fmt::format("components: {}\ncutset: {}\nwidth: {}\n", components, cutset, structure.width);
}

std::string CspAnswers::consistency(int k, std::optional<bool> holds) const {
  if (form_ == Form::kJson) {
    return fmt::format("{{\"k\": {}, \"strongly_consistent\": {}}}\n", k,
                       !holds   ? "null"
                       : *holds ? "true"
                                : "false");
  }
  if (!holds) return "The limit came before the test had ended.\n";
  return fmt::format("The problem is {}strongly {}-consistent.\n", *holds ? "" : "not ", k);
}

}  // namespace jobshop::app
