#pragma once

#include "core/io/workbook/archive.h"

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace leeway::io {

/// An element's attributes, by their names without a prefix.
class XmlAttributes {
public:
    explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

    /// Blank if there is none.
    [[nodiscard]] std::string_view operator[](std::string_view name) const;
    /// Whether any attribute of this name, under whatever prefix, has the value.
    [[nodiscard]] bool has(std::string_view name, std::string_view value) const;
    [[nodiscard]] bool isTrue(std::string_view name) const { return has(name, "1") || has(name, "true"); }

private:
    const char** pairs_;
};

/// Digits alone, of a number that an int holds.
std::optional<int> parseIndex(std::string_view text);

/// Receives a part's XML as it is unpacked, so that no tree is built. Names come without their prefix.
class XmlReader {
public:
    virtual ~XmlReader() = default;

    /// Throws InputError for XML that is malformed, declares entities or is past a limit.
    void read(Archive& archive, const std::string& part);

protected:
    virtual void open(std::string_view name, const XmlAttributes& attributes) = 0;
    virtual void close(std::string_view /*name*/) {}
    virtual void characters(std::string_view /*text*/) {}
    /// Leaves the rest of the part unread.
    void finish() { finished_ = true; }
    /// From open(): passes over this element's content and its end.
    void skipElement() { skippedDepth_ = depth_; }

private:
    struct Parse;

    int depth_ = 0;
    /// 0 while nothing is being passed over.
    int skippedDepth_ = 0;
    bool finished_ = false;
};

}  // namespace leeway::io
