#pragma once

#include <leeway/error.h>

#include <functional>
#include <stop_token>

namespace leeway::roads {

/// Half a matrix is of no use, so a request to stop ends the work with this.
class Stopped : public InputError {
public:
    Stopped() : InputError("stopped before the road times were complete") {}
};

/// Steers slow work.
struct Task {
    std::stop_token stop;
    std::function<void(double)> onProgress;

    /// Call on the thread that began the work. Throws Stopped.
    void report(double share) const {
        if (stop.stop_requested()) {
            throw Stopped();
        }
        if (onProgress) {
            onProgress(share);
        }
    }

    /// For a step that spans these shares of the work. It must not outlive this task.
    [[nodiscard]] Task part(double from, double to) const {
        return {stop, [this, from, to](double share) { report(from + share * (to - from)); }};
    }
};

}  // namespace leeway::roads
