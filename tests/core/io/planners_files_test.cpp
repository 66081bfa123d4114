#include "core/model/travel_times.h"
#include "tests/core/io/reading.h"

#include <numeric>

namespace leeway::test {

/// The expected figures are those that come with the files.
class PlannersFilesTest : public QObject {
    Q_OBJECT

    static std::filesystem::path input(const char* name) { return *dataDir() / "inputs" / name; }

    static double total(const Instance& instance, auto valueOf) {
        return std::transform_reduce(instance.stops.begin(), instance.stops.end(), 0.0, std::plus(),
                                     [&](const Stop& stop) { return std::invoke(valueOf, stop); });
    }

    static double demandOf(const Stop& stop) { return stop.demand.at(0); }

private slots:
    void korea() {
        const Instance day =
            openProject(input("sheets/korea_deliveries.xlsx"), {.deadline = 600, .speed = 60})
                .project.instance;
        QCOMPARE(day.stops.size(), 13U);
        QCOMPARE(day.fleet.size(), 13U);
        QCOMPARE(total(day, demandOf), 31769.0);
        QCOMPARE(std::ranges::count_if(
                     day.stops, [](const Stop& stop) { return stop.open == 540 && stop.close == 1080; }),
                 7);
        QCOMPARE(day.stops[10].position, day.stops[9].position);
        QCOMPARE(model::TravelTimes(day)(0, 1), 45.24);
    }

    void solo() {
        const Instance day =
            openProject(input("sheets/solo_sights.xlsx"), {.vehicles = 1,
                                                           .deadline = 600,
                                                           .speed = 60,
                                                           .end = "Stasiun Solo Balapan (Return)",
                                                           .columns = {{"name", "Tempat Wisata"},
                                                                       {"reward", "Rating"},
                                                                       {"service", "Min Time (in Minutes)"},
                                                                       {"lat", "Koordinat x"},
                                                                       {"lon", "Koordinat y"}}})
                .project.instance;
        QCOMPARE(total(day, &Stop::reward), 55.6);
        QCOMPARE(total(day, &Stop::service), 640.0);
        QCOMPARE(day.stops[0].close, 21 * 60.0);
        QCOMPARE(model::TravelTimes(day)(1, 3), 0.8);
    }

    void singapore() {
        ImportOptions options{
            .vehicles = 1,
            .deadline = 600,
            .speed = 20,
            .columns = {{"name", "Place_name"}, {"reward", "Rating"}, {"open", "Start"}, {"close", "End"}}};
        LEEWAY_REFUSED(openProject(input("sheets/singapore_sights.xlsx"), options), "2: .*33 in all");
        options.skipBadRows = true;
        const Instance day = openProject(input("sheets/singapore_sights.xlsx"), options).project.instance;
        QCOMPARE(day.stops.size(), 105U);
        // The first row becomes the start, which forgoes its 4.5.
        QCOMPARE(total(day, &Stop::reward), 447.4 - 4.5);
    }

    void manhattan() {
        const OpenedProject opened = openProject(input("sheets/manhattan_orders.csv"),
                                                 {.speed = 20,
                                                  .fleet = input("sheets/manhattan_vehicles.csv"),
                                                  .depots = input("sheets/manhattan_depots.csv")});
        const Instance& day = opened.project.instance;
        QCOMPARE(day.stops.size(), 100U);
        QCOMPARE(total(day, demandOf), 46641.44);
        QCOMPARE(total(day, &Stop::service), 2204.0);
        QCOMPARE(std::ranges::count(day.fleet, 2, &VehicleType::start), 5);
        QVERIFY(mentions(opened.notices, "break_start") && mentions(opened.notices, "max_distance"));
    }

    void vroom() {
        LEEWAY_REFUSED(openProject(input("vroom/example_1.json")), "0: .*breaks.*pickups.*shipments");
        const model::TravelTimes times(
            openProject(input("vroom/example_2.json"), {.deadline = 99}).project.instance);
        QCOMPARE(times(0, 2) + times(2, 3) + times(3, 1), 5461 / 60.0);
        QCOMPARE(
            total(openProject(input("vroom/london.json"), {.speed = 30}).project.instance, &Stop::reward),
            725.0);
    }
};

LEEWAY_DATA_TEST(PlannersFilesTest);

}  // namespace leeway::test

#include "planners_files_test.moc"
