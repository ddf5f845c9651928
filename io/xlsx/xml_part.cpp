#include "io/xlsx/xml_part.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <cstdlib>
#include <exception>
#include <new>

#include "model/suggestion.hpp"

namespace jobshop::io {
namespace {

/// Expat keeps each open tag, each distinct name and the whole of an unfinished tag. Real parts need 1 MiB.
constexpr std::size_t kMaxParserBytes = 8 * kMebibyte;

/// Expat's allocator takes no context.
thread_local std::size_t parser_bytes_left = 0;

void* reallocate_for_parser(void* block, std::size_t bytes) {
  if (bytes > parser_bytes_left) return nullptr;
  parser_bytes_left -= bytes;
  return std::realloc(block, bytes);
}

constexpr XML_Memory_Handling_Suite kParserMemory = {
    [](std::size_t bytes) { return reallocate_for_parser(nullptr, bytes); }, reallocate_for_parser,
    [](void* block) { std::free(block); }};

std::string_view without_xml_prefix(const char* name) {
  const char* end = name;
  for (; *end != '\0'; ++end) {
    if (*end == ':') name = end + 1;
  }
  return {name, end};
}

class PartParser {
 public:
  PartParser(Package& package, std::string_view part, XmlHandler& handler)
      : package_(package), part_(part), handler_(handler), parser_(nullptr, XML_ParserFree) {
    parser_bytes_left = kMaxParserBytes;
    parser_.reset(XML_ParserCreate_MM(nullptr, &kParserMemory, nullptr));
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), call<&PartParser::open>, call<&PartParser::close>);
    XML_SetCharacterDataHandler(parser_.get(), call<&PartParser::add_text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), call<&PartParser::refuse_doctype>);
  }

  void parse(std::string_view block, bool is_last) {
    const XML_Status status = XML_Parse(parser_.get(), std::to_address(block.begin()),
                                        static_cast<int>(block.size()), is_last ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status == XML_STATUS_OK) return;
    const XML_Error error = XML_GetErrorCode(parser_.get());
    package_.refuse_as_damaged(fmt::format("its part {} has bad XML ({})", in_quotes(part_),
                                           error == XML_ERROR_NO_MEMORY
                                               ? "tags too long, too deep or of too many kinds"
                                               : XML_ErrorString(error)));
  }

 private:
  /// No exception may pass through expat, which is C.
  template <auto Method, class... Arguments>
  static void call(void* data, Arguments... arguments) {
    auto& self = *static_cast<PartParser*>(data);
    if (self.failure_) return;
    try {
      (self.*Method)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  void open(const char* name, const char** attributes) {
    package_.budget().add_markup(1 +
                                 static_cast<std::size_t>(XML_GetSpecifiedAttributeCount(parser_.get())) / 2);
    text_ = handler_.open({without_xml_prefix(name), ++depth_, attributes});
  }

  void close(const char* /*name*/) {
    text_ = nullptr;
    handler_.close(depth_--);
  }

  void add_text(const char* text, int bytes) {
    // Expat reports each line and each `&amp;` by itself, which takes about as long as a tag.
    if (bytes == 1 && ++short_texts_ % 2 == 0) package_.budget().add_markup(1);
    if (text_ == nullptr) return;
    package_.budget().add_text(static_cast<std::size_t>(bytes));
    text_->append(text, static_cast<std::size_t>(bytes));
  }

  void refuse_doctype(const char* /*name*/, const char* /*system*/, const char* /*id*/, int /*subset*/) {
    package_.refuse_as_damaged(fmt::format("its part {} has a DTD, which no workbook may", in_quotes(part_)));
  }

  Package& package_;
  std::string_view part_;
  XmlHandler& handler_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::exception_ptr failure_;
  std::string* text_ = nullptr;
  std::size_t short_texts_ = 0;
  int depth_ = 0;
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char** each = attributes; *each != nullptr; each += 2) {
    if (without_xml_prefix(*each) == attribute && !std::string_view(*each).starts_with("xmlns"))
      return each[1];
  }
  return {};
}

void read_xml_part(Package& package, std::string_view part, std::size_t max_bytes, XmlHandler& handler) {
  PartParser parser(package, part, handler);
  package.unpack(part, max_bytes, [&parser](std::string_view block) { parser.parse(block, false); });
  parser.parse("", true);
}

}  // namespace jobshop::io
