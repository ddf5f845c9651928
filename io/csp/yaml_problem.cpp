#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "io/csp/expression_parser.hpp"
#include "io/csp/problem_files.hpp"
#include "io/yaml/fields.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// Ranges inside a list are written out.
constexpr csp::Value kMostListedValues = 1'000'000;
constexpr std::size_t kMostPairwiseTerms = 2000;

/// None if the text is no number at all. Throws for one that cannot be a value.
std::optional<csp::Value> whole_value(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" +"), text.size()));
  text = text.substr(0, text.find_last_not_of(' ') + 1);
  const std::string_view digits = text.substr(text.starts_with('-') ? 1 : 0);
  if (digits.find_first_not_of("0123456789.") != std::string_view::npos ||
      digits.find_first_not_of('.') == std::string_view::npos) {
    return {};
  }
  csp::Value value = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (end != text.data() + text.size())
    throw std::invalid_argument(in_quotes(text) + " is not a whole number");
  if (fault != std::errc{} || value > csp::kLargestValue || value < -csp::kLargestValue) {
    throw std::invalid_argument(in_quotes(text) + " is beyond 10^15");
  }
  return value;
}

/// `1..9`, or `5`. None for a word.
std::optional<csp::Range> value_range(std::string_view text) {
  const std::size_t dots = text.find("..");
  const std::optional<csp::Value> low = whole_value(text.substr(0, dots));
  if (dots == std::string_view::npos) return low ? std::optional(csp::Range{*low, *low}) : std::nullopt;
  const std::optional<csp::Value> high = whole_value(text.substr(dots + 2));
  if (!low || !high) throw std::invalid_argument(in_quotes(text) + " is not a range such as 1..9");
  if (*low > *high) throw std::invalid_argument("the range " + in_quotes(text) + " has no values");
  return csp::Range{*low, *high};
}

class ProblemReader {
 public:
  ProblemReader(std::string_view source, Diagnostics& diagnostics)
      : reader_(source, diagnostics), diagnostics_(diagnostics) {}

  csp::Problem read(const YamlNode& root) {
    const YamlFields top(reader_, root, "the problem",
                         {"variables", "constraints", "prefer", "minimize", "maximize", "name"},
                         YamlFields::Level::kTop);
    top.require({"variables"});
    const std::span<const YamlEntry> variables = reader_.entries(top["variables"], "variables");
    vocabulary_.variables.reserve(variables.size());
    for (const YamlEntry& entry : variables)
      attempt(entry.value, [&] { declare(entry.key.text(), entry.value); });
    diagnostics_.throw_if_errors();  // Each use of a faulty variable would be another error.

    for (const YamlNode& node : as_list(top["constraints"])) attempt(node, [&] { constrain(node); });
    for (const YamlNode& node : as_list(top["prefer"])) attempt(node, [&] { prefer(node); });
    for (const YamlNode& node : as_list(top["minimize"])) {
      attempt(node, [&] { problem_.minimize(expression(node, Wanted::kNumber)); });
    }
    for (const YamlNode& node : as_list(top["maximize"])) {
      attempt(node, [&] { problem_.minimize(-expression(node, Wanted::kNumber)); });
    }
    diagnostics_.throw_if_errors();
    return std::move(problem_);
  }

 private:
  /// A fault that knows its place better than the node being read does.
  struct Fault : std::invalid_argument {
    Fault(Place at, const std::string& cause) : std::invalid_argument(cause), place(at) {}
    Place place;
  };

  template <class Read>
  void attempt(const YamlNode& node, Read read) {
    try {
      read();
    } catch (const Fault& fault) {
      reader_.error(fault.place, fault.what());
    } catch (const std::invalid_argument& fault) {
      reader_.error(node.place(), fault.what());
    }
  }

  static std::string_view text_of(const YamlNode& node, std::string_view what) {
    if (node.is_list() || node.is_map() || node.text().empty())
      throw Fault(node.place(), fmt::format("expected {}", what));
    return node.text();
  }

  void declare(std::string_view name, const YamlNode& domain) {
    constexpr std::string_view kDomain = "values such as 1..9 or [red, green]";
    if (const std::optional<csp::Range> range =
            domain.is_list() ? std::nullopt : value_range(text_of(domain, kDomain))) {
      const bool truth = range->low >= 0 && range->high <= 1;
      vocabulary_.variables.emplace(
          name, Vocabulary::Entry{problem_.variable(std::string(name), range->low, range->high),
                                  truth ? ValueKind::kCondition : ValueKind::kNumber});
      return;
    }
    std::vector<csp::Value> values;
    for (const YamlNode& item : as_list(domain)) {
      const std::string_view text = text_of(item, "a number, a range or a word");
      if (const std::optional<csp::Range> range = value_range(text)) {
        if (range->high - range->low + std::ssize(values) >= kMostListedValues) {
          throw Fault(item.place(),
                      "a list holds at most a million values; write one range without brackets");
        }
        for (csp::Value value = range->low; value <= range->high; ++value) values.push_back(value);
      } else {
        values.push_back(vocabulary_.words[text] = problem_.symbol(std::string(text)));
      }
    }
    const ValueKind kind = kind_of(values);
    vocabulary_.variables.emplace(
        name, Vocabulary::Entry{problem_.variable(std::string(name), std::move(values)), kind});
  }

  static ValueKind kind_of(const std::vector<csp::Value>& values) {
    const auto words =
        std::ranges::count_if(values, [](csp::Value value) { return value > csp::kLargestValue; });
    if (words == std::ssize(values))
      return std::ranges::is_sorted(values) ? ValueKind::kWord : ValueKind::kUnorderedWord;
    if (words > 0) return ValueKind::kWordOrNumber;
    const bool truth = std::ranges::all_of(values, [](csp::Value value) { return value == 0 || value == 1; });
    return truth ? ValueKind::kCondition : ValueKind::kNumber;
  }

