#include "io/sheets/heading_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/files/decoding.hpp"
#include "io/tables/cell_text.hpp"
#include "model/time/scanner.hpp"
#include "model/time/units.hpp"

namespace jobshop::io {
namespace {

constexpr bool is_capital(char byte) { return byte >= 'A' && byte <= 'Z'; }
constexpr bool is_small_letter(char byte) { return byte >= 'a' && byte <= 'z'; }

/// Takes a character off `rest`. Gives it as a word has it, or nothing if it parts words.
std::string take_folded_letter(std::string_view& rest) {
  // For U+00C0 to U+00DF; the small letters follow in the same order.
  constexpr std::string_view kUnaccented = "aaaaaaaceeeeiiiidnoooooxouuuuyts";
  const char byte = rest.front();
  const auto take = [&](std::size_t bytes, std::string letter) {
    rest.remove_prefix(std::min(bytes, rest.size()));
    return letter;
  };
  if (const std::size_t blank = leading_blank(rest)) return take(blank, "");
  if (is_capital(byte)) return take(1, {static_cast<char>(byte - 'A' + 'a')});
  if (is_ascii(byte)) return take(1, is_small_letter(byte) || is_ascii_digit(byte) ? std::string{byte} : "");
  if (rest.starts_with("ß")) return take(2, "ss");
  if (rest.starts_with("°") || rest.starts_with("º")) return take(2, "o");
  if (rest.starts_with("’") || rest.starts_with("–")) return take(3, "");
  if (byte != '\xC3' || rest.size() < 2) return take(1, {byte});
  return take(2, {kUnaccented[static_cast<unsigned char>(rest[1]) % kUnaccented.size()]});
}

/// At the `C` of `workCentre`, the `N` of `WONumber`, and the `1` of `per100`.
bool starts_word(char before, std::string_view rest) {
  if (is_ascii_digit(before) != is_ascii_digit(rest.front())) return true;
  if (!is_capital(rest.front())) return false;
  return is_small_letter(before) || (is_capital(before) && rest.size() > 1 && is_small_letter(rest[1]));
}

std::int64_t seconds_in_word(std::string_view word) {
  if (is_among(word, "s sec secs second seconds sek sekunden seg segundos secondes secondi seconden"))
    return 1;
  if (is_among(word, "m mn min mins minute minutes minuten minuto minutos minuti minuut"))
    return kSecondsPerMinute;
  if (is_among(word, "h hr hrs hour hours stunde stunden heure heures hora horas ora ore uur uren"))
    return kSecondsPerHour;
  return is_among(word, "d day days tag tage jour jours dia dias giorni dagen") ? kSecondsPerDay : 0;
}

bool is_piece_word(std::string_view word) {
  return is_among(word,
                  "pc pcs pce piece pieces unit units part parts item items ea each qty st stk stck stuck "
                  "stueck teil teile unite pieza piezas unidad unidades ud uds pz pezzo pezzi stuk stuks");
}

/// `SETUPHRS` has its unit in the same word.
void split_off_unit(std::vector<std::string>& words) {
  if (words.empty() || words.back().ends_with("termin") || words.back().ends_with("admin")) return;
  for (const std::string_view unit : {"hours", "hrs", "minutes", "mins", "min", "seconds", "secs", "sec"}) {
    std::string& last = words.back();
    if (last.size() < unit.size() + 2 || !last.ends_with(unit)) continue;
    last.resize(last.size() - unit.size());
    words.emplace_back(unit);
    return;
  }
}

class HeadingParser {
 public:
  explicit HeadingParser(std::string_view heading)
      : words_(words_of(heading)), brackets_std_(folded_name(heading).find("[std") != std::string::npos) {
    split_off_unit(words_);
    if (std::ranges::any_of(words_, [](const std::string& each) { return is_among(each, "yy yyyy"); }))
      std::erase_if(words_,
                    [](const std::string& each) { return is_among(each, "yy yyyy mm dd hh ss per"); });
  }

  HeadingParts parse() && {
    while (next_ < words_.size()) {
      if (!take_rate() && !take_per_piece() && !take_clock_form() && !take_unit())
        parts_.name += words_[next_++];
    }
    return std::move(parts_);
  }

 private:
  [[nodiscard]] std::string_view word(std::size_t ahead) const {
    return next_ + ahead < words_.size() ? words_[next_ + ahead] : std::string_view();
  }
  [[nodiscard]] bool is_per(std::size_t ahead) const { return is_among(word(ahead), "per pro je par por"); }
  [[nodiscard]] bool names_a_time() const {
    const auto holds = [&](std::string_view part) { return parts_.name.find(part) != std::string::npos; };
    return std::ranges::any_of(std::array{"time", "zeit", "dauer", "duration", "setup"}, holds);
  }

