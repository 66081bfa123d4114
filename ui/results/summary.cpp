#include "ui/results/summary.h"

#include <leeway/internal/plan_order.h>
#include "ui/style/text.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace leeway::ui {

QString Summary::time(const Instance& instance, double value) {
    return instance.metric == Metric::GreatCircle ? tr("%1 min").arg(formatNumber(value))
                                                  : formatNumber(value);
}

QString Summary::clock(const Instance& instance, double value) {
    const int digits =
        instance.deadline > 0 ? static_cast<int>(std::floor(std::log10(2 * instance.deadline))) : 1;
    return QLocale().toString(value, 'f', std::clamp(3 - digits, 0, 9));
}

int Summary::visitCount(const Instance& instance, const Route& route) {
    return static_cast<int>(
        std::ranges::count_if(route.stops, [&](int stop) { return !instance.isDepot(stop); }));
}

QString Summary::visits(const Instance& instance, const Plan& plan) {
    int visited = 0;
    for (const Route& route : plan.routes) {
        visited += visitCount(instance, route);
    }
    const int depots = instance.end && instance.end != instance.start ? 2 : 1;
    return tr("%1 of %2").arg(formatNumber(visited), formatNumber(std::ssize(instance.stops) - depots));
}

QString Summary::sentence(const Instance& instance, const ShownPlan& shown) {
    const Plan& plan = shown.plan;
    const Settings& settings = shown.settings;
    const QString fleet =
        plan.routes.size() == 1 ? tr("One vehicle visits") : tr("%1 vehicles visit").arg(plan.routes.size());
    const QString start =
        tr("%1 %2 stops, worth %3").arg(fleet, visits(instance, plan), formatNumber(plan.reward));
    const QString deadline = time(instance, instance.deadline);
    if (!settings.delay.law) {
        return tr("%1; with no delays, every route ends by %2.")
            .arg(start, time(instance, instance.deadline + settings.epsilon));
    }
    const QString event =
        settings.epsilon > 0
            ? tr("ends more than %1 past the deadline of %2").arg(time(instance, settings.epsilon), deadline)
            : tr("misses the deadline of %1").arg(deadline);
    return (model::meets(plan, settings.p) ? tr("%1, with at least %2 in hand for delays; the chance that "
                                                "any route %3 is %4, below your limit of %5.")
                                           : tr("%1, with at least %2 in hand for delays; the chance that "
                                                "any route %3 is %4, which breaks your "
                                                "limit of %5."))
        .arg(start, time(instance, plan.gamma), event, formatPercent(plan.lateProbability),
             formatPercent(settings.p));
}

QString Summary::origin(const Instance& instance, const ShownPlan& shown) {
    const Settings& settings = shown.settings;
    if (shown.axis == Axis::Gamma) {
        return tr("From the chart: the richest plan with a margin γ of %1, whatever its risk.")
            .arg(time(instance, settings.gamma.value_or(0)));
    }
    return shown.axis == Axis::Epsilon
               ? tr("From the chart: the plan and its figures if ε were %1.")
                     .arg(time(instance, settings.epsilon))
               : tr("From the chart: the plan and its figures if p were %1.").arg(formatPercent(settings.p));
}

QString Summary::unmet(const Instance& instance, const UnmetStops& unmet) {
    constexpr std::size_t mostNamed = 8;
    QStringList names;
    for (std::size_t i = 0; i < std::min(unmet.stops.size(), mostNamed); ++i) {
        names << stopLabel(instance.stops[unmet.stops[i]]);
    }
    QString list = names.join(tr(", "));
    if (unmet.stops.size() > mostNamed) {
        list = tr("%1 and %2 more").arg(list, formatNumber(unmet.stops.size() - mostNamed));
    }
    return (unmet.certain
                ? tr("No plan can visit all the required stops: %1. Allow more time, risk or vehicles, or "
                     "require fewer stops.")
                : tr("No plan that visits all the required stops was found in the time: %1. One may exist: "
                     "search for longer, or allow more time, risk or vehicles."))
        .arg(list);
}

}  // namespace leeway::ui
