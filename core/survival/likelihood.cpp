#include "core/survival/likelihood.h"

#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace leeway::estimation {
namespace {

// Each law below is that of y = log X. Its tails are given as logarithms, since one wild row in a long
// history can lie where they underflow.

class LogWeibull {
public:
    explicit LogWeibull(LogShape shape) : shape_(shape), logSpread_(std::log(shape.spread)) {}

    [[nodiscard]] double centre() const { return shape_.location; }
    [[nodiscard]] double logDensity(double y) const { return score(y) - std::exp(score(y)) - logSpread_; }
    [[nodiscard]] double logAbove(double y) const { return -std::exp(score(y)); }
    [[nodiscard]] double logBelow(double y) const {
        return score(y) < -40 ? score(y) : std::log(-std::expm1(logAbove(y)));
    }

private:
    [[nodiscard]] double score(double y) const { return (y - shape_.location) / shape_.spread; }

    LogShape shape_;
    double logSpread_;
};

class LogLognormal {
public:
    explicit LogLognormal(LogShape shape) : shape_(shape), logSpread_(std::log(shape.spread)) {}

    [[nodiscard]] double centre() const { return shape_.location; }
    [[nodiscard]] double logDensity(double y) const { return logBell(score(y)) - logSpread_; }
    [[nodiscard]] double logAbove(double y) const { return logTail(score(y)); }
    [[nodiscard]] double logBelow(double y) const { return logTail(-score(y)); }

private:
    [[nodiscard]] double score(double y) const { return (y - shape_.location) / shape_.spread; }
    static double logBell(double z) { return -(z * z + std::log(2 * std::numbers::pi)) / 2; }
    static double logTail(double z) {
        return z > 35 ? logBell(z) - std::log(z + 1 / z) : std::log(std::erfc(z / std::numbers::sqrt2) / 2);
    }

    LogShape shape_;
    double logSpread_;
};

class LogGamma {
public:
    explicit LogGamma(LogShape shape)
        : location_(shape.location),
          shape_(1 / (shape.spread * shape.spread)),
          logPeak_(shape_ * std::log(shape_) - shape_ - boost::math::lgamma(shape_, Policy())) {}

    [[nodiscard]] double centre() const { return location_; }
    [[nodiscard]] double logDensity(double y) const {
        return logPeak_ + shape_ * (y - location_ - std::expm1(y - location_));
    }
    [[nodiscard]] double logAbove(double y) const {
        const double x = scaled(y);
        const double tail = boost::math::gamma_q(shape_, x, Policy());
        return tail > underflow ? std::log(tail) : logDensity(y) - std::log(x + 1 - shape_);
    }
    [[nodiscard]] double logBelow(double y) const {
        const double x = scaled(y);
        const double tail = boost::math::gamma_p(shape_, x, Policy());
        return tail > underflow ? std::log(tail)
                                : logDensity(y) - std::log(shape_ - x * shape_ / (shape_ + 1));
    }

private:
    static constexpr auto quiet = boost::math::policies::ignore_error;
    using Policy = boost::math::policies::policy<
        boost::math::policies::promote_double<false>, boost::math::policies::domain_error<quiet>,
        boost::math::policies::overflow_error<quiet>, boost::math::policies::evaluation_error<quiet>>;
    static constexpr double underflow = 1e-290;

    [[nodiscard]] double scaled(double y) const { return shape_ * std::exp(y - location_); }

    double location_;
    double shape_;
    double logPeak_;
};

/// log(exp(larger) - exp(smaller)).
double logDifference(double larger, double smaller) {
    return larger + std::log(-std::expm1(smaller - larger));
}

}  // namespace

DelayLaw lawOf(Family family, LogShape shape) {
    const double scale = std::exp(shape.location);
    const double variance = shape.spread * shape.spread;
    switch (family) {
        case Family::Weibull:
            return {.family = family, .first = 1 / shape.spread, .second = scale};
        case Family::Gamma:
            return {.family = family, .first = 1 / variance, .second = scale * variance};
        default:
            return {.family = family, .first = shape.location, .second = shape.spread};
    }
}

Likelihood::Likelihood(std::span<const Tally> tallies, std::size_t stride) {
    logs_.reserve(tallies.size() / stride + 1);
    for (std::size_t i = stride / 2; i < tallies.size(); i += stride) {
        logs_.push_back({std::log(tallies[i].low), std::log(tallies[i].high), tallies[i].count});
        rows_ += tallies[i].count;
    }
}

template <class Law>
double Likelihood::sum(const Law& law) const {
    // Across less than this, the difference of two tails is mostly round-off.
    constexpr double narrow = 1e-5;
    double total = 0;
    for (const auto& [low, high, count] : logs_) {
        if (low == high) {
            total += count * (law.logDensity(low) - low);
        } else if (std::isinf(high)) {
            total += count * law.logAbove(low);
        } else if (std::isinf(low)) {
            total += count * law.logBelow(high);
        } else if (high - low < narrow) {
            total += count * (law.logDensity((low + high) / 2) + std::log(high - low));
        } else if (low > law.centre()) {
            total += count * logDifference(law.logAbove(low), law.logAbove(high));
        } else {
            total += count * logDifference(law.logBelow(high), law.logBelow(low));
        }
    }
    return total;
}

double Likelihood::operator()(Family family, LogShape shape) const {
    switch (family) {
        case Family::Weibull:
            return sum(LogWeibull(shape));
        case Family::Gamma:
            return sum(LogGamma(shape));
        default:
            return sum(LogLognormal(shape));
    }
}

LogShape Likelihood::firstGuess() const {
    double seen = 0;
    double mean = 0;
    double squares = 0;
    for (const auto& [low, high, count] : logs_) {
        const double typical = std::isinf(high) ? low : (std::isinf(low) ? high - 1 : (low + high) / 2);
        const double offset = typical - mean;
        seen += count;
        mean += offset * count / seen;
        squares += count * offset * (typical - mean);
    }
    return {mean, std::clamp(std::sqrt(squares / seen), 0.01, 4.0)};
}

}  // namespace leeway::estimation
