#include "tests/fuzz/targets.h"

#include <cstddef>
#include <cstdint>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    leeway::fuzz::feed(LEEWAY_FUZZED_PARSER, std::string(data, data + size));
    return 0;
}
