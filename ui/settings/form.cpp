#include "ui/settings/form.h"

#include <leeway/internal/setting_table.h>

#include "ui/style/text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QWheelEvent>

namespace leeway::ui {
namespace {

/// Scrolling past it does not change it.
class SteadyComboBox : public QComboBox {
protected:
    void wheelEvent(QWheelEvent* event) override { event->ignore(); }
};

}  // namespace

Form::Form(Document& document) : document_(document), rows_(new FormRows(this)) {
    rows_->setContentsMargins(8, 8, 8, 8);
    rows_->setVerticalSpacing(5);
    connect(&document, &Document::changed, this, &Form::refresh);
    connect(&document, &Document::refused, this, &Form::refresh);
}

void Form::refresh() {
    if (document_.isOpen()) {
        for (const auto& refresher : refreshers_) {
            refresher();
        }
    }
}

NumberBox* Form::makeNumber(const Field& field, Range range, const Binding<double>& binding) {
    auto* box = new NumberBox(range);
    box->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    describeControl(box, field);
    onRefresh([box, get = binding.get] { box->display(get()); });
    connect(box, &NumberBox::valueChanged, this, [this, binding](double value) {
        // The box repeats its value when it loses the focus.
        if (document_.isOpen() && std::abs(value - binding.get()) > 1e-14 * std::max(1.0, std::abs(value))) {
            binding.set(value);
        }
    });
    return box;
}

QCheckBox* Form::makeAuto(const Field& field, NumberBox* number,
                          const Binding<std::optional<double>>& binding) {
    auto* automatic = new QCheckBox(tr("Auto"));
    describeControl(automatic, {field.key, tr("%1: automatic").arg(field.label), field.tip});
    automatic->setObjectName(QLatin1String(field.key) + "Auto");
    onRefresh([automatic, number, get = binding.get] {
        automatic->setChecked(!get());
        number->setEnabled(get().has_value());
    });
    connect(automatic, &QCheckBox::clicked, this, [number, set = binding.set](bool ticked) {
        set(ticked ? std::nullopt : std::optional(number->value()));
    });
    return automatic;
}

NumberBox* Form::addNumber(const Field& field, Range range, const Binding<double>& binding) {
    NumberBox* box = makeNumber(field, range, binding);
    addRow(field, box);
    return box;
}

QWidget* Form::addOptionalNumber(const Field& field, Range range, double fallback,
                                 const Binding<std::optional<double>>& binding) {
    NumberBox* box = makeNumber(
        field, range, {[get = binding.get, fallback] { return get().value_or(fallback); }, binding.set});
    auto* row = new QWidget;
    auto* layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->addWidget(makeAuto(field, box, binding));
    layout->addWidget(box, 1);
    // On Auto the number is not in force, so it is not shown.
    QSizePolicy policy = box->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    box->setSizePolicy(policy);
    onRefresh([box, get = binding.get] { box->setVisible(get().has_value()); });
    addRow(field, row);
    return row;
}

QWidget* Form::addSetting(std::string_view key, const Field& field, double fallback) {
    const model::NumberSetting& described = model::numberSetting(key);
    const model::NumberSetting::Access access = described.access;
    const Range range{described.low, described.high, access.isWhole};
    if (access.isOptional) {
        return addOptionalNumber(field, range, fallback,
                                 setting<std::optional<double>>(field, access.get, access.set));
    }
    const auto get = [access](const Settings& settings) { return access.get(settings).value_or(0); };
    return addNumber(field, range, setting<double>(field, get, access.set));
}

QComboBox* Form::addChoice(const Field& field, const QStringList& items, const Binding<int>& binding) {
    auto* choice = new SteadyComboBox;
    choice->addItems(items);
    choice->setFocusPolicy(Qt::StrongFocus);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choice->setMinimumContentsLength(8);
    describeControl(choice, field);
    onRefresh([choice, get = binding.get] { choice->setCurrentIndex(get()); });
    connect(choice, &QComboBox::activated, this, [this, set = binding.set](int index) {
        set(index);
        refresh();
    });
    addRow(field, choice);
    return choice;
}

void Form::onRefresh(std::function<void()> refresher) {
    refreshers_.push_back(std::move(refresher));
}

void Form::describeControl(QWidget* control, const Field& field) {
    control->setObjectName(field.key);
    control->setAccessibleName(field.label);
    control->setAccessibleDescription(field.tip);
    control->setToolTip(escaped(field.tip));
}

QString Form::editName(const Field& field) {
    return tr("Change %1").arg(field.label);
}

void Form::addRow(const Field& field, QWidget* widget) {
    auto* label = new QLabel(field.label);
    label->setToolTip(escaped(field.tip));
    label->setBuddy(widget);
    rows_->addRow(label, widget);
}

}  // namespace leeway::ui
