#pragma once

#include <leeway/error.h>

#include <string>

namespace leeway::io {

struct Missing {
    bool vehicles = false;
    bool deadline = false;
    /// The stops have latitudes and longitudes; a matrix would do as well.
    bool speed = false;
    /// The stops have no coordinates.
    bool matrix = false;
};

/// A table of stops needs ImportOptions that were not given. The message names the command line's options.
class MissingOptions : public InputError {
public:
    MissingOptions(const std::string& file, Missing missing);

    [[nodiscard]] Missing missing() const { return missing_; }

private:
    Missing missing_;
};

}  // namespace leeway::io
