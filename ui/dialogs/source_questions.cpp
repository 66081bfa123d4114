#include "ui/dialogs/source_questions.h"

#include "ui/dialogs/file_chooser.h"
#include "ui/document/loading.h"
#include "ui/document/paths.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFileInfo>
#include <QGridLayout>
#include <QLabel>

namespace leeway::ui {
namespace {

constexpr int choicesAcross = 3;

std::string chosenIn(const QComboBox* choice) {
    return choice->currentData().toStringList().value(0, "none").toStdString();
}

}  // namespace

SourceQuestions::SourceQuestions(const io::SheetUse& sheets, const ImportOptions& given, QWidget* parent)
    : QWidget(parent),
      grid_(new QGridLayout(this)),
      skip_(new QCheckBox(tr("Leave out rows without coordinates"))) {
    grid_->setContentsMargins({});
    const auto one = [](const std::string& name) {
        return name.empty() ? QStringList() : toStringList({name});
    };
    const QStringList all = sheets.all.size() > 1 ? toStringList(sheets.all) : QStringList();
    if (!all.isEmpty() || !sheets.fleet.empty()) {
        const QStringList names = toStringList(sheets.all);
        stops_ = addChoice("sheet", tr("Sheet of stops"), names, one(sheets.stops), false);
        stops_->removeItem(0);
        fleet_ = addChoice("fleetSheet", tr("Of vehicles"), names, one(sheets.fleet), false);
        matrix_ = addChoice("matrixSheet", tr("Of travel times"), names, one(sheets.matrix), false);
    }
    QStringList joins = toStringList(given.joins.empty() ? sheets.joined : given.joins);
    joins.removeAll("none");
    join_ = addChoice("join", tr("More columns from"), all, joins, true);
    depots_ = addChoice("depots", tr("Depots from"), all,
                        given.depots ? QStringList(fromPath(*given.depots)) : QStringList(), true);
    skip_->setObjectName("skipBadRows");
    skip_->setChecked(given.skipBadRows);
    grid_->addWidget(skip_, choices_ / choicesAcross, 2 * (choices_ % choicesAcross), 1, 2);
}

QComboBox* SourceQuestions::addChoice(const char* key, const QString& label, const QStringList& sheets,
                                      const QStringList& current, bool offersFile) {
    auto* choice = new QComboBox;
    choice->setObjectName(key);
    choice->setAccessibleName(label);
    choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choice->setMinimumContentsLength(10);
    choice->addItem(QStringLiteral("–"), QStringList());
    for (const QString& sheet : sheets) {
        choice->addItem(sheet, QStringList(sheet));
    }
    if (choice->findData(current) < 0) {
        choice->addItem(current.size() == 1 ? QFileInfo(current[0]).fileName() : current.join(", "), current);
    }
    choice->setCurrentIndex(choice->findData(current));
    if (offersFile) {
        choice->addItem(tr("A File…"));
    }
    connect(choice, &QComboBox::activated, this, [this, choice, current] {
        if (choice->currentData().isValid()) {
            emit changed(choice == stops_);
        } else {
            choice->setCurrentIndex(choice->findData(current));
            chooseOtherFile(choice);
        }
    });
    const int row = choices_ / choicesAcross;
    const int column = 2 * (choices_++ % choicesAcross);
    grid_->addWidget(new QLabel(label), row, column, Qt::AlignRight);
    grid_->addWidget(choice, row, column + 1);
    grid_->setColumnStretch(column + 1, 1);
    return choice;
}

void SourceQuestions::chooseOtherFile(QComboBox* choice) {
    chooseFile(window(), {"open", tr("Choose a Table"), tableFilters()}, [this, choice](const QString& file) {
        choice->insertItem(1, QFileInfo(file).fileName(), QStringList(file));
        choice->setCurrentIndex(1);
        emit changed(false);
    });
}

void SourceQuestions::fill(ImportOptions& options) const {
    if (stops_ != nullptr) {
        options.sheet = chosenIn(stops_);
        options.fleetSheet = options.fleet ? std::nullopt : std::optional(chosenIn(fleet_));
        options.matrixSheet = options.matrix ? std::nullopt : std::optional(chosenIn(matrix_));
    }
    options.joins.clear();
    for (const QString& table : join_->currentData().toStringList()) {
        options.joins.push_back(table.toStdString());
    }
    if (options.joins.empty() && stops_ != nullptr) {
        options.joins = {"none"};
    }
    const QStringList depots = depots_->currentData().toStringList();
    options.depots = depots.isEmpty() ? std::nullopt : std::optional(toPath(depots[0]));
    options.skipBadRows = skip_->isChecked();
}

}  // namespace leeway::ui
