#include <leeway/error.h>

#include <leeway/internal/forecast.h>
#include "core/model/law.h"
#include "core/model/normal.h"
#include "core/model/random.h"
#include "core/survival/free_law.h"
#include "core/survival/leg_forecasts.h"

#include <fmt/core.h>
#include <boost/random/normal_distribution.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace leeway {
namespace estimation {
namespace {

/// Six quantiles are looked at, so chance is given more than the usual two standard errors.
constexpr double errorsOfChance = 2.5;

void requireForBacktest(const History& history, bool holds, const char* cause) {
    if (!holds) {
        throw InputError(history.name, 0, fmt::format("cannot run a backtest: {}", cause));
    }
}

struct TestedLeg {
    const Observation* row = nullptr;
    /// As written, or drawn from within the row's bounds.
    double taken = 0;
    /// Its cumulative probability in the forecast; drawn evenly where that jumps.
    double rank = 0;
};

/// A weighted mean, with a standard error that allows for whatever the values of one day have in common.
class DailyMean {
public:
    void add(int day, double value, double weight) {
        days_[day].first += weight * value;
        days_[day].second += weight;
        sum_ += weight * value;
        weight_ += weight;
    }

    [[nodiscard]] double mean() const { return sum_ / weight_; }

    /// At least that of independent values of the given variance.
    [[nodiscard]] double error(double variance) const {
        double squares = 0;
        for (const auto& [day, sums] : days_) {
            squares += std::pow(sums.first - mean() * sums.second, 2);
        }
        const auto days = static_cast<double>(days_.size());
        return std::sqrt(std::max(variance * weight_, squares * days / std::max(1.0, days - 1))) / weight_;
    }

private:
    std::map<int, std::pair<double, double>> days_;
    double sum_ = 0;
    double weight_ = 0;
};

class CoverageCount {
public:
    void add(int day, const Forecast& forecast, double taken, double weight) {
        for (std::size_t i = 0; i < forecast.size(); ++i) {
            held_[i].add(day, taken <= forecast[i] * (1 + 1e-12) ? 1 : 0, weight);
        }
    }

    [[nodiscard]] std::vector<Coverage> result() const {
        std::vector<Coverage> coverage;
        for (std::size_t i = 0; i < held_.size(); ++i) {
            const double level = forecastLevels[i];
            coverage.push_back({level, held_[i].mean(), held_[i].error(level * (1 - level))});
        }
        return coverage;
    }

private:
    std::array<DailyMean, forecastLevels.size()> held_;
};

/// Forecasts of sums of legs, by simulating the same days for each.
class SumForecasts {
public:
    SumForecasts(const LegForecasts& legs, double correlation) : legs_(legs), tables_(legs.lawCount()) {
        model::Random random(5);
        boost::random::normal_distribution<double> normal;
        for (int day = 0; day < days; ++day) {
            const double shared = std::sqrt(correlation) * normal(random.engine());
            for (auto& ofLeg : places_) {
                const double score = shared + std::sqrt(1 - correlation) * normal(random.engine());
                ofLeg.push_back(std::clamp((score / outermost + 1) / 2 * cells, 0.0, cells - 1e-9));
            }
        }
    }

    Forecast of(std::span<const TestedLeg* const> legs) {
        std::vector<double> sums(days);
        for (std::size_t i = 0; i < legs.size(); ++i) {
            const model::LegTime time = legs_.timeOf(*legs[i]->row);
            const std::vector<double>& table = tableOf(legs_.lawOf(*legs[i]->row));
            for (int day = 0; day < days; ++day) {
                const int cell = static_cast<int>(places_[i][day]);
                const double draw = table[cell] + (table[cell + 1] - table[cell]) * (places_[i][day] - cell);
                sums[day] += time.fastest + time.weight * draw;
            }
        }
        Forecast forecast{};
        auto done = sums.begin();
        for (std::size_t i = 0; i < forecast.size(); ++i) {
            const auto at = sums.begin() + static_cast<int>(forecastLevels[i] * days);
            std::nth_element(done, at, sums.end());
            forecast[i] = *at;
            done = at;
        }
        return forecast;
    }

private:
    static constexpr int days = 8000;
    static constexpr int cells = 128;
    static constexpr double outermost = 4.5;

    /// The law's values at evenly spaced normal scores.
    const std::vector<double>& tableOf(int law) {
        std::vector<double>& table = tables_[law];
        while (table.size() <= cells) {
            const double score = outermost * (2.0 * static_cast<double>(table.size()) / cells - 1);
            table.push_back(model::inverseSurvival(legs_.law(law), model::normalTail(score)));
        }
        return table;
    }

