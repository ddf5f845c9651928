#include "io/yaml/document.hpp"

#include <fmt/format.h>
#include <yaml-cpp/emitterstyle.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <algorithm>
#include <bit>
#include <istream>
#include <string>

#include "io/files/decoding.hpp"
#include "io/files/input.hpp"
#include "io/yaml/parser_input.hpp"
#include "io/yaml/shortcut.hpp"
#include "io/yaml/tree_builder.hpp"

namespace jobshop::io {
namespace {

/// `!!merge`, which yq writes before each `<<`.
constexpr std::string_view kMergeTag = "tag:yaml.org,2002:merge";

/// The parser reports `null` and `~` just as it does a missing value, so look at what stands there.
std::string_view typed_null(std::string_view rest, bool anchored, bool is_key) {
  if (anchored)
    rest.remove_prefix(std::min(rest.find_first_not_of(' ', rest.find_first_of(" \n")), rest.size()));
  for (const std::string_view word : {"null", "Null", "NULL", "~"}) {
    if (!rest.starts_with(word)) continue;
    const char next = rest[std::min(rest.find_first_not_of(" \t", word.size()), rest.size() - 1)];
    if (std::string_view(",]}#\n").find(next) != std::string_view::npos || (is_key && next == ':'))
      return word;
  }
  return {};
}

/// The parser turns the escapes `\_` and `\N` into one Latin-1 byte each.
std::string with_escapes_mended(std::string_view text) {
  std::string mended;
  int following = 0;  // Bytes that the current letter still has.
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (following == 0 && (byte == 0xA0 || byte == 0x85)) mended += '\xC2';
    following = following > 0 ? following - 1 : std::max(0, std::countl_one(byte) - 1);
    mended += letter;
  }
  return mended;
}

class YamlEvents : public YAML::EventHandler {
 public:
  YamlEvents(ParserInput& input, YamlTreeBuilder& tree) : input_(input), tree_(tree) {}

  Place document_start{};
  Place last_node{};

  void OnDocumentStart(const YAML::Mark& mark) override {
    document_start = input_.place(mark.line, mark.column);
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    tree_.add_null(node_at(mark), anchor,
                   typed_null(input_.from(mark.pos), anchor != 0, tree_.expects_key()));
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    tree_.add_alias(node_at(mark), anchor);
  }
  void OnScalar(const YAML::Mark& mark, const std::string& tag, YAML::anchor_t anchor,
                const std::string& parsed) override {
    const Place place = node_at(mark);
    const std::optional<std::string> scalar = input_.scalar_at(mark.pos, parsed);
    if (!scalar) {
      tree_.fail(
          place,
          "this text holds half of a surrogate pair: an escape from \\uD800 to \\uDBFF must be followed by "
          "one from \\uDC00 to \\uDFFF; the text may have been cut short");
    }
    const std::string& text = *scalar;
    const bool quoted = tag != "?" && !(tag == kMergeTag && text == "<<");
    if (quoted && text.find('\0') != std::string::npos)
      tree_.fail(place, "text cannot hold a zero character");
    if (quoted && !is_utf8(text)) {
      tree_.add_scalar(place, anchor, with_escapes_mended(text), quoted);
    } else {
      tree_.add_scalar(place, anchor, text, quoted);
    }
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value /*style*/) override {
    tree_.open_list(node_at(mark), anchor);
  }
  void OnSequenceEnd() override { tree_.close(); }
  void OnMapStart(const YAML::Mark& mark, const std::string& /*tag*/, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value /*style*/) override {
    tree_.open_map(node_at(mark), anchor);
  }
  void OnMapEnd() override { tree_.close(); }

 private:
  Place node_at(const YAML::Mark& mark) {
    input_.node_was_made();
    last_node = input_.place(mark.line, mark.column);
    return last_node;
  }