  /// `Std` is hours in German, and the standard in English.
  [[nodiscard]] std::int64_t seconds_at(std::size_t ahead) const {
    if (word(ahead) != "std") return seconds_in_word(word(ahead));
    const bool is_german = parts_.name.ends_with("zeit") || parts_.name.ends_with("dauer") || ahead > 1;
    return is_german || brackets_std_ ? kSecondsPerHour : 0;
  }

  bool take_rate() {
    if (is_among(word(0), "pph uph")) {
      parts_ = {parts_.name, {.seconds = kSecondsPerHour, .is_rate = true}, true, true};
      ++next_;
      return true;
    }
    const std::size_t per = is_piece_word(word(0)) ? 1 : 0;
    if (!is_per(per) || seconds_at(per + 1) == 0) return false;
    // Engineers write `Time / s` for a time in seconds.
    const bool is_rate = per == 1 || !names_a_time();
    parts_.unit = {.seconds = seconds_at(per + 1), .is_rate = is_rate};
    parts_.per_piece = parts_.per_piece || is_rate;
    parts_.names_pieces = per == 1;
    next_ += per + 2;
    return true;
  }

  bool take_per_piece() {
    constexpr std::size_t kMostDigits = 6;
    if (word(0) == "each") {
      ++next_;
      return parts_.per_piece = true;
    }
    if (!is_per(0)) return false;
    const std::string_view count = word(1);
    const bool counted =
        !count.empty() && count.size() <= kMostDigits && is_ascii_digit(count[0]) && count[0] != '0';
    if (!counted && !is_piece_word(count)) return false;
    if (counted) parts_.unit.pieces = Scanner::value_of(count);
    next_ += counted && is_piece_word(word(2)) ? 3 : 2;
    return parts_.per_piece = true;
  }

  /// `hh:mm`, `h:mm:ss` or `mm:ss`, whose first part is the unit.
  bool take_clock_form() {
    const bool hours = is_among(word(0), "h hh") && word(1) == "mm";
    if (!hours && !(is_among(word(0), "m mm") && word(1) == "ss")) return false;
    parts_.unit.seconds = hours ? kSecondsPerHour : kSecondsPerMinute;
    next_ += hours && word(2) == "ss" ? 3 : 2;
    return true;
  }

  bool take_unit() {
    const std::size_t at = is_among(word(0), "in en") ? 1 : 0;
    const std::int64_t seconds = seconds_at(at);
    if (seconds == 0 || parts_.unit.seconds != 0) return false;
    // `Min Run`, `Second Setup` and `M Time` state none.
    const bool closes = word(at + 1).empty() || is_per(at + 1) || word(at + 1) == "each";
    if (!closes && (word(at).size() == 1 || (next_ == 0 && is_among(word(at), "min second sec day"))))
      return false;
    parts_.unit.seconds = seconds;
    next_ += at + (word(at + 1) == "s" ? 2 : 1);  // Hour(s)
    return true;
  }

  std::vector<std::string> words_;
  bool brackets_std_;  ///< Square brackets hold a unit.
  std::size_t next_ = 0;
  HeadingParts parts_;
};

}  // namespace

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  bool in_word = false;
  for (char before = ' '; !text.empty();) {
    const char byte = text.front();
    if (text.starts_with('\xCC') ||
        text.starts_with("'s")) {  // An accent that follows its letter, or `Op's`.
      text.remove_prefix(std::min<std::size_t>(2, text.size()));
      continue;
    }
    if (starts_word(std::exchange(before, byte), text)) in_word = false;
    const std::string letter = take_folded_letter(text);
    if (byte == '/' || byte == '#' || byte == '%')
      words.emplace_back(byte == '/' ? "per" : byte == '#' ? "no" : "pct");
    if (!letter.empty()) (in_word ? words.back() : words.emplace_back()) += letter;
    in_word = !letter.empty();
  }
  return words;
}

std::string joined_words(std::string_view text) {
  std::string joined;
  for (const std::string& word : words_of(text)) joined += word;
  return joined;
}

std::string_view CellUnit::symbol() const {
  if (seconds == 0) return "";
  return seconds == 1 ? "s" : seconds == kSecondsPerMinute ? "min" : seconds == kSecondsPerHour ? "h" : "d";
}

std::string CellUnit::text() const {
  if (is_rate) return fmt::format("pcs/{}", symbol());
  return pieces == 1 ? std::string(symbol()) : fmt::format("{}/{}", symbol(), pieces);
}

HeadingParts parts_of_heading(std::string_view heading) { return HeadingParser(heading).parse(); }

std::optional<CellUnit> read_cell_unit(std::string_view text) {
  const HeadingParts parts = parts_of_heading(text);
  return parts.name.empty() && parts.unit.stated() ? std::optional(parts.unit) : std::nullopt;
}

}  // namespace jobshop::io
