#pragma once

#include <stdexcept>
#include <string>

namespace leeway {

/// Bad input: a file, an option or a value. what() reads "file:line: cause", less the parts that are unknown.
class InputError : public std::runtime_error {
public:
    explicit InputError(const std::string& cause);
    /// Lines count from 1; 0 means the file as a whole.
    InputError(const std::string& file, int line, const std::string& cause);

    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] int line() const { return line_; }
    [[nodiscard]] const std::string& cause() const { return cause_; }

private:
    std::string file_;
    int line_ = 0;
    std::string cause_;
};

}  // namespace leeway