    const LegForecasts& legs_;
    std::vector<std::vector<double>> tables_;
    /// By leg and day: where in a table its draw lies.
    std::array<std::vector<double>, legsInASum> places_;
};

/// Censored rows are completed from the law of all the rows' ranks. The model's own would flatter it.
std::vector<TestedLeg> testedLegs(const std::vector<Observation>& rows, const LegForecasts& forecasts,
                                  const std::stop_token& stop) {
    const Durations durations(rows);
    model::Random random(6);
    std::vector<TestedLeg> legs;
    std::vector<Tally> ranks;
    for (const Observation& row : rows) {
        const model::LegTime time = forecasts.timeOf(row);
        const auto rankOf = [&](double taken) {
            return 1 - survival(forecasts.law(forecasts.lawOf(row)), (taken - time.fastest) / time.weight);
        };
        const Bounds taken = durations.asWritten(row);
        Bounds rank{rankOf(taken.low), rankOf(taken.high)};
        if (row.low == row.high && taken.low <= time.fastest) {
            rank.low = rank.high = rankOf(time.fastest) * random.unit();
        }
        legs.push_back({&row, row.planned + row.low, rank.low});
        ranks.push_back({rank.low, rank.high, 1.0 * row.count});
    }
    if (std::ranges::all_of(rows, [](const Observation& row) { return row.low == row.high; })) {
        return legs;
    }
    const FreeLaw law = freeLawOf(ranks, 0.03, stop);
    for (std::size_t i = 0; i < rows.size(); ++i) {
        if (const Observation& row = rows[i]; row.low != row.high) {
            const model::LegTime time = forecasts.timeOf(row);
            const Bounds taken = durations.asWritten(row);
            legs[i].rank = std::min(law.within({ranks[i].low, ranks[i].high}, random.unit()), 1 - 1e-6);
            const double draw = quantile(forecasts.law(forecasts.lawOf(row)), legs[i].rank);
            legs[i].taken = std::clamp(time.fastest + time.weight * draw, taken.low * (1 + 1e-9),
                                       std::max(taken.high, taken.low * (1 + 1e-9)));
        }
    }
    return legs;
}

void scoreLegs(const std::vector<TestedLeg>& legs, const LegForecasts& forecasts, Backtest& test) {
    CoverageCount coverage;
    DailyMean rank;
    std::vector<double> ratios;
    for (const TestedLeg& leg : legs) {
        const Forecast forecast = forecasts.forecastOf(*leg.row);
        coverage.add(dayOf(*leg.row), forecast, leg.taken, leg.row->count);
        rank.add(dayOf(*leg.row), leg.rank, leg.row->count);
        test.loss += leg.row->count * pinballLoss(forecast, leg.taken) / static_cast<double>(test.testedRows);
        test.censoredRows += leg.row->low == leg.row->high ? 0 : leg.row->count;
        ratios.push_back(forecast[1] > 0 ? leg.taken / forecast[1] : 1);
    }
    test.legs = coverage.result();
    const auto middle = ratios.begin() + std::ssize(ratios) / 2;
    std::ranges::nth_element(ratios, middle);
    test.drift = *middle - 1;
    // Ranks are even on (0, 1) if the model is true. A shift of 0.04 is a seventh of a standard deviation.
    const double shift = rank.mean() - 0.5;
    test.hasDrifted =
        std::abs(shift) > std::max(0.04, errorsOfChance * rank.error(1.0 / 12)) && shift * test.drift > 0;
}

void scoreSums(const std::vector<TestedLeg>& legs, SumForecasts forecasts, const std::stop_token& stop,
               Backtest& test) {
    constexpr double mostSums = 2000;
    const double kept = std::min(1.0, mostSums * legsInASum / static_cast<double>(test.testedRows));
    model::Random random(7);
    std::map<int, std::vector<const TestedLeg*>> days;
    for (const TestedLeg& leg : legs) {
        auto& day = days[dayOf(*leg.row)];
        day.insert(day.end(), static_cast<std::size_t>(leg.row->count * kept + random.unit()), &leg);
    }
    CoverageCount coverage;
    for (auto& [day, ofDay] : days) {
        throwIfStopped(stop);
        random.shuffle(ofDay);
        for (std::size_t first = 0; first + legsInASum <= ofDay.size(); first += legsInASum) {
            const auto group = std::span(ofDay).subspan(first, legsInASum);
            double taken = 0;
            for (const TestedLeg* leg : group) {
                taken += leg->taken;
            }
            coverage.add(day, forecasts.of(group), taken, 1);
            ++test.sumCount;
        }
    }
    if (test.sumCount > 0) {
        test.sums = coverage.result();
    }
}

/// How many times further a quantile's overruns lie above the promise (sign 1) or below it (-1) than is
/// harmless, or within so many standard errors.
double excessOf(const Coverage& coverage, double sign, double errors) {
    const double allowed = std::max(errors * coverage.error, 0.25 * (1 - coverage.promised));
    return coverage.promised < 0.9 ? 0 : sign * (coverage.promised - coverage.held) / allowed;
}

struct WorstCoverage {
    Coverage coverage;
    bool isOfSums = false;
    double excess = 0;
};

WorstCoverage worstOf(const Backtest& test, double sign, double errors = errorsOfChance) {
    WorstCoverage worst;
    for (const auto* series : {&test.legs, &test.sums}) {
        for (const Coverage& coverage : *series) {
            if (excessOf(coverage, sign, errors) > worst.excess) {
                worst = {coverage, series == &test.sums, excessOf(coverage, sign, errors)};
            }
        }
    }
    return worst;
}

}  // namespace
}  // namespace estimation

