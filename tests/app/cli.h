#pragma once

#include "tests/support/files.h"
#include "tests/support/testing.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QProcess>

namespace leeway::test {

struct Outcome {
    /// -1 if the program crashed or did not end.
    int exitCode = -1;
    QString out;
    QString err;

    [[nodiscard]] QJsonValue json() const;
};

/// A scratch folder in which the programs are on PATH and resources/examples holds the examples. It also has
/// line.csv: a start at 0, and stops a, b and c at 10, 20 and 90 along a line, worth 1, 2 and 4.
class Workplace : public Scratch {
public:
    Workplace();

    void start(QProcess& process, const QString& program, const QStringList& arguments) const;
    static Outcome finish(QProcess& process);

    /// Runs leeway-cli. The arguments are split at spaces outside double quotes.
    [[nodiscard]] Outcome cli(const QString& arguments) const;
    [[nodiscard]] QString read(const std::string& name) const;
};

/// Every route's stops, as "s a b s|s c s".
QString routesOf(const QJsonValue& plan);

}  // namespace leeway::test

#define LEEWAY_EXITS(outcome, code) QVERIFY2((outcome).exitCode == (code), qPrintable((outcome).err))
