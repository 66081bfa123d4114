#include "ui/export/driver_sheet.h"

#include <leeway/internal/editing.h>
#include <leeway/internal/roads.h>
#include <leeway/internal/wording.h>

#include "ui/style/day_text.h"
#include "ui/style/text.h"

#include <QCoreApplication>

namespace leeway::ui {
namespace {

class DriverSheet {
    Q_DECLARE_TR_FUNCTIONS(DriverSheet)

public:
    DriverSheet(const Results& results, int index)
        : results_(results),
          instance_(results.instance),
          plan_(results.exploration.solution.plan),
          index_(index),
          route_(plan_.routes[index]),
          type_(vehicleTypes(instance_)[route_.vehicleType]),
          schedule_(schedules(instance_, {{route_}}).front()),
          day_(instance_) {}

    void write(ReportPages& pages, const std::shared_ptr<const Instance>& instance) const {
        pages.keyFigures(keyFigures());
        pages.paragraph(nearestPlanNote(instance_, plan_), ReportPages::Print::Bold);
        pages.paragraph(replanNote(), ReportPages::Print::Bold);
        std::vector<ReportColumn> headings;
        std::vector<QStringList> rows(route_.stops.size());
        for (const Part& part : parts()) {
            QStringList cells;
            for (int place = 0; place < std::ssize(rows); ++place) {
                cells << part.cell(place);
            }
            if (!cells.join("").isEmpty()) {
                headings.push_back(part.column);
                for (int place = 0; place < std::ssize(rows); ++place) {
                    rows[place] << cells[place];
                }
            }
        }
        pages.paragraph(
            howToRead() + ' ' + QString::fromStdString(io::riskStatement(instance_, results_.settings)),
            ReportPages::Print::Small);
        // The map takes what the list leaves of the page.
        const double mapHeight =
            std::clamp(pages.roomBesides(headings, rows) - 20, day_.any() ? 240.0 : 330.0, 520.0);
        pages.figures({mapFigure(instance, results_.settings, plan_, {pages.width(), mapHeight}, index_)});
        pages.table(headings, rows);
    }

private:
    /// A column, which is left out if all its cells are blank.
    struct Part {
        ReportColumn column;
        std::function<QString(int place)> cell;
    };

    [[nodiscard]] const Stop& stopAt(int place) const { return instance_.stops.at(route_.stops[place]); }
    [[nodiscard]] bool isDepot(int place) const { return instance_.isDepot(route_.stops[place]); }
    [[nodiscard]] const Arrival& arrivalAt(int place) const { return results_.arrivals.at(index_).at(place); }

    [[nodiscard]] std::vector<std::pair<QString, QString>> keyFigures() const {
        std::vector<std::pair<QString, QString>> figures{
            {tr("Stops"), formatNumber(model::visitCount(instance_, route_))}};
        if (day_.loads > 0) {
            figures.emplace_back(tr("Load"), formatLoad(instance_, schedule_.load));
        } else {
            figures.emplace_back(tr("Reward"), formatNumber(route_.reward));
        }
        if (const auto length = roads::kilometres(instance_, route_.stops)) {
            figures.emplace_back(tr("Distance"), tr("%1 km").arg(formatKilometres(length)));
        }
        if (day_.any()) {
            figures.emplace_back(
                tr("Planned"), formatSpan(instance_, {type_.shiftStart, schedule_.visits.back().departure}));
        } else {
            figures.emplace_back(tr("Planned duration"), formatDuration(instance_, route_.duration));
        }
        figures.emplace_back(
            tr("Done by %1").arg(formatMoment(instance_, type_.shiftEnd + results_.settings.epsilon)),
            formatPercent(route_.onTimeProbability));
        return figures;
    }

    /// Blank for a whole day.
    [[nodiscard]] QString replanNote() const {
        if (!type_.underway) {
            return {};
        }
        const QString note = tr("This sheet replaces the earlier one from %1 on.")
                                 .arg(formatMoment(instance_, type_.shiftStart));
        return model::visitCount(instance_, route_) > 0
                   ? note
                   : note + ' ' + tr("Serve no more stops: drive straight to the end.");
    }

