#include "io/xlsx/workbook_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>
#include <utility>

#include "io/xlsx/escapes.hpp"
#include "io/xlsx/rich_text.hpp"
#include "io/xlsx/xml_part.hpp"
#include "model/suggestion.hpp"
#include "model/wording.hpp"

namespace jobshop::io {
namespace {

/// For the parts that say all in their attributes. `visit` also gets the name of the root's child that it is
/// in.
void visit_index_tags(Package& package, std::string_view part,
                      const std::function<void(const XmlTag&, std::string_view)>& visit) {
  struct Visitor final : XmlHandler {
    const std::function<void(const XmlTag&, std::string_view)>* visit = nullptr;
    std::string section;

    std::string* open(const XmlTag& tag) override {
      if (tag.depth == 2) section = tag.name;
      (*visit)(tag, section);
      return nullptr;
    }
  } visitor;
  visitor.visit = &visit;
  read_xml_part(package, part, kMaxIndexBytes, visitor);
}

struct PartLink {
  std::string kind;  ///< The last word of its type, in which strict and transitional workbooks agree.
  std::string part;
};
using PartLinks = std::map<std::string, PartLink, std::less<>>;

/// A target is a URI, relative to the folder of the part that names it.
std::string linked_part(const Package& package, const std::string& folder, std::string target) {
  std::ranges::replace(target, '\\', '/');
  const std::string part =
      (std::filesystem::path("/" + folder) / target).lexically_normal().relative_path().generic_string();
  std::string decoded;
  for (std::size_t at = 0; at < part.size(); ++at) {
    unsigned byte = static_cast<unsigned char>(part[at]);
    if (byte == '%' && at + 2 < part.size()) {
      std::from_chars(&part[at + 1], &part[at + 3], byte, 16);
      at += 2;
    }
    decoded += static_cast<char>(byte);
  }
  return package.has(decoded) ? decoded : part;
}

/// By id. The package's own are those of the empty name.
PartLinks links_of_part(Package& package, const std::string& part) {
  constexpr std::size_t kLongestTarget = 1'000, kMostLinks = 10 * kMaxWorkbookSheets;
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  PartLinks links;
  std::size_t count = 0;
  visit_index_tags(
      package, folder + "_rels/" + part.substr(folder.size()) + ".rels",
      [&](const XmlTag& tag, std::string_view /*section*/) {
        const std::string_view type = tag["Type"], target = tag["Target"];
        if (tag.name != "Relationship" || tag["TargetMode"] == "External") return;
        if (++count > kMostLinks || target.size() > kLongestTarget || folder.size() > kLongestTarget) {
          package.refuse_as_damaged("its parts are too many, or their names too long");
        }
        links[std::string(tag["Id"])] = {std::string(type.substr(type.rfind('/') + 1)),
                                         linked_part(package, folder, std::string(target))};
      });
  return links;
}

std::string part_of_kind(const PartLinks& links, std::string_view kind) {
  for (const auto& [id, link] : links) {
    if (link.kind == kind) return link.part;
  }
  return {};
}

[[noreturn]] void refuse_other_package(const Package& package, std::string_view kind) {
  throw InputError(package.source(), fmt::format("not an .xlsx workbook: it is {}", kind));
}

std::string main_workbook_part(Package& package) {
  if (!package.has("_rels/.rels")) {
    refuse_other_package(package,
                         package.has("content.xml")
                             ? "an OpenDocument file (.ods); open it and use Save As to make an .xlsx"
                         : package.has("Index/Document.iwa")
                             ? "a Numbers file; open it and use Export To, Excel to make an .xlsx"
                             : "a zip archive; unpack it");
  }
  std::string part = part_of_kind(links_of_part(package, ""), "officeDocument");
  if (part.empty()) refuse_other_package(package, "a zip archive; unpack it");
  if (part.ends_with(".bin")) {
    refuse_other_package(package, "a binary workbook (.xlsb); open it and use Save As to make an .xlsx");
  }
  return part;
}

void add_worksheet_entry(Package& package, const XmlTag& tag, const PartLinks& links, WorkbookIndex& index) {
  constexpr std::size_t kLongestName = 255;  // Some writers go past what Excel allows.
  std::string name(tag["name"]);
  unescape_cell_text(name);
  name = cut_to(printable(name), kLongestName);
  const auto link = links.find(tag["id"]);
  if (link == links.end()) {
    if (tag["id"].empty() && tag["state"] == "veryHidden") return;  // What is left of a macro module.
    package.refuse_as_damaged(fmt::format("the sheet {} is missing", in_quotes(name)));
  }
  if (link->second.kind != "worksheet") return;
  if (index.sheets.size() == kMaxWorkbookSheets) package.budget().refuse(kMaxWorkbookSheets, "sheets");
  if (std::ranges::count(index.sheets, name, &WorksheetEntry::name) > 0) {
    package.refuse_as_damaged(fmt::format("two sheets are named {}", in_quotes(name)));
  }
  index.sheets.push_back(
      {std::move(name), link->second.part, tag["state"] == "hidden" || tag["state"] == "veryHidden"});
}

std::vector<NumberFormat> read_cell_styles(Package& package, const std::string& part) {
  std::map<std::uint32_t, NumberFormat> custom;
  std::vector<std::uint32_t> ids;
  visit_index_tags(package, part, [&](const XmlTag& tag, std::string_view section) {
    const std::uint32_t id = xml_index(tag["numFmtId"]).value_or(0);
    if (section == "numFmts" && tag.name == "numFmt") custom[id] = format_of_code(tag["formatCode"]);
    if (section == "cellXfs" && tag.name == "xf") ids.push_back(id);
  });
  std::vector<NumberFormat> styles;
  styles.reserve(ids.size());
  for (const std::uint32_t id : ids) styles.push_back(custom.contains(id) ? custom[id] : built_in_format(id));
  return styles;
}

class SharedStringReader final : public XmlHandler {
 public:
  explicit SharedStringReader(WorkbookIndex& index) : index_(index) {}

