// These walk the field tables, so they cover a new row as soon as it is there.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "io/tables/schema.hpp"
#include "io/yaml/fields.hpp"
#include "tests/io/tables/scratch.hpp"
#include "tests/support/spec_walk.hpp"

namespace jobshop::test {
namespace {

using fields::Kind;

/// Gives every field a value that no other has, and every list two entries.
class Sampler {
 public:
  explicit Sampler(bool by_resource) : by_resource_(by_resource) {}

  ShopSpec shop() {
    ShopSpec spec;
    for_each_map(spec, [&]<class Spec>(Spec& map) {
      if constexpr (requires { map.id; }) map.id = text(Kind::kName);
      fields::for_each_field<Spec>(
          [&]<class Field>(const Field& field) { this->fill(map.*field.spec, Field::kKind); });
    });
    return spec;
  }

 private:
  Text text(Kind kind) {
    ++count_;
    if (kind == Kind::kFlag) return {count_ % 3 == 0 ? "true" : "false"};
    if (kind == Kind::kCount) return {std::to_string(count_)};
    if (kind == Kind::kAmount || fields::is_time(kind)) return {fmt::format("{}.5", count_)};
    return {fmt::format("text {}", count_)};
  }

  void fill(Text& value, Kind kind) { value = text(kind); }
  void fill(LengthSpec& spec, Kind kind) {
    spec = by_resource_ ? LengthSpec{.by_resource = {{{"a"}, text(kind)}, {{"b"}, text(kind)}}}
                        : LengthSpec{.length = text(kind)};
  }
  void fill(KeyedText& term, Kind /*kind*/) { term = {text(Kind::kName), text(Kind::kAmount)}; }
  void fill(GroupSpec& group, Kind /*kind*/) {
    fill(group.id, Kind::kName);
    fill(group.members, Kind::kName);
  }
  void fill(RoutingSpec& routing, Kind kind) {
    fill(routing.id, Kind::kName);
    fill(routing.operations, kind);
  }
  /// The walk comes to it later.
  template <fields::HasFields Spec>
  void fill(Spec& /*map*/, Kind /*kind*/) {}
  template <class Value>
  void fill(std::vector<Value>& list, Kind kind) {
    list.resize(2);
    for (Value& each : list) fill(each, kind);
  }
  template <class Value>
  void fill(std::optional<Value>& value, Kind kind) {
    fill(value.emplace(), kind);
  }
  template <class Value>
  void fill(std::shared_ptr<const Value>& value, Kind /*kind*/) {
    value = std::make_shared<const Value>();
  }
  template <class Value>
  void fill(Boxed<Value>& box, Kind /*kind*/) {
    box.edit();
  }

