#include "core/survival/pooled_regression.h"

#include "core/survival/sample.h"

#include <algorithm>
#include <cmath>

namespace leeway::estimation {
namespace {

/// Of the intercept, the slope, the three bends and the doubt. Each draws towards plain proportion.
constexpr Terms termPenalties{1e-6, 0.1, 3, 3, 3, 5};
constexpr double narrowestScale = 1e-6;
constexpr int noFold = -1;

/// What a row adds to a round of reweighted least squares.
struct Pull {
    double weight = 0;
    /// The move of the prediction that the row asks for.
    double step = 0;
};

double logistic(double z) {
    return 1 / (1 + std::exp(-z));
}

/// For bounds in logistic scales from the prediction. The weights are Jaakkola and Jordan's, which never
/// overshoot; a bound that the prediction already meets gets Newton's, as it says next to nothing.
Pull centrePull(Bounds z) {
    const double below = logistic(z.low);
    const double upTo = z.low == z.high ? below : logistic(z.high);
    const auto cautious = [](double at, double share) {
        return std::abs(at) < 1e-4 ? 0.25 : (share - 0.5) / at;
    };
    const auto newton = [](double share) { return std::max(0.01, share * (1 - share)); };
    double curvature = cautious(z.low, below) + cautious(z.high, upTo);
    if (std::isinf(z.high) && z.low < 0) {
        curvature = newton(below);
    } else if (std::isinf(z.low) && z.high > 0) {
        curvature = newton(upTo);
    }
    return {2 * curvature, (below + upTo - 1) / curvature};
}

/// The same for the logarithm of the scale, by Fisher's scoring.
Pull scalePull(Bounds z) {
    constexpr double information = 1.43;
    constexpr double wildest = 12;
    const double below = logistic(z.low);
    const double upTo = z.low == z.high ? below : logistic(z.high);
    const double width = z.high - z.low;
    double score = std::isinf(z.low) ? 0 : z.low * below;
    score -= std::isinf(z.high) ? 0 : z.high * (1 - upTo);
    score -= width < 1e-9 ? 1 : (std::isinf(width) ? 0 : width / std::expm1(width));
    const double weight = std::isinf(width) ? 0.5 : 1;
    return {weight, std::min(score, wildest) / (information * weight)};
}

Bounds inScales(Bounds bounds, double centre, double scale) {
    return {(bounds.low - centre) / scale, (bounds.high - centre) / scale};
}

/// The logarithm of how much wider a leg's errors are for what is unknown about its places.
double doubtOf(const Shrinkage& shrinkage, double origin, double destination, double pair) {
    // A logistic's variance is this many times that of a response of weight 1.
    constexpr double noise = 1.645;
    const double left = shrinkage.pair / (shrinkage.pair + pair);
    const double places = 1 / (shrinkage.origin + origin) + 1 / (shrinkage.destination + destination);
    return std::log1p((left / shrinkage.pair + left * left * places) / noise) / 2;
}

class PooledRegressor {
public:
    PooledRegressor(const History& history, const Trips& trips, const std::stop_token& stop)
        : history_(history),
          trips_(trips),
          stop_(stop),
          totalWeight_(std::min(trips.total, mostMeanWeight * static_cast<double>(history.rows.size()))),
          held_(trips.all.size()) {
        placeBends();
    }

    PooledRegression run() {
        const Effects centre = tuneCentre();
        for (int fold = 0; fold < trips_.folds; ++fold) {
            holdOutCentre(fold, centre.coefficients);
        }
        const Effects spread = tuneSpread();
        PooledRegression result{modelOf(centre, spread), std::vector<Placement>(held_.size())};
        for (int fold = 0; fold < trips_.folds; ++fold) {
            Effects effects(trips_.pairs, spread.coefficients);
            for (int round = 0; round < foldRounds(); ++round) {
                spreadRound(effects, fold).solve(spreadShrinkage_, spreadTolerance, effects);
            }
            forTrips([&](const Trip& trip, std::size_t i) {
                if (trip.fold == fold) {
                    const double typical = std::exp(trip.logPlanned + held_[i].centre);
                    result.heldOut[i] = {typical, typical * std::exp(logSpread(effects, i))};
                }
            });
        }
        return result;
    }

private:
    static constexpr double spreadTolerance = 3e-3;
    /// Large counts on few rows are seldom so many independent legs, and would undo all shrinkage.
    static constexpr double mostMeanWeight = 2;

