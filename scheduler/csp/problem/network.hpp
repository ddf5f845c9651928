#pragma once

#include <cstdint>
#include <jobshop/csp.hpp>
#include <memory>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include <algorithm>
#include "scheduler/csp/problem/node.hpp"

namespace jobshop::csp {

/// Symbols' codes count up from here, above every number that a variable can have.
inline constexpr Value kFirstSymbol = kLargestValue + 1;

/// The values that a variable was declared with. It is never empty.
class Domain {
 public:
  explicit Domain(Range range) : range_(range) {}
  /// Keeps the first of equal values.
  explicit Domain(const std::vector<Value>& values);

  [[nodiscard]] Range range() const { return range_; }
  [[nodiscard]] std::int64_t span() const { return range_.high - range_.low + 1; }
  [[nodiscard]] std::int64_t size() const { return is_listed() ? std::ssize(listed_) : span(); }
  /// False for a range, and for a list that could have been written as one.
  [[nodiscard]] bool is_listed() const { return !listed_.empty(); }
  /// In the order of the declaration.
  [[nodiscard]] Value operator[](std::int64_t position) const {
    return is_listed() ? listed_[position] : range_.low + position;
  }
  /// Of a listed domain.
  [[nodiscard]] const std::vector<Value>& ascending() const { return ascending_; }
  [[nodiscard]] bool contains(Value value) const {
    return value >= range_.low && value <= range_.high &&
           (size() == span() || std::ranges::binary_search(ascending_, value));
  }

  friend bool operator==(const Domain&, const Domain&) = default;

 private:
  Range range_;
  std::vector<Value> listed_, ascending_;
};

struct Constraint {
  Expression condition;
  std::string label;
};

/// The inside of a Problem: plain data that knows no solver.
struct Network {
  /// Variables that were made together, and share a name and a domain.
  struct Group {
    std::string name;
    Domain domain;
    VariableId first = 0;
    bool indexed = false;
  };
  struct Symbols {
    std::vector<std::string> words;
    std::unordered_map<std::string, Value> codes;
  };

  std::vector<Group> groups;
  std::vector<std::uint32_t> group_of;
  std::shared_ptr<Symbols> symbols = std::make_shared<Symbols>();  ///< Shared with parts of the network.
  std::vector<Constraint> constraints;
  std::vector<Expression> costs;  ///< The terms of the cost, split as finely as they can be.
  Value cost_magnitude = 0;       ///< No sum of some of the terms is further from 0.

  void add_variables(Group group, std::size_t count);

  [[nodiscard]] VariableId size() const { return static_cast<VariableId>(group_of.size()); }
  [[nodiscard]] const Domain& domain(VariableId variable) const { return groups[group_of[variable]].domain; }
  [[nodiscard]] std::string name(VariableId variable) const;
  /// `{WA, NT}`.
  [[nodiscard]] std::string names(std::span<const VariableId> variables) const;
  /// A number's digits, or a symbol's word.
  [[nodiscard]] std::string text(Value value) const;
  /// `{red, blue}` or `{1, 2, 5..9}`.
  [[nodiscard]] std::string text(std::span<const Range> values) const;

  [[nodiscard]] Value cost_of(std::span<const Value> values) const;
  [[nodiscard]] bool is_solution(std::span<const Value> values) const;
};

const Network& network_of(const Problem& problem);

}  // namespace jobshop::csp
