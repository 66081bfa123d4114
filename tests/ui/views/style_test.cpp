#include "core/model/random.h"
#include "tests/support/testing.h"
#include "ui/style/colours.h"
#include "ui/style/round_numbers.h"
#include "ui/style/text.h"

#include <QScopeGuard>
#include <QTextDocument>
#include <QTextDocumentFragment>

namespace leeway::ui {

class StyleTest : public QObject {
    Q_OBJECT

private slots:
    void numbersKeepAboutFourDigits() {
        QCOMPARE(formatNumber(1077), "1,077");
        QCOMPARE(formatNumber(542.98), "543");
        QCOMPARE(formatNumber(9.8149), "9.81");
        QCOMPARE(formatNumber(0.1 + 0.2), "0.3");
        QCOMPARE(formatNumber(0.000012345), "0.0000123");
        QCOMPARE(formatNumber(-1e-15), "0");
        QCOMPARE(formatNumber(1e12), "1,000,000,000,000");
    }

    void aSmallRiskNeverReadsAsNone() {
        QCOMPARE(formatPercent(0), "0%");
        QCOMPARE(formatPercent(1e-9), "< 0.001%");
        QCOMPARE(formatPercent(0.0003), "0.03%");
        QCOMPARE(formatPercent(0.0241), "2.4%");
        QCOMPARE(formatPercent(0.9996), "99.96%");
        QCOMPARE(formatPercent(1 - 1e-9), "> 99.99%");
        QCOMPARE(formatPercent(1), "100%");
    }

    void numbersFollowTheLocale() {
        const auto restore = qScopeGuard([before = QLocale()] { QLocale::setDefault(before); });
        QLocale::setDefault(QLocale(QLocale::German));
        QCOMPARE(formatNumber(1234.5), "1.234,5");
    }

    void escapedTextReadsAsItWasWritten() {
        for (const QString text : {"<b>x</b>", "a &amp; b", "two  spaces\nand a line", "<img src=x>"}) {
            QVERIFY(Qt::mightBeRichText(escaped(text)));
            QCOMPARE(QTextDocumentFragment::fromHtml(escaped(text)).toPlainText(), text);
        }
    }

    void noVehicleSharesItsColourWithAnotherOrWithAPlan() {
        for (const Shade shade : {Shade::Light, Shade::Dark}) {
            QSet<QRgb> colours;
            for (int index = 0; index < 45; ++index) {
                colours.insert((index < 5 ? planColour(index, shade) : routeColour(index - 5, shade)).rgb());
            }
            QCOMPARE(colours.size(), 45);
        }
    }

    void routeColoursDifferAndStandOut() {
        for (const Shade shade : {Shade::Light, Shade::Dark}) {
            QSet<QRgb> colours;
            for (int route = 0; route < 8; ++route) {
                const QRgb colour = routeColour(route, shade).rgb();
                colours.insert(colour);
                QVERIFY(std::abs(qGray(colour) - qGray(themeFor(shade).background.rgb())) > 80);
            }
            QCOMPARE(colours.size(), 8);
        }
    }

    void ticksAreRoundAndCoverTheRange() {
        const Ticks known = ticksCovering(541, 668, 4);
        QCOMPARE(known.first, 500);
        QCOMPARE(known.step, 50);
        QCOMPARE(known.steps, 4);

        model::Random random(1);
        for (int round = 0; round < 2000; ++round) {
            const double size = std::pow(10.0, random.between(-6, 12));
            const double low = size * random.between(-1, 1);
            const double high = round % 10 == 0 ? low : low + size * random.between(0, 1);
            const Ticks ticks = ticksCovering(low, high, round % 11);
            QVERIFY(ticks.first <= low + 1e-6 * ticks.step && ticks.last() >= high - 1e-6 * ticks.step);
            QVERIFY(ticks.steps >= 1 && ticks.steps <= std::max(2, round % 11));
            QVERIFY(QRegularExpression("^[125]\\.0+e").match(QString::number(ticks.step, 'e', 6)).hasMatch());
        }
    }
};

LEEWAY_TEST(StyleTest);

}  // namespace leeway::ui

#include "style_test.moc"
