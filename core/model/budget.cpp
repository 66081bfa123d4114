#include "core/model/budget.h"

#include <leeway/internal/replanning.h>

#include "core/model/cores.h"

#include <algorithm>
#include <cmath>

namespace leeway::model {

Budget::Budget(const Instance& instance, const Settings& settings)
    : Budget(settings.seconds, settings.iterations) {
    if (!seconds_ && !iterations_) {
        seconds_ = defaultSeconds(instance);
    }
}

double Budget::elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - begin_).count();
}

double Budget::spent(std::int64_t done) const {
    const double ofTime = seconds_ ? elapsed() / *seconds_ : 0;
    const double ofCount = iterations_ ? static_cast<double>(done) / static_cast<double>(*iterations_) : 0;
    return std::max(ofTime, ofCount);
}

Budget Budget::slice(double from, double to) const {
    Budget part(std::nullopt, std::nullopt);
    if (seconds_) {
        part.seconds_ = std::max(1e-4, *seconds_ * to - elapsed());
    }
    if (iterations_) {
        part.iterations_ =
            std::max<std::int64_t>(1, std::llround(static_cast<double>(*iterations_) * (to - from)));
    }
    return part;
}

double defaultSeconds(const Instance& instance) {
    // Drivers wait for a replan, which has fewer stops left and starts from a good plan.
    return std::clamp(
        (isRestOfDay(instance) ? 0.085 : 0.3) * std::sqrt(static_cast<double>(instance.stops.size())), 0.5,
        30.0);
}

int threadCount(const Settings& settings) {
    return settings.threads > 0 ? settings.threads : availableCores();
}

}  // namespace leeway::model