    /// A trip as the other folds see it.
    struct Held {
        double centre = 0;
        double doubt = 0;
        /// Of time taken / typical time - 1.
        Bounds error;
    };

    template <class Visit>
    void forTrips(const Visit& visit) const {
        throwIfStopped(stop_);
        for (std::size_t i = 0; i < trips_.all.size(); ++i) {
            visit(trips_.all[i], i);
        }
    }

    [[nodiscard]] double weightOf(const Trip& trip) const { return trip.count * totalWeight_ / trips_.total; }
    [[nodiscard]] int foldRounds() const { return trips_.isCensored ? 6 : 4; }
    [[nodiscard]] double centreTolerance() const { return 5e-3 * scale_; }

    void placeBends() {
        std::vector<double> times;
        forTrips([&](const Trip& trip, std::size_t) { times.push_back(trip.logPlanned); });
        std::ranges::sort(times);
        for (std::size_t i = 0; i < quartiles_.size(); ++i) {
            quartiles_[i] = times[(times.size() - 1) * i / 4];
        }
    }

    [[nodiscard]] Terms termsAt(double logPlanned, double doubt) const {
        const double offset = logPlanned - quartiles_[2];
        return {1,
                offset,
                std::max(0.0, quartiles_[1] - logPlanned),
                std::abs(offset) / 2,
                std::max(0.0, logPlanned - quartiles_[3]),
                doubt};
    }

    [[nodiscard]] double centreOf(const Effects& effects, const Trip& trip) const {
        return effects.line(termsAt(trip.logPlanned, 0)) + effects.total[trip.pair];
    }

    /// The doubt counts in full, unless the rows show otherwise.
    [[nodiscard]] double logSpread(const Effects& effects, std::size_t i) const {
        const Trip& trip = trips_.all[i];
        return std::max(leastSpread_, held_[i].doubt +
                                          effects.line(termsAt(trip.logPlanned, held_[i].doubt)) +
                                          effects.total[trip.pair]);
    }

    [[nodiscard]] EffectRegression centreRound(const Effects& effects, int fold) const {
        EffectRegression regression(trips_.pairs, termPenalties);
        forTrips([&](const Trip& trip, std::size_t) {
            if (trip.fold != fold) {
                const double centre = centreOf(effects, trip);
                const Pull pull = centrePull(inScales(trip.logRatio, centre, scale_));
                regression.add(trip.pair, termsAt(trip.logPlanned, 0), weightOf(trip) * pull.weight,
                               centre + scale_ * pull.step);
            }
        });
        return regression;
    }

    [[nodiscard]] EffectRegression spreadRound(const Effects& effects, int fold) const {
        EffectRegression regression(trips_.pairs, termPenalties);
        forTrips([&](const Trip& trip, std::size_t i) {
            if (trip.fold != fold) {
                const double spread = logSpread(effects, i);
                const Pull pull = scalePull(inScales(held_[i].error, 0, std::exp(spread)));
                regression.add(trip.pair, termsAt(trip.logPlanned, held_[i].doubt),
                               weightOf(trip) * pull.weight, spread - held_[i].doubt + pull.step);
            }
        });
        return regression;
    }

