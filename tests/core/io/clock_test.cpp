#include "core/io/text/clock.h"

#include "tests/core/io/reading.h"

namespace leeway::test {

class ClockTest : public QObject {
    Q_OBJECT

private slots:
    void timesOfDayAreReadAsPeopleWriteThem() {
        for (const char* text : {"21:30", "21:30:00", "9:30 PM", "9.30 pm", "9:30p.m.", "9:30\u202FPM",
                                 "21h30", "21.30 Uhr", "21:30 h", "09:30:00 PM", "2025-03-17 21:30"}) {
            QVERIFY2(io::parseClock(text) && io::parseClock(text)->minutes == 1290, text);
        }
        for (const auto& [text, minutes] : {std::pair{"12 am", 0.0},
                                            {"12:15 pm", 735},
                                            {"9am", 540},
                                            {"noon", 720},
                                            {"24:00", 1440},
                                            {"25:30", 1530},
                                            {"0:00:07.5", 0.125},
                                            {"9h", 540}}) {
            QVERIFY2(io::parseClock(text) && io::parseClock(text)->minutes == minutes, text);
        }
        for (const char* text :
             {"", "9", "9.30", "9.50 h", "25:70", "9:5", "13 pm", "0 am", "9:00:60", "-1:00", "am",
              "2025-03-17", "2025-02-30 9:00", "2025-03-17 25:00", "9:00-10:00", "9:00:10-"}) {
            QVERIFY2(!io::parseClock(text), text);
        }
    }

    void datesKeepEachReading() {
        // 17 March 2025 is 55 years, 14 of them leap years, and 31 + 28 + 16 days after the start of 1970.
        constexpr int day = 55 * 365 + 14 + 75;
        for (const char* text :
             {"2025-03-17T9:00:00", "2025/3/17 9:00", "17.03.2025 9.00", "17/3/25, 9 am"}) {
            QVERIFY2(io::parseClock(text) && io::parseClock(text)->date->dayFirst == day, text);
        }
        const io::Date american = *io::parseClock("3/17/2025 9:00 AM")->date;
        QVERIFY(!american.dayFirst && american.monthFirst == day);
        const io::Date either = *io::parseClock("03/04/2025 9:00")->date;
        QVERIFY(either.dayFirst == day + 17 && either.monthFirst == day - 13);
        QVERIFY(io::parseClock("2025-03-17T09:00:00.000Z")->offset == 0);
        QVERIFY(io::parseClock("2025-03-17T09:00:00-03:30")->offset == -210);
    }

    void windowsAreSplit() {
        using Ends = std::pair<std::string, std::string>;
        for (const auto& [text, ends] : std::vector<std::pair<const char*, Ends>>{
                 {"9:00-11:30", {"9:00", "11:30"}},
                 {"9:00 – 11:30", {"9:00", "11:30"}},
                 {"from 9 to 11 am", {"9 am", "11 am"}},
                 {"9-5 pm", {"9 am", "5 pm"}},
                 {"1:30-5 pm", {"1:30 pm", "5 pm"}},
                 {"10-2 am", {"10 pm", "2 am"}},
                 {"9-17 Uhr", {"9 uhr", "17 uhr"}},
                 {"[540, 600]", {"540", "600"}},
                 {"after 14:00", {"14:00", ""}},
                 {"by noon", {"", "noon"}},
                 {"2025-03-17 9:00-11:00", {"2025-03-17 9:00", "11:00"}},
                 {"2025-03-17T09:00/2025-03-18T01:00", {"2025-03-17t09:00", "2025-03-18t01:00"}}}) {
            QVERIFY2(io::splitWindow(text) == ends, text);
        }
        for (const char* text :
             {"9:00", "mornings", "9:00-12:00, 14:00-18:00", "Mo-Fr 9:00-17:00", "9:00-25:70"}) {
            QVERIFY2(!io::splitWindow(text), text);
        }
    }

    void everySecondSurvivesBeingSpelt() {
        for (int second = 0; second < 2 * 86'400; second += 97) {
            QCOMPARE(io::parseClock(io::spellClock(second / 60.0))->minutes + 1, second / 60.0 + 1);
        }
    }
};

LEEWAY_TEST(ClockTest);

}  // namespace leeway::test

#include "clock_test.moc"
