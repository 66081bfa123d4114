#include <leeway/internal/laws.h>

#include "core/io/text/numbers.h"

#include "tests/core/io/reading.h"

namespace leeway::test {

class NumbersTest : public QObject {
    Q_OBJECT

private slots:
    void numbersAreReadAsPeopleWriteThem() {
        for (const char* text :
             {"-1234.5", "-1234,5", "-1,234.5", "-1.234,5", "-1 234,5", "-1\u00A0234,5", "-1'234.5",
              "−1234.5", "(1,234.5)", "1234.5-", "-1.2345e3", "-1,2345E+03", "－１２３４．５"}) {
            QVERIFY2(io::parseNumber(text) == -1234.5, text);
        }
        QVERIFY(io::parseNumber("+,5") == 0.5);
        QVERIFY(io::parseNumber("1.234.567") == 1'234'567);
        QVERIFY(io::parseNumber("1,234") == 1.234);
        QVERIFY(io::parseNumber("1,234", ',') == 1234);
        QVERIFY(io::parseNumber("1.234", '.') == 1234);
        QVERIFY(io::parseNumber("0.234", '.') == 0.234);
    }

    void otherTextIsNoNumber() {
        for (const char* text : {"", "-", ".", "nan", "inf", "1e999", "1,2,3", "1.2.3", "12 34", "1234 567",
                                 "0x10", "--1", "1,5.2", "5 apples", "()"}) {
            QVERIFY2(!io::parseNumber(text), text);
        }
    }

    void durationsBecomeMinutes() {
        QVERIFY(io::parseDuration("1:02:30") == 62.5);
        QVERIFY(io::parseDuration("-0:00:07,5") == -0.125);
        QVERIFY(io::parseDuration("90 s") == 1.5);
        QVERIFY(io::parseDuration("1,5h") == 90);
        for (const char* text : {"1:30", "0:60:00", "0:00:60", "1:2:3", "min", "5 km"}) {
            QVERIFY2(!io::parseDuration(text), text);
        }
    }

    void lawsAreReadAndPrinted() {
        QVERIFY(!io::parseLaw("none"));
        QVERIFY(io::parseLaw("Gamma: scale=0.5, shape=2") == (DelayLaw{Family::Gamma, 2, 0.5}));
        for (const std::string spec :
             {"none", "weibull:shape=5,scale=5", "lognormal:mu=-1,sigma=0.5,zero_share=0.25"}) {
            QCOMPARE(io::formatLaw(io::parseLaw(spec)), spec);
        }
        LEEWAY_REFUSED(io::parseLaw("normal:mu=0"), ".*no delay law");
        LEEWAY_REFUSED(io::parseLaw("weibull:shape=5"), ".*scale is missing");
        LEEWAY_REFUSED(io::parseLaw("weibull:shape=1,5,scale=2"), ".*decimal points");
        LEEWAY_REFUSED(io::parseLaw("gamma:shape=1,shape=2"), ".*twice");
        LEEWAY_REFUSED(io::parseLaw("gamma:shape=-1,scale=2"), ".*shape must be");
    }
};

LEEWAY_TEST(NumbersTest);

}  // namespace leeway::test

#include "numbers_test.moc"
