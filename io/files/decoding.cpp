#include "io/files/decoding.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <type_traits>
#include <utility>

#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

constexpr bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

/// The bytes of the character that starts with this byte, which is not ASCII; 0 if it is malformed.
std::size_t character_bytes(std::string_view bytes) {
  constexpr std::array<std::uint32_t, 5> kLeastOfLength = {0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(bytes.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length < 2 || length > 4 || length > bytes.size()) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if (!continues_character(byte)) return 0;
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  return code < kLeastOfLength[length] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? 0 : length;
}

using Signature = std::pair<std::string_view, std::string_view>;

constexpr std::array<Signature, 5> kEncodingMarks = {{{kByteOrderMark, "UTF-8"},
                                                      {{"\xFF\xFE\0\0", 4}, "UTF-32LE"},
                                                      {{"\0\0\xFE\xFF", 4}, "UTF-32BE"},
                                                      {"\xFF\xFE", "UTF-16LE"},
                                                      {"\xFE\xFF", "UTF-16BE"}}};

constexpr std::array<Signature, 4> kBinaryMarks = {{{"PK\x03\x04", "a workbook or zip archive"},
                                                    {"\xD0\xCF\x11\xE0", "an old workbook; save it as .xlsx"},
                                                    {"\x1F\x8B", "compressed with gzip; unpack it"},
                                                    {"SQLite format 3", "a SQLite database"}}};

std::size_t line_after(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1;
}

/// Our files are mostly ASCII, so in UTF-16 most high bytes are zero.
std::string_view unmarked_utf16(std::string_view bytes) {
  constexpr std::size_t kSampleBytes = 512;
  const std::string_view sample = bytes.substr(0, kSampleBytes);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < sample.size(); ++i) zeros[i % 2] += sample[i] == '\0' ? 1 : 0;
  if (std::max(zeros[0], zeros[1]) * 4 <= sample.size() || zeros[0] == zeros[1]) return {};
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::string convert_to_utf8(std::string& bytes, std::string_view source, std::string_view encoding) {
  iconv_t opened = iconv_open("UTF-8", std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError(fmt::format("unknown --encoding '{}'; `iconv -l` lists the names", encoding));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  text.reserve(bytes.size());
  std::array<char, std::size_t{1} << 16> block{};
  char* input = bytes.data();
  std::size_t input_left = bytes.size();
  for (bool flushed = false; !flushed;) {
    flushed = input_left == 0;  // Some code pages hold a letter back, in case an accent follows.
    char* output = block.data();
    std::size_t room = block.size();
    const std::size_t result = iconv(opened, flushed ? nullptr : &input, &input_left, &output, &room);
    const bool invalid = result == static_cast<std::size_t>(-1) && errno != E2BIG;
    text.append(block.data(), output);
    if (invalid) {
      throw InputError(source,
                       fmt::format("this is not {} text; name the file's encoding with --encoding", encoding),
                       line_after(text));
    }
  }
  return text;
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size(); ++i) {
    const bool is_return = text[i] == '\r';
    // Text written twice in Windows text mode has \r\r\n.
    if (is_return && text.compare(i + 1, 2, "\r\n") == 0) ++i;
    if (is_return && text[i + 1] == '\n') ++i;
    text[kept++] = is_return ? '\n' : text[i];
  }
  text.resize(kept);
}

void warn_of_code_page(std::string_view text, std::string_view source, Diagnostics& diagnostics) {
  const auto first = static_cast<std::size_t>(std::ranges::find_if_not(text, is_ascii) - text.begin());
  constexpr std::string_view kBreaks = " \t\n,;\"[]{}";
  const std::size_t begin = text.find_last_of(kBreaks, first) + 1;
  const std::string_view word = text.substr(begin, text.find_first_of(kBreaks, first) - begin);
  diagnostics.warn(source, {.line = static_cast<std::uint32_t>(line_after(text.substr(0, first)))},
                   fmt::format("not UTF-8, so read as Windows-1252, which gives {}; if that is wrong, name "
                               "the code page, as in --encoding windows-1250",
                               in_quotes(word)));
}

/// Throws for UTF-8 with a few bytes of a code page in it, which no one encoding reads right.
bool is_in_code_page(std::string_view bytes, std::string_view source) {
  const Utf8Census census = take_utf8_census(bytes);
  if (census.stray_bytes == 0 || census.stray_bytes > census.wide_characters) return census.stray_bytes > 0;
  throw InputError(source,
                   "this line is not UTF-8, though other text in the file is; save the file "
                   "as UTF-8, or name its encoding with --encoding",
                   line_after(bytes.substr(0, census.first_stray)));
}

void refuse_binary(std::string_view bytes, std::string_view source) {
  for (const auto& [mark, kind] : kBinaryMarks) {
    if (bytes.starts_with(mark)) throw InputError(source, fmt::format("not a text file: it is {}", kind));
  }
}

}  // namespace

Utf8Census take_utf8_census(std::string_view bytes) {
  Utf8Census census;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (is_ascii(bytes[i])) continue;
    if (const std::size_t length = character_bytes(bytes.substr(i)); length > 0) {
      ++census.wide_characters;
      i += length - 1;
    } else if (census.stray_bytes++ == 0) {
      census.first_stray = i;
    }
  }
  return census;
}

std::string decode_text(std::string bytes, std::string_view source, std::string_view encoding,
                        Diagnostics& diagnostics) {
  refuse_binary(bytes, source);
  const auto* marked =
      std::ranges::find_if(kEncodingMarks, [&](const Signature& s) { return bytes.starts_with(s.first); });
  if (marked != kEncodingMarks.end()) encoding = marked->second;
  if (encoding.empty()) encoding = unmarked_utf16(bytes);
  const bool guessed =
      encoding.empty() && bytes.find('\0') == std::string::npos && is_in_code_page(bytes, source);
  if (guessed) encoding = "WINDOWS-1252";

  std::string text = encoding.empty() ? std::move(bytes) : convert_to_utf8(bytes, source, encoding);
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw InputError(source, "not a text file: it holds a zero byte",
                     line_after(std::string_view(text).substr(0, zero)));
  }
  std::size_t marks = 0;
  while (std::string_view(text).substr(marks).starts_with(kByteOrderMark)) marks += kByteOrderMark.size();
  text.erase(0, marks);
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  unify_line_ends(text);
  if (guessed) warn_of_code_page(text, source, diagnostics);
  return text;
}

}  // namespace jobshop::io
