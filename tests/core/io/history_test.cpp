#include "tests/core/io/reading.h"

namespace leeway::test {

class HistoryTest : public QObject {
    Q_OBJECT

    using Rows = std::vector<Observation>;

    static Rows rowsIn(const std::string& bytes, const ColumnNames& columns = {}) {
        return historyIn(bytes, columns).history.rows;
    }

private slots:
    void eachFormIsRead() {
        QVERIFY(rowsIn("Delay (min)\n1.5\n-2\n0:01:30\n") == (Rows{{1.5, 1.5}, {-2, -2}, {1.5, 1.5}}));
        QVERIFY(rowsIn("delay,censored\n1,no\n2,TRUE\n3,left\n") == (Rows{{1, 1}, {2, closed}, {0, 3}}));
        QVERIFY(rowsIn("delay,event\n1,1\n2,0\n") == (Rows{{1, 1}, {2, closed}}));
        QVERIFY(rowsIn("delay_max,delay_min\n1,1\n,2\n3,\n9,4\n2,-1\n") ==
                (Rows{{1, 1}, {2, closed}, {0, 3}, {4, 9}, {0, 2}}));
        QVERIFY(rowsIn("planned,actual\n36.3,39.3\n10,9\n") == (Rows{{3, 3, 36.3}, {-1, -1, 10}}));
        QVERIFY(rowsIn("1.5\n2\n") == (Rows{{1.5, 1.5}, {2, 2}}));
    }

    void boundsMayBeWords() {
        QVERIFY(rowsIn("delay\n5 to 10 minutes\nAt least 20\n>3\n4+\n<5\n1-2 h\n1e-1\n") ==
                (Rows{{5, 10}, {20, closed}, {3, closed}, {4, closed}, {0, 5}, {60, 120}, {0.1, 0.1}}));
    }

    void legsAreNumberedInOrder() {
        const History history =
            historyIn("origin,destination,planned,delay\na,b,5,1\nb,a,5,2\na,b,,3\n,,6,4\n").history;
        QVERIFY(history.legs == (std::vector<LegName>{{"a", "b"}, {"b", "a"}}));
        QVERIFY(history.rows == (Rows{{1, 1, 5, 0}, {2, 2, 5, 1}, {3, 3, 0, 0}, {4, 4, 6, -1}}));
    }

    void unitsInHeadersAreHonoured() {
        QVERIFY(rowsIn("planned (h),delay (s)\n0.5,90\n") == (Rows{{1.5, 1.5, 30}}));
        const OpenedHistory seconds = historyIn("delay_seconds\n90\n0:02:00\n");
        QVERIFY(seconds.history.rows == (Rows{{90, 90}, {120, 120}}) && mentions(seconds.notices, "seconds"));
    }

    void namedColumnsWin() {
        QVERIFY(rowsIn("delay,total,moving\n7,12,10\n", {{"actual", "total"}, {"planned", "moving"}}) ==
                (Rows{{2, 2, 10}}));
    }

    void rowsWithoutADelayAreCounted() {
        const OpenedHistory opened = historyIn("day,delay\nMon,1\nTue,\nWed,n/a\n");
        QVERIFY(opened.history.rows.size() == 1 && mentions(opened.notices, "2 in all, the first on line 3"));
    }

    void aStatusOfOneIsObserved() {
        QVERIFY(rowsIn("delay,status\n1,1\n2,0\n") == (Rows{{1, 1}, {2, closed}}));
        for (const char* other : {"delay,status\n1,delivered\n2,cancelled\n", "delay,status\n1,0\n2,0\n"}) {
            QVERIFY(rowsIn(other) == (Rows{{1, 1}, {2, 2}}));
            QVERIFY(mentions(historyIn(other).notices, "The fit ignores \"status\""));
        }
        QVERIFY(mentions(historyIn("delay,driver\n1,A\n").notices, "not used: \"driver\""));
    }

    void countsAreUsedButRowNumbersAreNot() {
        QVERIFY(rowsIn("delay,count\n1,400\n2,0\n3,7\n") == (Rows{{1, 1, 0, -1, 400}, {3, 3, 0, -1, 7}}));
        std::string numbered = "n,delay\n";
        for (int row = 1; row <= 12; ++row) {
            numbered += std::to_string(row) + ",5\n";
        }
        QVERIFY(rowsIn(numbered) == Rows(12, {5, 5}));
        LEEWAY_REFUSED(rowsIn("delay,w\n1,0.5\n", {{"count", "w"}}), "2: .*whole number");
    }

    void clockTimesMayPassMidnight() {
        QVERIFY(rowsIn("scheduled,actual\n23:50:00,00:10:00\n00:05:00,23:55:00\n") ==
                (Rows{{20, 20}, {-10, -10}}));
        QVERIFY(rowsIn("planned,actual\n0:20:00,0:25:00\n") == (Rows{{5, 5, 20}}));
        QVERIFY(rowsIn("departure,arrival,planned\n23:50,0:15,20\n") == (Rows{{5, 5, 20}}));
    }

    void timestampsGiveTheTimeTaken() {
        const Rows expected{{12, 12, 18, -1, 1, 31 * 1440 + 7 * 60}};
        for (const char* log :
             {"departure,arrival,planned_minutes\n1970-02-01 07:00,1970-02-01 07:30,18\n",
              "departed_at,arrived_at,planned (h)\n1970-02-01T07:00+01:00,1970-02-01T08:30+02:00,0.3\n",
              "date,start time,end time,planned\n01.02.1970,7:00,7:30,18\n",
              "etd,eta,atd,ata\n1970-02-01 6:50,1970-02-01 7:08,1970-02-01 7:00,1970-02-01 7:30\n"}) {
            QVERIFY2(rowsIn(log) == expected, log);
        }
        const OpenedHistory faulty =
            historyIn("departure,arrival,planned\n7:00,7:30,18\n8:00,7:55,9\n9:00,,9\n");
        QVERIFY(faulty.history.rows.size() == 1 && mentions(faulty.notices, "before they depart"));
    }

    void earlyBoundsStayBesideAPlannedTime() {
        QVERIFY(rowsIn("planned,actual,censored\n10,8,yes\n10,8,left\n") ==
                (Rows{{-2, closed, 10}, {-10, -2, 10}}));
    }

    void servicesAreReadBesideTheLegs() {
        QVERIFY(historyIn("delay,planned_service,dwell (s)\n1,5,420\n2,,\n").history.services ==
                (Rows{{2, 2, 5}}));
    }

    void faultsGetTheirLineAndCause() {
        LEEWAY_REFUSED(rowsIn("delay_min,delay_max\n1,2\n5,3\n"),
                       "3: the minimum, 5, is above the maximum, 3");
        LEEWAY_REFUSED(rowsIn("planned,actual\n-1,2\n"), "2: .*negative time");
        LEEWAY_REFUSED(rowsIn("delay,censored\n1,perhaps\n"), "2: \"perhaps\"");
        LEEWAY_REFUSED(rowsIn("departure,arrival,planned\n7:00,soon,5\n"), "1: .*\"soon\".*no date or time");
        LEEWAY_REFUSED(rowsIn("delay\nsoon\n"), "2: .*not a number");
        LEEWAY_REFUSED(rowsIn("delay\n5-\n"), "2: .*not a number");
        LEEWAY_REFUSED(rowsIn("total,moving\n2,1\n"), "1: .*--column.*\"total\", \"moving\"");
    }
};

LEEWAY_TEST(HistoryTest);

}  // namespace leeway::test

#include "history_test.moc"