    [[nodiscard]] QString howToRead() const {
        return day_.any() ? tr("Arrive is the time without delays. Promise is what to tell the customer: "
                               "service starts within it on at least nine days in ten.")
                          : tr("Arrival times count from the start. The vehicle arrives by the median on "
                               "half of all days, and by the 90th percentile on nine days in ten.");
    }

    [[nodiscard]] QString nameAt(int place) const {
        const Stop& stop = stopAt(place);
        QString name = stopLabel(stop).simplified();
        if (stop.required && !isDepot(place)) {
            name = tr("%1 (required)").arg(name);
        }
        QStringList more{QString::fromStdString(stop.address), formatWords(stop.skills)};
        more.removeAll("");
        return name + QChar::LineSeparator + more.join(tr(" · "));
    }

    [[nodiscard]] std::vector<Part> parts() const {
        const auto atStops = [this](auto text) {
            return [this, text](int place) {
                return isDepot(place) ? QString() : text(stopAt(place), arrivalAt(place));
            };
        };
        const auto clock = [this](double Arrival::*time) {
            return [this, time](int place) { return formatClock(instance_, arrivalAt(place).*time); };
        };
        const auto service = atStops([](const Stop& stop, const Arrival&) {
            return stop.service > 0 ? formatNumber(stop.service) : QString();
        });
        const Part order{
            {tr("Order"), 46, Qt::AlignLeft}, [this](int place) {
                return place == 0 ? tr("Start") : isDepot(place) ? tr("End") : QString::number(place);
            }};
        const Part name{{tr("Stop"), 0, Qt::AlignLeft}, [this](int place) { return nameAt(place); }};
        const Part distance{{tr("km"), 40}, [this](int place) {
                                return place == 0
                                           ? QString()
                                           : formatKilometres(roads::kilometres(
                                                 instance_, route_.stops[place - 1], route_.stops[place]));
                            }};
        if (!day_.any()) {
            return {order,
                    name,
                    distance,
                    {{tr("Reward"), 76},
                     atStops([](const Stop& stop, const Arrival&) { return formatNumber(stop.reward); })},
                    {{tr("Service"), 70}, service},
                    {{tr("Planned"), 80}, clock(&Arrival::planned)},
                    {{tr("Median"), 80}, clock(&Arrival::median)},
                    {{tr("90th percentile"), 116}, clock(&Arrival::percentile90)}};
        }
        const auto promise = [this](const Stop& stop, const Arrival& arrival) {
            return formatSpan(instance_, io::promisedWindow(instance_, stop, arrival));
        };
        const auto onTime = [](const Stop& stop, const Arrival& arrival) {
            const QString chance = stop.close ? formatPercent(arrival.onTimeProbability) : QString();
            return isAtRisk(arrival.onTimeProbability) ? tr("▲ %1").arg(chance) : chance;
        };
        return {
            order,
            name,
            distance,
            {{tr("Window"), 90},
             atStops([this](const Stop& stop, const Arrival&) { return formatWindow(instance_, stop); })},
            {{tr("Arrive"), 54}, clock(&Arrival::planned)},
            {{tr("Promise"), 90}, atStops(promise)},
            {{tr("Service"), 58}, service},
            {{tr("Load"), day_.loads > 1 ? 96.0 : 62.0}, atStops([this](const Stop& stop, const Arrival&) {
                 return formatLoad(instance_, stop.demand);
             })},
            {{tr("On time"), 72}, atStops(onTime)}};
    }

    const Results& results_;
    const Instance& instance_;
    const Plan& plan_;
    int index_;
    const Route& route_;
    VehicleType type_;
    Schedule schedule_;
    io::DayFeatures day_;
};

}  // namespace

void writeDriverSheet(ReportPages& pages, const Results& results,
                      const std::shared_ptr<const Instance>& instance, int route) {
    DriverSheet(results, route).write(pages, instance);
}

}  // namespace leeway::ui