  [[nodiscard]] csp::Expression expression(const YamlNode& node, Wanted wanted) const {
    const std::string_view text = text_of(node, "an expression");
    if (wanted == Wanted::kAnything) {
      // Here even a name such as `New South Wales` needs no quotes.
      const auto named = vocabulary_.variables.find(text);
      if (named != vocabulary_.variables.end()) return named->second.variable;
    }
    try {
      return parse_expression(text, wanted, vocabulary_);
    } catch (const ExpressionError& error) {
      Place place = node.place();
      place.column += static_cast<std::uint32_t>(error.offset);
      throw Fault(place, error.what());
    }
  }

  [[nodiscard]] std::vector<csp::Expression> terms(const YamlNode& list) const {
    if (!list.is_list()) throw Fault(list.place(), "expected a list such as [x, y, z]");
    std::vector<csp::Expression> result;
    result.reserve(list.items().size());
    for (const YamlNode& item : list.items()) result.push_back(expression(item, Wanted::kAnything));
    return result;
  }

  void constrain(const YamlNode& node) {
    if (!node.is_map()) {
      problem_.require(expression(node, Wanted::kCondition), std::string(node.text()));
      return;
    }
    const std::string place = fmt::format(" in line {}", node.place().line);
    if (const YamlNode* const list = node.find("pairwise_different");
        list != nullptr && node.entries().size() == 1) {
      for (csp::Expression& pair : pairs(*list)) problem_.require(std::move(pair), "a pair" + place);
    } else if (std::optional<csp::Expression> whole = condition(node)) {
      problem_.require(std::move(*whole), std::string(node.entries().front().key.text()) + place);
    }
  }

  [[nodiscard]] std::vector<csp::Expression> pairs(const YamlNode& list) const {
    const std::vector<csp::Expression> each = terms(list);
    if (each.size() > kMostPairwiseTerms) throw Fault(list.place(), "too many pairs; use all_different");
    std::vector<csp::Expression> result;
    for (std::size_t i = 0; i < each.size(); ++i) {
      for (std::size_t j = i + 1; j < each.size(); ++j) result.push_back(each[i] != each[j]);
    }
    return result;
  }

  /// None if its fault has been reported.
  std::optional<csp::Expression> condition(const YamlNode& node) {
    if (!node.is_map()) return expression(node, Wanted::kCondition);
    const YamlFields fields(reader_, node, "a constraint", {"all_different", "pairwise_different", "table"});
    if (node.entries().size() != 1)
      throw Fault(node.place(), "expected one constraint; start each with '- '");
    if (fields.has("table")) return table(fields["table"]);
    if (fields.has("all_different") || fields.has("pairwise_different"))
      return all_different(terms(node.entries().front().value));
    if (!diagnostics_.has_errors()) throw Fault(node.place(), "this constraint is empty");
    return {};
  }

  csp::Expression table(const YamlNode& node) {
    const YamlFields fields(reader_, node, "a table", {"scope", "allow", "forbid"});
    if (!fields.has("scope") || fields.has("allow") == fields.has("forbid")) {
      throw Fault(node.place(), "a table needs 'scope', and either 'allow' or 'forbid'");
    }
    std::vector<csp::Variable> scope;
    for (const YamlNode& item : as_list(fields["scope"])) {
      const auto named = vocabulary_.variables.find(text_of(item, "a variable"));
      if (named == vocabulary_.variables.end()) {
        throw Fault(item.place(),
                    "unknown variable " + in_quotes(item.text()) + vocabulary_.suggestion(item.text()));
      }
      scope.push_back(named->second.variable);
    }
    std::vector<std::vector<csp::Value>> rows;
    for (const YamlNode& row : as_list(fields[fields.has("allow") ? "allow" : "forbid"])) {
      if (as_list(row).size() != scope.size()) {
        throw Fault(row.place(),
                    fmt::format("expected a row with a value for each of the {} variables", scope.size()));
      }
      rows.emplace_back();
      for (const YamlNode& cell : as_list(row)) rows.back().push_back(value(cell));
    }
    const csp::Expression listed = csp::table(scope, std::move(rows));
    return fields.has("allow") ? listed : !listed;
  }

  [[nodiscard]] csp::Value value(const YamlNode& cell) const {
    const std::string_view text = text_of(cell, "a number or a word");
    if (const std::optional<csp::Value> number = whole_value(text)) return *number;
    if (const auto word = vocabulary_.words.find(text); word != vocabulary_.words.end()) return word->second;
    throw Fault(cell.place(), "no variable has the value " + in_quotes(text) + vocabulary_.suggestion(text));
  }

  void prefer(const YamlNode& node) {
    if (!node.is_map()) {
      problem_.prefer(expression(node, Wanted::kCondition), 1);
      return;
    }
    const YamlFields fields(reader_, node, "a preference", {"that", "cost"});
    fields.require({"that"});
    const std::optional<csp::Value> cost =
        fields.has("cost") ? whole_value(text_of(fields["cost"], "a cost")) : 1;
    if (!cost) throw Fault(fields["cost"].place(), "a cost is a whole number");
    if (!fields.has("that")) return;
    if (const std::optional<csp::Expression> wish = condition(fields["that"])) problem_.prefer(*wish, *cost);
  }

  YamlReader reader_;
  Diagnostics& diagnostics_;
  csp::Problem problem_;
  Vocabulary vocabulary_;
};

}  // namespace

csp::Problem read_yaml_problem(std::string_view text, std::string_view source, Diagnostics& diagnostics) {
  const YamlDocument document(text, source, diagnostics);
  return ProblemReader(source, diagnostics).read(document.root());
}

}  // namespace jobshop::io
