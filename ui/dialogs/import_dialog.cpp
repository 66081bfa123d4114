#include "ui/dialogs/import_dialog.h"

#include <leeway/internal/importing.h>
#include <leeway/internal/limits.h>

#include "ui/dialogs/column_picker.h"
#include "ui/dialogs/file_chooser.h"
#include "ui/dialogs/fleet_questions.h"
#include "ui/document/paths.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/number_box.h"

#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>

namespace leeway::ui {

ImportDialog::ImportDialog(OpenRequest request, const io::TablePreview& preview, QWidget* parent)
    : QDialog(parent),
      request_(std::move(request)),
      columns_(new ColumnPicker(io::FileKind::StopTable, preview, request_.import.columns, 4)),
      form_(new QFormLayout),
      matrix_(new QLineEdit),
      banner_(new Banner) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Import %1").arg(QFileInfo(request_.file).fileName()));
    const ImportOptions& given = request_.import;
    vehicles_ =
        addNumber("vehicles", tr("&Vehicles"), new NumberBox({1, limits::vehicles, true}), given.vehicles, 2);
    deadline_ =
        addNumber("deadline", tr("&Deadline"), new NumberBox({0, limits::magnitude}), given.deadline, 240);
    fleet_ = new FleetQuestions(*form_, *columns_, request_.file, given);
    fleetNeedsDeadline_ = given.deadline.has_value();
    if (fleet_->hasWindows()) {
        constexpr double workingDay = 480;
        deadline_->display(given.deadline.value_or(workingDay));
        deadline_->setSpecialValueText(tr("The depot's"));
        deadline_->setToolTip(
            tr("Counted from the departure. With 0, a shift lasts until its depot closes."));
    }
    speed_ = addNumber("speed", tr("&Speed"), new NumberBox({1e-3, 1e6}), given.speed, 30);
    speed_->setSuffix(tr(" km/h"));
    addMatrix();

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    QPushButton* import = buttons->button(QDialogButtonBox::Ok);
    import->setText(tr("Import"));
    import->setObjectName("import");
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(headingLabel(tr("Which column holds what?")));
    layout->addWidget(columns_, 1);
    layout->addWidget(headingLabel(tr("The fleet")));
    layout->addWidget(hintLabel(
        tr("You can change the vehicles, their time and where they start and end later, under Fleet.")));
    layout->addLayout(form_);
    layout->addWidget(banner_);
    layout->addWidget(buttons);
    resize(820, 600);

    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::read);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::rejected, &worker_, &Worker::cancel);
    connect(fleet_, &FleetQuestions::changed, this, &ImportDialog::adapt);
    connect(&worker_, &Worker::busyChanged, import, &QWidget::setDisabled);
    connect(&worker_, &Worker::failed, this,
            [this](const QString& message) { banner_->displayAll(Banner::Tone::Error, {message}); });
    adapt();
    vehicles_->setFocus();
}

NumberBox* ImportDialog::addNumber(const char* key, const QString& label, NumberBox* box,
                                   std::optional<double> given, double usual) {
    const QString remembered = QLatin1String("import/") + key;
    box->setObjectName(key);
    box->setAccessibleName(QString(label).remove('&'));
    box->setFixedWidth(box->sizeHint().width() * 3 / 2);
    box->display(given.value_or(QSettings().value(remembered, usual).toDouble()));
    form_->addRow(label, box);
    connect(this, &QDialog::accepted, box,
            [box, remembered] { QSettings().setValue(remembered, box->value()); });
    return box;
}

void ImportDialog::addMatrix() {
    matrix_->setObjectName("matrix");
    matrix_->setAccessibleName(tr("File of travel times"));
    matrix_->setText(fromPath(request_.import.matrix.value_or("")));
    matrix_->setClearButtonEnabled(true);
    auto* browse = new QPushButton(tr("&Choose…"));
    browse->setAutoDefault(false);
    auto* row = new QHBoxLayout;
    row->addWidget(matrix_, 1);
    row->addWidget(browse);
    form_->addRow(tr("Travel times"), row);
    connect(matrix_, &QLineEdit::textChanged, this, &ImportDialog::adapt);
    connect(browse, &QPushButton::clicked, this, [this] {
        chooseFile(this, {"open", tr("Choose a Matrix of Travel Times"), tableFilters()},
                   [this](const QString& file) { matrix_->setText(file); });
    });
}

bool ImportDialog::needsSpeed() const {
    return columns_->hasColumn("lat") && columns_->hasColumn("lon") && matrix_->text().trimmed().isEmpty();
}

void ImportDialog::adapt() {
    form_->setRowVisible(vehicles_, !fleet_->hasTable());
    form_->setRowVisible(deadline_, !fleet_->hasTable() || fleetNeedsDeadline_);
    speed_->setEnabled(needsSpeed());
    deadline_->setSuffix(needsSpeed() ? tr(" min") : QString());
    matrix_->setPlaceholderText(needsSpeed() || columns_->hasColumn("x")
                                    ? tr("From the coordinates, unless you choose a matrix")
                                    : tr("Choose a matrix: the table has no coordinates"));
}

void ImportDialog::read() {
    for (NumberBox* box : {vehicles_, deadline_, speed_}) {
        box->interpretText();
    }
    OpenRequest request = request_;
    const QString matrix = matrix_->text().trimmed();
    request.import.columns = columns_->corrections();
    if (!vehicles_->isHidden()) {
        request.import.vehicles = static_cast<int>(vehicles_->value());
    }
    const bool hasDeadline = !deadline_->isHidden() && (deadline_->value() > 0 || !fleet_->hasWindows());
    request.import.deadline = hasDeadline ? std::optional(deadline_->value()) : std::nullopt;
    try {
        fleet_->fill(request.import);
    } catch (const InputError& error) {
        banner_->displayAll(Banner::Tone::Error, {QString::fromUtf8(error.what())});
        return;
    }
    request.import.speed = needsSpeed() ? std::optional(speed_->value()) : std::nullopt;
    request.import.matrix = matrix.isEmpty() ? std::nullopt : std::optional(toPath(matrix));
    banner_->hide();
    worker_.start(
        [this, request](const Job& job) {
            try {
                return load(request);
            } catch (const io::MissingOptions& lack) {
                if (lack.missing().deadline) {
                    job.post([this] {
                        fleetNeedsDeadline_ = true;
                        adapt();
                    });
                    throw InputError(
                        tr("Nothing says when the vehicles must be done. Give a deadline.").toStdString());
                }
                throw InputError(
                    tr("Pick the columns of the coordinates, or choose a matrix of travel times.")
                        .toStdString());
            }
        },
        [this](const Loaded& loaded) {
            accept();
            emit imported(loaded);
        });
}

}  // namespace leeway::ui
