#include "ui/dialogs/move_dialog.h"

#include "ui/style/colours.h"
#include "ui/style/text.h"
#include "ui/widgets/labels.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QGridLayout>

namespace leeway::ui {

MoveDialog::MoveDialog(Workspace& workspace, std::vector<int> stops, QWidget* parent)
    : QDialog(parent),
      workspace_(workspace),
      stops_(std::move(stops)),
      vehicle_(new QComboBox),
      place_(new QComboBox),
      locksRoute_(new QCheckBox(tr("&Lock the whole route, so that the order stays too"))) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Move To"));
    QLabel* effect = plainLabel();
    effect->setObjectName("effect");
    effect->setAlignment(Qt::AlignTop | Qt::AlignLeading);
    effect->setMinimumSize(80 * fontMetrics().averageCharWidth(), 7 * fontMetrics().lineSpacing());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* grid = new QGridLayout(this);
    const auto addChoice = [&](int row, const char* key, const QString& text, QComboBox* choice) {
        auto* label = new QLabel(text);
        label->setBuddy(choice);
        choice->setObjectName(key);
        choice->setAccessibleName(QString(text).remove('&'));
        choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        grid->addWidget(label, row, 0);
        grid->addWidget(choice, row, 1);
    };
    addChoice(0, "vehicle", tr("&Vehicle"), vehicle_);
    addChoice(1, "place", tr("&Place"), place_);
    grid->addWidget(locksRoute_, 2, 1);
    grid->addWidget(effect, 3, 0, 1, 2);
    grid->addWidget(buttons, 4, 0, 1, 2);
    grid->setColumnStretch(1, 1);

    Steering& steering = workspace.steering;
    workspace.planner.holdShown(true);
    const Instance& instance = workspace.document.instance();
    for (int vehicle = 0, count = model::Roster(instance).size(); vehicle < count; ++vehicle) {
        vehicle_->addItem(routeSwatch(vehicle, shadeOf(palette())), vehicleName(instance, vehicle), vehicle);
    }
    vehicle_->addItem(tr("None: leave it out"));
    vehicle_->setCurrentIndex(steering.placeOf(stops_.front()).value_or(Steering::Place()).vehicle);

    const auto consider = [this] { workspace_.steering.consider(chosen()); };
    connect(&steering, &Steering::effectChanged, effect, [effect, &steering] {
        effect->setText(steering.effect() ? steering.effect()->text() : QString());
    });
    connect(vehicle_, &QComboBox::currentIndexChanged, this, &MoveDialog::listPlaces);
    connect(place_, &QComboBox::currentIndexChanged, this, consider);
    connect(locksRoute_, &QCheckBox::toggled, this, consider);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(&workspace.document, &Document::changed, this, &QDialog::reject);
    listPlaces();
}

void MoveDialog::done(int result) {
    workspace_.document.disconnect(this);
    if (result == Accepted) {
        workspace_.steering.make(chosen());
    }
    workspace_.steering.consider(std::nullopt);
    workspace_.planner.holdShown(false);
    QDialog::done(result);
}

void MoveDialog::listPlaces() {
    const QSignalBlocker quiet(place_);
    const QVariant vehicle = vehicle_->currentData();
    place_->clear();
    place_->setEnabled(vehicle.isValid());
    locksRoute_->setEnabled(vehicle.isValid());
    if (vehicle.isValid()) {
        const std::vector<int> visits = workspace_.steering.routes()[vehicle.toInt()];
        const auto isOwn = [&](int stop) { return std::ranges::count(visits, stop) > 0; };
        place_->addItem(std::ranges::all_of(stops_, isOwn) ? tr("Where it is") : tr("Where it fits best"));
        place_->addItem(tr("First"), 0);
        for (int order = 1; order <= std::ssize(visits); ++order) {
            if (const int stop = visits[order - 1]; std::ranges::count(stops_, stop) == 0) {
                place_->addItem(
                    tr("After %1: %2").arg(order).arg(stopTitle(workspace_.document.instance().stops[stop])),
                    order);
            }
        }
    }
    workspace_.steering.consider(chosen());
}

model::Move MoveDialog::chosen() const {
    const auto numberIn = [](const QComboBox* choice) {
        return choice->currentData().isValid() ? std::optional(choice->currentData().toInt()) : std::nullopt;
    };
    return {stops_, numberIn(vehicle_), numberIn(place_), locksRoute_->isChecked()};
}

}  // namespace leeway::ui
