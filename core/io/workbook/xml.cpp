#include "core/io/workbook/xml.h"

#include "core/io/text/strings.h"
#include "core/io/workbook/limits.h"

#include <expat.h>
#include <fmt/core.h>

#include <charconv>
#include <cstring>
#include <exception>

namespace leeway::io {
namespace {

std::string_view withoutPrefix(const char* name) {
    const char* colon = std::strchr(name, ':');
    return colon != nullptr ? colon + 1 : name;
}

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
        if (withoutPrefix(pair[0]) == name) {
            return pair[1];
        }
    }
    return {};
}

bool XmlAttributes::has(std::string_view name, std::string_view value) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
        if (withoutPrefix(pair[0]) == name && pair[1] == value) {
            return true;
        }
    }
    return false;
}

std::optional<int> parseIndex(std::string_view text) {
    int value = 0;
    const char* end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    return error == std::errc() && stop == end && value >= 0 ? std::optional(value) : std::nullopt;
}

/// Expat's callbacks. An exception must not pass through C, so it is kept until the parser has returned.
struct XmlReader::Parse {
    XmlReader& reader;
    Archive& archive;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser{XML_ParserCreate(nullptr), XML_ParserFree};
    std::exception_ptr failure;
    /// Bytes fed since the last callback. Expat scans an unfinished tag anew with each block.
    std::size_t pending = 0;

    template <class Step>
    static void guarded(void* data, Step step) {
        Parse& parse = *static_cast<Parse*>(data);
        if (parse.failure || parse.reader.finished_) {
            return;
        }
        parse.pending = 0;
        try {
            step(parse.reader, parse.archive);
        } catch (...) {
            parse.failure = std::current_exception();
            XML_StopParser(parse.parser.get(), XML_FALSE);
        }
    }

    static void onOpen(void* data, const char* name, const char** attributes) {
        guarded(data, [&](XmlReader& self, const Archive& source) {
            if (++self.depth_ > limits::workbook::xmlDepth) {
                source.refuse(fmt::format("the workbook is past the limit of {} levels of nesting",
                                          limits::workbook::xmlDepth));
            }
            if (self.skippedDepth_ == 0) {
                self.open(withoutPrefix(name), XmlAttributes(attributes));
            }
        });
    }

    static void onClose(void* data, const char* name) {
        guarded(data, [&](XmlReader& self, const Archive&) {
            if (self.skippedDepth_ == 0) {
                self.close(withoutPrefix(name));
            } else if (self.skippedDepth_ == self.depth_) {
                self.skippedDepth_ = 0;
            }
            --self.depth_;
        });
    }

    static void onCharacters(void* data, const char* text, int size) {
        guarded(data, [&](XmlReader& self, const Archive&) {
            if (self.skippedDepth_ == 0) {
                self.characters({text, static_cast<std::size_t>(size)});
            }
        });
    }

    static void onDoctype(void* data, const char* /*name*/, const char* /*system*/, const char* /*id*/,
                          int /*hasSubset*/) {
        guarded(data, [](XmlReader&, const Archive& source) {
            source.refuse("the workbook declares XML entities or a document type, which no spreadsheet does");
        });
    }
};

void XmlReader::read(Archive& archive, const std::string& part) {
    Parse parse{.reader = *this, .archive = archive};
    XML_Parser parser = parse.parser.get();
    if (parser == nullptr) {
        throw std::bad_alloc();
    }
    XML_SetUserData(parser, &parse);
    XML_SetElementHandler(parser, Parse::onOpen, Parse::onClose);
    XML_SetCharacterDataHandler(parser, Parse::onCharacters);
    XML_SetStartDoctypeDeclHandler(parser, Parse::onDoctype);
    archive.unpack(part, [&](std::string_view block) {
        parse.pending += block.size();
        if (parse.pending > limits::workbook::tagBytes) {
            archive.refuse(fmt::format("an XML tag in the workbook is past the limit of {} MB",
                                       limits::workbook::tagBytes >> 20U));
        }
        const auto status = XML_Parse(parser, block.data(), static_cast<int>(block.size()), block.empty());
        if (parse.failure) {
            std::rethrow_exception(parse.failure);
        }
        if (status != XML_STATUS_OK && !finished_) {
            archive.refuseAsDamaged(
                fmt::format("its part {} is no sound XML, or has a password", inQuotes(part)));
        }
        return !finished_;
    });
}

}  // namespace leeway::io
