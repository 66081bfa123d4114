#include <leeway/internal/forecast.h>

#include <leeway/error.h>

#include "core/survival/leg_forecasts.h"
#include "core/survival/pooled_fit.h"

#include <fmt/core.h>

#include <algorithm>

namespace leeway {
namespace {

constexpr int firstFamilyChoice = static_cast<int>(ModelChoice::Weibull);
static_assert(static_cast<int>(ModelChoice::Empirical) - firstFamilyChoice ==
              static_cast<int>(Family::Empirical));

}  // namespace

std::string nameOf(ModelChoice choice) {
    return std::string(modelNames.at(static_cast<std::size_t>(choice)));
}

std::string modelTitle(ModelChoice choice) {
    return nameOf(choice) + (choice <= ModelChoice::Pooled ? " model" : " law");
}

std::optional<ModelChoice> modelNamed(std::string_view name) {
    const auto* found = std::ranges::find(modelNames, name);
    return found == modelNames.end() ? std::nullopt
                                     : std::optional(static_cast<ModelChoice>(found - modelNames.begin()));
}

ModelChoice choiceOf(Family family) {
    return static_cast<ModelChoice>(static_cast<int>(family) + firstFamilyChoice);
}

ModelChoice choiceOf(const DelayModel& model) {
    return model.pooled ? ModelChoice::Pooled : choiceOf(model.law->family);
}

DelayModel chosenDelays(const History& history, const HistoryFit& fit, ModelChoice choice) {
    if (choice == ModelChoice::Best) {
        return bestDelayModel(history, fit);
    }
    if (choice == ModelChoice::Pooled && !fit.pooled) {
        throw InputError(
            history.name, 0,
            fmt::format("cannot plan with the pooled model: it needs {} rows that give a planned "
                        "travel time and say how long the leg took",
                        estimation::fewestPooledRows));
    }
    DelayModel model =
        choice == ModelChoice::Pooled
            ? fit.pooled->model
            : delayModelFrom(history, fit, static_cast<Family>(static_cast<int>(choice) - firstFamilyChoice));
    model.service = fit.service;
    return model;
}

std::int64_t observationsIn(const std::vector<Observation>& rows) {
    std::int64_t total = 0;
    for (const Observation& row : rows) {
        total += row.count;
    }
    return total;
}

UnknownLeg::UnknownLeg(const DelayModel& model, double planned) : law_(*model.law) {
    const model::LegTime time = model::LegTimes(std::vector<Stop>(1), model)(0, 0, planned);
    leastDelay_ = time.fastest - planned;
    weight_ = time.weight;
}

double UnknownLeg::chanceOfDelayAbove(double size) const {
    return survival(law_, (size - leastDelay_) / std::max(weight_, 1e-300));
}

double UnknownLeg::delayAt(double probability) const {
    return leastDelay_ + weight_ * quantile(law_, probability);
}

double medianPlanned(const History& history) {
    std::vector<std::pair<double, int>> times;
    std::int64_t left = 0;
    for (const Observation& row : history.rows) {
        if (row.planned > 0) {
            times.emplace_back(row.planned, row.count);
            left += row.count;
        }
    }
    std::ranges::sort(times);
    left /= 2;
    for (const auto& [time, count] : times) {
        left -= count;
        if (left < 0) {
            return time;
        }
    }
    return 1;
}

std::vector<Forecast> forecast(const DelayModel& model, const History& legs) {
    const estimation::LegForecasts forecasts(model, legs.legs);
    std::vector<Forecast> result;
    result.reserve(legs.rows.size());
    for (const Observation& row : legs.rows) {
        result.push_back(forecasts.forecastOf(row));
    }
    return result;
}

}  // namespace leeway
