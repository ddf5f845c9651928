#include <sqlite3.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "io/store/sqlite.hpp"

// `trusted_schema = OFF` keeps a schema to what is harmless, but SQLite 3.40 and others forgot to declare the
// JSON functions innocuous, so that one in any index makes the whole database unreadable. With such a version
// we trust the schema, and take from the connection all that it could abuse.
namespace jobshop::io {
namespace {

struct SqlFunction {
  std::string name;
  int encoding = SQLITE_UTF8;
  int arguments = 0;
};

struct FunctionSurvey {
  bool refuses_json = false;
  std::vector<SqlFunction> doubtful;  ///< Of extensions.
};

/// For a row of `PRAGMA function_list`: name, builtin, type, enc, narg, flags.
int survey_function(void* target, int /*count*/, char** cells, char** /*names*/) {
  FunctionSurvey& survey = *static_cast<FunctionSurvey*>(target);
  const auto number = [&](int cell) { return static_cast<unsigned>(std::strtol(cells[cell], nullptr, 10)); };
  if ((number(5) & unsigned{SQLITE_INNOCUOUS}) != 0) return 0;
  const std::string_view name = cells[0];
  const std::string_view encoding = cells[3];
  if (name == "json_extract") survey.refuses_json = true;
  if (number(1) != 0 || name.starts_with("json")) return 0;
  const int wide = encoding == "utf16le" ? SQLITE_UTF16LE : SQLITE_UTF16BE;
  survey.doubtful.push_back({.name = std::string(name),
                             .encoding = encoding == "utf8" ? SQLITE_UTF8 : wide,
                             .arguments = static_cast<int>(number(4))});
  return 0;
}

void refuse_call(sqlite3_context* context, int /*count*/, sqlite3_value** /*arguments*/) {
  sqlite3_result_error(context, "unsafe use of a function", -1);
}

/// Pragmas can be read as tables, and some of them write. Empty on failure.
std::vector<std::string> pragma_table_names(sqlite3* handle) {
  const auto add = [](void* target, int /*count*/, char** cells, char** /*names*/) {
    static_cast<std::vector<std::string>*>(target)->push_back(std::string("pragma_") + cells[0]);
    return 0;
  };
  std::vector<std::string> names;
  if (sqlite3_exec(handle, "PRAGMA pragma_list", add, &names, nullptr) != SQLITE_OK) names.clear();
  return names;
}

int refuse_pragma_tables(void* names, int action, const char* table, const char* /*column*/,
                         const char* /*database*/, const char* /*view*/) {
  const auto is_it = [&](const std::string& name) { return sqlite3_stricmp(table, name.c_str()) == 0; };
  const bool is_pragma =
      action == SQLITE_READ && std::ranges::any_of(*static_cast<std::vector<std::string>*>(names), is_it);
  return is_pragma ? SQLITE_DENY : SQLITE_OK;
}

}  // namespace

bool limit_trust_in_schema(sqlite3* handle) {
  sqlite3_db_config(handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, nullptr);
  FunctionSurvey survey;
  if (sqlite3_exec(handle, "PRAGMA function_list", survey_function, &survey, nullptr) != SQLITE_OK)
    return false;
  if (!survey.refuses_json) return true;

  for (const SqlFunction& function : survey.doubtful) {
    if (sqlite3_create_function(handle, function.name.c_str(), function.arguments,
                                function.encoding | SQLITE_DIRECTONLY, nullptr, refuse_call, nullptr,
                                nullptr) != SQLITE_OK) {
      return false;
    }
  }
  std::array<const char*, 9> harmless_modules = {"json_each", "json_tree", "fts3",    "fts4", "fts5",
                                                 "rtree",     "rtree_i32", "geopoly", nullptr};
  sqlite3_drop_modules(handle, harmless_modules.data());
  // They belong to the library, not to a connection.
  static std::vector<std::string> pragma_tables = pragma_table_names(handle);
  if (pragma_tables.empty()) return false;
  sqlite3_set_authorizer(handle, refuse_pragma_tables, &pragma_tables);
  sqlite3_db_config(handle, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 1, nullptr);
  return true;
}

}  // namespace jobshop::io
