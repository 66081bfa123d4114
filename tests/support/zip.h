#pragma once

#include <zip.h>

#include <map>
#include <stdexcept>
#include <string>

namespace leeway::test {

/// Contents by name.
using ZipParts = std::map<std::string, std::string>;

inline std::string zipOf(const ZipParts& parts, bool deflated = false) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    zip_source_keep(buffer);
    for (const auto& [name, content] : parts) {
        zip_source_t* part = zip_source_buffer(archive, content.data(), content.size(), 0);
        const zip_int64_t index = zip_file_add(archive, name.c_str(), part, 0);
        if (index < 0) {
            zip_source_free(part);
        } else {
            zip_set_file_compression(archive, index, deflated ? ZIP_CM_DEFLATE : ZIP_CM_STORE,
                                     deflated ? 6 : 0);
        }
    }
    if (zip_close(archive) != 0) {
        throw std::runtime_error("the archive cannot be made");
    }
    std::string bytes;
    if (zip_stat_t stated; zip_source_stat(buffer, &stated) == 0 && zip_source_open(buffer) == 0) {
        bytes.resize(stated.size);
        zip_source_read(buffer, bytes.data(), bytes.size());
        zip_source_close(buffer);
    }
    zip_source_free(buffer);
    return bytes;
}

}  // namespace leeway::test
