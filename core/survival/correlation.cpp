#include "core/survival/correlation.h"

#include "core/model/law.h"
#include "core/model/normal.h"
#include "core/model/random.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace leeway::estimation {
namespace {

constexpr double outermostRank = 1e-6;
constexpr double score95 = 1.959963984540054;

double scoreAt(double rank) {
    return -model::normalScore(std::clamp(rank, outermostRank, 1 - outermostRank));
}

/// The normal scores of one day's legs.
struct DayScores {
    double count = 0;
    double exactSum = 0;
    double exactSquares = 0;
    std::vector<Bounds> censored;
    /// Of all, with the censored ones as last drawn.
    double sum = 0;
    double squares = 0;

    void drawCensored(double mean, double deviation, model::Random& random) {
        sum = exactSum;
        squares = exactSquares;
        for (const auto& [low, high] : censored) {
            const double rank = std::lerp(model::normalTail((mean - low) / deviation),
                                          model::normalTail((mean - high) / deviation), random.unit());
            const double score = std::clamp(mean + deviation * scoreAt(rank), low, high);
            sum += score;
            squares += score * score;
        }
    }
};

struct VarianceAnalysis {
    double mean = 0;
    double variance = 1;
    /// The logarithm of the mean square between days over that within them.
    double logRatio = 0;
    /// The size of a day, were all the same.
    double size = 2;
    double betweenFreedom = 1;
    double withinFreedom = 1;

    [[nodiscard]] double correlation(double shift = 0) const {
        const double ratio = std::exp(logRatio + shift);
        return std::max(0.0, (ratio - 1) / (ratio + size - 1));
    }
};

VarianceAnalysis analyse(const std::vector<DayScores>& days) {
    double count = 0;
    double countSquares = 0;
    double sum = 0;
    double squares = 0;
    double ofMeans = 0;
    for (const DayScores& day : days) {
        count += day.count;
        countSquares += day.count * day.count;
        sum += day.sum;
        squares += day.squares;
        ofMeans += day.sum * day.sum / day.count;
    }
    const auto between = static_cast<double>(days.size() - 1);
    const double within = count - between - 1;
    constexpr double tiny = 1e-9;
    return {.mean = sum / count,
            .variance = std::max(tiny, (squares - sum * sum / count) / (count - 1)),
            .logRatio = std::log(std::max(tiny, (ofMeans - sum * sum / count) / between) /
                                 std::max(tiny, (squares - ofMeans) / within)),
            .size = (count - countSquares / count) / between,
            .betweenFreedom = between,
            .withinFreedom = within};
}

std::vector<DayScores> scoresByDay(std::span<const DatedRank> legs) {
    std::map<int, DayScores> byDay;
    for (const auto& [rank, date] : legs) {
        DayScores& day = byDay[date];
        ++day.count;
        if (rank.low == rank.high) {
            const double score = scoreAt(rank.low);
            day.exactSum += score;
            day.exactSquares += score * score;
        } else {
            day.censored.push_back({scoreAt(rank.low), std::max(scoreAt(rank.low), scoreAt(rank.high))});
        }
    }
    std::vector<DayScores> days;
    days.reserve(byDay.size());
    for (auto& [date, day] : byDay) {
        days.push_back(std::move(day));
    }
    return days;
}

/// The logarithm of a mean square over its expectation, at a normal score of its law.
double logMeanSquare(double freedom, double score) {
    return std::log(
        model::inverseSurvival({Family::Gamma, freedom / 2, 2 / freedom}, model::normalTail(score)));
}

}  // namespace

std::optional<CorrelationFit> correlationOf(std::span<const DatedRank> legs) {
    std::vector<DayScores> days = scoresByDay(legs);
    if (std::ranges::count_if(days, [](const DayScores& day) { return day.count > 1; }) < 3) {
        return std::nullopt;
    }
    model::Random random(1);
    for (DayScores& day : days) {
        day.drawCensored(0, 1, random);
    }
    constexpr int settling = 15;
    constexpr int kept = 15;
    VarianceAnalysis analysis = analyse(days);
    double sum = 0;
    double squares = 0;
    for (int sweep = 0; sweep < settling + kept; ++sweep) {
        const double share = std::clamp(analysis.correlation(), 1e-3, 0.99);
        const double own = (1 - share) * analysis.variance;
        for (DayScores& day : days) {
            const double weight = day.count + (1 - share) / share;
            const double factor = (day.sum - day.count * analysis.mean) / weight +
                                  std::sqrt(own / weight) * scoreAt(random.unit());
            day.drawCensored(analysis.mean + factor, std::sqrt(own), random);
        }
        analysis = analyse(days);
        if (sweep >= settling) {
            sum += analysis.logRatio;
            squares += analysis.logRatio * analysis.logRatio;
        }
    }
    analysis.logRatio = sum / kept;
    // The chance in each mean square, and in the draws, add up as independent errors.
    const double drawn = score95 * std::sqrt(std::max(0.0, squares / kept - sum * sum / (kept * kept)));
    const auto reach = [&](double score) {
        return std::hypot(logMeanSquare(analysis.betweenFreedom, score),
                          logMeanSquare(analysis.withinFreedom, -score), drawn);
    };
    return CorrelationFit{analysis.correlation(), analysis.correlation(-reach(score95)),
                          analysis.correlation(reach(-score95)), static_cast<int>(days.size())};
}

}  // namespace leeway::estimation