    /// The scale of the errors that `errorOf` gives for trips, to a few percent.
    template <class Error>
    [[nodiscard]] double scaleOf(double scale, const Error& errorOf) const {
        const std::size_t stride = trips_.all.size() / 20'000 + 1;
        for (int round = 0; round < 30; ++round) {
            Pull sum;
            for (std::size_t i = 0; i < trips_.all.size(); i += stride) {
                const Pull pull = scalePull(inScales(errorOf(i), 0, scale));
                sum.weight += weightOf(trips_.all[i]) * pull.weight;
                sum.step += weightOf(trips_.all[i]) * pull.weight * pull.step;
            }
            const double step = std::min(1.0, sum.step / sum.weight);
            scale = std::clamp(scale * std::exp(step), narrowestScale, 10.0);
            if (std::abs(step) < 0.02) {
                break;
            }
        }
        return scale;
    }

    Effects tuneCentre() {
        double sum = 0;
        forTrips([&](const Trip& trip, std::size_t) {
            sum += weightOf(trip) * (std::isinf(trip.logRatio.high) ? trip.logRatio.low : trip.logRatio.high);
        });
        Effects effects(trips_.pairs, {sum / totalWeight_});
        double freedom = 0;
        for (int round = 0; round < 2 * foldRounds(); ++round) {
            // Errors within the sample are too small by the freedom that the effects have used.
            const double shortfall = std::sqrt(std::max(0.05, 1 - freedom / totalWeight_));
            scale_ = scaleOf(scale_, [&](std::size_t i) {
                return inScales(trips_.all[i].logRatio, centreOf(effects, trips_.all[i]), shortfall);
            });
            const EffectRegression regression = centreRound(effects, noFold);
            for (int step = 0; step < 2; ++step) {
                if (round > 0) {
                    const auto retuned = regression.retune(centreShrinkage_, effects, 2 * scale_ * scale_);
                    centreShrinkage_ = retuned.shrinkage;
                    freedom = retuned.freedom;
                }
                regression.solve(centreShrinkage_, centreTolerance(), effects);
            }
            evidence_ = regression.evidence(centreShrinkage_);
        }
        return effects;
    }

    [[nodiscard]] double doubtAbout(int pair, const Evidence& known) const {
        return doubtOf(centreShrinkage_, known.origin[trips_.pairs.origin[pair]],
                       known.destination[trips_.pairs.destination[pair]], known.pair[pair]);
    }

    void holdOutCentre(int fold, const Terms& start) {
        Effects effects(trips_.pairs, start);
        Evidence known;
        for (int round = 0; round < foldRounds(); ++round) {
            const EffectRegression regression = centreRound(effects, fold);
            regression.solve(centreShrinkage_, centreTolerance(), effects);
            known = regression.evidence(centreShrinkage_);
        }
        forTrips([&](const Trip& trip, std::size_t i) {
            if (trip.fold == fold) {
                const double centre = centreOf(effects, trip);
                const auto error = [&](double bound) {
                    return std::isinf(bound) ? bound : std::expm1(bound - centre);
                };
                held_[i] = {centre,
                            doubtAbout(trip.pair, known),
                            {error(trip.logRatio.low), error(trip.logRatio.high)}};
            }
        });
    }

    Effects tuneSpread() {
        const double scale = scaleOf(
            scale_, [&](std::size_t i) { return inScales(held_[i].error, 0, std::exp(held_[i].doubt)); });
        // A leg that always took the same time would get no width, and its first surprise would fatten the
        // tail that all legs share.
        leastSpread_ = std::log(scale / 12);
        Effects effects(trips_.pairs, {std::log(scale)});
        for (int round = 0; round < foldRounds() + 2; ++round) {
            const EffectRegression regression = spreadRound(effects, noFold);
            for (int step = 0; step < 2; ++step) {
                if (round > 0) {
                    // The held-out errors of one pair's few rows mirror each other, which looks like an
                    // effect.
                    const Shrinkage next = regression.retune(spreadShrinkage_, effects, 1).shrinkage;
                    spreadShrinkage_ = {std::max(leastSpreadShrinkage, next.origin),
                                        std::max(leastSpreadShrinkage, next.destination),
                                        std::max(leastSpreadShrinkage, next.pair)};
                }
                regression.solve(spreadShrinkage_, spreadTolerance, effects);
            }
        }
        return effects;
    }

