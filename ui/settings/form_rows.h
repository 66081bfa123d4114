#pragma once

#include <QGridLayout>
#include <QWidget>

#include <map>
#include <optional>

namespace leeway::ui {

/// Labelled rows that can be hidden. Qt 6.4's QFormLayout cannot do this: with a hidden row and a label that
/// wraps, it writes out of bounds.
class FormRows : public QGridLayout {
public:
    explicit FormRows(QWidget* parent) : QGridLayout(parent) { setColumnStretch(1, 1); }

    /// Across both columns.
    void addRow(QWidget* widget) { addWidget(widget, nextRow(), 0, 1, 2); }

    void addRow(QWidget* label, QWidget* control) {
        const int row = nextRow();
        addWidget(label, row, 0);
        addWidget(control, row, 1);
        labels_[control] = label;
    }

    void setRowVisible(QWidget* control, bool visible) {
        control->setVisible(visible);
        if (const auto label = labels_.find(control); label != labels_.end()) {
            label->second->setVisible(visible);
        }
    }

    /// Sets the rows close together, for a low screen.
    void setTight(bool tight) {
        roomySpacing_ = roomySpacing_.value_or(verticalSpacing());
        setVerticalSpacing(tight ? 1 : *roomySpacing_);
        const int side = contentsMargins().left();
        setContentsMargins(side, tight ? 1 : side, side, tight ? 1 : side);
    }

private:
    /// An empty last row takes the spare height.
    int nextRow() {
        setRowStretch(used_, 0);
        setRowStretch(used_ + 1, 1);
        return used_++;
    }

    std::map<QWidget*, QWidget*> labels_;
    int used_ = 0;
    std::optional<int> roomySpacing_;
};

}  // namespace leeway::ui
