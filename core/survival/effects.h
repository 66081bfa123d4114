#pragma once

#include <array>
#include <vector>

namespace leeway::estimation {

/// The pairs of places that a log names. Number 0, of each kind, stands for no name and never has an effect.
struct PlacePairs {
    /// By pair.
    std::vector<int> origin{0};
    std::vector<int> destination{0};
    int origins = 1;
    int destinations = 1;
};

inline constexpr int termCount = 6;
using Terms = std::array<double, termCount>;

/// The weight of rows at which an effect is believed by half: the noise's variance over the effects'.
struct Shrinkage {
    double origin = 0;
    double destination = 0;
    double pair = 0;
};

/// A linear function of some terms, plus an effect of the origin, the destination and the pair.
struct Effects {
    Effects(const PlacePairs& pairs, const Terms& start);

    [[nodiscard]] double line(const Terms& terms) const;

    Terms coefficients;
    std::vector<double> origin;
    std::vector<double> destination;
    std::vector<double> pair;
    /// By pair: the sum of its three effects.
    std::vector<double> total;
};

/// How much the rows say of each effect, as a weight that compares with Shrinkage.
struct Evidence {
    std::vector<double> origin;
    std::vector<double> destination;
    std::vector<double> pair;
};

/// Weighted ridge regression for Effects. Rows are summed by pair as they come, so solving never reads them.
class EffectRegression {
public:
    /// `penalties` are the ridge's on the coefficients, and above zero.
    EffectRegression(const PlacePairs& pairs, const Terms& penalties);

    void add(int pair, const Terms& terms, double weight, double response);

    /// Improves `effects` until no place's effect moves by more than the tolerance.
    void solve(const Shrinkage& shrinkage, double tolerance, Effects& effects) const;

    [[nodiscard]] Evidence evidence(const Shrinkage& shrinkage) const;

    struct Retuned {
        Shrinkage shrinkage;
        /// The degrees of freedom that the effects use up.
        double freedom = 0;
    };
    /// One step towards the shrinkage of the highest marginal likelihood (MacKay 1992), from solved effects.
    /// `noise` is the variance of a response of weight 1.
    [[nodiscard]] Retuned retune(const Shrinkage& shrinkage, const Effects& effects, double noise) const;

private:
    struct PairSums {
        double weight = 0;
        double response = 0;
        Terms terms{};
    };

    /// The share of a pair's mean residual that its own effect leaves to the others.
    [[nodiscard]] double shareLeft(std::size_t pair, const Shrinkage& shrinkage) const;

    const PlacePairs& pairs_;
    std::vector<PairSums> sums_;
    /// The normal equations, and their right side.
    std::array<Terms, termCount> products_{};
    Terms responses_{};
};

}  // namespace leeway::estimation
