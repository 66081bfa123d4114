#include <leeway/internal/roads.h>
#include "app/cli/console.h"
#include "app/cli/plan_report.h"
#include "app/cli/text_table.h"

#include <fmt/format.h>

namespace leeway::cli {
namespace {

std::string stopSequence(const Instance& instance, const Route& route) {
    std::vector<std::string> ids;
    ids.reserve(route.stops.size());
    for (const int stop : route.stops) {
        ids.push_back(printable(instance.stops[stop].id));
    }
    return fmt::format("{}\n", fmt::join(ids, " > "));
}

std::string arrivalTable(const PlanReport& report, const Schedule& schedule,
                         const std::vector<Arrival>& arrivals) {
    const Instance& instance = report.project.instance;
    const io::DayFeatures& day = report.day;
    // A column without a header and without cells takes no room.
    const auto onlyIf = [](bool shown, std::string cell) { return shown ? std::move(cell) : std::string(); };
    TextTable table("llrrrrlrrl");
    table.add({"Arrival at", onlyIf(day.windows, "Window"), "Planned", "Median", "90% by",
               onlyIf(day.windows, "Wait"), onlyIf(day.any(), "Promise (90%)"),
               onlyIf(day.windows, "On time"), onlyIf(day.loads > 0, "Demand"),
               onlyIf(day.addresses, "Address")});
    for (std::size_t order = 0; order < arrivals.size(); ++order) {
        const Visit& visit = schedule.visits[order];
        const Stop& stop = instance.stops[visit.stop];
        const Arrival& arrival = arrivals[order];
        const Interval promised = io::promisedWindow(instance, stop, arrival);
        const bool isServed = !instance.isDepot(visit.stop);
        table.add(
            {stopLabel(stop), io::windowText(instance, stop), timeCell(instance, arrival.planned),
             timeCell(instance, arrival.median), timeCell(instance, arrival.percentile90),
             onlyIf(visit.wait > 0, day.clock ? fmt::format("{:.0f} min", visit.wait) : decimal(visit.wait)),
             onlyIf(day.any() && isServed, io::windowText(instance, promised.low, promised.high)),
             onlyIf(day.windows && order > 0 && (stop.close || !isServed),
                    percent(arrival.onTimeProbability)),
             onlyIf(isServed, io::loadText(instance, stop.demand)), stop.address});
    }
    return table.str();
}

}  // namespace

std::vector<std::string> routeTexts(const PlanReport& report) {
    const Instance& instance = report.project.instance;
    const std::vector<VehicleType> types = vehicleTypes(instance);
    const std::vector<Schedule> planned = schedules(instance, report.plan);
    const std::vector<std::string> names = io::vehicleNames(instance, report.plan);
    std::vector<std::string> texts;
    for (std::size_t index = 0; index < planned.size(); ++index) {
        const Route& route = report.plan.routes[index];
        const VehicleType& type = types[route.vehicleType];
        std::string& text = texts.emplace_back(
            fmt::format("Vehicle {}: reward {}, duration {}, on time {}", printable(names[index]),
                        amount(route.reward), decimal(route.duration), percent(route.onTimeProbability)));
        if (const auto length = roads::kilometres(instance, route.stops)) {
            text += fmt::format(", {:.1f} km", *length);
        }
        if (report.day.fleet) {
            text += ", shift " + io::windowText(instance, type.shiftStart, type.shiftEnd);
        }
        if (report.day.loads > 0) {
            text += ", load " + printable(io::loadText(instance, planned[index].load, type.capacity));
        }
        if (type.underway && type.underway->state == Underway::State::SentHome) {
            text += ", SENT STRAIGHT HOME";
        }
        text += '\n';
        text += report.arrivals.empty() ? stopSequence(instance, route)
                                        : arrivalTable(report, planned[index], report.arrivals[index]);
    }
    return texts;
}

}  // namespace leeway::cli
