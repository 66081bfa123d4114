#pragma once

#include <QAbstractTableModel>
#include <QIcon>
#include <QTableView>

#include <functional>
#include <optional>
#include <vector>

namespace leeway::ui {

struct Column {
    QString title;
    QString tip;
    Qt::Alignment alignment = Qt::AlignRight;

    /// What a model's headerData() gives for it.
    [[nodiscard]] QVariant header(int role) const;
};

struct Cell {
    QString text;
    QIcon icon;
    /// If set, the cell has a tick box.
    std::optional<bool> ticked;
    bool alarming = false;
    /// If set, the cell can be edited, starting from this text.
    std::optional<QString> editable;
};

/// Rows that are worded only when they come into view. New rows keep the selection and scrolling.
class TableModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// Gives a row's cells; missing ones are blank. It must own what it reads.
    using Rows = std::function<std::vector<Cell>(int row)>;

    explicit TableModel(std::vector<Column> columns, QObject* parent = nullptr);

    void setRows(int count, Rows rows);
    void setRows(std::vector<std::vector<Cell>> rows);
    void setTitle(int column, const QString& title);
    void setStale(bool stale);

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    /// Answer with new rows.
    void tickToggled(int row, bool ticked);
    void edited(int row, int column, const QString& text);

private:
    [[nodiscard]] Cell cellAt(const QModelIndex& index) const;
    void announceAll();

    std::vector<Column> columns_;
    Rows rows_;
    int count_ = 0;
    bool stale_ = false;
};

/// A compact table that selects rows. Its columns fit their content, and share what width is left.
class TableView : public QTableView {
public:
    TableView(QAbstractItemModel* model, const QString& name, QWidget* parent = nullptr);

    /// The selected row, or -1.
    [[nodiscard]] int selectedRow() const;
    /// Selects the row, or none for -1, without moving the keyboard's column.
    void markRow(int row);
    /// Where the table is too narrow, these columns give way in turn, so that the others are whole.
    void setDispensable(std::vector<int> columns);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    void fitColumns();

    std::vector<int> dispensable_;
    bool needsFitting_ = true;
};

/// The colour of figures that no longer match the settings.
QColor staleTextColour();
/// The colour and the font of a figure that calls for attention, as a model gives them for the role.
QVariant alarmingLook(int role);

}  // namespace leeway::ui
