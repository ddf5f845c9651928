#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

// Results go to standard output; progress, warnings and errors go to standard error.
namespace jobshop::cli {

enum class Stream : std::uint8_t { kResults, kMessages };

/// Writes the text as it is. A failure shows in `flush_results`.
void print(std::string_view text, Stream stream = Stream::kResults);
/// Writes a message to standard error, and ends its line.
void tell(std::string_view message);
/// Throws InputError if standard output could not be written.
void flush_results();

/// Keeps the next results back until they are flushed or grow long, so that a failure can replace them.
void hold_results();
/// Forgets what is still held.
void drop_held_results();

/// None if the stream is not a terminal that can redraw a line.
std::optional<int> terminal_columns(Stream stream);

}  // namespace jobshop::cli
