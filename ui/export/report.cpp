#include "ui/export/export.h"
#include "ui/export/picture_file.h"
#include "ui/export/report_pages.h"
#include "ui/style/colours.h"
#include "ui/style/text.h"

#include <QCoreApplication>
#include <QLocale>

#include <algorithm>

namespace leeway::ui {
namespace {

class Report {
    Q_DECLARE_TR_FUNCTIONS(Report)

public:
    Report(ReportPages& pages, const Results& results)
        : pages_(pages),
          results_(results),
          instance_(std::make_shared<Instance>(results.instance)),
          plan_(results.exploration.solution.plan) {}

    static QString titleFor(const Instance& instance) {
        const QString name = QString::fromStdString(instance.name).simplified();
        return name.isEmpty() ? tr("Route plan") : tr("Route plan for %1").arg(name);
    }

    void write() {
        writeOverview();
        pages_.makeRoom(280);
        writeSettings();
        pages_.makeRoom(600);
        writeCharts();
        for (int route = 0; route < std::ssize(plan_.routes); ++route) {
            pages_.newPage(vehicleName(route));
            writeSheet(route);
        }
    }

private:
    [[nodiscard]] QString visitCount(const Route& route) const {
        return formatNumber(static_cast<double>(
            std::ranges::count_if(route.stops, [this](int stop) { return !instance_->isDepot(stop); })));
    }

    /// With the same decimals throughout, so that columns line up.
    [[nodiscard]] QString clock(double time) const {
        const double deadline = instance_->deadline;
        return deadline < 1 ? formatNumber(time)
                            : QLocale().toString(time, 'f',
                                                 deadline < 20     ? 2
                                                 : deadline < 2000 ? 1
                                                                   : 0);
    }

    void writeOverview() {
        const Solution& solution = results_.exploration.solution;
        pages_.heading(titleFor(*instance_), 22);
        pages_.keyFigures({{tr("Expected reward"), formatNumber(plan_.expectedReward)},
                           {tr("Reward if on time"), formatNumber(plan_.reward)},
                           {tr("Chance of being late"), formatPercent(plan_.lateProbability)},
                           {tr("Stops visited"), visitedStopsText(*instance_, plan_)}});
        if (plan_.routes.empty() && !solution.explanation.empty()) {
            pages_.paragraph(QString::fromStdString(solution.explanation));
        }
        if (plan_.lateProbability >= results_.settings.p) {
            pages_.paragraph(
                tr("This plan is riskier than the accepted %1.").arg(formatPercent(results_.settings.p)));
        }
        const double forTable = 90 + 24 * std::min(8.0, static_cast<double>(plan_.routes.size()));
        pages_.figures({mapFigure(instance_, results_.settings, plan_,
                                  {pages_.width(), std::max(300.0, pages_.roomLeft() - forTable)})});
        std::vector<QStringList> rows;
        rows.reserve(plan_.routes.size());
        for (const Route& route : plan_.routes) {
            rows.push_back({vehicleName(static_cast<int>(rows.size())), visitCount(route),
                            formatNumber(route.reward), clock(route.duration),
                            formatPercent(route.onTimeProbability)});
        }
        pages_.table({{tr("Route"), 0, Qt::AlignLeft},
                      {tr("Stops"), 100},
                      {tr("Reward"), 120},
                      {tr("Planned duration"), 140},
                      {tr("Chance on time"), 140}},
                     rows);
    }

    void writeSettings() {
        const Settings& settings = results_.settings;
        std::vector<QStringList> rows{
            {tr("Vehicles"), tr("%1 used of %2").arg(plan_.routes.size()).arg(instance_->vehicles)},
            {tr("Deadline"), formatNumber(instance_->deadline)},
            {tr("Accepted risk p"), formatPercent(settings.p)},
            {tr("Accepted lateness ε"), formatNumber(settings.epsilon)},
            {tr("Safety margin γ"), settings.gamma ? formatNumber(*settings.gamma)
                                    : plan_.routes.empty()
                                        ? tr("Automatic")
                                        : tr("Automatic; the plan leaves %1").arg(formatNumber(plan_.gamma))},
            {tr("Delays"), describe(settings.delay)},
            {tr("Method"), settings.method == Method::Search ? tr("Default search") : tr("Simheuristic")}};
        if (instance_->metric == Metric::GreatCircle) {
            rows.push_back({tr("Travel times"),
                            tr("Minutes, as the crow flies at %1 km/h").arg(formatNumber(instance_->speed))});
        }
        if (const std::optional<Interval> interval = plan_.lateProbabilityInterval) {
            rows.push_back({tr("Chance of being late"),
                            tr("Simulated; 95% interval %1 to %2")
                                .arg(formatPercent(interval->low), formatPercent(interval->high))});
        }
        pages_.heading(tr("Assumptions"), 16);
        pages_.table({{{}, 180, Qt::AlignLeft}, {{}, 0, Qt::AlignLeft}}, rows);
    }

