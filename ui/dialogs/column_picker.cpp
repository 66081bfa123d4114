#include "ui/dialogs/column_picker.h"

#include "ui/document/loading.h"
#include "ui/widgets/table.h"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>

namespace leeway::ui {
namespace {

TableModel* previewModel(const io::TablePreview& preview, QObject* parent) {
    std::vector<Column> columns;
    for (const QString& header : toStringList(preview.headers)) {
        columns.push_back({header, {}, Qt::AlignLeft});
    }
    auto* model = new TableModel(std::move(columns), parent);
    model->setRows(static_cast<int>(preview.rows.size()), [rows = preview.rows](int row) {
        std::vector<Cell> cells;
        for (const QString& text : toStringList(rows[row])) {
            cells.push_back({text});
        }
        return cells;
    });
    return model;
}

}  // namespace

ColumnPicker::ColumnPicker(io::FileKind kind, const io::TablePreview& preview, ColumnNames given, int across,
                           QWidget* parent)
    : QWidget(parent), corrections_(std::move(given)) {
    auto* grid = new QGridLayout;
    ColumnNames shown = corrections_;
    shown.insert(preview.guessed.begin(), preview.guessed.end());
    for (const std::string& role : io::rolesOf(kind)) {
        auto* choice = new QComboBox;
        choice->setObjectName(QString::fromStdString("column_" + role));
        choice->setAccessibleName(tr("Column for %1").arg(labelOf(role)));
        choice->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        choice->setMinimumContentsLength(6);
        choice->addItem(QStringLiteral("–"));
        choice->addItems(toStringList(preview.headers));
        choice->setCurrentIndex(
            std::max(0, choice->findText(QString::fromStdString(shown[role]), Qt::MatchFixedString)));
        connect(choice, &QComboBox::activated, this, [this, role](int item) { pick(role, item); });

        const int place = static_cast<int>(choices_.size());
        grid->addWidget(new QLabel(labelOf(role)), place / across, 2 * (place % across), Qt::AlignRight);
        grid->addWidget(choice, place / across, 2 * (place % across) + 1);
        grid->setColumnStretch(2 * (place % across) + 1, 1);
        choices_[role] = choice;
    }
    auto* table = new TableView(previewModel(preview, this), tr("The first rows of the file"));
    table->setSelectionMode(QAbstractItemView::NoSelection);
    table->setFrameShape(QFrame::StyledPanel);

    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(grid);
    layout->addWidget(table, 1);
}

bool ColumnPicker::hasColumn(const std::string& role) const {
    return choices_.at(role)->currentIndex() > 0;
}

void ColumnPicker::pick(const std::string& role, int item) {
    // A column has one role.
    for (const auto& [other, choice] : choices_) {
        if (other != role && item > 0 && choice->currentIndex() == item) {
            choice->setCurrentIndex(0);
            corrections_[other].clear();
        }
    }
    corrections_[role] = item > 0 ? choices_.at(role)->itemText(item).toStdString() : "";
    emit changed();
}

QString ColumnPicker::labelOf(const std::string& role) {
    const std::map<std::string, QString> labels{{"id", tr("Id")},
                                                {"name", tr("Name")},
                                                {"lat", tr("Latitude")},
                                                {"lon", tr("Longitude")},
                                                {"reward", tr("Reward")},
                                                {"service", tr("Service time")},
                                                {"role", tr("Start or end")},
                                                {"required", tr("Required")},
                                                {"excluded", tr("Excluded")},
                                                {"zone", tr("Zone")},
                                                {"delay", tr("Delay")},
                                                {"censored", tr("Censored")},
                                                {"delay_min", tr("At least")},
                                                {"delay_max", tr("At most")},
                                                {"planned", tr("Planned")},
                                                {"actual", tr("Actual")},
                                                {"from", tr("From")},
                                                {"to", tr("To")}};
    const auto label = labels.find(role);
    return label == labels.end() ? QString::fromStdString(role) : label->second;
}

}  // namespace leeway::ui
