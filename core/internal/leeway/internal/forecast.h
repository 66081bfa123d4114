#pragma once

#include <leeway/files.h>
#include <leeway/history.h>

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

// Choosing among the models fitted to a history, predicting by one, and testing it on later days.
namespace leeway {

/// The most legs that a row may stand for, and the furthest departure from 1970.
inline constexpr int mostLegsInARow = 100'000'000;
inline constexpr double furthestMoment = 1e10;

enum class ModelChoice { Best, Pooled, Weibull, Gamma, Lognormal, Empirical };

/// By ModelChoice.
inline constexpr std::array<std::string_view, 6> modelNames{"best",  "pooled",    "weibull",
                                                            "gamma", "lognormal", "empirical"};

std::string nameOf(ModelChoice choice);
/// "pooled model" or "gamma law".
std::string modelTitle(ModelChoice choice);
std::optional<ModelChoice> modelNamed(std::string_view name);
ModelChoice choiceOf(Family family);
/// Never Best. The model has a law.
ModelChoice choiceOf(const DelayModel& model);

/// The delays to plan with, services included. Throws InputError if the history does not allow the choice.
DelayModel chosenDelays(const History& history, const HistoryFit& fit, ModelChoice choice);

/// With each counted row as many times as it stands for.
std::int64_t observationsIn(const std::vector<Observation>& rows);

inline constexpr std::array forecastLevels{0.1, 0.5, 0.9, 0.95, 0.99};
/// A leg's travel time at each of forecastLevels.
using Forecast = std::array<double, forecastLevels.size()>;

/// For each row of `legs`, from its leg and planned time. The model has a law.
std::vector<Forecast> forecast(const DelayModel& model, const History& legs);

/// What a model with a law expects of one leg between unknown places. An early leg's delay is negative.
class UnknownLeg {
public:
    UnknownLeg(const DelayModel& model, double planned);

    [[nodiscard]] double chanceOfDelayAbove(double size) const;
    [[nodiscard]] double delayAt(double probability) const;

private:
    DelayLaw law_;
    double leastDelay_ = 0;
    double weight_ = 0;
};

/// 1 if no row has a planned time.
double medianPlanned(const History& history);

/// How often the times stayed within the quantile that was promised.
struct Coverage {
    double promised = 0;
    double held = 0;
    /// The standard error of `held` were the promise true, with the legs of one day as one draw.
    double error = 0;
};

struct Backtest {
    ModelChoice model = ModelChoice::Best;
    /// As Observation::departure.
    double from = 0;
    std::int64_t fittedRows = 0;
    std::int64_t testedRows = 0;
    /// Of the tested rows. Each is scored at a time drawn from within its bounds, as the others suggest.
    std::int64_t censoredRows = 0;
    /// The mean pinball loss at forecastLevels, in the history's unit.
    double loss = 0;
    /// At forecastLevels.
    std::vector<Coverage> legs;
    /// For sums of legsInASum legs of one day; empty if no day has so many.
    std::vector<Coverage> sums;
    int sumCount = 0;
    /// Whether the upper quantiles were passed more often than promised, or less, and not by chance.
    bool isTooHopeful = false;
    bool isTooCautious = false;
    /// Whether the tested legs were slower or faster as a whole, and the median of taken / predicted - 1.
    bool hasDrifted = false;
    double drift = 0;
};

inline constexpr int legsInASum = 10;

/// A history's dated rows, on either side of a moment.
struct SplitHistory {
    /// With all the legs' names and services.
    History before;
    std::vector<Observation> after;
    double from = 0;
};

/// Throws InputError if either side would be empty.
SplitHistory splitHistory(const History& history, double from);

/// Scores the later rows by a model that was fitted to the earlier ones. Throws InputError if none can be
/// scored, or `stop` ends the work.
Backtest backtest(const SplitHistory& split, const DelayModel& model, const std::stop_token& stop = {});

/// The midnight that leaves about a quarter of the rows to test on. Unset without rows on two days.
std::optional<double> usualTestStart(const History& history);

/// What a backtest found, in a sentence or two. It names no option or control.
std::string verdictOf(const Backtest& test);

}  // namespace leeway

namespace leeway::io {

/// A table of legs to predict: rows with only `leg` and `planned`. Throws InputError.
OpenedHistory openPlannedLegs(const std::filesystem::path& file, const ColumnNames& columns = {});

/// As Observation::departure, from 2025-03-17, perhaps with a time. Unset if it is no date, or may be two.
std::optional<double> parseMoment(std::string_view text);
/// What parseMoment reads.
std::string formatMoment(double moment);

}  // namespace leeway::io
