#pragma once

#include <leeway/internal/importing.h>

#include <QWidget>

#include <map>

class QComboBox;

namespace leeway::ui {

/// A table's first rows, under a choice of column for each role.
class ColumnPicker : public QWidget {
    Q_OBJECT

public:
    /// `given` overrides the guesses. The choices are laid out `across` to a line.
    ColumnPicker(io::FileKind kind, const io::TablePreview& preview, ColumnNames given, int across,
                 QWidget* parent = nullptr);

    /// The roles that were given or picked; the reader guesses the others as shown.
    [[nodiscard]] const ColumnNames& corrections() const { return corrections_; }
    [[nodiscard]] bool hasColumn(const std::string& role) const;

signals:
    void changed();

private:
    void pick(const std::string& role, int item);
    /// Hides the widgets, and returns the button that shows them.
    static QWidget* fold(const QList<QWidget*>& widgets);
    static QString labelOf(const std::string& role);

    std::map<std::string, QComboBox*> choices_;
    ColumnNames corrections_;
};

}  // namespace leeway::ui
