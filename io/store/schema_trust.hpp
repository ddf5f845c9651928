#pragma once

struct sqlite3;

namespace jobshop::io {

/// Lets the views, indexes, checks and triggers of a new connection use only what is harmless: SQLite's own
/// functions, JSON included, and what a calling program's extensions have declared innocuous. False on
/// failure.
[[nodiscard]] bool limit_trust_in_schema(sqlite3* handle);

}  // namespace jobshop::io
