#pragma once

// Plans job shops, and mends the plans.
//
//     const api::Result result = api::solve(api::Shop::load("shop.yaml"), {.time_limit = 2});
//     if (result.plan) result.plan->write("plan.html");
//
// Shops and plans never change, are cheap to copy, and may be shared between threads.

#include <concepts>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace jobshop::api {

/// Such as `0.1.0`.
std::string_view version();

/// Bad input, or a file that cannot be read or written. `what()` has one fault a line.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A number, or text as a shop file has it: `90`, `"1h30m"`, `"2027-03-22 06:00"`. Empty is "left out".
struct Value {
  Value() = default;
  Value(double number);
  Value(std::integral auto number) : text(std::to_string(number)) {}
  Value(std::string typed) : text(std::move(typed)) {}
  template <std::same_as<char> Letter>  // A template, so that a literal 0 is a number.
  Value(const Letter* typed) : text(typed) {}

  std::string text;
};

/// A resource or a group, or one of several.
struct Need {
  Need(const char* name) : any_of{name} {}
  Need(std::string name, int units_held = 1) : any_of{std::move(name)}, units(units_held) {}
  Need(std::initializer_list<std::string> names) : any_of(names) {}

  std::vector<std::string> any_of;
  int units = 1;
};

/// The members of these two mean what the keys of a shop file do.
struct Operation {
  std::string id{};
  Value duration{};
  std::vector<Need> needs{};
  std::optional<std::vector<std::string>> after{};
  std::string family{};
};

struct Job {
  std::string id{};
  std::string routing{};
  Value quantity{}, release{}, due{}, deadline{}, weight{};
  std::vector<std::string> after{};
  std::vector<Operation> operations{};
};

/// A validated shop.
class Shop {
 public:
  /// From YAML, SQLite, CSV, a folder of CSV tables or benchmark text.
  static Shop load(const std::filesystem::path& path);
  /// From the text of a shop file.
  static Shop parse(std::string_view yaml);
  /// `rest` is the text of a shop file with whatever else is needed: resources, calendars, routings.
  static Shop build(const std::vector<Job>& jobs, std::string_view rest = {});

  /// What was odd about the input, such as a column that was ignored.
  [[nodiscard]] std::vector<std::string> warnings() const;
  /// As `.yaml`, `.xlsx`, `.db`, or with a closing `/` as a folder of CSV tables.
  void write(const std::filesystem::path& path) const;

 private:
  friend struct Access;
  struct Data;
  explicit Shop(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// When and where one operation runs.
struct Task {
  std::string job, operation;
  std::vector<std::string> resources;
  double start = 0, end = 0;         ///< In the shop's unit, from the shop's start.
  std::string start_text, end_text;  ///< As the Gantt CSV has them.
};

/// A resource that an operation holds at other times than from its start to its end.
struct Duty {
  std::string job, operation, resource;
  std::string role;  ///< `attend`, `setup` or `keep`, as in the Gantt CSV.
  double start = 0, end = 0;
  std::string start_text, end_text;
};

/// A plan, and the shop that it is for. If `check` finds faults, all but `shop` throw.
class Plan {
 public:
  /// From Gantt CSV, or the latest plan of a database.
  static Plan load(const Shop& shop, const std::filesystem::path& path);

  [[nodiscard]] Shop shop() const;
  /// Job by job, in the shop's order.
  [[nodiscard]] std::vector<Task> tasks() const;
  /// Who attends and sets up, and which machines are kept, in the order of `tasks`.
  [[nodiscard]] std::vector<Duty> duties() const;
  /// By the name that an objective has for it, such as `makespan`.
  [[nodiscard]] double measure(std::string_view name) const;
  /// As `.csv`, `.xlsx`, `.json`, `.html`, `.svg` or `.db`; whole or not at all.
  void write(const std::filesystem::path& path) const;

 private:
  friend struct Access;
  struct Data;
  explicit Plan(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

  std::shared_ptr<const Data> data_;
};

/// Every rule that the plan breaks. One from `solve` or `repair` breaks none.
std::vector<std::string> check(const Plan& plan);

enum class Status : std::uint8_t {
  kOptimal,
  kFeasible,
  kInfeasible,  ///< Proved to have no plan.
  kUnknown,     ///< A limit or a stop came before any plan.
};

struct Result {
  Status status = Status::kUnknown;
  std::optional<Plan> plan;
  std::vector<double> objective, bound;  ///< A value for each level, the most important first.
  std::string conflict;                  ///< Why there is no plan.
};

struct Progress {
  double seconds = 0;
  std::vector<double> objective;  ///< Empty before the first plan.
  std::vector<double> bound;
};

struct SolveOptions {
  std::optional<double> time_limit{};        ///< Seconds. Unset is 10, or none if there is a work limit.
  std::optional<std::int64_t> work_limit{};  ///< With it, the same seed and threads give the same plan.
  int threads = 0;                           ///< 0 is all cores.
  std::uint64_t seed = 0;
  std::stop_token stop{};      ///< Ends the search with the best plan so far.
  std::optional<Plan> from{};  ///< A plan of the same Shop. The result is never worse.
  /// Called on the caller's thread, after each improvement and several times a second.
  std::function<void(const Progress&)> on_progress{};
};

Result solve(const Shop& shop, const SolveOptions& options = {});

struct RepairOptions {
  std::optional<double> time_limit{};  ///< Seconds. Unset is 1, or none if there is a work limit.
  std::optional<std::int64_t> work_limit{};
  int threads = 0;
  std::uint64_t seed = 0;
  std::stop_token stop{};
  std::optional<std::int64_t> max_changes{};
  bool strict = false;  ///< Rather no plan than one that gives up a pin, a maximum lag or a deadline.
};

/// The plan's shop is the one after the events, so repairs chain.
struct RepairResult : Result {
  std::int64_t changed = 0;          ///< Operations on another resource, or elsewhere in their queue.
  std::int64_t retimed = 0;          ///< Operations with another start.
  double total_delay = 0;            ///< The sum of the later starts.
  std::vector<std::string> relaxed;  ///< A sentence for each rule that was given up.
};

/// Mends the plan in force after `events`, the text of an events file.
RepairResult repair(const Plan& in_force, std::string_view events, const RepairOptions& options = {});

}  // namespace jobshop::api
