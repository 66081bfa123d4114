#include "tests/core/search/evaluator.h"

#include <boost/math/special_functions/gamma.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace leeway::test {
namespace {

constexpr double rounding = 1e-9;

double exceeds(const DelayLaw& law, double x) {
    using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;
    double tail = std::exp(-std::pow(x / law.second, law.first));
    if (law.family == Family::Gamma) {
        tail = boost::math::gamma_q(law.first, x / law.second, InDoubles());
    } else if (law.family == Family::Lognormal) {
        tail = std::erfc((std::log(x) - law.first) / law.second / std::numbers::sqrt2) / 2;
    }
    return (1 - law.zeroShare) * tail;
}

std::vector<double> convolved(const std::vector<double>& masses, const std::vector<double>& kernel,
                              std::size_t cells) {
    std::vector<double> sum(std::min(cells, masses.size() + kernel.size() - 1));
    for (std::size_t i = 0; i < masses.size(); ++i) {
        const std::size_t count = std::min(kernel.size(), sum.size() - i);
        const double mass = masses[i];
        for (std::size_t j = 0; j < count; ++j) {
            sum[i + j] += mass * kernel[j];
        }
    }
    return sum;
}

std::vector<double> afterWaiting(const std::vector<double>& masses, double cells) {
    std::vector<double> after(masses.size() + 1);
    for (std::size_t i = 0; i < masses.size(); ++i) {
        const double left = std::max(0.0, static_cast<double>(i) - cells);
        const double part = left - std::floor(left);
        after[static_cast<std::size_t>(left)] += (1 - part) * masses[i];
        after[static_cast<std::size_t>(left) + 1] += part * masses[i];
    }
    after.pop_back();
    return after;
}

}  // namespace

Evaluator::Evaluator(const Instance& instance, const Settings& settings, int cells)
    : instance_(instance), settings_(settings), times_(instance), types_(instance.fleet), cells_(cells) {
    if (types_.empty()) {
        types_.push_back({"1", instance.vehicles, instance.start, instance.end, instance.departure,
                          instance.departure + instance.deadline, instance.capacity});
    }
    double last = std::ranges::max(types_, {}, &VehicleType::shiftEnd).shiftEnd;
    for (const Stop& stop : instance.stops) {
        last = std::max(last, stop.close.value_or(0));
    }
    step_ = (last + settings.epsilon - std::ranges::min(types_, {}, &VehicleType::shiftStart).shiftStart) /
            (cells - 2);
}

const std::vector<double>& Evaluator::delaysOf(int from, int to) {
    const double weight = settings_.delay.mode == DelayMode::Proportional ? times_(from, to) : 1;
    std::vector<double>& masses = byWeight_[weight];
    if (!masses.empty()) {
        return masses;
    }
    // Each point gets the fall of the tail's mean from one cell to the next, which keeps the mean delay.
    for (double before = 1; before > 1e-10 && masses.size() < cells_;) {
        const int parts = 1 + 128 / static_cast<int>(1 + masses.size() * masses.size());
        double tail = 0;
        for (int part = 0; part < parts && settings_.delay.law && weight > 0; ++part) {
            const double x = static_cast<double>(masses.size()) + (part + 0.5) / parts;
            tail += exceeds(*settings_.delay.law, x * step_ / weight) / parts;
        }
        masses.push_back(before - tail);
        before = tail;
    }
    return masses;
}

double Evaluator::within(double slack, std::size_t point) const {
    if (point == 0) {
        return slack >= -rounding ? 1 : 0;
    }
    return std::clamp(slack / step_ - static_cast<double>(point) + 0.5, 0.0, 1.0);
}

Evaluator::Journey Evaluator::begin(int type) const {
    return {type,
            types_[type].start,
            types_[type].shiftStart,
            std::vector<double>(types_[type].capacity.size()),
            {1},
            {0}};
}

void Evaluator::drive(Journey& journey, int to) {
    const std::vector<double>& delays = delaysOf(journey.at, to);
    journey.chance = convolved(journey.chance, delays, cells_);
    journey.earned = convolved(journey.earned, delays, cells_);
    journey.time += times_(journey.at, to);
    journey.at = to;
}

std::optional<Evaluator::Journey> Evaluator::serve(Journey journey, int stop) {
    const VehicleType& type = types_[journey.type];
    const Stop& place = instance_.stops[stop];
    const double arrival = journey.time + times_(journey.at, stop);
    const double slack = place.close.value_or(1e18) + settings_.epsilon - arrival;
    bool fits = arrival + place.service <= type.shiftEnd + settings_.epsilon + rounding && !place.excluded &&
                (place.vehicle.empty() || place.vehicle == type.id) &&
                (slack + rounding >= settings_.gamma.value_or(0) || (!settings_.gamma && !place.required));
    for (const std::string& skill : place.skills) {
        fits = fits && std::ranges::count(type.skills, skill) > 0;
    }
    for (std::size_t i = 0; i < std::min(journey.load.size(), place.demand.size()); ++i) {
        journey.load[i] += place.demand[i];
        fits = fits && journey.load[i] <= type.capacity[i] + rounding;
    }
    if (!fits) {
        return std::nullopt;
    }
    drive(journey, stop);
    double onTime = 0;
    for (std::size_t i = 0; i < journey.chance.size(); ++i) {
        onTime += journey.chance[i] * within(slack, i);
        journey.earned[i] += place.reward * journey.chance[i] * within(slack, i);
    }
    if (place.close && onTime + rounding < settings_.serviceLevel) {
        return std::nullopt;
    }
    const double wait = std::max(0.0, place.open.value_or(0) - arrival);
    journey.chance = afterWaiting(journey.chance, wait / step_);
    journey.earned = afterWaiting(journey.earned, wait / step_);
    journey.time += wait + place.service;
    return journey;
}

std::optional<Evaluator::Score> Evaluator::end(Journey journey) {
    const VehicleType& type = types_[journey.type];
    const double slack =
        type.shiftEnd + settings_.epsilon - journey.time - (type.end ? times_(journey.at, *type.end) : 0);
    if (slack + rounding < settings_.gamma.value_or(0)) {
        return std::nullopt;
    }
    if (type.end) {
        drive(journey, *type.end);
    }
    Score score{0, 0};
    for (std::size_t i = 0; i < journey.chance.size(); ++i) {
        score.onTime += journey.chance[i] * within(slack, i);
        score.expectedReward += journey.earned[i] * within(slack, i);
    }
    return score;
}

std::optional<Evaluator::Score> Evaluator::score(const Plan& plan) {
    Score total;
    std::vector<int> used(types_.size());
    std::vector<int> visits(instance_.stops.size());
    for (const Route& route : plan.routes) {
        const VehicleType& type = types_[route.vehicleType];
        std::optional<Journey> journey = begin(route.vehicleType);
        for (std::size_t i = 1; i + (type.end ? 1 : 0) < route.stops.size() && journey; ++i) {
            journey = ++visits[route.stops[i]] == 1 ? serve(*journey, route.stops[i]) : std::nullopt;
        }
        const std::optional<Score> own = journey ? end(*journey) : std::nullopt;
        if (!own || ++used[route.vehicleType] > type.count) {
            return std::nullopt;
        }
        total = {total.onTime * own->onTime, total.expectedReward + own->expectedReward};
    }
    for (std::size_t stop = 0; stop < visits.size(); ++stop) {
        if (instance_.stops[stop].required && visits[stop] == 0) {
            return std::nullopt;
        }
    }
    return 1 - total.onTime < settings_.p ? std::optional(total) : std::nullopt;
}

}  // namespace leeway::test
