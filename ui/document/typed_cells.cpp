#include "ui/document/typed_cells.h"

#include <leeway/error.h>
#include <leeway/internal/limits.h>
#include <leeway/internal/stop_columns.h>

#include "ui/widgets/number_box.h"

#include <QCoreApplication>

#include <cmath>

namespace leeway::ui {
namespace {

struct TypedCells {
    Q_DECLARE_TR_FUNCTIONS(TypedCells)
};

}  // namespace

QString editableTime(const Instance& instance, double time) {
    return instance.clockTimes ? QString::fromStdString(io::timeOfDayText(time, instance))
                               : editableNumber(time);
}

double typedTime(Instance& instance, const QString& text) {
    if (const auto time = io::parseTimeOfDay(text.toStdString()); time && time->isClock) {
        instance.clockTimes = true;
        return time->value;
    }
    const double number = parseNumber(text).value_or(-1);
    if (number < 0 || (instance.clockTimes && (number > 24 || number != std::floor(number)))) {
        throw InputError(TypedCells::tr("“%1” is not a time such as 9:30.").arg(text).toStdString());
    }
    return instance.clockTimes ? 60 * number : number;
}

double endAfter(const Instance& instance, double start, double end) {
    constexpr double day = 24 * 60;
    return instance.clockTimes && end < start ? end + day * std::ceil((start - end) / day) : end;
}

QString editableLoads(const std::vector<double>& loads) {
    QStringList parts;
    for (const double load : loads) {
        parts << (std::isinf(load) ? QString() : editableNumber(load));
    }
    return parts.join("; ");
}

std::vector<double> typedLoads(const QString& text, double blank) {
    std::vector<double> loads;
    for (const QString& part : text.split(';')) {
        loads.push_back(part.trimmed().isEmpty() ? blank : parseNumber(part).value_or(-1));
        if (loads.back() < 0 || loads.size() > limits::loadDimensions) {
            throw InputError(
                TypedCells::tr(
                    "“%1” is not a load. Type a number, or up to four with semicolons between them.")
                    .arg(text)
                    .toStdString());
        }
    }
    while (!loads.empty() && loads.back() == blank) {
        loads.pop_back();
    }
    return loads;
}

}  // namespace leeway::ui