  bool by_resource_;
  int count_ = 0;
};

struct SpecText {
  static std::string of(const Text& text) { return text.value; }
  static std::string of(const KeyedText& entry) { return of(entry.key) + "=" + of(entry.value); }
  static std::string of(const LengthSpec& spec) { return of(spec.length) + of(spec.by_resource); }
  static std::string of(const GroupSpec& group) { return of(group.id) + of(group.members); }
  static std::string of(const RoutingSpec& routing) { return of(routing.id) + of(routing.operations); }
  static std::string of(const CalendarSpec& calendar) { return of(calendar.id); }
  template <fields::HasFields Spec>
  static std::string of(const Spec& /*map*/) {
    return "map";
  }
  template <class Value>
  static std::string of(const std::vector<Value>& list) {
    std::string text;
    for (const Value& each : list) text += "[" + of(each) + "]";
    return text;
  }
  template <class Value>
  static std::string of(const std::optional<Value>& value) {
    return value ? of(*value) : "";
  }
  template <class Value>
  static std::string of(const std::shared_ptr<const Value>& value) {
    return value ? of(*value) : "";
  }
  template <class Value>
  static std::string of(const Boxed<Value>& box) {
    return box ? of(*box) : "";
  }
};

/// A line for each field of each map.
std::string spec_lines(ShopSpec spec) {
  std::string lines;
  for_each_map(spec, [&]<class Spec>(const Spec& map) {
    fields::for_each_field<Spec>([&](const auto& field) {
      lines += fmt::format("{}.{}: {}\n", fields::Section<Spec>::kHeading.name, field.key.name,
                           SpecText::of(map.*field.spec));
    });
  });
  return lines;
}

TEST(FieldTables, EachFieldSurvivesEachKindOfFile) {
  for (const bool by_resource : {false, true}) {
    const Shop shop{.spec = std::make_shared<const ShopSpec>(Sampler(by_resource).shop())};
    const std::string written = spec_lines(*shop.spec);
    ASSERT_THAT(written, ::testing::Not(::testing::HasSubstr(": \n")));
    const Scratch scratch;
    for (const std::string_view name : {"shop.yaml", "commas/", "semicolons/", "shop.db"}) {
      SCOPED_TRACE(name);
      save_shop(scratch / name, shop, name == "semicolons/");
      Diagnostics diagnostics;
      EXPECT_EQ(spec_lines(io::load_shop_spec(scratch / name, {}, diagnostics)), written);
      EXPECT_NO_THROW(diagnostics.throw_if_errors());
      EXPECT_THAT(diagnostics.warnings(), ::testing::IsEmpty());
    }
  }
}

/// Of the members that are no keys.
template <class Spec>
std::size_t bytes_without_rows(const Spec& spec) {
  if constexpr (std::is_same_v<Spec, ShopSpec>) return sizeof(spec.sources) + sizeof(spec.revision);
  if constexpr (std::is_same_v<Spec, CalendarSpec>) return sizeof(spec.id);
  return requires { spec.place; } ? sizeof(Place) : 0;
}

TEST(FieldTables, EachMemberOfASpecHasARowOfItsOwn) {
  ShopSpec spec = Sampler(false).shop();
  for_each_map(spec, [&]<class Spec>(const Spec& map) {
    std::size_t bytes = bytes_without_rows(map);
    std::set<const void*> members;
    std::set<std::string_view> keys;
    fields::for_each_field<Spec>([&]<class Field>(const Field& field) {
      if (members.insert(&(map.*field.spec)).second && keys.insert(field.key.name).second)
        bytes += sizeof(typename Field::Value);
    });
    EXPECT_EQ(bytes, sizeof(Spec)) << fields::Section<Spec>::kHeading.name;
    EXPECT_LE(keys.size() + 2, io::YamlFields::kMaxKeys);
  });
}

void expect_sound_key(const fields::Key& key) {
  SCOPED_TRACE(key.name);
  EXPECT_FALSE(key.help.empty());
  EXPECT_LE(key.since, io::kTableFormat);
  EXPECT_EQ(std::ranges::count(io::shop_schemas(), key.table, &io::TableSchema::name),
            key.table.empty() ? 0 : 1);
}

TEST(FieldTables, EachRowHasHelpAKnownVersionAndAKnownTable) {
  fields::for_each_field_within<ShopSpec>([]<class Field>(const Field& field) {
    if (!fields::IsBox<Field>) expect_sound_key(field.key);
    if constexpr (fields::HasFields<fields::Element<Field>>) {
      // A column takes its version from its own row alone.
      fields::for_each_field<fields::Element<Field>>([&](const auto& inner) {
        EXPECT_TRUE(!field.key.table.empty() || inner.key.since >= field.key.since) << inner.key.name;
      });
    }
  });
}

TEST(FieldTables, NoTableHasAColumnTwice) {
  for (const io::TableSchema& schema : io::shop_schemas()) {
    const std::vector<std::string_view> names = io::column_names(schema.columns);
    EXPECT_EQ(std::set(names.begin(), names.end()).size(), names.size()) << schema.name;
  }
}

}  // namespace
}  // namespace jobshop::test
