#include "ui/dialogs/history_dialog.h"

#include <leeway/internal/limits.h>
#include "ui/charts/chart_view.h"
#include "ui/dialogs/column_picker.h"
#include "ui/dialogs/file_chooser.h"
#include "ui/document/loading.h"
#include "ui/document/paths.h"
#include "ui/export/export.h"
#include "ui/style/text.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/labels.h"
#include "ui/widgets/number_box.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QFormLayout>
#include <QPushButton>

namespace leeway::ui {
namespace {

std::vector<Cell> fitCells(DelayLaw law, const FamilyFit* fit) {
    std::vector<Cell> cells{{},
                            {fit ? QLocale().toString(fit->aic, 'f', 1) : QString()},
                            {fit ? formatPercent(fit->distance) : QString()}};
    for (const double probability : {0.5, 0.9, 0.99}) {
        cells.push_back({formatNumber(quantile(law, probability))});
    }
    // The share of zeros is the same in every row, and has its own notice.
    law.zeroShare = 0;
    cells.front().text = describe(law);
    return cells;
}

}  // namespace

HistoryDialog::HistoryDialog(Workspace& workspace, QString file, const io::TablePreview& preview,
                             QWidget* parent)
    : QDialog(parent),
      workspace_(workspace),
      file_(std::move(file)),
      columns_(new ColumnPicker(io::FileKind::History, preview, {}, 2)),
      mode_(new QComboBox),
      chart_(new ChartView),
      fits_(
          new TableModel({{tr("Law, best first"), {}, Qt::AlignLeft},
                          {tr("AIC"), tr("Akaike's criterion: lower is better.")},
                          {tr("Distance"), tr("The largest gap between the law's curve and the log's own.")},
                          {tr("Median")},
                          {tr("90%"), tr("Nine delays in ten are shorter.")},
                          {tr("99%"), tr("99 delays in 100 are shorter.")}},
                         this)),
      fitsView_(new TableView(fits_, tr("Fitted laws"))),
      size_(new NumberBox({0, limits::magnitude})),
      prediction_(headingLabel({})),
      banner_(new Banner),
      planButton_(new QPushButton(tr("&Plan with This Law"))),
      exportButton_(new QPushButton(tr("&Export Chart…"))) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Delays from %1").arg(QFileInfo(file_).fileName()));
    auto* halves = new QHBoxLayout;
    halves->setSpacing(14);
    halves->addLayout(layOutFile(), 2);
    halves->addLayout(layOutFits(), 3);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(halves, 1);
    layout->addWidget(banner_);
    layout->addWidget(makeButtons());
    resize(1020, 620);

    connect(columns_, &ColumnPicker::changed, this, &HistoryDialog::fit);
    connect(mode_, &QComboBox::activated, this, &HistoryDialog::fit);
    connect(size_, &NumberBox::valueChanged, this, &HistoryDialog::showPrediction);
    connect(fitsView_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &HistoryDialog::showPrediction);
    connect(&worker_, &Worker::failed, this, [this](const QString& message) {
        chart_->setChart({.emptyText = tr("Nothing could be fitted. Check the columns.")});
        banner_->displayAll(Banner::Tone::Error, {message});
    });
    fit();
}

QLayout* HistoryDialog::layOutFile() {
    mode_->setObjectName("mode");
    mode_->setAccessibleName(tr("How delays apply"));
    mode_->addItems({tr("As the log suggests"), tr("Per leg"), tr("In proportion to the planned time")});
    mode_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    auto* form = new QFormLayout;
    form->addRow(tr("&Delays apply"), mode_);
    auto* layout = new QVBoxLayout;
    layout->setSpacing(6);
    layout->addWidget(headingLabel(tr("Which column holds what?")));
    layout->addWidget(hintLabel(tr("Pick the delay, or its bounds, or the planned and the actual time.")));
    layout->addWidget(columns_, 1);
    layout->addLayout(form);
    return layout;
}

QLayout* HistoryDialog::layOutFits() {
    chart_->setAccessibleName(tr("Chart of the fitted delays"));
    fitsView_->setObjectName("fits");
    fitsView_->setFrameShape(QFrame::StyledPanel);
    fitsView_->setFixedHeight(5 * (fontMetrics().height() + 8) + 6);
    size_->setObjectName("size");
    size_->setAccessibleName(tr("Size of a delay"));
    prediction_->setObjectName("prediction");
    auto* question = new QHBoxLayout;
    question->addWidget(new QLabel(tr("Chance of a delay above")));
    question->addWidget(size_);
    question->addWidget(prediction_, 1);
    auto* layout = new QVBoxLayout;
    layout->setSpacing(6);
    layout->addWidget(chart_, 1);
    layout->addWidget(fitsView_);
    layout->addLayout(question);
    return layout;
}

