#pragma once

#include <leeway/settings.h>

namespace leeway::model {

/// The smallest x with P(X > x) <= tail. Unlike quantile(), it stays precise for tiny tails.
double inverseSurvival(const DelayLaw& law, double tail);

struct Moments {
    double mean = 0;
    double variance = 0;
};

Moments moments(const DelayLaw& law);

}  // namespace leeway::model
