#pragma once

#include <leeway/internal/importing.h>

#include <QWidget>

class QCheckBox;
class QComboBox;
class QGridLayout;

namespace leeway::ui {

/// The import dialog's choice of sheets, and of the tables that add depots or columns to the stops.
class SourceQuestions : public QWidget {
    Q_OBJECT

public:
    SourceQuestions(const io::SheetUse& sheets, const ImportOptions& given, QWidget* parent = nullptr);

    /// Leaves the sheets of a fleet or a matrix alone where the options name a file for it.
    void fill(ImportOptions& options) const;

signals:
    /// The table must be previewed anew. Another sheet of stops has other columns and companions too.
    void changed(bool otherStops);

private:
    /// An item's data is its option's value. `offersFile` adds an item that asks for one.
    QComboBox* addChoice(const char* key, const QString& label, const QStringList& sheets,
                         const QStringList& current, bool offersFile);
    void chooseOtherFile(QComboBox* choice);

    QGridLayout* grid_;
    int choices_ = 0;
    QComboBox* stops_ = nullptr;
    QComboBox* fleet_ = nullptr;
    QComboBox* matrix_ = nullptr;
    QComboBox* join_;
    QComboBox* depots_;
    QCheckBox* skip_;
};

}  // namespace leeway::ui
