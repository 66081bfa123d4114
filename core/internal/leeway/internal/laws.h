#pragma once

#include <leeway/settings.h>

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace leeway::io {

/// "weibull", "gamma", "lognormal" or "empirical".
std::string familyName(Family family);
std::optional<Family> familyNamed(std::string_view name);

/// The names of DelayLaw::first and second: shape and scale, or mu and sigma.
std::array<std::string, 2> parameterNames(Family family);

/// Reads "none" or a law such as "weibull:shape=5,scale=5", which may add "zero_share=0.2". Throws
/// InputError.
std::optional<DelayLaw> parseLaw(std::string_view spec);

/// What parseLaw reads, to six significant digits. An empirical law is just "empirical".
std::string formatLaw(const std::optional<DelayLaw>& law);

}  // namespace leeway::io
