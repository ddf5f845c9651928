#pragma once

#include <cstdint>
#include <deque>
#include <string_view>

#include "io/benchmark/number_rows.hpp"

namespace jobshop::io {

enum class BenchmarkForm : std::uint8_t {
  kPairs,        ///< A row for each job, of machine and time. Machines count from 0.
  kLoosePairs,   ///< The same, but machines may count from 1, and the head may hold more numbers.
  kTwoMatrices,  ///< Taillard's: all times, then all machines.
  kFlexible,     ///< For each job its operations, and for each of those its choices of machine and time.
};

struct BenchmarkInstance {
  enum class Begins : std::uint8_t { kChoice, kOperation, kJob };
  /// A machine that can do an operation, and the time that it takes.
  struct Choice {
    Figure time;
    std::int32_t machine = 0;
    Begins begins = Begins::kChoice;
  };

  std::int32_t first_machine = 0;
  std::int32_t machines = 0;
  std::deque<Choice> choices;  ///< Of all operations of all jobs, in order.
};

/// A whole file, read in one form.
struct BenchmarkReading {
  int instances = 0;
  BenchmarkInstance wanted;
  Text misfit;  ///< Why and where the file is not of that form; left out if it is.
};

/// Keeps the instance of that number, from 1.
BenchmarkReading read_benchmark_form(std::string_view text, BenchmarkForm form, int wanted);

}  // namespace jobshop::io
