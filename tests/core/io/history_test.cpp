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

    void faultsGetTheirLineAndCause() {
        LEEWAY_REFUSED(rowsIn("delay_min,delay_max\n1,2\n5,3\n"),
                       "3: the minimum, 5, is above the maximum, 3");
        LEEWAY_REFUSED(rowsIn("planned,actual\n-1,2\n"), "2: .*negative time");
        LEEWAY_REFUSED(rowsIn("delay,censored\n1,perhaps\n"), "2: \"perhaps\"");
        LEEWAY_REFUSED(rowsIn("delay\nsoon\n"), "2: .*not a number");
        LEEWAY_REFUSED(rowsIn("delay\n5-\n"), "2: .*not a number");
        LEEWAY_REFUSED(rowsIn("total,moving\n2,1\n"), "1: .*--column.*\"total\", \"moving\"");
    }
};

LEEWAY_TEST(HistoryTest);

}  // namespace leeway::test

#include "history_test.moc"
