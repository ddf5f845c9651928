#include "tests/support/handmade_workbook.hpp"

#include <fmt/format.h>

#include <boost/crc.hpp>
#include <cstddef>

namespace jobshop::test {
namespace {

std::string little_endian(std::size_t value, int bytes) {
  std::string text;
  for (; bytes > 0; --bytes, value >>= 8U) text += static_cast<char>(value & 0xFFU);
  return text;
}

std::string relationship_xml(std::string_view kind, std::string_view target) {
  return fmt::format(R"(<Relationship Id="{0}" Target="{1}" )"
                     R"(Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{0}"/>)",
                     kind, target);
}

}  // namespace

std::string zip_of(const ZipParts& parts) {
  std::string files, directory;
  for (const auto& [name, content] : parts) {
    boost::crc_32_type sum;
    sum.process_bytes(content.data(), content.size());
    const std::string facts = little_endian(20, 10) + little_endian(sum.checksum(), 4) +
                              little_endian(content.size(), 4) + little_endian(content.size(), 4) +
                              little_endian(name.size(), 4);
    directory.append("PK\x01\x02").append(little_endian(20, 2)).append(facts).append(10, '\0');
    directory.append(little_endian(files.size(), 4)).append(name);
    files.append("PK\x03\x04").append(facts).append(name).append(content);
  }
  return files + directory + "PK\x05\x06" + little_endian(0, 4) + little_endian(parts.size(), 2) +
         little_endian(parts.size(), 2) + little_endian(directory.size(), 4) + little_endian(files.size(), 6);
}

ZipParts workbook_parts(std::string_view sheet, std::string_view settings) {
  return {{"_rels/.rels",
           "<Relationships>" + relationship_xml("officeDocument", "xl/book.xml") + "</Relationships>"},
          {"xl/_rels/book.xml.rels", "<Relationships>" + relationship_xml("worksheet", "data.xml") +
                                         relationship_xml("styles", "/looks.xml") +
                                         relationship_xml("sharedStrings", "../xl/texts.xml") +
                                         "</Relationships>"},
          {"xl/book.xml",
           fmt::format(R"(<workbook><sheets><sheet name="Data" r:id="worksheet"/></sheets>{}</workbook>)",
                       settings)},
          {"xl/data.xml", fmt::format("<worksheet>{}</worksheet>", sheet)},
          {"xl/texts.xml",
           "<sst><si><t>job</t></si><si><r><t>s</t></r><r><t>aw</t></r><rPh><t>so</t></rPh></si></sst>"},
          {"looks.xml", R"(<styleSheet><numFmts><numFmt numFmtId="170" formatCode="[h]:mm"/>
<numFmt numFmtId="171" formatCode="0000"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="22"/><xf numFmtId="170"/>
<xf numFmtId="20"/><xf numFmtId="171"/></cellXfs>
<dxfs><dxf><numFmt numFmtId="171" formatCode="yyyy"/></dxf></dxfs></styleSheet>)"}};
}

}  // namespace jobshop::test
