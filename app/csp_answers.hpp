#pragma once

#include <jobshop/csp.hpp>
#include <optional>
#include <string>

// How the answers about a general constraint problem are shown.
namespace jobshop::app {

/// Each function gives the text for one problem: a JSON object, or lines for people.
class CspAnswers {
 public:
  enum class Form : std::uint8_t { kText, kSudokuText, kJson };

  CspAnswers(const csp::Problem& problem, Form form);

  /// One of all solutions, as it is found. `result` then ends the list.
  std::string listed(const csp::Solution& solution);
  /// Of any search.
  [[nodiscard]] std::string result(const csp::Result& result, bool listing) const;
  /// Of propagation.
  [[nodiscard]] std::string domains(const csp::Result& result) const;
  [[nodiscard]] std::string structure(const csp::Structure& structure) const;
  [[nodiscard]] std::string consistency(int k, std::optional<bool> holds) const;

 private:
  [[nodiscard]] std::string value(csp::Value value) const;
  [[nodiscard]] std::string assignment(const csp::Solution& solution, std::string_view separator) const;
  [[nodiscard]] std::string variables(const std::vector<csp::Variable>& list) const;
  [[nodiscard]] std::string json_values(const std::vector<csp::Range>& ranges) const;
  [[nodiscard]] std::string json_result(const csp::Result& result, bool listing) const;

  const csp::Problem& problem_;
  Form form_;
  bool has_costs_;
  std::vector<std::string> names_;  ///< As they are shown.
  bool listed_any_ = false;
};

/// A count or a list that a limit cut short is unknown, even though it has solutions.
csp::Status shown_status(const csp::Result& result);

}  // namespace jobshop::app
