#include "io/benchmark/benchmark_shop.hpp"

#include <fmt/format.h>

#include <initializer_list>
#include <string>
#include <utility>

#include "io/benchmark/forms.hpp"

namespace jobshop::io {
namespace {

bool form_fits(const BenchmarkReading& reading) { return !reading.misfit.given(); }

bool got_further(const BenchmarkReading& reading, const BenchmarkReading& other) {
  return reading.misfit.place.line > other.misfit.place.line;
}

/// The first form that fits, else the one that got furthest, whose complaint is the likeliest to help.
BenchmarkReading best_reading(std::string_view text, std::initializer_list<BenchmarkForm> forms, int wanted) {
  BenchmarkReading best;
  for (const BenchmarkForm form : forms) {
    BenchmarkReading reading = read_benchmark_form(text, form, wanted);
    if (form_fits(reading)) return reading;
    if (form_fits(best) || got_further(reading, best)) best = std::move(reading);
  }
  return best;
}

BenchmarkReading jsp_reading(std::string_view text, int wanted) {
  return best_reading(text, {BenchmarkForm::kLoosePairs, BenchmarkForm::kTwoMatrices}, wanted);
}

BenchmarkReading guessed_reading(std::string_view text, int wanted) {
  BenchmarkReading flexible = read_benchmark_form(text, BenchmarkForm::kFlexible, wanted);
  if (form_fits(flexible)) {
    if (!form_fits(best_reading(text, {BenchmarkForm::kPairs, BenchmarkForm::kTwoMatrices}, wanted)))
      return flexible;
    return {.misfit = {"this can be read in two ways; say which with --format jsp or --format fjsp"}};
  }
  BenchmarkReading plain = jsp_reading(text, wanted);
  if (form_fits(plain)) return plain;
  const bool is_flexible = got_further(flexible, plain);
  Text misfit = (is_flexible ? flexible : plain).misfit;
  misfit.value += fmt::format(" (read as {}; --format {} tells what is wrong with the other reading)",
                              is_flexible ? "fjsp" : "jsp", is_flexible ? "jsp" : "fjsp");
  return {.misfit = std::move(misfit)};
}

Text machine_name(std::int32_t number, Place place) { return {"M" + std::to_string(number), place}; }

using ChoiceIterator = std::deque<BenchmarkInstance::Choice>::const_iterator;

OperationSpec benchmark_operation(const ChoiceIterator& first, const ChoiceIterator& end) {
  const auto time_of = [](const Figure& time) { return Text{std::string(time.text), time.place}; };
  OperationSpec operation{.place = first->time.place};
  if (end - first == 1) {
    operation.duration.length = time_of(first->time);
    operation.needs.emplace_back().any_of.push_back(machine_name(first->machine, operation.place));
    return operation;
  }
  operation.duration.by_resource.reserve(static_cast<std::size_t>(end - first));
  for (auto choice = first; choice != end; ++choice) {
    operation.duration.by_resource.push_back(
        {machine_name(choice->machine, choice->time.place), time_of(choice->time)});
  }
  return operation;
}

ShopSpec benchmark_spec(const BenchmarkInstance& instance, std::string_view source) {
  using Begins = BenchmarkInstance::Begins;
  ShopSpec spec{.sources = {std::string(source)}};
  spec.resources.reserve(static_cast<std::size_t>(instance.machines));
  for (std::int32_t i = 0; i < instance.machines; ++i)
    spec.resources.push_back({.id = machine_name(instance.first_machine + i, {})});

  const auto end = instance.choices.end();
  for (auto first = instance.choices.begin(); first != end;) {
    if (first->begins == Begins::kJob) {
      JobSpec& job = spec.jobs.emplace_back();
      job.place = first->time.place;
      job.id = {"J" + std::to_string(spec.jobs.size()), job.place};
      std::size_t count = 1;
      for (auto each = first + 1; each != end && each->begins != Begins::kJob; ++each)
        count += each->begins == Begins::kOperation ? 1 : 0;
      job.operations.reserve(count);
    }
    auto next = first + 1;
    while (next != end && next->begins == Begins::kChoice) ++next;
    spec.jobs.back().operations.push_back(benchmark_operation(first, next));
    first = next;
  }
  return spec;
}

}  // namespace

bool has_row_of_numbers(std::string_view text) {
  for (NumberRows rows(text); rows.next_row();) {
    const auto first = rows.next_figure();
    const auto second = rows.next_figure();
    if (first && second && first->is_number() && second->is_number()) return true;
  }
  return false;
}

ShopSpec read_benchmark_shop(std::string_view text, std::string_view source, const ReadOptions& options,
                             Diagnostics& diagnostics) {
  const int wanted = options.instance.value_or(1);
  BenchmarkReading reading;
  if (text.size() > kMaxBenchmarkBytes) {
    reading.misfit = {
        fmt::format("too large: the limit for benchmark text is {} MiB", kMaxBenchmarkBytes >> 20)};
  } else if (options.format == ShopFormat::kFjsp) {
    reading = read_benchmark_form(text, BenchmarkForm::kFlexible, wanted);
  } else {
    reading = options.format == ShopFormat::kJsp ? jsp_reading(text, wanted) : guessed_reading(text, wanted);
  }

  if (!form_fits(reading)) {
    diagnostics.error(source, reading.misfit.place, reading.misfit.value);
  } else if (wanted < 1 || wanted > reading.instances) {
    diagnostics.error(source, {},
                      fmt::format("there is no --instance {}: the file holds {}", wanted, reading.instances));
  } else if (reading.instances > 1 && !options.instance) {
    diagnostics.error(source, {},
                      fmt::format("the file holds {0} instances; choose one with --instance N, from 1 to {0}",
                                  reading.instances));
  }
  diagnostics.throw_if_errors();
  return benchmark_spec(reading.wanted, source);
}

}  // namespace jobshop::io
