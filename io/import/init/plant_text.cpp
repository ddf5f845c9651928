#include "io/import/init/plant_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "io/yaml/flow.hpp"

namespace jobshop::io {
namespace {

std::string row_tests_text(const std::vector<RowTest>& tests) {
  std::string text;
  for (const RowTest& test : tests) {
    text.append(text.empty() ? "" : ", ").append(yaml_key(test.heading.value)).append(" ");
    text += test.values.size() == 1 ? yaml_name(test.values.front().value) : flow_names(test.values);
  }
  return "{" + text + "}";
}

std::string choice_text(const ColumnChoice& choice) {
  if (!choice.unit.given() && choice.values.empty()) return yaml_name(choice.heading.value);
  std::string values;
  for (const auto& [theirs, ours] : choice.values)
    values.append(values.empty() ? "" : ", ").append(yaml_key(theirs.value)).append(" ").append(ours.value);
  FlowMap map;
  map.name("column", choice.heading).name("unit", choice.unit);
  if (!values.empty()) map.yaml("values", "{" + values + "}");
  if (choice.otherwise.given()) map.yaml("otherwise", choice.otherwise.value);
  return map.text();
}

class PlantWriter {
 public:
  explicit PlantWriter(const PlantFindings& findings) : findings_(findings) {}

  PlantDraft write() && {
    line("# What changes seldom. The orders come from the export, which is read anew on every run.");
    line("# The marked lines are those that the export could not settle.");
    if (findings_.time) write_time(*findings_.time);
    write_resources();
    write_groups();
    line("");
    line("# On the left our names, on the right your headings. Other columns are kept as notes.");
    if (!findings_.left_out.empty()) line("# Not read: " + listed_words(findings_.left_out));
    line("import:");
    for (const ImportDraft& entry : findings_.imports) write_import(entry);
    return std::move(draft_);
  }

 private:
  void line(std::string_view text) {
    draft_.text.append(text).push_back('\n');
    ++lines_;
  }

  void line(std::string_view text, std::string_view subject, std::string_view question) {
    if (question.empty()) {
      line(text);
      return;
    }
    line(fmt::format("{}   # {}: {}", text, kPlantMark, question));
    draft_.marks.push_back({lines_, std::string(subject), std::string(question)});
  }

  void write_time(const TimeSpec& time) {
    line("");
    line("time:");
    line("  start: " + yaml_value(time.start.value), "start",
         findings_.start_guess.empty()
             ? ""
             : fmt::format("a guess, {}. Put when the plan begins", findings_.start_guess));
    line(time.zone.given() ? "  zone: " + yaml_name(time.zone.value)
                           : "  zone: UTC   # or yours, such as Europe/Berlin, to follow the clock changes");
    if (time.unit.given()) line("  unit: " + yaml_name(time.unit.value));
    line("");
    line("calendars:");
    line("  usual:");
    line("    shifts:");
    line(fmt::format(R"(      - {{days: mon-fri, from: "{}", to: "16:00"}})", kOfferedOpening), "shifts",
         "a guess. Put your working hours, a line for each shift");
    line("    closed: []   # holidays, as in [2027-12-24, 2027-12-31]");
  }

  void write_resources() {
    if (findings_.centres.all.empty()) return;
    line("");
    line("# Add capacity: 10 to one that takes several orders at once, such as a supplier.");
    if (findings_.time) line("# One without a calendar works round the clock.");
    line("resources:", "resources",
         findings_.centres.knows_machines ? ""
                                          : "each is taken as one machine. If it is several, list those, and "
                                            "add groups: {NAME: [ONE, TWO]}");
    std::unordered_set<std::string_view> written;
    for (const WorkCentre& centre : findings_.centres.all) {
      for (const std::string& name :
           centre.machines.empty() ? std::span(&centre.name, 1) : std::span(centre.machines)) {
        if (!written.insert(name).second) continue;
        line(findings_.time ? fmt::format("  - {{id: {}, calendar: usual}}", yaml_name(name))
                            : "  - " + yaml_name(name));
      }
    }
  }

  void write_groups() {
    const auto is_group = [](const WorkCentre& centre) { return !centre.machines.empty(); };
    if (std::ranges::none_of(findings_.centres.all, is_group)) return;
    line("");
    line("# A step at a work centre runs on any one of its machines.");
    line("groups:");
    for (const WorkCentre& centre : findings_.centres.all) {
      if (is_group(centre))
        line(fmt::format("  {} {}", yaml_key(centre.name), flow_list(centre.machines, yaml_name)));
    }
  }

  void write_spelling(const ReadOptions& spelling) {
    for (const auto& [word, order] : kDateOrderWords) {
      if (order == spelling.date_order) line(fmt::format("    date_order: {}", word));
    }
    for (const auto& [word, mark] : kDecimalMarkWords) {
      if (mark == spelling.decimal_mark) line(fmt::format("    decimal_mark: {}", word));
    }
    if (!spelling.encoding.empty()) line("    encoding: " + yaml_name(spelling.encoding));
  }

  void write_import(const ImportDraft& entry) {
    line(fmt::format("  - table: {}", import_schema(entry.table).name), "table", entry.question);
    line("    from: " + yaml_name(entry.sheet->from));
    if (!entry.sheet->name.empty()) line("    sheet: " + yaml_name(entry.sheet->name));
    write_spelling(entry.spelling);
    line("    columns:");
    for (const DraftColumn& column : entry.columns) {
      const std::string& ours = column.choice.column.value;
      line(fmt::format("      {}{}: {}", column.active ? "" : "#", ours, choice_text(column.choice)), ours,
           column.question);
    }
    if (!entry.info.empty()) {
      line("      info: " + flow_list(entry.info, yaml_name) +
               (entry.info_question.empty() ? "   # only notes" : ""),
           "info", entry.info_question);
    }
    if (!entry.skip.empty()) line("    skip: " + row_tests_text(entry.skip), "skip", entry.skip_question);
    if (!entry.without_time.empty()) line("    set:", "set", entry.set_question);
    for (const std::vector<RowTest>& where : entry.without_time)
      line(fmt::format("      #- {{where: {}, duration: {}}}", row_tests_text(where),
                       findings_.time ? "8h" : "8"));
  }

  const PlantFindings& findings_;
  PlantDraft draft_;
  std::size_t lines_ = 0;
};

}  // namespace

PlantDraft write_plant(const PlantFindings& findings) { return PlantWriter(findings).write(); }

}  // namespace jobshop::io
