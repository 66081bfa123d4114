#include <leeway/internal/limits.h>
#include "core/io/foreign/foreign.h"
#include "core/io/json/document.h"
#include "core/io/text/strings.h"

namespace leeway::io {

JsonKind jsonKindOf(Text& text) {
    if (text.firstCharacter() != '{') {
        return JsonKind::Other;
    }
    const std::string_view json = text.whole();
    std::string_view word;
    int depth = 0;
    std::size_t commas = 0;
    // Past a limit, every reader refuses it.
    for (std::size_t at = 0; at < json.size() && depth <= limits::jsonDepth && commas <= mostJsonValues;
         ++at) {
        const char c = json[at];
        if (c == '"') {
            const std::size_t start = ++at;
            while (at < json.size() && json[at] != '"') {
                at += json[at] == '\\' ? 2 : 1;
            }
            word = json.substr(start, at - start);
        } else if (c == '{' || c == '[') {
            ++depth;
        } else if (c == '}' || c == ']') {
            --depth;
        } else if (c == ',') {
            ++commas;
        } else if (c != ':' || depth != 1) {
            continue;
        } else if (isOneOf(word, {"jobs", "shipments"})) {
            return JsonKind::Vroom;
        } else if (isOneOf(word, {"features", "geometry"})) {
            return JsonKind::GeoJson;
        } else if (isOneOf(word, {"durations", "distances"})) {
            return JsonKind::OsrmTable;
        } else if (word == "instance") {
            break;
        }
    }
    return JsonKind::Other;
}

}  // namespace leeway::io
