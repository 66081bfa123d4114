#include "ui/dialogs/backtest_panel.h"

#include "ui/charts/backtest_chart.h"
#include "ui/charts/chart_view.h"
#include "ui/style/text.h"
#include "ui/widgets/labels.h"

#include <QBoxLayout>
#include <QDateEdit>

namespace leeway::ui {
namespace {

constexpr double minutesInADay = 24 * 60;

QDate firstDayOfLogs() {
    return {1970, 1, 1};
}

}  // namespace

BacktestPanel::BacktestPanel(QWidget* parent) : QWidget(parent), from_(new QDateEdit), chart_(new ChartView) {
    from_->setObjectName("testFrom");
    from_->setAccessibleName(tr("First day of the test"));
    from_->setDisplayFormat("yyyy-MM-dd");
    from_->setCalendarPopup(true);
    from_->setKeyboardTracking(false);
    chart_->setObjectName("backtestChart");
    chart_->setAccessibleName(tr("Chart of the backtest"));
    auto* label = new QLabel(tr("Fit the earlier days, and &test from"));
    label->setBuddy(from_);
    auto* row = new QHBoxLayout;
    row->addWidget(label);
    row->addWidget(from_);
    row->addStretch();
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(row);
    layout->addWidget(chart_, 1);
    connect(from_, &QDateEdit::dateChanged, this, &BacktestPanel::run);
    connect(&worker_, &Worker::failed, this, [this](const QString& message) {
        chart_->setChart({.emptyText = asSentence(message)});
        emit judged({}, false);
    });
}

void BacktestPanel::test(std::shared_ptr<const History> history, ModelChoice choice,
                         std::optional<DelayMode> mode) {
    if (history != history_ || !history) {
        const QSignalBlocker quiet(from_);
        const std::optional<double> start = history ? usualTestStart(*history) : std::nullopt;
        from_->setEnabled(start.has_value());
        from_->setDate(firstDayOfLogs().addDays(static_cast<qint64>(start.value_or(0) / minutesInADay)));
    }
    history_ = std::move(history);
    choice_ = choice;
    mode_ = mode;
    run();
}

const Chart& BacktestPanel::chart() const {
    return chart_->chart();
}

void BacktestPanel::run() {
    worker_.cancel();
    if (!from_->isEnabled()) {
        chart_->setChart({.emptyText = tr("A backtest needs rows of two days or more. Pick the column for "
                                          "Departed or for Date.")});
        emit judged({}, false);
        return;
    }
    chart_->setChart({.emptyText = tr("Testing…")});
    emit judged({}, false);
    const double from = static_cast<double>(firstDayOfLogs().daysTo(from_->date())) * minutesInADay;
    worker_.start(
        [history = history_, from, choice = choice_, mode = mode_](const Job& job) {
            const SplitHistory split = splitHistory(*history, from);
            const HistoryFit fit = fitHistory(split.before, mode, job.stop());
            return backtest(split, chosenDelays(split.before, fit, choice), job.stop());
        },
        [this](const Backtest& result) { showResult(result); });
}

void BacktestPanel::showResult(const Backtest& result) {
    chart_->setChart(backtestChart(result));
    QString words = tr("Backtest on %1 later legs, pinball loss %2. %3")
                        .arg(QLocale().toString(static_cast<qlonglong>(result.testedRows)),
                             formatNumber(result.loss), QString::fromStdString(verdictOf(result)));
    if (result.hasDrifted) {
        words += ' ' + tr("Import a log of recent days only.");
    } else if (result.isTooHopeful) {
        words += ' ' + tr("Lower Risk limit p, or select another model in the table.");
    }
    emit judged(words, result.isTooHopeful || result.hasDrifted);
}

}  // namespace leeway::ui