QWidget* HistoryDialog::makeButtons() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    buttons->addButton(exportButton_, QDialogButtonBox::ActionRole);
    buttons->addButton(planButton_, QDialogButtonBox::ActionRole);
    planButton_->setObjectName("plan");
    // Enter confirms a typed size, and must not close the dialog.
    for (QAbstractButton* button : buttons->buttons()) {
        static_cast<QPushButton*>(button)->setAutoDefault(false);
    }
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(planButton_, &QPushButton::clicked, this, [this] {
        workspace_.historyFitter.planWith(fitted_, chosenLaw()->family);
        accept();
    });
    connect(exportButton_, &QPushButton::clicked, this, [this] {
        chooseNewFile(this, {"export", tr("Export Chart"), chartFilters()}, "history-fit",
                      [this](const QString& file) {
                          try {
                              exportChart(toPath(file), chart_->chart());
                          } catch (const InputError& error) {
                              banner_->displayAll(Banner::Tone::Error, {QString::fromUtf8(error.what())});
                          }
                      });
    });
    return buttons;
}

void HistoryDialog::fit() {
    fitted_.reset();
    fits_->setRows({});
    chart_->setChart({.emptyText = tr("Fitting…")});
    banner_->hide();
    showPrediction();
    const int item = mode_->currentIndex();
    const auto mode = item > 0 ? std::optional(static_cast<DelayMode>(item - 1)) : std::nullopt;
    worker_.start(
        [file = file_, columns = columns_->corrections(), mode](const Job& job) {
            OpenedHistory opened = openHistory(toPath(file), columns);
            auto history = std::make_shared<const History>(std::move(opened.history));
            return std::pair(fitEveryFamily(std::move(history), mode, job.stop()),
                             toStringList(opened.notices));
        },
        [this](auto result) { showFit(std::move(result.first), std::move(result.second)); });
}

void HistoryDialog::showFit(std::shared_ptr<const FittedHistory> fitted, QStringList notices) {
    fitted_ = std::move(fitted);
    const HistoryFit& fit = fitted_->fit;
    std::vector<std::vector<Cell>> rows;
    rows.reserve(fit.fits.size() + 1);
    for (const FamilyFit& family : fit.fits) {
        rows.push_back(fitCells(family.law, &family));
    }
    rows.push_back(fitCells(fit.empirical, nullptr));
    fits_->setRows(std::move(rows));
    chart_->setChart(historyFitChart(fit));
    size_->display(roundToDigits(quantile(fit.fits.front().law, 0.9), 1));
    fitsView_->markRow(0);

    notices += toStringList(fit.notices);
    for (const FitFailure& failure : fit.failures) {
        notices << tr("%1 could not be fitted: %2")
                       .arg(familyName(failure.family), QString::fromStdString(failure.cause));
    }
    if (!workspace_.document.isOpen()) {
        notices << tr("To plan with these delays, open your stops first.");
    }
    banner_->displayAll(fit.fitsBadly ? Banner::Tone::Warning : Banner::Tone::Notice, notices);
}

void HistoryDialog::showPrediction() {
    const DelayLaw* law = chosenLaw();
    planButton_->setEnabled(law != nullptr && workspace_.document.isOpen());
    exportButton_->setEnabled(fitted_ != nullptr);
    size_->setEnabled(law != nullptr);
    if (law == nullptr) {
        prediction_->clear();
        return;
    }
    const QString chance = formatPercent(survival(*law, size_->value()));
    prediction_->setText(fitted_->fit.mode == DelayMode::PerLeg
                             ? tr("on a leg: %1").arg(chance)
                             : tr("times the planned time: %1").arg(chance));
}

const DelayLaw* HistoryDialog::chosenLaw() const {
    const int row = fitsView_->selectedRow();
    if (!fitted_ || row < 0) {
        return nullptr;
    }
    return row < std::ssize(fitted_->fit.fits) ? &fitted_->fit.fits[row].law : &fitted_->fit.empirical;
}

}  // namespace leeway::ui
