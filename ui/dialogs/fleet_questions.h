#pragma once

#include <leeway/files.h>

#include <QObject>

class QFormLayout;
class QLineEdit;

namespace leeway::ui {

class ColumnPicker;

/// The import dialog's rows for a table of vehicles, or else for the departure and the capacity of one kind.
/// Those two appear only if the stops have windows or demands.
class FleetQuestions : public QObject {
    Q_OBJECT

public:
    /// Adds its rows to the form, which owns it. Suggests the table that is named after the stops' file.
    FleetQuestions(QFormLayout& form, const ColumnPicker& columns, const QString& stopsFile,
                   const ImportOptions& given, bool fileHasFleet);

    [[nodiscard]] bool hasTable() const;
    [[nodiscard]] bool hasWindows() const;
    /// Throws InputError if the capacity is no load.
    void fill(ImportOptions& options) const;

signals:
    void changed();

private:
    static QLineEdit* makeLine(const char* key, const QString& name, const QString& text,
                               const QString& placeholder);
    void adapt();

    QFormLayout& form_;
    const ColumnPicker& columns_;
    bool fileHasFleet_;
    QLineEdit* table_;
    QLineEdit* depart_;
    QLineEdit* capacity_;
};

}  // namespace leeway::ui