  ParserInput& input_;
  YamlTreeBuilder& tree_;
};

/// Whether `decode_text` and the check for control characters would both leave it as it is.
bool is_clean_text(std::string_view text) {
  // One pass without branches settles it for most files.
  unsigned controls = 0;
  unsigned wide = 0;
  for (const char letter : text) {
    controls |= static_cast<unsigned>(is_yaml_control(letter));
    wide |= static_cast<unsigned>(!is_ascii(letter));
  }
  return controls == 0 && (wide == 0 || (!text.starts_with(kByteOrderMark) && is_utf8(text)));
}

void refuse_large_text(std::string_view text, YamlTreeBuilder& tree) {
  if (text.size() > kMaxYamlBytes)
    tree.fail({}, fmt::format("too large: the limit for YAML is {} MiB", kMaxYamlBytes >> 20));
}

void refuse_control_characters(std::string_view text, YamlTreeBuilder& tree) {
  const auto* const found = std::ranges::find_if(text, is_yaml_control);
  if (found == text.end()) return;
  const auto line = static_cast<std::uint32_t>(std::count(text.begin(), found, '\n') + 1);
  tree.fail({.line = line}, fmt::format("this line holds the control character {}", *found));
}

std::string syntax_cause(const std::string& message, std::string_view text, Place opened) {
  namespace said = YAML::ErrorMsg;
  std::string cause = message;
  if (message == said::END_OF_SEQ_FLOW || message == said::END_OF_MAP_FLOW) {
    return fmt::format("expected a comma, or the end of the {} on line {}",
                       message == said::END_OF_SEQ_FLOW ? '[' : '{', opened.line);
  }
  if (message == said::FLOW_END) return "this bracket does not match the last one that was opened";
  if (message == said::UNKNOWN_ANCHOR)
    return "this alias has no anchor before it; quote a name that starts with *";
  if (message == said::MAP_VALUE)
    cause = "a colon is out of place; check the indentation, or quote text that holds one";
  if (message == said::END_OF_MAP || message == said::END_OF_SEQ || message == said::BLOCK_ENTRY) {
    cause = "this does not continue what stands before it; check the indentation and the brackets";
  }
  const auto holds = [&](std::string_view part) { return text.find(part) != std::string_view::npos; };
  if (holds("\n\t")) cause += "; indent with spaces, never with tabs";
  if (holds("\u00A0")) cause += "; the file holds a no-break space, which YAML does not take for a space";
  if (holds("```")) cause += "; remove the ``` lines of Markdown";
  return cause;
}

/// Empty documents, as after a closing `---`, do no harm. A stray comma makes the parser see them for ever.
YamlNode only_document(YAML::Parser& parser, YamlEvents& events, YamlTreeBuilder& tree) {
  constexpr int kMostDocuments = 8;
  YamlNode root;
  for (int count = 1; parser.HandleNextDocument(events); ++count) {
    const YamlNode next = tree.take_root();
    if (count == kMostDocuments) tree.fail(events.document_start, "not valid YAML: this is out of place");
    if (next.is_null() && next.text().empty()) continue;
    if (!root.is_null()) {
      tree.fail(
          events.document_start,
          "a second document starts here, but a file holds one; remove the '---', or check the indentation");
    }
    root = next;
  }
  return root;
}

YamlNode read_any_yaml(std::string_view text, YamlTreeBuilder& tree) {
  ParserInput input(text);
  YamlEvents events(input, tree);
  try {
    std::istream stream(&input);
    YAML::Parser parser(stream);
    return only_document(parser, events, tree);
  } catch (const YAML::Exception& fault) {
    if (fault.msg == YAML::ErrorMsg::EOF_IN_SCALAR) {
      tree.fail({.line = std::max<std::uint32_t>(events.last_node.line, 1)},
                "not valid YAML: a quote on this line or soon after is never closed");
    }
    tree.fail(input.place(fault.mark.line, fault.mark.column),
              "not valid YAML: " + syntax_cause(ParserInput::unmasked(fault.msg), text, tree.open_place()));
  } catch (const ParserInput::TooFarAhead&) {
    tree.fail(
        {.line = std::max<std::uint32_t>(events.last_node.line, 1)},
        fmt::format(
            "too large or nested too deeply: one entry in brackets passes the limit of {} punctuation marks; "
            "write it with indentation instead",
            ParserInput::kMostPendingMarks));
  }
}

}  // namespace

std::string_view YamlNode::text() const {
  if (is_list() || is_map()) return {};
  return {static_cast<const char*>(content_), size_};
}

std::span<const YamlNode> YamlNode::items() const {
  if (!is_list()) return {};
  return {static_cast<const YamlNode*>(content_), size_};
}

std::span<const YamlEntry> YamlNode::entries() const {
  if (!is_map()) return {};
  return {static_cast<const YamlEntry*>(content_), size_};
}

const YamlNode* YamlNode::find(std::string_view key) const {
  for (const YamlEntry& entry : entries()) {
    if (entry.key.text() == key) return &entry.value;
  }
  return nullptr;
}

YamlDocument::YamlDocument(std::string_view text, std::string_view source, Diagnostics& diagnostics) {
  YamlTreeBuilder tree(storage_, source, diagnostics);
  refuse_large_text(text, tree);
  std::string decoded;
  if (!is_clean_text(text)) {
    text = decoded = decode_text(std::string(text), source, {}, diagnostics);
    refuse_large_text(text, tree);
    refuse_control_characters(text, tree);
  }
  if (read_everyday_yaml(text, tree)) {
    root_ = tree.take_root();
    return;
  }
  storage_.release();
  YamlTreeBuilder afresh(storage_, source, diagnostics);
  root_ = read_any_yaml(text, afresh);
}

}  // namespace jobshop::io
