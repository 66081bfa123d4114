#include "ui/map/stop_tip.h"

#include "ui/style/day_text.h"
#include "ui/style/text.h"

#include <QCoreApplication>
#include <QStringList>

namespace leeway::ui {
namespace {

struct Tip {
    Q_DECLARE_TR_FUNCTIONS(Tip)
};

QStringList visitLines(const MapScene& scene, const MapStop& stop, const Stop& details) {
    QStringList lines{
        (stop.locked ? Tip::tr("%1, stop %2 (locked)") : Tip::tr("%1, stop %2"))
            .arg(vehicleName(*scene.instance, scene.vehicles[stop.route]), QString::number(stop.place))};
    if (stop.route < std::ssize(scene.arrivals) && stop.place < std::ssize(scene.arrivals[stop.route])) {
        lines << arrivalLines(*scene.instance, details, scene.arrivals[stop.route][stop.place]);
    }
    return lines;
}

}  // namespace

QString stopTip(const MapScene& scene, int stop) {
    const Instance& instance = *scene.instance;
    const Stop& details = instance.stops[stop];
    const MapStop& shown = scene.stops[stop];
    QStringList lines{stopTitle(details)};
    lines << needsLines(instance, details);
    if (instance.isDepot(stop)) {
        lines << depotRoleText(instance, stop);
    } else if (details.served) {
        return (lines << Tip::tr("Served")).join(QLatin1Char('\n'));
    } else {
        lines << (details.required ? Tip::tr("Reward: %1 (required)") : Tip::tr("Reward: %1"))
                     .arg(formatNumber(details.reward));
        if (details.service > 0) {
            lines << Tip::tr("Service time: %1").arg(formatNumber(details.service));
        }
    }
    if (!scene.zones.names.empty() && !scene.zones.names[scene.zones.ofStop[stop]].empty()) {
        lines << Tip::tr("Zone: %1").arg(QString::fromStdString(scene.zones.names[scene.zones.ofStop[stop]]));
    }
    if (shown.route >= 0) {
        lines << visitLines(scene, shown, details);
    } else if (shown.skipped || details.excluded) {
        lines << Tip::tr("Skipped: %1").arg(describe(shown.skipped.value_or(SkipReason::Excluded)));
    }
    return lines.join(QLatin1Char('\n'));
}

}  // namespace leeway::ui
