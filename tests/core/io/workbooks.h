#pragma once

#include "core/io/load_source.h"
#include "core/io/workbook/workbook.h"
#include "tests/core/io/reading.h"
#include "tests/support/zip.h"

#include <fmt/core.h>

// Small .xlsx files, spelt out after ECMA-376.
namespace leeway::test {

/// A row for each line. Bars part the cells: numbers, text, or <c> elements as they are.
inline std::string xlsxRows(const std::string& lines) {
    std::string xml;
    int number = 0;
    for (const QString& line : QString::fromStdString(lines).split('\n')) {
        xml += fmt::format("<row r='{}' hidden='{}'>", ++number, line.startsWith('~'));
        for (const QString& cell : line.sliced(line.startsWith('~') ? 1 : 0).split('|')) {
            bool isNumber = false;
            cell.toDouble(&isNumber);
            const std::string text = cell.toStdString();
            xml += cell.startsWith("<c") ? text
                   : isNumber            ? fmt::format("<c><v>{}</v></c>", text)
                                         : fmt::format("<c t='inlineStr'><is><t>{}</t></is></c>", text);
        }
        xml += "</row>";
    }
    return "<sheetData>" + xml + "</sheetData>";
}

/// Each sheet's name and the content of its part. Style 1 is h:mm, 2 a date and time, 3 [h]:mm, and 4 00000.
inline ZipParts xlsxParts(const std::vector<std::pair<std::string, std::string>>& sheets,
                          bool from1904 = false) {
    const auto link = [](std::string_view kind, const std::string& part) {
        return fmt::format("<Relationship Id='{1}' Type='x/{0}' Target='{1}.xml'/>", kind, part);
    };
    ZipParts parts{
        {"_rels/.rels", "<Relationships>" + link("officeDocument", "xl/workbook") + "</Relationships>"},
        {"xl/styles.xml",
         "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/><numFmt numFmtId='165' "
         "formatCode='00000'/></numFmts><cellXfs><xf/><xf numFmtId='20'/><xf numFmtId='22'/><xf "
         "numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>"}};
    std::string links = link("styles", "styles");
    std::string tabs;
    for (const auto& [name, content] : sheets) {
        links += link("worksheet", name);
        tabs += fmt::format("<sheet name='{0}' r:id='{0}'/>", name);
        parts["xl/" + name + ".xml"] = "<worksheet>" + content + "</worksheet>";
    }
    parts["xl/_rels/workbook.xml.rels"] = "<Relationships>" + links + "</Relationships>";
    parts["xl/workbook.xml"] =
        fmt::format("<workbook><workbookPr date1904='{}'/><sheets>{}</sheets></workbook>", from1904, tabs);
    return parts;
}

inline OpenedProject workbookIn(const std::string& bytes, const ImportOptions& options = {}) {
    io::Workbook book("file", bytes);
    io::Notices notices;
    io::DayTables day = io::loadDay(book, options, notices);
    return io::readDay(std::move(day), options, notices);
}

}  // namespace leeway::test