SplitHistory splitHistory(const History& history, double from) {
    using estimation::requireForBacktest;
    SplitHistory split{.before = {history.name, {}, history.legs, history.services}, .from = from};
    for (const Observation& row : history.rows) {
        if (row.departure) {
            (*row.departure < from ? split.before.rows : split.after).push_back(row);
        }
    }
    requireForBacktest(history, !split.before.rows.empty() || !split.after.empty(),
                       "the rows have no dates; add a column named departure");
    requireForBacktest(history, !split.before.rows.empty(),
                       "no row is from before that date, so there is nothing to fit");
    requireForBacktest(history, !split.after.empty(),
                       "no row is from that date or later, so there is nothing to test");
    return split;
}

Backtest backtest(const SplitHistory& split, const DelayModel& model, const std::stop_token& stop) {
    using namespace estimation;
    const History& before = split.before;
    std::vector<Observation> after = split.after;
    if (model.pooled || model.mode == DelayMode::Proportional) {
        std::erase_if(after, [](const Observation& row) { return row.planned <= 0; });
    }
    requireForBacktest(
        before, std::ranges::any_of(after, [](const Observation& row) { return std::isfinite(row.high); }),
        "no later row says how long its leg took");
    Backtest test{.model = choiceOf(model),
                  .from = split.from,
                  .fittedRows = observationsIn(before.rows),
                  .testedRows = observationsIn(after)};
    const LegForecasts forecasts(model, before.legs);
    const std::vector<TestedLeg> legs = testedLegs(after, forecasts, stop);
    scoreLegs(legs, forecasts, test);
    scoreSums(legs, SumForecasts(forecasts, model.correlation), stop, test);
    test.isTooHopeful = worstOf(test, 1).excess > 1;
    test.isTooCautious = !test.isTooHopeful && worstOf(test, -1).excess > 1;
    return test;
}

std::optional<double> usualTestStart(const History& history) {
    std::vector<int> days;
    for (const Observation& row : history.rows) {
        if (row.departure) {
            days.push_back(estimation::dayOf(row));
        }
    }
    std::ranges::sort(days);
    if (days.empty() || days.front() == days.back()) {
        return std::nullopt;
    }
    return std::max(days[days.size() * 3 / 4], *std::ranges::upper_bound(days, days.front())) * 24.0 * 60;
}

std::string verdictOf(const Backtest& test) {
    const auto overruns = [](const estimation::WorstCoverage& worst) {
        return fmt::format("{:.1f}% of {} overran a time that {:g}% should", 100 * (1 - worst.coverage.held),
                           worst.isOfSums ? "the sums of ten legs" : "the legs",
                           100 * (1 - worst.coverage.promised));
    };
    std::string words = "The promises held, within what chance explains.";
    if (test.isTooHopeful || test.isTooCautious) {
        words = fmt::format("The model is too {}: {}.", test.isTooHopeful ? "hopeful" : "cautious",
                            overruns(estimation::worstOf(test, test.isTooHopeful ? 1 : -1)));
    } else if (const auto suspect = estimation::worstOf(test, 1, 1.8); suspect.excess > 1) {
        words = fmt::format("The model may be too hopeful: {}. A few bad days could also explain that.",
                            overruns(suspect));
    } else if (test.testedRows < 100) {
        words = "No promise was clearly broken, but so few rows show little.";
    }
    if (test.hasDrifted) {
        words += fmt::format(" The log has drifted: the later legs typically took {:.1f}% {} than predicted.",
                             100 * std::abs(test.drift), test.drift > 0 ? "longer" : "less time");
    }
    return words;
}

}  // namespace leeway
