#include "io/sheets/heading_hints.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "io/sheets/heading_text.hpp"
#include "io/sheets/tuning.hpp"
#include "io/tables/cell_text.hpp"

namespace jobshop::io {
namespace {

class HeadingWords {
 public:
  explicit HeadingWords(std::string_view heading)
      : words_(words_of(heading.size() > sheet_tuning::kLongestHeading ? "" : heading)) {}

  [[nodiscard]] bool has(std::string_view list) const {
    return std::ranges::any_of(words_, [&](const std::string& word) { return is_among(word, list); });
  }
  /// German joins its words.
  [[nodiscard]] bool has_ending(std::string_view list) const {
    return std::ranges::any_of(blank_parted(list), [&](std::string_view ending) {
      return std::ranges::any_of(words_, [&](const std::string& word) { return word.ends_with(ending); });
    });
  }

 private:
  std::vector<std::string> words_;
};

}  // namespace

std::string_view column_like_heading(std::string_view heading) {
  if (heading.size() > sheet_tuning::kLongestHeading) return {};
  const HeadingWords words(heading);
  const HeadingParts parts = parts_of_heading(heading);
  if (parts.per_piece && parts.unit.stated()) return "per_piece";
  if (words.has_ending("qty quantity pcs pieces menge quantite qte cantidad quantita aantal")) {
    return words.has("done complete completed good made produced finished confirmed reported actual")
               ? "pieces_done"
               : "quantity";
  }
  if (words.has_ending("date due datum termin fecha"))
    return words.has("start release ready material arrival available earliest") ? "release" : "due";
  if (words.has_ending("seq sequence step")) return "sequence";
  if (!parts.unit.stated() && !words.has_ending("time duration zeit dauer")) return {};
  return words.has("setup set prep changeover") ? "setup" : "duration";
}

bool is_heading_of_the_past(std::string_view heading) {
  return HeadingWords(heading).has(
      "actual act ist booked created creation entered entry changed modified updated printed started "
      "finished "
      "completed closed shipped");
}

bool is_heading_of_another_measure(std::string_view heading) {
  return HeadingWords(heading).has(
      "weight kg lb lbs mass length width height thickness diameter mm cm price cost value eur usd overlap "
      "availability utilization utilisation efficiency pct percent temp temperature energy power kwh rev "
      "revision version id code year week operators crew workers capacity scrap scrapped rejected defect "
      "defects stock wait waiting queue idle down downtime move transport");
}

std::string_view advice_on_unread_rule(std::string_view heading) {
  const HeadingWords words(heading);
  if (words.has(
          "predecessor predecessors pred preds depends dependency dependencies prerequisite prerequisites "
          "precedence successors vorganger vorgaenger nachfolger predecesseur predecesseurs") ||
      is_among(joined_words(heading), "after afterjob afterop afteroperation waitsfor dependson blockedby")) {
    return "no job or step waits for what it names; give each link a row in the table job_predecessors, or "
           "for "
           "steps in predecessors";
  }
  if ((words.has("alt alternate alternative alternatives backup secondary substitute") &&
       words.has("machine machines mach resource resources wc centre center workcentre workcenter line")) ||
      words.has("alternativmaschine ausweichmaschine ausweicharbeitsplatz")) {
    return "no step runs there; put all of a step's machines in one cell, as in saw-1|saw-2, or give it a "
           "row "
           "for each";
  }
  return {};
}

}  // namespace jobshop::io
