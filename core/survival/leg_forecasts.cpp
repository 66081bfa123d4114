#include "core/survival/leg_forecasts.h"

#include <map>
#include <string_view>
#include <unordered_map>

namespace leeway::estimation {

LegForecasts::LegForecasts(const DelayModel& model, std::span<const LegName> legs)
    : times_(nameLegs(legs), model), laws_{&*model.law} {
    if (!model.pooled && !model.legLaws.empty()) {
        std::map<std::pair<std::string_view, std::string_view>, int> numbers;
        for (const LegLaw& own : model.legLaws) {
            numbers.try_emplace({own.from, own.to}, lawCount());
            laws_.push_back(&own.law);
        }
        for (std::size_t leg = 0; leg < legs.size(); ++leg) {
            const auto found = numbers.find({legs[leg].from, legs[leg].to});
            legs_[leg + 1].law = found == numbers.end() ? 0 : found->second;
        }
    }
    for (const DelayLaw* law : laws_) {
        std::ranges::transform(forecastLevels, quantiles_.emplace_back().begin(),
                               [&](double level) { return quantile(*law, level); });
    }
}

std::vector<Stop> LegForecasts::nameLegs(std::span<const LegName> legs) {
    std::vector<Stop> places(1);
    std::unordered_map<std::string_view, int> numbers;
    const auto numberOf = [&](const std::string& name) {
        const auto [entry, isNew] = numbers.try_emplace(name, static_cast<int>(places.size()));
        if (isNew) {
            places.push_back({.id = name});
        }
        return entry->second;
    };
    for (const LegName& leg : legs) {
        legs_.push_back({numberOf(leg.from), numberOf(leg.to)});
    }
    return places;
}

model::LegTime LegForecasts::timeOf(const Observation& row) const {
    return times_(legOf(row).from, legOf(row).to, row.planned);
}

Forecast LegForecasts::forecastOf(const Observation& row) const {
    const model::LegTime time = timeOf(row);
    Forecast forecast = quantiles_[lawOf(row)];
    for (double& value : forecast) {
        value = time.fastest + time.weight * value;
    }
    return forecast;
}

double pinballLoss(const Forecast& forecast, double taken) {
    double sum = 0;
    for (std::size_t i = 0; i < forecast.size(); ++i) {
        const double miss = taken - forecast[i];
        sum += miss * (forecastLevels[i] - (miss < 0 ? 1 : 0));
    }
    return sum / static_cast<double>(forecast.size());
}

}  // namespace leeway::estimation
