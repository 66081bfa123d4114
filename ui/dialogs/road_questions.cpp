#include "ui/dialogs/road_questions.h"

#include <leeway/internal/roads.h>

#include "ui/dialogs/file_chooser.h"
#include "ui/document/paths.h"
#include "ui/widgets/labels.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPushButton>

namespace leeway::ui {

RoadQuestions::RoadQuestions(const RoadOptions& given, QWidget* parent)
    : QWidget(parent), source_(new QLineEdit), profile_(new QComboBox) {
    source_->setObjectName("roadSource");
    source_->setAccessibleName(tr("OpenStreetMap extract or OSRM server"));
    source_->setPlaceholderText(tr("An OpenStreetMap extract, or an OSRM server's address"));
    source_->setText(given.server ? QString::fromStdString(*given.server)
                                  : fromPath(given.extract.value_or("")));
    source_->setClearButtonEnabled(true);
    profile_->setObjectName("roadProfile");
    profile_->setAccessibleName(tr("Way of travelling"));
    profile_->addItem(tr("By car"), "car");
    profile_->addItem(tr("By bike"), "bike");
    profile_->addItem(tr("On foot"), "foot");
    profile_->setCurrentIndex(
        std::max(0, profile_->findData(QString::fromStdString(given.profile.value_or("")))));
    auto* browse = new QPushButton(tr("E&xtract…"));
    browse->setAutoDefault(false);
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins({});
    row->addWidget(source_, 1);
    row->addWidget(browse);
    row->addWidget(profile_);

    connect(source_, &QLineEdit::textChanged, this, &RoadQuestions::changed);
    connect(browse, &QPushButton::clicked, this, [this] {
        chooseFile(this,
                   {"roads",
                    tr("Choose an Extract"),
                    {tr("OpenStreetMap extract (*.pbf *.osm)"), tr("All files (*)")}},
                   [this](const QString& file) { source_->setText(file); });
    });
}

RoadOptions RoadQuestions::answer() const {
    const QString source = source_->text().trimmed();
    const std::string profile = profile_->currentData().toString().toStdString();
    if (source.isEmpty()) {
        return {};
    }
    return source.contains("://") ? RoadOptions{.server = source.toStdString(), .profile = profile}
                                  : RoadOptions{.extract = toPath(source), .profile = profile};
}

void askWhichRoads(QWidget* parent, const RoadOptions& given,
                   const std::function<void(const RoadOptions&)>& chosen) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(RoadQuestions::tr("Use Road Times"));
    auto* questions = new RoadQuestions(given);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(hintLabel(RoadQuestions::tr(
        "An extract (.osm.pbf) is read on this computer, and gives the map its streets. A server, such as "
        "http://localhost:5000, is sent the stops' coordinates. The times are in minutes.")));
    layout->addWidget(questions);
    layout->addWidget(buttons);
    dialog->resize(640, 0);

    const auto adapt = [questions, buttons] {
        buttons->button(QDialogButtonBox::Ok)->setEnabled(roads::areAskedFor(questions->answer()));
    };
    adapt();
    QObject::connect(questions, &RoadQuestions::changed, dialog, adapt);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, parent,
                     [questions, chosen] { chosen(questions->answer()); });
    dialog->open();
}

}  // namespace leeway::ui
