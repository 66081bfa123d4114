#include "core/survival/effects.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace leeway::estimation {
namespace {

double dot(const Terms& a, const Terms& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

void addTimes(Terms& sum, double factor, const Terms& terms) {
    for (int i = 0; i < termCount; ++i) {
        sum[i] += factor * terms[i];
    }
}

}  // namespace

Effects::Effects(const PlacePairs& pairs, const Terms& start)
    : coefficients(start),
      origin(pairs.origins),
      destination(pairs.destinations),
      pair(pairs.origin.size()),
      total(pairs.origin.size()) {}

double Effects::line(const Terms& terms) const {
    return dot(coefficients, terms);
}

EffectRegression::EffectRegression(const PlacePairs& pairs, const Terms& penalties)
    : pairs_(pairs), sums_(pairs.origin.size()) {
    for (int i = 0; i < termCount; ++i) {
        products_[i][i] = penalties[i];
    }
}

void EffectRegression::add(int pair, const Terms& terms, double weight, double response) {
    PairSums& sums = sums_[pair];
    sums.weight += weight;
    sums.response += weight * response;
    addTimes(sums.terms, weight, terms);
    addTimes(responses_, weight * response, terms);
    for (int i = 0; i < termCount; ++i) {
        addTimes(products_[i], weight * terms[i], terms);
    }
}

double EffectRegression::shareLeft(std::size_t pair, const Shrinkage& shrinkage) const {
    return pair == 0 ? 1 : shrinkage.pair / (sums_[pair].weight + shrinkage.pair);
}

Evidence EffectRegression::evidence(const Shrinkage& shrinkage) const {
    Evidence evidence{std::vector<double>(pairs_.origins), std::vector<double>(pairs_.destinations),
                      std::vector<double>(sums_.size())};
    for (std::size_t pair = 1; pair < sums_.size(); ++pair) {
        evidence.pair[pair] = sums_[pair].weight;
        const double weight = shareLeft(pair, shrinkage) * sums_[pair].weight;
        evidence.origin[pairs_.origin[pair]] += weight;
        evidence.destination[pairs_.destination[pair]] += weight;
    }
    return evidence;
}

// The pairs' effects are eliminated in closed form. Sweeps over all three kinds would crawl, since a pair's
// effect can stand in for its places' and for the line.
void EffectRegression::solve(const Shrinkage& shrinkage, double tolerance, Effects& effects) const {
    using Matrix = Eigen::Matrix<double, termCount, termCount>;
    using Vector = Eigen::Matrix<double, termCount, 1>;
    std::array<Terms, termCount> products = products_;
    Terms responses = responses_;
    std::vector<double> left(sums_.size(), 1);
    for (std::size_t pair = 1; pair < sums_.size(); ++pair) {
        const PairSums& sums = sums_[pair];
        left[pair] = shareLeft(pair, shrinkage);
        const double taken = left[pair] / shrinkage.pair;
        addTimes(responses, -taken * sums.response, sums.terms);
        for (int i = 0; i < termCount; ++i) {
            addTimes(products[i], -taken * sums.terms[i], sums.terms);
        }
    }
    const Eigen::LDLT<Matrix> equations(
        Matrix::NullaryExpr([&](Eigen::Index row, Eigen::Index column) { return products[row][column]; }));
    const Evidence known = evidence(shrinkage);
    const auto placesOf = [&](std::size_t pair) {
        return effects.origin[pairs_.origin[pair]] + effects.destination[pairs_.destination[pair]];
    };
    std::vector<double> offLine(sums_.size());
    const auto solveLine = [&] {
        Terms rest = responses;
        for (std::size_t pair = 1; pair < sums_.size(); ++pair) {
            addTimes(rest, -left[pair] * placesOf(pair), sums_[pair].terms);
        }
        Vector::Map(effects.coefficients.data()) = equations.solve(Vector::Map(rest.data()));
        for (std::size_t pair = 1; pair < sums_.size(); ++pair) {
            offLine[pair] = sums_[pair].response - effects.line(sums_[pair].terms);
        }
    };
    const auto solvePlaces = [&](std::vector<double>& effect, const std::vector<int>& placeOf,
                                 const std::vector<double>& weights, double penalty) {
        std::vector<double> pull(effect.size());
        for (std::size_t pair = 1; pair < sums_.size(); ++pair) {
            pull[placeOf[pair]] += left[pair] * (offLine[pair] - sums_[pair].weight * placesOf(pair));
        }
        double largest = 0;
        for (std::size_t place = 1; place < effect.size(); ++place) {
            const double step = (pull[place] - penalty * effect[place]) / (weights[place] + penalty);
            effect[place] += step;
            largest = std::max(largest, std::abs(step));
        }
        return largest;
    };
    // Effects sum to zero at the optimum, where the intercept is free; going there at once saves most sweeps.
    const auto centre = [&](std::vector<double>& effect, const std::vector<double>& weights) {
        const auto seen = std::ranges::count_if(weights, [](double weight) { return weight > 0; });
        const double sum = std::reduce(effect.begin(), effect.end());
        for (std::size_t place = 1; place < effect.size() && sums_[0].weight == 0; ++place) {
            effect[place] -= weights[place] > 0 ? sum / static_cast<double>(seen) : 0;
        }
    };
    constexpr int mostSweeps = 25;
    solveLine();
    for (int sweep = 0; sweep < mostSweeps; ++sweep) {
        const double first = solvePlaces(effects.origin, pairs_.origin, known.origin, shrinkage.origin);
        const double second =
            solvePlaces(effects.destination, pairs_.destination, known.destination, shrinkage.destination);
        centre(effects.origin, known.origin);
        centre(effects.destination, known.destination);
        solveLine();
        if (std::max(first, second) < tolerance) {
            break;
        }
    }
    for (std::size_t pair = 1; pair < sums_.size(); ++pair) {
        const double places = placesOf(pair);
        effects.pair[pair] = (offLine[pair] - sums_[pair].weight * places) * left[pair] / shrinkage.pair;
        effects.total[pair] = places + effects.pair[pair];
    }
}

EffectRegression::Retuned EffectRegression::retune(const Shrinkage& shrinkage, const Effects& effects,
                                                   double noise) const {
    const Evidence known = evidence(shrinkage);
    double originFreedom = 0;
    double destinationFreedom = 0;
    double pairFreedom = 0;
    for (std::size_t pair = 1; pair < sums_.size(); ++pair) {
        // Each place's odds of taking up this pair's residual, given what its other pairs say of it.
        const double left = shareLeft(pair, shrinkage);
        const double weight = left * sums_[pair].weight;
        const double origin = weight / (known.origin[pairs_.origin[pair]] - weight + shrinkage.origin);
        const double destination =
            weight / (known.destination[pairs_.destination[pair]] - weight + shrinkage.destination);
        const double all = 1 + origin + destination;
        originFreedom += origin / all;
        destinationFreedom += destination / all;
        pairFreedom += (1 - left) / all;
    }
    // One imagined effect keeps a kind with few members, such as a single origin, from going to an extreme.
    const auto next = [&](const std::vector<double>& effect, double freedom) {
        constexpr double imagined = 30;
        const double squares = std::inner_product(effect.begin(), effect.end(), effect.begin(), 0.0);
        return std::max(0.01, (freedom + 1) / (squares / noise + 1 / imagined));
    };
    return {
        {next(effects.origin, std::max(0.0, originFreedom - 1)),
         next(effects.destination, std::max(0.0, destinationFreedom - 1)), next(effects.pair, pairFreedom)},
        originFreedom + destinationFreedom + pairFreedom};
}

}  // namespace leeway::estimation
