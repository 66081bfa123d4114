#include "ui/widgets/table.h"

#include "ui/style/colours.h"
#include "ui/style/fonts.h"
#include "ui/style/text.h"
#include "ui/widgets/copying.h"

#include <QApplication>
#include <QHeaderView>
#include <QKeyEvent>

#include <algorithm>
#include <numeric>

namespace leeway::ui {

QColor staleTextColour() {
    return QApplication::palette().color(QPalette::Disabled, QPalette::Text);
}

QVariant alarmingLook(int role) {
    return role == Qt::FontRole ? QVariant(boldFont(QApplication::font()))
                                : themeFor(shadeOf(QApplication::palette())).danger;
}

QVariant Column::header(int role) const {
    switch (role) {
        case Qt::DisplayRole:
            return title;
        case Qt::ToolTipRole:
            return tip.isEmpty() ? QVariant() : escaped(tip);
        case Qt::TextAlignmentRole:
            return (alignment | Qt::AlignVCenter).toInt();
        default:
            return {};
    }
}

TableModel::TableModel(std::vector<Column> columns, QObject* parent)
    : QAbstractTableModel(parent), columns_(std::move(columns)) {}

void TableModel::setRows(int count, Rows rows) {
    if (count < count_) {
        beginRemoveRows({}, count, count_ - 1);
        count_ = count;
        endRemoveRows();
    }
    rows_ = std::move(rows);
    if (count > count_) {
        beginInsertRows({}, count_, count - 1);
        count_ = count;
        endInsertRows();
    }
    announceAll();
}

void TableModel::setRows(std::vector<std::vector<Cell>> rows) {
    const int count = static_cast<int>(rows.size());
    setRows(count, [rows = std::move(rows)](int row) { return rows[row]; });
}

void TableModel::setTitle(int column, const QString& title) {
    columns_[column].title = title;
    emit headerDataChanged(Qt::Horizontal, column, column);
}

void TableModel::setStale(bool stale) {
    if (std::exchange(stale_, stale) != stale) {
        announceAll();
    }
}

int TableModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : count_;
}

int TableModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(columns_.size());
}

QVariant TableModel::data(const QModelIndex& index, int role) const {
    if (!index.isValid()) {
        return {};
    }
    switch (role) {
        case Qt::DisplayRole:
            return cellAt(index).text;
        case Qt::ToolTipRole: {
            const QString text = cellAt(index).text;
            return text.size() > 12 ? escaped(text) : QVariant();
        }
        case Qt::DecorationRole: {
            const QIcon icon = cellAt(index).icon;
            return icon.isNull() ? QVariant() : icon;
        }
        case Qt::CheckStateRole: {
            const std::optional<bool> ticked = cellAt(index).ticked;
            return ticked ? static_cast<int>(*ticked ? Qt::Checked : Qt::Unchecked) : QVariant();
        }
        case Qt::TextAlignmentRole:
            return columns_[index.column()].header(role);
        case Qt::ForegroundRole:
            if (stale_) {
                return staleTextColour();
            }
            [[fallthrough]];
        case Qt::FontRole:
            return cellAt(index).alarming ? alarmingLook(role) : QVariant();
        case Qt::EditRole: {
            const std::optional<QString> text = cellAt(index).editable;
            return text ? *text : QVariant();
        }
        default:
            return {};
    }
}

QVariant TableModel::headerData(int section, Qt::Orientation orientation, int role) const {
    const bool isColumn = orientation == Qt::Horizontal && section >= 0 && section < columnCount();
    return isColumn ? columns_[section].header(role) : QVariant();
}

Qt::ItemFlags TableModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index)
        .setFlag(Qt::ItemIsUserCheckable, index.isValid() && cellAt(index).ticked)
        .setFlag(Qt::ItemIsEditable, index.isValid() && cellAt(index).editable);
}

