#include "core/model/law.h"

#include <leeway/history.h>
#include <leeway/internal/laws.h>

#include <algorithm>
#include <cmath>

namespace leeway {

double survival(const DelayLaw& law, double x) {
    if (x < 0) {
        return 1;
    }
    if (std::isinf(x)) {
        return 0;
    }
    const double positive = 1 - law.zeroShare;
    return x == 0 ? positive : positive * model::lawFamily(law.family).survival(law, x);
}

double quantile(const DelayLaw& law, double probability) {
    return model::inverseSurvival(law, 1 - probability);
}

namespace model {

double inverseSurvival(const DelayLaw& law, double tail) {
    if (tail >= 1 - law.zeroShare) {
        return 0;
    }
    return lawFamily(law.family).inverseSurvival(law, std::max(0.0, tail / (1 - law.zeroShare)));
}

void useLaw(DelayModel& delay, const std::optional<DelayLaw>& law, DelayMode mode) {
    useFitted(delay, {.law = law, .mode = mode});
}

void useFitted(DelayModel& delay, DelayModel fitted) {
    // A pooled model's correlation is its log's, and goes with it; any other is the user's.
    if (delay.correlation > 0 && !delay.pooled) {
        fitted.correlation = delay.correlation;
    }
    fitted.zones = delay.zones;
    if (!fitted.service) {
        fitted.service = delay.service;
    }
    delay = std::move(fitted);
}

Settings paperSettings() {
    return {.p = 0.4, .delay = {DelayLaw{Family::Weibull, 5, 5}, DelayMode::PerLeg}};
}

Moments moments(const DelayLaw& law) {
    const auto [first, second] = lawFamily(law.family).rawMoments(law);
    const double mean = (1 - law.zeroShare) * first;
    return {mean, std::max(0.0, (1 - law.zeroShare) * second - mean * mean)};
}

}  // namespace model
}  // namespace leeway
