#include <leeway/error.h>

namespace leeway {
namespace {

std::string locate(const std::string& file, int line, const std::string& cause) {
    if (file.empty()) {
        return cause;
    }
    return file + (line > 0 ? ":" + std::to_string(line) : "") + ": " + cause;
}

}  // namespace

InputError::InputError(const std::string& cause) : InputError({}, 0, cause) {}

InputError::InputError(const std::string& file, int line, const std::string& cause)
    : std::runtime_error(locate(file, line, cause)), file_(file), line_(line), cause_(cause) {}

}  // namespace leeway
