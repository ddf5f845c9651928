#include "io/benchmark/forms.hpp"

#include <fmt/format.h>

#include <exception>
#include <string>
#include <utility>

#include "model/shop_builder.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

struct Misfit : std::exception {
  Misfit(Place place, std::string cause) : fault{std::move(cause), place} {}
  Text fault;
};

bool is_matrix_title(std::string_view line) {
  const std::string words = folded_name(line);
  return words.find("time") != std::string::npos || words.find("machine") != std::string::npos;
}

/// Reads one instance, from its head row on. Throws Misfit.
class InstanceParser {
 public:
  InstanceParser(NumberRows& rows, BenchmarkForm form) : rows_(rows), form_(form) {}

  BenchmarkInstance parse() && {
    read_head();
    if (form_ == BenchmarkForm::kTwoMatrices) {
      read_matrices();
    } else {
      for (std::int32_t job = 0; job < jobs_; ++job) {
        start_row(job);
        form_ == BenchmarkForm::kFlexible ? read_flexible_job() : read_pairs();
      }
    }
    const bool usually_from_one = form_ == BenchmarkForm::kTwoMatrices || form_ == BenchmarkForm::kFlexible;
    instance_.first_machine = uses_last_ || (usually_from_one && !uses_zero_) ? 1 : 0;
    return std::move(instance_);
  }

 private:
  using Begins = BenchmarkInstance::Begins;

  Figure figure(std::string_view what) {
    if (const auto next = rows_.next_figure()) return *next;
    throw Misfit({.line = rows_.line()}, fmt::format("the line ends where {} should follow", what));
  }

  static std::int32_t count_in(const Figure& figure, std::string_view what) {
    const auto count = figure.whole();
    if (count && *count > 0 && std::cmp_less_equal(*count, kMaxOperations)) return *count;
    throw Misfit(figure.place, fmt::format("expected {}, from 1 to the limit of {}, but found {}", what,
                                           kMaxOperations, in_quotes(figure.text)));
  }
  std::int32_t count(std::string_view what) { return count_in(figure(what), what); }

  Figure time() {
    const Figure next = figure("a duration");
    if (next.is_number()) return next;
    throw Misfit(next.place,
                 fmt::format("expected a duration of 0 or more, but found {}", in_quotes(next.text)));
  }

  std::int32_t machine_in(const Figure& figure) {
    const auto machine = figure.whole();
    uses_zero_ = uses_zero_ || machine == 0;
    uses_last_ = uses_last_ || machine == instance_.machines;
    const bool counts_both_ways = uses_last_ && (uses_zero_ || form_ == BenchmarkForm::kPairs);
    if (machine && *machine <= instance_.machines && !counts_both_ways) return *machine;
    throw Misfit(
        figure.place,
        fmt::format(
            "machine {} does not fit: the head announces {} machines, which count either from 0 or from 1",
            in_quotes(figure.text), instance_.machines));
  }

  void end_row(std::string_view what) {
    if (const auto extra = rows_.next_figure()) {
      throw Misfit(extra->place,
                   fmt::format("the line should end after {}, but {} follows", what, in_quotes(extra->text)));
    }
  }

  void read_head() {
    jobs_ = count("the number of jobs");
    instance_.machines = count("the number of machines");
    // These say nothing that we need: the mean number of choices, or seeds and bounds.
    if (form_ == BenchmarkForm::kFlexible) rows_.next_figure();
    if (form_ == BenchmarkForm::kPairs || form_ == BenchmarkForm::kFlexible)
      end_row("the numbers of jobs and machines");
  }

  void start_row(std::int32_t job) {
    const std::uint32_t last_line = rows_.line();
    const bool found = rows_.next_row();
    const bool starts_matrix = job == 0 && form_ == BenchmarkForm::kTwoMatrices;
    if (const auto& prose = rows_.prose(); prose && !(starts_matrix && is_matrix_title(prose->text))) {
      throw Misfit(prose->place, fmt::format("expected the row of job {} of {}, but found {}", job + 1, jobs_,
                                             in_quotes(prose->text)));
    }
    if (!found)
      throw Misfit({.line = last_line},
                   fmt::format("the file ends after {} of the {} jobs that its head announces", job, jobs_));
  }

  void add(std::int32_t machine, const Figure& time, Begins begins) {
    if (begins != Begins::kChoice && ++operations_ > kMaxOperations) {
      throw Misfit(time.place, fmt::format("too large: the limit is {} operations", kMaxOperations));
    }
    instance_.choices.push_back({time, machine, begins});
  }

  void read_pairs() {
    for (Begins begins = Begins::kJob; !rows_.row_is_done(); begins = Begins::kOperation) {
      const Figure first = figure("a machine");
      if (first.text == "-1" && begins != Begins::kJob) {
        read_padding();
        return;
      }
      const std::int32_t machine = machine_in(first);
      add(machine, time(), begins);
    }
  }

  void read_padding() {
    while (const auto next = rows_.next_figure()) {
      if (next->text != "-1")
        throw Misfit(next->place, fmt::format("-1 ends a job, but {} follows", in_quotes(next->text)));
    }
  }

  void read_flexible_job() {
    const std::int32_t operations = count("the job's number of operations");
    for (std::int32_t operation = 0; operation < operations; ++operation) {
      Begins begins = operation == 0 ? Begins::kJob : Begins::kOperation;
      for (std::int32_t left = count("an operation's number of machines"); left > 0; --left) {
        const std::int32_t machine = machine_in(figure("a machine"));
        add(machine, time(), std::exchange(begins, Begins::kChoice));
      }
    }
    end_row("the job's last operation");
  }

  void read_matrices() {
    for (std::int32_t job = 0; job < jobs_; ++job) {
      start_row(job);
      for (std::int32_t i = 0; i < instance_.machines; ++i)
        add(0, time(), i == 0 ? Begins::kJob : Begins::kOperation);
      end_row("a duration for each machine");
    }
    auto choice = instance_.choices.begin();
    for (std::int32_t job = 0; job < jobs_; ++job) {
      start_row(job);
      for (std::int32_t i = 0; i < instance_.machines; ++i)
        (choice++)->machine = machine_in(figure("a machine"));
      end_row("a machine for each operation");
    }
  }

  NumberRows& rows_;
  BenchmarkForm form_;
  BenchmarkInstance instance_;
  std::int32_t jobs_ = 0;
  std::size_t operations_ = 0;
  bool uses_zero_ = false;
  bool uses_last_ = false;  ///< The machine whose number is the count of machines.
};

}  // namespace

BenchmarkReading read_benchmark_form(std::string_view text, BenchmarkForm form, int wanted) {
  BenchmarkReading reading;
  NumberRows rows(text);
  std::uint32_t head_line = 0;
  bool is_announced = true;
  try {
    while (rows.next_row()) {
      head_line = rows.line();
      is_announced = reading.instances == 0 || rows.prose().has_value();
      BenchmarkInstance instance = InstanceParser(rows, form).parse();
      if (++reading.instances == wanted) reading.wanted = std::move(instance);
    }
    if (reading.instances == 0) reading.misfit = {"no line gives the numbers of jobs and machines"};
  } catch (const Misfit& misfit) {
    reading.wanted = {};
    // A surplus row fails as the head of another instance, but that would be no help to hear.
    const bool is_surplus = !is_announced && misfit.fault.place.line == head_line;
    reading.misfit =
        is_surplus ? Text{"there are more rows than the jobs that the head announces", {.line = head_line}}
                   : misfit.fault;
  }
  return reading;
}

}  // namespace jobshop::io
