#include "ui/window/plan_menu.h"

#include "ui/dialogs/compare_dialog.h"
#include "ui/map/playback_bar.h"

#include <QToolButton>

namespace leeway::ui {

PlanMenu::PlanMenu(Workspace& workspace, PlanPage& page, QWidget* window)
    : CommandMenu(tr("&Plan"), workspace.document, window), planner_(workspace.planner) {
    solve_ = addCommand("solve", tr("&Solve"), Qt::Key_F5, [this] { planner_.solve(); });
    solve_->setToolTip(tr("Search on from the present plan (F5)"));
    stop_ = addCommand("stop", tr("S&top"), Qt::Key_Escape, [this] { planner_.stop(); });
    stop_->setToolTip(tr("End the search and keep the best plan so far (Esc)"));
    addSeparator();
    best_ =
        addCommand("showBest", tr("Show the &Best Plan"), tr("Ctrl+B"), [this] { planner_.showElite(0); });
    play_ = addCommand("play", tr("&Play or Pause a Day"), Qt::Key_F6,
                       [&page] { page.mapPanel().playback().togglePlaying(); });
    addSeparator();
    replan_ = addCommand("replan", tr("&Replan During the Day"), Qt::Key_F7, [this, &workspace, &page] {
        if (document_.inputs().progress) {
            workspace.progressEdits.end();
        } else {
            workspace.progressEdits.follow(planner_.shown().plan);
            page.progress().setFocus();
        }
        refresh();
    });
    replan_->setCheckable(true);
    addCommand("compare", tr("&Compare with Ignoring Delays…"), {},
               [this, window] { (new CompareDialog(document_.inputs(), window))->open(); });

    connect(&planner_, &Planner::phaseChanged, this, &PlanMenu::refresh);
    connect(&planner_, &Planner::shownChanged, this, &PlanMenu::refresh);
    refresh();
}

QWidget* PlanMenu::makeSolveButton() {
    auto* button = new QToolButton;
    button->setObjectName("solveButton");
    const auto follow = [this, button] {
        button->removeAction(planner_.isActive() ? solve_ : stop_);
        button->setDefaultAction(planner_.isActive() ? stop_ : solve_);
    };
    connect(&planner_, &Planner::phaseChanged, button, follow);
    follow();
    return button;
}

void PlanMenu::refresh() {
    const ShownPlan& shown = planner_.shown();
    solve_->setEnabled(document_.isOpen() && !planner_.isActive());
    stop_->setEnabled(planner_.isActive());
    play_->setEnabled(planner_.isCurrent() && !shown.plan.routes.empty());
    replan_->setChecked(document_.inputs().progress != nullptr);
    replan_->setEnabled(replan_->isChecked() || planner_.hasResult());
    best_->setEnabled(planner_.isCurrent() && (shown.elite > 0 || shown.axis));
}

}  // namespace leeway::ui