    void writeCharts() {
        pages_.heading(tr("Trade-offs and risk"), 16);
        const std::vector<NamedChart> charts = chartsOf(results_);
        const double rows = std::ceil(static_cast<double>(charts.size()) / 2);
        const double height = std::clamp(pages_.roomLeft() / rows - 16, 200.0, 290.0);
        for (std::size_t i = 0; i < charts.size(); i += 2) {
            const bool paired = i + 1 < charts.size();
            const QSizeF size(pages_.width() / (paired ? 2 : 1), height);
            std::vector<Figure> row{chartFigure(charts[i].chart, size, 11)};
            if (paired) {
                row.push_back(chartFigure(charts[i + 1].chart, size, 11));
            }
            pages_.figures(row);
        }
    }

    [[nodiscard]] QStringList sheetRow(int route, int place) const {
        const int index = plan_.routes[route].stops[place];
        const Stop& stop = instance_->stops.at(index);
        const bool depot = instance_->isDepot(index);
        QString name = stopLabel(stop);
        if (stop.required && !depot) {
            name = tr("%1 (required)").arg(name);
        }
        QStringList row{place == 0 ? tr("Start")
                        : depot    ? tr("End")
                                   : QString::number(place),
                        name, depot ? QString() : formatNumber(stop.reward),
                        depot || stop.service <= 0 ? QString() : formatNumber(stop.service)};
        if (route < std::ssize(results_.arrivals) && place < std::ssize(results_.arrivals[route])) {
            const Arrival& arrival = results_.arrivals[route][place];
            row << clock(arrival.planned) << clock(arrival.median) << clock(arrival.percentile90);
        }
        return row;
    }

    void writeSheet(int index) {
        const Route& route = plan_.routes[index];
        pages_.heading(vehicleName(index), 20, routeColour(index, Shade::Light));
        pages_.keyFigures(
            {{tr("Stops"), visitCount(route)},
             {tr("Reward"), formatNumber(route.reward)},
             {tr("Planned duration"), clock(route.duration)},
             {tr("Chance to finish by %1").arg(formatNumber(instance_->deadline + results_.settings.epsilon)),
              formatPercent(route.onTimeProbability)}});
        pages_.figures({mapFigure(instance_, results_.settings, plan_, {pages_.width(), 330}, index)});
        pages_.paragraph(
            tr("Arrival times count from the start. The vehicle arrives by the median on half of all days, "
               "and by the 90th percentile on nine days in ten."));
        std::vector<QStringList> rows(route.stops.size());
        for (int place = 0; place < std::ssize(rows); ++place) {
            rows[place] = sheetRow(index, place);
        }
        const bool withService =
            std::ranges::any_of(rows, [](const QStringList& row) { return !row[3].isEmpty(); });
        pages_.table({{tr("Order"), 56, Qt::AlignLeft},
                      {tr("Stop"), 0, Qt::AlignLeft},
                      {tr("Reward"), 76},
                      {withService ? tr("Service") : QString(), withService ? 70.0 : 10.0},
                      {tr("Planned"), 80},
                      {tr("Median"), 80},
                      {tr("90th percentile"), 116}},
                     rows);
    }

    ReportPages& pages_;
    const Results& results_;
    std::shared_ptr<const Instance> instance_;
    const Plan& plan_;
};

}  // namespace

void exportReport(const std::filesystem::path& file, const Results& results) {
    const QPageSize paper(QLocale().measurementSystem() == QLocale::ImperialUSSystem ? QPageSize::Letter
                                                                                     : QPageSize::A4);
    const QString title = Report::titleFor(results.instance);
    writePdf(file, title, paper, [&](QPainter& painter, const std::function<void()>& turnPage) {
        ReportPages pages(painter, QSizeF(painter.device()->width(), painter.device()->height()), turnPage,
                          title);
        Report(pages, results).write();
    });
}

}  // namespace leeway::ui
