#pragma once

#include "ui/document/document.h"
#include "ui/settings/form_rows.h"
#include "ui/widgets/number_box.h"

#include <QCoreApplication>
#include <QWidget>

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

class QCheckBox;
class QComboBox;

namespace leeway::ui {

/// Rows of controls that show parts of the document and edit them, through its undo stack.
class Form : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(Form)

public:
    /// Shows the document's values afresh.
    void refresh();

protected:
    struct Field {
        /// The control's object name.
        const char* key;
        QString label;
        QString tip;
    };

    template <class Value>
    struct Binding {
        std::function<Value()> get;
        std::function<void(Value)> set;
    };

    explicit Form(Document& document);

    /// Binds to a part of the settings; each change is an edit named after the field.
    template <class Value>
    Binding<Value> setting(const Field& field, std::function<Value(const Settings&)> get,
                           std::function<void(Settings&, Value)> set) {
        return {[this, get] { return get(document_.settings()); },
                [this, set, name = editName(field)](Value value) {
                    document_.editSettings(
                        name, [&](Settings& settings) { set(settings, value); }, Document::Merge::Yes);
                }};
    }

    // These make a control that follows its binding, for the caller to place.
    NumberBox* makeNumber(const Field& field, Range range, const Binding<double>& binding);
    /// An "Auto" box that stands for an unset value. While it is ticked, `number` is disabled.
    QCheckBox* makeAuto(const Field& field, NumberBox* number, const Binding<std::optional<double>>& binding);

    // These add a row.
    NumberBox* addNumber(const Field& field, Range range, const Binding<double>& binding);
    /// Returns the row's widget. `fallback` is what the box shows while on Auto.
    QWidget* addOptionalNumber(const Field& field, Range range, double fallback,
                               const Binding<std::optional<double>>& binding);
    /// A row for the setting with that key in the core's table, which gives its range.
    QWidget* addSetting(std::string_view key, const Field& field, double fallback = 0);
    QComboBox* addChoice(const Field& field, const QStringList& items, const Binding<int>& binding);

    void onRefresh(std::function<void()> refresher);
    static void describeControl(QWidget* control, const Field& field);
    static QString editName(const Field& field);

    Document& document_;
    FormRows* rows_;

private:
    void addRow(const Field& field, QWidget* widget);

    std::vector<std::function<void()>> refreshers_;
};

}  // namespace leeway::ui
