#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <limits>
#include <map>
#include <optional>
#include <ranges>
#include <unordered_map>

#include "io/files/decoding.hpp"
#include "io/files/staging.hpp"
#include "io/store/sqlite_tables.hpp"
#include "io/tables/cell_text.hpp"
#include "io/tables/schema.hpp"
#include "io/tables/step_order.hpp"

namespace jobshop::io {
namespace {

template <class Number>
bool read_all_as(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

void bind_cell(Statement& statement, std::string_view cell, ColumnKind kind) {
  std::int64_t whole = 0;
  double real = 0;
  const bool numeric = kind != ColumnKind::kText && !cell.empty();
  if (numeric && read_all_as(cell, whole) && std::to_string(whole) == cell) {
    statement.bind_integer(whole);
  } else if (numeric && read_all_as(cell, real) && real_text(real) == cell) {
    statement.bind_real(real);
  } else {
    statement.bind_text(cell);
  }
}

/// The row's cells are the statement's last parameters.
void insert_row(Statement& insert, const Table& table, std::size_t row) {
  for (std::size_t field = 0; field < table.fields().size(); ++field) {
    bind_cell(insert, table.cell(row, field), table.fields()[field].column->kind);
  }
  insert.run();
}

struct KeyColumn {
  std::string name, type;
};

std::vector<KeyColumn> primary_key_of(Database& database, std::string_view table) {
  std::vector<KeyColumn> key;
  // Its columns: cid, name, type, notnull, dflt_value, pk.
  for (Statement info(database, fmt::format("PRAGMA table_info({})", table)); info.step();) {
    if (info.integer(5) != 0)
      key.push_back({.name = sql_name(info.text(1)), .type = folded_name(info.text(2))});
  }
  return key;
}

/// The rows that a table holds, with the means to name each in SQL.
class RowsInTable {
 public:
  RowsInTable(Database& database, const TableSchema& schema) : cells_(schema) {
    const RowKey key = row_key_of(database, schema.name);
    std::vector<std::string> address = {"_rowid_"};
    if (key != RowKey::kRowid) {
      address.clear();
      for (const KeyColumn& column : primary_key_of(database, schema.name)) address.push_back(column.name);
    }
    if (address.empty()) {
      for (const Column* column : schema.columns) address.emplace_back(column->name);
    }
    address_size_ = address.size();
    condition_ = fmt::format("{} IS ?", fmt::join(address, " IS ? AND "));
    Statement query(
        database, fmt::format("SELECT {}, {} FROM {}{}", sql_names(schema.columns), fmt::join(address, ", "),
                              schema.name, key == RowKey::kRowid ? " ORDER BY _rowid_" : ""));
    while (query.step()) add(query);
  }

  [[nodiscard]] const Table& cells() const { return cells_; }
  /// For a WHERE clause, whose parameters `bind_address` gives.
  [[nodiscard]] const std::string& condition() const { return condition_; }
  Statement& bind_address(Statement& statement, std::size_t row) const {
    for (std::size_t i = 0; i < address_size_; ++i)
      statement.bind_value(addresses_[(row * address_size_) + i]);
    return statement;
  }

 private:
  void add(const Statement& query) {
    const auto count = static_cast<int>(cells_.fields().size());
    const auto is_null = [&](int column) { return query.type(column) == Statement::Type::kNull; };
    // Readers skip such a row, so it is not ours to delete.
    if (std::ranges::all_of(std::views::iota(0, count), is_null) && cells_.schema().max_rows > 1) return;
    cells_.begin_row(0);
    for (int column = 0; column < count; ++column) {
      const bool is_real = query.type(column) == Statement::Type::kReal;
      is_real ? cells_.add_cell(real_text(query.real(column))) : cells_.add_cell(query.text(column));
    }
    for (int column = count; column < query.column_count(); ++column)
      addresses_.push_back(query.value(column));
  }

  Table cells_;
  std::string condition_;
  std::size_t address_size_ = 0;
  std::vector<Statement::Value> addresses_;
};

/// Finds for each new row the stored one that it is a later state of.
class RowMatching {
 public:
  static constexpr std::size_t kNew = std::numeric_limits<std::size_t>::max();

  RowMatching(const Table& stored, const Table& fresh, Succession succession)
      : stored_(stored), fresh_(fresh), origins_(fresh.size(), kNew), taken_(stored.size()) {
    const TableSchema& schema = fresh.schema();
    if (!schema.key.empty() || schema.max_rows == 1) {
      match_by([&](const Column* column) { return std::ranges::count(schema.key, column) > 0; });
      return;
    }
    // Without a key, a row is known by all that it says, or else by all but its amounts.
    match_by([](const Column* /*column*/) { return true; });
    match_by([](const Column* column) {
      return column->kind == ColumnKind::kText || column->kind == ColumnKind::kPoint;
    });
    if (succession == Succession::kOtherShop) return;
    // What is left of one owner's rows has been respelled, as `mon,tue` is, or amended.
    match_by([&](const Column* column) {
      return column == &column::kJob || column == &column::kRouting ||
             (column->kind == ColumnKind::kText && std::ranges::count(schema.required, column) > 0);
    });
  }

  /// For each new row the number of a stored one, or kNew.
  [[nodiscard]] const std::vector<std::size_t>& origins() const { return origins_; }
  [[nodiscard]] bool stays(std::size_t stored_row) const { return taken_[stored_row]; }

 private:
  template <class Predicate>
  void match_by(Predicate identifies) {
    std::vector<std::size_t> fields;
    for (std::size_t field = 0; field < fresh_.fields().size(); ++field) {
      if (identifies(fresh_.fields()[field].column)) fields.push_back(field);
    }
    const auto identity = [&](const Table& table, std::size_t row) {
      std::string joined;
      for (const std::size_t field : fields) joined.append(table.cell(row, field)).push_back('\0');
      return joined;
    };
    std::unordered_map<std::string, std::vector<std::size_t>> waiting;  // The earliest row is the last.
    for (std::size_t row = stored_.size(); row-- > 0;) {
      if (!taken_[row]) waiting[identity(stored_, row)].push_back(row);
    }
    for (std::size_t row = 0; row < fresh_.size() && !waiting.empty(); ++row) {
      if (origins_[row] != kNew) continue;
      const auto found = waiting.find(identity(fresh_, row));
      if (found == waiting.end()) continue;
      origins_[row] = found->second.back();
      taken_[origins_[row]] = true;
      found->second.pop_back();
      if (found->second.empty()) waiting.erase(found);
    }
  }

  const Table& stored_;
  const Table& fresh_;
  std::vector<std::size_t> origins_;
  std::vector<bool> taken_;
};

/// Whether these stored rows are read in this order, both as they stand and if they are moved into it.
bool sequences_give_order(const Table& stored, const std::vector<std::size_t>& route) {
  if (std::ranges::count(route, RowMatching::kNew) > 0) return false;
  const auto gives_it = [&](const std::vector<std::size_t>& rows) {
    std::vector<std::string_view> numbers;
    numbers.reserve(rows.size());
    for (const std::size_t row : rows) numbers.push_back(Row(stored, row)[column::kSequence]);
    const std::optional<StepOrder> order = order_of_steps(numbers);
    return order && !order->tie &&
           std::ranges::equal(order->steps, route, {}, [&](std::size_t step) { return rows[step]; });
  };
  std::vector<std::size_t> as_stored = route;
  std::ranges::sort(as_stored);
  return gives_it(as_stored) && (as_stored == route || gives_it(route));
}

/// We number a route 1, 2, 3. For each new row: whether the user's 10, 20, 30 still say the same.
std::vector<bool> sequences_that_hold(const Table& stored, const Table& fresh,
                                      std::span<const std::size_t> origins) {
  std::vector<bool> holding;
  if (!fresh.has(column::kSequence)) return std::vector<bool>(fresh.size());
  const auto route_of = [&](std::size_t row) {
    return std::pair(Row(fresh, row)[column::kJob], Row(fresh, row)[column::kRouting]);
  };
  for (std::size_t end = 0; end < fresh.size();) {
    std::vector<std::size_t> rows;
    for (const auto route = route_of(end); end < fresh.size() && route_of(end) == route; ++end)
      rows.push_back(origins[end]);
    holding.resize(end, sequences_give_order(stored, rows));
  }
  return holding;
}

/// Names only the columns that change, so that a trigger on another stays quiet.
void update_changed_cells(Database& database, const RowsInTable& stored, const Table& table,
                          std::span<const std::size_t> origins) {
  const std::vector<bool> keeps_sequence = sequences_that_hold(stored.cells(), table, origins);
  std::map<std::vector<std::size_t>, Statement> updates;
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (origins[row] == RowMatching::kNew) continue;
    std::vector<std::size_t> changed;
    for (std::size_t field = 0; field < table.fields().size(); ++field) {
      if (keeps_sequence[row] && table.fields()[field].column == &column::kSequence) continue;
      if (table.cell(row, field) != stored.cells().cell(origins[row], field)) changed.push_back(field);
    }
    if (changed.empty()) continue;
    if (!updates.contains(changed)) {
      std::vector<std::string_view> names;
      names.reserve(changed.size());
      for (const std::size_t field : changed) names.push_back(table.fields()[field].column->name);
      updates.try_emplace(changed, database,
                          fmt::format("UPDATE {} SET {} = ? WHERE {}", table.schema().name,
                                      fmt::join(names, " = ?, "), stored.condition()));
    }
    Statement& update = updates.at(changed);
    for (const std::size_t field : changed) {
      bind_cell(update, table.cell(row, field), table.fields()[field].column->kind);
    }
    stored.bind_address(update, origins[row]).run();
  }
}

void insert_new_rows(Database& database, const RowsInTable& stored, const Table& table,
                     const RowMatching& matching, const JobRoutings& routings) {
  const TableSchema& schema = table.schema();
  const auto insertion = [&](std::vector<std::string> names) {
    for (const Column* column : schema.columns) names.emplace_back(column->name);
    return fmt::format("INSERT INTO {} ({}) VALUES ({})", schema.name, fmt::join(names, ", "),
                       sql_parameters(names.size()));
  };
  const std::vector<std::string> added = repeatable_columns(database, schema);
  std::map<std::size_t, std::size_t> originals;
  if (!added.empty()) originals = routing_originals(stored.cells(), table, routings);
  Statement insert(database, insertion({}));
  Statement copy(database, insertion(added));
  for (std::size_t row = 0; row < table.size(); ++row) {
    if (matching.origins()[row] != RowMatching::kNew) continue;
    bool is_copy = false;
    if (const auto original = originals.find(row);
        original != originals.end() && matching.stays(original->second)) {
      Statement query(database, fmt::format("SELECT {} FROM {} WHERE {}", fmt::join(added, ", "), schema.name,
                                            stored.condition()));
      is_copy = stored.bind_address(query, original->second).step();
      for (int column = 0; is_copy && column < query.column_count(); ++column)
        copy.bind_value(query.value(column));
    }
    insert_row(is_copy ? copy : insert, table, row);
  }
}

}  // namespace

std::string sql_names(std::span<const Column* const> columns) {
  return fmt::format("{}", fmt::join(column_names(columns), ", "));
}

std::string sql_parameters(std::size_t count) {
  std::string marks = "?";
  for (std::size_t i = 1; i < count; ++i) marks += ", ?";
  return marks;
}

void check_can_be_stored(const Database& database, const Table& table, const TableSchema& read_by) {
  std::size_t bytes = 0;
  for (const Row row : table.rows()) {
    for (const Column* column : read_by.columns) {
      const std::string_view cell = row[*column];
      bytes += cell.size();
      if (cell.size() <= kMaxValueBytes && is_utf8(cell) && cell.find('\0') == std::string_view::npos)
        continue;
      fail_to_write(database.shown(),
                    fmt::format("the {} in row {} of {} must be UTF-8 text of at most {} MiB", column->name,
                                row.place().line, read_by.name, kMaxValueBytes / kMebibyte));
    }
  }
  if (table.size() <= read_by.max_rows && bytes <= kMaxTableBytes) return;
  fail_to_write(database.shown(), fmt::format("too large: the limit for {} is {} rows and {} MiB",
                                              read_by.name, read_by.max_rows, kMaxTableBytes / kMebibyte));
}

void insert_rows(Statement& insert, const Table& table) {
  for (std::size_t row = 0; row < table.size(); ++row) insert_row(insert, table, row);
}

bool update_rows(Database& database, const Table& table, Succession succession, const JobRoutings& routings) {
  const TableSchema& schema = table.schema();
  const RowsInTable stored(database, schema);
  const RowMatching matching(stored.cells(), table, succession);
  Statement remove(database, fmt::format("DELETE FROM {} WHERE {}", schema.name, stored.condition()));
  for (std::size_t row = 0; row < stored.cells().size(); ++row) {
    if (!matching.stays(row)) stored.bind_address(remove, row).run();
  }
  update_changed_cells(database, stored, table, matching.origins());
  insert_new_rows(database, stored, table, matching, routings);
  return std::ranges::is_sorted(matching.origins());
}

void reorder_rows(Database& database, const Table& table) {
  const TableSchema& schema = table.schema();
  const std::vector<KeyColumn> key = primary_key_of(database, schema.name);
  const bool is_rowid_named = key.size() == 1 && key.front().type == "integer";
  if (is_rowid_named || row_key_of(database, schema.name) != RowKey::kRowid) return;
  const RowsInTable stored(database, schema);
  const RowMatching matching(stored.cells(), table, Succession::kOtherShop);
  Statement move_to_end(database,
                        fmt::format("UPDATE {0} SET _rowid_ = (SELECT max(_rowid_) + 1 FROM {0}) WHERE {1}",
                                    schema.name, stored.condition()));
  const std::vector<std::size_t>& origins = matching.origins();
  for (auto row = std::ranges::is_sorted_until(origins); row != origins.end(); ++row) {
    if (*row != RowMatching::kNew) stored.bind_address(move_to_end, *row).run();
  }
}

}  // namespace jobshop::io
