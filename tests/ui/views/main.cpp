#include "tests/support/testing.h"

#include <QApplication>

int main(int argc, char** argv) {
    const QApplication application(argc, argv);
    QLocale::setDefault(QLocale(QLocale::English, QLocale::UnitedKingdom));
    return leeway::test::runTests(argc, argv);
}