    [[nodiscard]] std::vector<PooledCorner> curveOf(const Effects& centre, const Effects& spread) const {
        // Straight pieces this short follow a power of the planned time to about 0.1%.
        constexpr double longestPiece = 0.15;
        const double doubt = doubtOf(centreShrinkage_, 0, 0, 0);
        std::vector<PooledCorner> curve;
        const auto add = [&](double logPlanned) {
            const double typical = std::exp(logPlanned + centre.line(termsAt(logPlanned, 0)));
            const double width = std::exp(doubt + spread.line(termsAt(logPlanned, doubt)));
            curve.push_back({std::exp(logPlanned), typical, typical * width});
        };
        add(quartiles_[0]);
        for (std::size_t i = 1; i < quartiles_.size(); ++i) {
            const double pieces = std::ceil((quartiles_[i] - quartiles_[i - 1]) / longestPiece - 1e-6);
            for (int piece = 1; piece <= pieces; ++piece) {
                add(std::lerp(quartiles_[i - 1], quartiles_[i], piece / pieces));
            }
        }
        return curve;
    }

    /// The curve is that of unknown places, so what is known of a place also narrows its legs.
    [[nodiscard]] PooledModel modelOf(const Effects& centre, const Effects& spread) const {
        PooledModel model{.curve = curveOf(centre, spread)};
        const double unknown = doubtOf(centreShrinkage_, 0, 0, 0);
        const auto originRelief = [&](int place) {
            return unknown - doubtOf(centreShrinkage_, evidence_.origin[place], 0, 0);
        };
        const auto destinationRelief = [&](int place) {
            return unknown - doubtOf(centreShrinkage_, 0, evidence_.destination[place], 0);
        };
        const auto add = [&](std::string_view from, std::string_view to, double shift, double width,
                             double relief) {
            constexpr double negligible = 1e-3;
            width -= (1 + spread.coefficients.back()) * relief;
            if (std::abs(shift) > negligible * scale_ || std::abs(width) > negligible) {
                model.effects.push_back(
                    {std::string(from), std::string(to), std::exp(shift), std::exp(shift + width)});
            }
        };
        const PlacePairs& pairs = trips_.pairs;
        for (int place = 1; place < pairs.origins; ++place) {
            add(trips_.originNames[place], "", centre.origin[place], spread.origin[place],
                originRelief(place));
        }
        for (int place = 1; place < pairs.destinations; ++place) {
            add("", trips_.destinationNames[place], centre.destination[place], spread.destination[place],
                destinationRelief(place));
        }
        for (int pair = 1; pair < std::ssize(pairs.origin); ++pair) {
            if (evidence_.pair[pair] > 0) {
                add(history_.legs[pair - 1].from, history_.legs[pair - 1].to, centre.pair[pair],
                    spread.pair[pair],
                    unknown - doubtAbout(pair, evidence_) - originRelief(pairs.origin[pair]) -
                        destinationRelief(pairs.destination[pair]));
            }
        }
        return model;
    }

    static constexpr double leastSpreadShrinkage = 30;

    const History& history_;
    const Trips& trips_;
    const std::stop_token& stop_;
    double totalWeight_;
    /// Of the logarithm of the planned time, from the least to the greatest.
    std::array<double, 5> quartiles_{};
    /// The logistic scale of log(time taken) about its centre.
    double scale_ = 0.1;
    double leastSpread_ = 0;
    Shrinkage centreShrinkage_{3, 3, 3};
    Shrinkage spreadShrinkage_{leastSpreadShrinkage, leastSpreadShrinkage, leastSpreadShrinkage};
    Evidence evidence_;
    std::vector<Held> held_;
};

}  // namespace

PooledRegression regressPooled(const History& history, const Trips& trips, const std::stop_token& stop) {
    return PooledRegressor(history, trips, stop).run();
}

}  // namespace leeway::estimation
