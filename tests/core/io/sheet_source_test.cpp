#include "tests/core/io/reading.h"

#include <variant>

namespace leeway::test {
namespace {

struct Minutes {
    double value;
};

io::Sheet sheetOf(const std::vector<std::vector<std::variant<std::string, double, Minutes>>>& rows) {
    io::Sheet sheet{.file = "book", .name = "Day"};
    for (const auto& cells : rows) {
        io::SheetRow& row = sheet.rows.emplace_back(static_cast<int>(sheet.rows.size()) + 3);
        for (const auto& cell : cells) {
            if (const auto* text = std::get_if<std::string>(&cell)) {
                row.addText(*text);
            } else if (const auto* number = std::get_if<double>(&cell)) {
                row.addNumber(*number);
            } else {
                row.addTime(std::get<Minutes>(cell).value);
            }
        }
    }
    return sheet;
}

}  // namespace

class SheetSourceTest : public QObject {
    Q_OBJECT

private slots:
    void typedCellsAreNotGuessedAt() {
        const auto stops = sheetOf({{"Monday's stops"},
                                    {},
                                    {"id", "reward", "service"},
                                    {1.0, 0.0},
                                    {2.5, 1.234, Minutes{7.5}},
                                    {"c", "1.234", 3.0},
                                    {"d", "0,5"}});
        const auto matrix = sheetOf({{"", 1.0, 2.5, "c", "d"},
                                     {1.0, 0.0, 1.125, 950.0},
                                     {2.5, Minutes{90}, 0.0, 1.0, 1.0},
                                     {"c", 1.0, 1.0, 0.0, 1.0},
                                     {"d", 1.0, 1.0, 1.0}});
        const Instance instance =
            io::readProject(stops, {.vehicles = 1, .deadline = 9}, {.matrix = matrix}).project.instance;
        QCOMPARE(instance.stops[1].id, "2.5");
        QCOMPARE(instance.stops[1].reward, 1.234);
        QCOMPARE(instance.stops[1].service, 7.5);
        QCOMPARE(instance.stops[2].reward, 1234.0);
        QCOMPARE(instance.matrix->at(1), 1.125);
        QCOMPARE(instance.matrix->at(3), closed);
        QCOMPARE(instance.matrix->at(4), 90.0);
    }

    void aRefusalNamesTheSheetAndTheRow() {
        io::Notices notices;
        QCOMPARE(io::readHistory(sheetOf({{"delay"}, {Minutes{1.5}}}), {}, notices).rows[0].low, 1.5);
        LEEWAY_REFUSED(io::readHistory(sheetOf({{"delay"}, {2.0}, {"soon"}}), {}, notices),
                       "5: on the sheet \"Day\", \"soon\".*");
    }

    void aFaultyCellCountsOnlyInAColumnThatIsUsed() {
        io::Sheet sheet = sheetOf({{"delay", "remark"}, {2.0}});
        sheet.rows[1].addFault("#REF!", "is an error");
        io::Notices notices;
        QCOMPARE(io::readHistory(sheet, {}, notices).rows[0].low, 2.0);
        LEEWAY_REFUSED(io::readHistory(sheet, {{"delay", "remark"}}, notices), "4: .*#REF!.* is an error");
    }

    void datesAreSpeltInFull() {
        io::SheetRow row(1);
        row.addDateTime((365 + 31) * 1440 + 540 - 1e-9);
        row.addDateTime(-0.5);
        row.addTime(-1500.025);
        QCOMPARE(row.cells(),
                 (std::vector<std::string>{"1971-02-01 09:00:00", "1969-12-31 23:59:30", "-25:00:01.5000"}));
    }
};

LEEWAY_TEST(SheetSourceTest);

}  // namespace leeway::test

#include "sheet_source_test.moc"