bool TableModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role == Qt::EditRole && flags(index).testFlag(Qt::ItemIsEditable)) {
        if (value != data(index, role)) {
            emit edited(index.row(), index.column(), value.toString().trimmed());
        }
        return true;
    }
    if (role != Qt::CheckStateRole || !flags(index).testFlag(Qt::ItemIsUserCheckable)) {
        return false;
    }
    emit tickToggled(index.row(), value.toInt() == Qt::Checked);
    return true;
}

Cell TableModel::cellAt(const QModelIndex& index) const {
    const std::vector<Cell> cells = rows_(index.row());
    return index.column() < std::ssize(cells) ? cells[index.column()] : Cell{};
}

void TableModel::announceAll() {
    if (count_ > 0 && !columns_.empty()) {
        emit dataChanged(index(0, 0), index(count_ - 1, columnCount() - 1));
    }
}

TableView::TableView(QAbstractItemModel* model, const QString& name, QWidget* parent) : QTableView(parent) {
    QTableView::setModel(model);
    setAccessibleName(name);
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);
    setAlternatingRowColors(true);
    setFrameShape(NoFrame);
    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    horizontalHeader()->setHighlightSections(false);
    horizontalHeader()->setResizeContentsPrecision(0);
    horizontalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    const auto refit = [this] { needsFitting_ = true; };
    connect(model, &QAbstractItemModel::dataChanged, this, refit);
    connect(model, &QAbstractItemModel::modelReset, this, refit);
    connect(model, &QAbstractItemModel::layoutChanged, this, refit);
}

int TableView::selectedRow() const {
    const QItemSelection selection = selectionModel()->selection();
    return selection.isEmpty() ? -1 : selection.first().top();
}

void TableView::markRow(int row) {
    if (row < 0) {
        clearSelection();
    } else if (row != selectedRow()) {
        selectionModel()->setCurrentIndex(model()->index(row, std::max(0, currentIndex().column())),
                                          QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
    }
}

void TableView::setDispensable(std::vector<int> columns) {
    dispensable_ = std::move(columns);
    horizontalHeader()->setMinimumSectionSize(0);
    // Names a little out of view count too, since scrolling to them fits nothing anew.
    horizontalHeader()->setResizeContentsPrecision(30);
}

void TableView::keyPressEvent(QKeyEvent* event) {
    if (event->matches(QKeySequence::Copy)) {
        copySelection(*this);
    } else {
        QTableView::keyPressEvent(event);
    }
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    needsFitting_ = true;
    viewport()->update();
}

void TableView::paintEvent(QPaintEvent* event) {
    // Measuring waits for a paint, so that a hidden table costs nothing.
    if (std::exchange(needsFitting_, false)) {
        QMetaObject::invokeMethod(this, &TableView::fitColumns, Qt::QueuedConnection);
    }
    QTableView::paintEvent(event);
}

void TableView::fitColumns() {
    std::vector<int> columns;
    std::vector<int> widths;
    for (int column = 0; column < model()->columnCount(); ++column) {
        if (!isColumnHidden(column)) {
            const int title =
                fontMetrics().size(0, model()->headerData(column, Qt::Horizontal).toString()).width();
            columns.push_back(column);
            widths.push_back(std::max(sizeHintForColumn(column), title + 12));
        }
    }
    int spare = viewport()->width() - std::reduce(widths.begin(), widths.end());
    // Only a very long text is cut short. Otherwise columns give way, or the table scrolls sideways.
    const int longest = 40 * fontMetrics().averageCharWidth();
    for (int& width : widths) {
        const int cut = std::max(0, std::min(width - longest, -spare));
        width -= cut;
        spare += cut;
    }
    for (const int column : dispensable_) {
        if (const auto at = std::ranges::find(columns, column) - columns.begin();
            spare < 0 && at < std::ssize(columns)) {
            setColumnWidth(column, 0);
            spare += widths[at];
            columns.erase(columns.begin() + at);
            widths.erase(widths.begin() + at);
        }
    }
    spare = std::max(0, spare);
    const int count = static_cast<int>(columns.size());
    for (int i = 0; i < count; ++i) {
        setColumnWidth(columns[i], widths[i] + (spare + i) / count);
    }
}

}  // namespace leeway::ui
