#include "ui/export/export.h"

#include "core/io/atomic_file.h"
#include "core/io/csv_writer.h"
#include "core/io/text/text.h"
#include "ui/export/picture_file.h"

#include <QCoreApplication>

namespace leeway::ui {
namespace {

std::string csvOf(const Chart& chart) {
    io::CsvWriter csv;
    for (const QString& column : chart.columns) {
        csv.text(column.toStdString());
    }
    csv.endRow();
    for (const std::vector<DataCell>& row : chart.rows) {
        for (const DataCell& cell : row) {
            if (const auto* number = std::get_if<double>(&cell)) {
                csv.number(*number);
            } else {
                const auto* text = std::get_if<QString>(&cell);
                csv.text(text != nullptr ? text->toStdString() : "");
            }
        }
        csv.endRow();
    }
    return csv.str();
}

}  // namespace

void exportChart(const std::filesystem::path& file, const Chart& chart) {
    if (endingOf(file) == ".csv") {
        io::writeAtomically(file, csvOf(chart));
    } else {
        writePicture(file, chartFigure(chart, {660, 410}, 15));
    }
}

void exportMap(const std::filesystem::path& file, const Instance& instance, const Settings& settings,
               const Plan& plan) {
    writePicture(file, titledMapFigure(instance, settings, plan));
}

std::vector<std::filesystem::path> exportAll(const std::filesystem::path& folder, const Results& results) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        const QString cause = QCoreApplication::translate("Export", "cannot create the folder: %1")
                                  .arg(QString::fromLocal8Bit(error.message().c_str()));
        throw InputError(io::toUtf8(folder), 0, cause.toStdString());
    }
    std::vector<std::filesystem::path> files;
    for (const char* name : {"map.png", "map.svg", "map.pdf"}) {
        exportMap(files.emplace_back(folder / name), results.instance, results.settings,
                  results.exploration.solution.plan);
    }
    const QString subject = QString::fromStdString(results.instance.name).simplified();
    for (auto& [stem, chart] : chartsOf(results)) {
        chart.title += subject.isEmpty() ? QString() : QStringLiteral(" · ") + subject;
        for (const char* ending : {".png", ".svg", ".pdf", ".csv"}) {
            exportChart(files.emplace_back(folder / (stem + ending)), chart);
        }
    }
    exportReport(files.emplace_back(folder / "report.pdf"), results);
    return files;
}

}  // namespace leeway::ui