  std::string* open(const XmlTag& tag) override {
    if (tag.depth == 2) in_string_ = tag.name == "si";
    return in_string_ && rich_.holds_text(tag, tag.depth - 2) ? &index_.shared_text : nullptr;
  }

  void close(int depth) override {
    if (depth != 2 || !in_string_) return;
    unescape_cell_text(index_.shared_text, index_.shared_edges.back());
    index_.shared_edges.push_back(static_cast<std::uint32_t>(index_.shared_text.size()));
  }

 private:
  WorkbookIndex& index_;
  RichText rich_;
  bool in_string_ = false;
};

}  // namespace

WorkbookIndex read_workbook_index(Package& package) {
  const std::string main = main_workbook_part(package);
  if (main.starts_with("word/") || main.starts_with("ppt/")) {
    refuse_other_package(package, "a document of another kind; copy its table into a workbook");
  }
  const PartLinks links = links_of_part(package, main);
  WorkbookIndex index;
  visit_index_tags(package, main, [&](const XmlTag& tag, std::string_view section) {
    if (section == "workbookPr" && tag.is_set("date1904")) index.date_system = DateSystem::k1904;
    if (section == "calcPr" && tag.is_set("fullCalcOnLoad")) index.uncalculated = true;
    if (section == "sheets" && tag.name == "sheet") add_worksheet_entry(package, tag, links, index);
  });
  if (index.sheets.empty()) throw InputError(package.source(), "the workbook has no worksheet");
  if (const std::string part = part_of_kind(links, "styles"); !part.empty()) {
    index.styles = read_cell_styles(package, part);
  }
  // Some writers link to the shared strings even if there are none. A cell that needs one says so.
  if (const std::string part = part_of_kind(links, "sharedStrings"); !part.empty() && package.has(part)) {
    SharedStringReader reader(index);
    read_xml_part(package, part, kMaxUnpackedBytes, reader);
  }
  return index;
}

}  // namespace jobshop::io
