#include "io/store/routing_copies.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"

namespace jobshop::io {
namespace {

struct DeclaredColumn {
  std::string name;
  bool needs_value = false;  ///< NOT NULL, and without a default.
  bool is_in_primary_key = false;
  bool may_repeat = false;
};

/// All but the generated ones.
std::vector<DeclaredColumn> declared_columns(Database& database, const TableSchema& schema) {
  std::vector<DeclaredColumn> columns;
  // Its columns: cid, name, type, notnull, dflt_value, pk.
  for (Statement info(database, fmt::format("PRAGMA table_info({})", schema.name)); info.step();) {
    const std::string folded = folded_name(info.text(1));
    const auto is_it = [&](const Column* column) { return folded_name(column->name) == folded; };
    columns.push_back({.name = std::string(info.text(1)),
                       .needs_value = info.integer(3) != 0 && info.type(4) == Statement::Type::kNull,
                       .is_in_primary_key = info.integer(5) != 0,
                       .may_repeat = std::ranges::none_of(schema.columns, is_it)});
  }
  return columns;
}

/// A constraint may settle a clash by deleting the original, so it never gets one. An index can only refuse
/// the copy, and may be partial: there a column that needs a value takes its chance.
void keep_unique(std::vector<DeclaredColumn>& columns, const std::vector<std::string>& indexed,
                 bool is_constraint) {
  const auto tells_copy_apart = [](const std::string& name) {
    return folded_name(name) == column::kJob.name || folded_name(name) == column::kRouting.name;
  };
  if (std::ranges::any_of(indexed, tells_copy_apart)) return;
  // An expression or a generated column may rest on any other.
  const bool is_computed = std::ranges::any_of(indexed, [&](const std::string& name) {
    return std::ranges::count(columns, name, &DeclaredColumn::name) == 0;
  });
  for (DeclaredColumn& each : columns) {
    const bool may_clash = is_computed || std::ranges::count(indexed, each.name) > 0;
    if (may_clash && (is_constraint || !each.needs_value)) each.may_repeat = false;
  }
}

/// What a row is about, if it belongs to that routing.
std::string subject_in_routing(std::string_view routing, const Row& row, const TableSchema& schema) {
  std::string subject(routing);
  for (const Column* each : schema.key.empty() ? schema.columns : schema.key) {
    if (each->kind != ColumnKind::kText || each == &column::kJob || each == &column::kRouting) continue;
    subject.append(1, '\0').append(row[*each]);
  }
  return subject;
}

}  // namespace

JobRoutings stored_job_routings(Database& database) {
  JobRoutings routings;
  for (Statement query(database, "SELECT job, routing FROM jobs WHERE routing <> ''"); query.step();) {
    routings.emplace(query.text(0), query.text(1));
  }
  return routings;
}

std::vector<std::string> repeatable_columns(Database& database, const TableSchema& schema) {
  std::vector<DeclaredColumn> columns = declared_columns(database, schema);
  // An INTEGER PRIMARY KEY has no index.
  if (std::ranges::count(columns, true, &DeclaredColumn::is_in_primary_key) == 1) {
    std::ranges::find(columns, true, &DeclaredColumn::is_in_primary_key)->may_repeat = false;
  }
  // Its columns: seq, name, unique, origin. Those of `index_info`: seqno, cid, name.
  for (Statement index(database, fmt::format("PRAGMA index_list({})", schema.name)); index.step();) {
    if (index.integer(2) == 0) continue;
    keep_unique(columns, database.texts(fmt::format("PRAGMA index_info({})", sql_name(index.text(1))), 2),
                index.text(3) != "c");
  }
  std::vector<std::string> names;
  for (const DeclaredColumn& each : columns) {
    if (each.may_repeat) names.push_back(sql_name(each.name));
  }
  return names;
}

std::map<std::size_t, std::size_t> routing_originals(const Table& stored, const Table& fresh,
                                                     const JobRoutings& routings) {
  std::map<std::size_t, std::size_t> originals;
  if (!fresh.has(column::kRouting) || !fresh.has(column::kOperation)) return originals;
  std::unordered_map<std::string, std::size_t> of_routings;
  for (std::size_t i = 0; i < stored.size(); ++i) {
    const Row row(stored, i);
    const std::string_view routing = row[column::kRouting];
    if (!routing.empty()) of_routings.emplace(subject_in_routing(routing, row, fresh.schema()), i);
  }
  for (std::size_t i = 0; i < fresh.size(); ++i) {
    const Row row(fresh, i);
    const auto routing = routings.find(row[column::kJob]);
    if (routing == routings.end()) continue;
    const auto original = of_routings.find(subject_in_routing(routing->second, row, fresh.schema()));
    if (original != of_routings.end()) originals.emplace(i, original->second);
  }
  return originals;
}

}  // namespace jobshop::io
