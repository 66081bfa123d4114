#pragma once

#include <QTest>

#include <cmath>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>

namespace leeway::test {

using Factory = std::function<std::unique_ptr<QObject>()>;

/// Registers a test class under its file's name. One that needs outside data is skipped without it.
bool registerTest(const char* file, Factory factory, bool needsData);

/// Runs the test file named by the first argument, or all; further arguments go to Qt Test.
int runTests(int argc, char** argv);

/// The folder that LEEWAY_DATA_DIR names, if it is set.
std::optional<std::filesystem::path> dataDir();

}  // namespace leeway::test

#define LEEWAY_REGISTER_TEST(Class, needsData)                   \
    const bool registered##Class = ::leeway::test::registerTest( \
        __FILE__, [] { return std::make_unique<Class>(); }, needsData)
#define LEEWAY_TEST(Class) LEEWAY_REGISTER_TEST(Class, false)
/// For a class that reads dataDir(): ctest reports it as skipped when there is none.
#define LEEWAY_DATA_TEST(Class) LEEWAY_REGISTER_TEST(Class, true)

#define LEEWAY_NEAR(actual, expected, tolerance)                     \
    do {                                                             \
        const double nearActual = (actual);                          \
        const double nearExpected = (expected);                      \
        QVERIFY2(std::abs(nearActual - nearExpected) <= (tolerance), \
                 qPrintable(QStringLiteral(#actual " is %1, not %2") \
                                .arg(nearActual, 0, 'g', 12)         \
                                .arg(nearExpected, 0, 'g', 12)));    \
    } while (false)
