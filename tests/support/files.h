#pragma once

#include <leeway/error.h>

#include <QRegularExpression>
#include <QString>
#include <QTemporaryDir>
#include <QTest>

#include <filesystem>
#include <fstream>
#include <iterator>
#include <string>

namespace leeway::test {

/// A folder that is deleted with this object.
class Scratch {
public:
    [[nodiscard]] std::filesystem::path path() const { return folder_.path().toStdU16String(); }

    std::filesystem::path write(const std::string& name, const std::string& bytes) const {
        std::ofstream(path() / name, std::ios::binary) << bytes;
        return path() / name;
    }

private:
    QTemporaryDir folder_;
};

inline std::string contentOf(const std::filesystem::path& file) {
    std::ifstream in(file, std::ios::binary);
    return {std::istreambuf_iterator<char>(in), {}};
}

/// "line: cause" of the InputError that `action` throws, or "accepted".
template <class Action>
QString refusalOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return QString::fromStdString(std::to_string(error.line()) + ": " + error.cause());
    }
    return QStringLiteral("accepted");
}

}  // namespace leeway::test

/// `expected` is a regular expression for the start of "line: cause".
#define LEEWAY_REFUSED(statement, expected)                                                       \
    do {                                                                                          \
        const QString refusal = ::leeway::test::refusalOf([&] { static_cast<void>(statement); }); \
        QVERIFY2(refusal.indexOf(QRegularExpression(expected)) == 0, qPrintable(refusal));        \
    } while (false)
