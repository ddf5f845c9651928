#include "io/sheets/guess_trial.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "model/shop_builder.hpp"
#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

struct TrialRun {
  Diagnostics said;
  std::optional<ShopSpec> spec{};  ///< None if reading threw.
  std::optional<InputError> failure{};

  ShopSpec hand_over(Diagnostics& diagnostics) && {
    // A book goes on warning where it was opened.
    for (const std::string& warning : diagnostics.warnings()) said.warn({}, {}, warning);
    diagnostics = std::move(said);
    if (!spec && failure) throw InputError(*failure);
    return std::move(spec).value_or(ShopSpec());
  }
};

}  // namespace

bool GuessTrial::allows(const std::string& source, Place place, const std::string& heading,
                        const Column& column) {
  for (const Guess& guess : guesses) {
    if (guess.place.column == place.column && guess.source == source) return guess.allowed;
  }
  guesses.push_back({source, place, heading, &column, allows_new});
  return allows_new;
}

ShopSpec read_with_fitting_guesses(const std::function<ShopSpec(GuessTrial&, Diagnostics&)>& read,
                                   Diagnostics& diagnostics, SkippedTrial* skipped) {
  GuessTrial trial;
  const auto run = [&] {
    TrialRun result{diagnostics};
    try {
      result.spec = read(trial, result.said);
      Diagnostics said_later = result.said;
      if (!trial.guesses.empty() && skipped == nullptr) build_shop_as_booked(*result.spec, said_later);
    } catch (const InputError& error) {
      result.failure = error;
    }
    return result;
  };
  TrialRun with_all = run();
  if (skipped != nullptr) skipped->had_guesses = !trial.guesses.empty();
  if (skipped != nullptr || !with_all.failure || trial.guesses.empty())
    return std::move(with_all).hand_over(diagnostics);

  trial.allows_new = false;
  for (GuessTrial::Guess& guess : trial.guesses) guess.allowed = false;
  TrialRun best = run();
  if (best.failure) return std::move(with_all).hand_over(diagnostics);

  std::vector<std::string> objections(trial.guesses.size());
  for (std::size_t i = 0; i < objections.size(); ++i) {
    trial.guesses[i].allowed = true;
    TrialRun next = run();
    if (next.failure) objections[i] = next.failure->input_faults().front().text();
    trial.guesses[i].allowed = !next.failure;
    if (!next.failure) best = std::move(next);
  }
  for (std::size_t i = 0; i < objections.size(); ++i) {
    const GuessTrial::Guess& guess = trial.guesses[i];
    if (guess.allowed) continue;
    best.said.warn(guess.source, guess.place,
                   fmt::format("{} is only kept as info, since it does not fit as {}: {}",
                               in_quotes(guess.heading), guess.column->name, objections[i]));
  }
  return std::move(best).hand_over(diagnostics);
}

}  // namespace jobshop::io
