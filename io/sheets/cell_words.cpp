#include "io/sheets/cell_words.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "io/sheets/tuning.hpp"
#include "io/tables/cell_text.hpp"

namespace jobshop::io {

TotalsLabel totals_label(std::string_view cell) {
  constexpr std::string_view kLabels =
      "total totals grandtotal subtotal sum summe gesamt gesamtsumme zwischensumme ergebnis gesamtergebnis "
      "totalgeneral soustotal somme suma totale totalecomplessivo totaal eindtotaal subtotaal";
  if (cell.size() > sheet_tuning::kLongestHeading) return TotalsLabel::kNone;
  if (is_among(joined_words(cell), kLabels)) return TotalsLabel::kWholly;
  const std::vector<std::string> words = words_of(cell);
  const bool partly = !words.empty() && (is_among(words.front(), kLabels) || is_among(words.back(), kLabels));
  return partly ? TotalsLabel::kPartly : TotalsLabel::kNone;
}

std::string_view usual_status(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kStatuses = {{
      {"open",
       "open new created planned firm firmed firmplanned released scheduled unscheduled ready waiting "
       "pending "
       "queued inqueue notstarted unstarted todo rel crtd offen neu geplant freigegeben frei eroffnet ouvert "
       "planifie afaire enattente abierto abierta pendiente planificado liberado aperto pianificato dafare "
       "gepland vrijgegeven"},
      {"running",
       "running started inprogress inprocess inwork inproduction wip ongoing underway partial "
       "partiallycomplete partiallycompleted partiallyconfirmed pcnf inarbeit inbearbeitung begonnen "
       "gestartet "
       "lauft laufend teilruckgemeldet truck encours demarre encurso enproceso iniciado incorso "
       "inlavorazione "
       "avviato bezig gestart inbewerking"},
      {"done",
       "done complete completed finished closed ended cnf teco clsd fertig erledigt abgeschlossen beendet "
       "ruckgemeldet ruck tabg termine terminee fini acheve cloture terminado terminada completado "
       "finalizado "
       "cerrado completato finito terminato chiuso gereed klaar voltooid afgerond"},
      {"cancelled",
       "cancelled canceled cancel void voided deleted dlt dlfl storniert geloscht annule annulee cancelado "
       "cancelada anulado annullato geannuleerd vervallen"},
  }};
  if (word.size() > sheet_tuning::kLongestHeading) return {};
  const std::string joined = joined_words(word);
  for (const auto& [status, words] : kStatuses) {
    if (is_among(joined, words)) return status;
  }
  return {};
}

bool is_placeholder(std::string_view cell) {
  if (cell.empty() || (is_ascii_digit(cell.front()) && !cell.starts_with("00"))) return false;
  return is_among(cell,
                  "NaT NaN nan NA N/A n/a <NA> NULL null (null) None \\N - -- – — 0000-00-00 00.00.0000");
}

std::string_view footer_in(std::span<const std::string_view> row) {
  std::string_view only;
  for (const std::string_view cell : row) {
    if (!cell.empty() && !std::exchange(only, cell).empty()) return {};
  }
  if (only.size() > sheet_tuning::kLongestHeading || only.find(' ') == std::string_view::npos) return {};
  const std::vector<std::string> words = words_of(only);
  const auto has = [&](std::string_view list) {
    return std::ranges::any_of(words, [&](const std::string& word) { return is_among(word, list); });
  };
  const bool counts = std::ranges::any_of(only, is_ascii_digit) &&
                      has("row rows record records zeilen datensatze lignes filas registros righe regels");
  const bool is_page =
      words.size() > 1 && is_among(words[0], "page seite") && is_ascii_digit(words[1].front());
  return counts || is_page || joined_words(only) == "endofreport" ? only : std::string_view();
}

std::optional<CellUnit> unit_in_cell(std::string_view cell) {
  if (cell.size() > sheet_tuning::kLongestHeading) return std::nullopt;
  return read_cell_unit(joined_words(cell) == "std" ? "h" : cell);
}

bool is_row_of_units(std::span<const std::string_view> row) {
  bool has_time = false;
  for (const std::string_view cell : row) {
    if (cell.empty() || is_placeholder(cell)) continue;
    if (unit_in_cell(cell)) {
      has_time = true;
    } else if (!cell.starts_with('[') && !cell.starts_with('(') &&
               !is_among(joined_words(cell),
                         "pc pcs pieces ea units stk st stuck kg mm pct date datum eur usd")) {
      return false;
    }
  }
  return has_time;
}

}  // namespace jobshop::io
