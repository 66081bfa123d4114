#include "ui/settings/search_form.h"

#include <QComboBox>

#include <algorithm>

namespace leeway::ui {

SearchForm::SearchForm(Document& document) : Form(document) {
    const Field method{
        "method", tr("Method"),
        tr("Leeway's own search finds the best plans. The simheuristic is the method published by "
           "Herrera et al., for comparison.")};
    addChoice(method, {tr("Leeway's search"), tr("Simheuristic")},
              setting<int>(
                  method, [](const Settings& s) { return static_cast<int>(s.method); },
                  [](Settings& s, int index) { s.method = static_cast<Method>(index); }));
    addSetting("seconds",
               {"seconds", tr("Seconds"),
                tr("How long to search for the plan; the charts take as long again. Auto suits the number "
                   "of stops.")},
               3);
    addSetting(
        "iterations",
        {"iterations", tr("Steps"),
         tr("Ends the search after this many steps. With the seconds on Auto, a run then repeats exactly.")},
        100'000);

    const Field learning{
        "learning", tr("Learn risks"),
        tr("Whether a model trained on the checks made so far guides the search. Every plan is "
           "still checked in full.")};
    addChoice(learning, {tr("Auto"), tr("On"), tr("Off")},
              setting<int>(
                  learning, [](const Settings& s) { return !s.learning   ? 0
                                                           : *s.learning ? 1
                                                                         : 2; },
                  [](Settings& s, int index) {
                      s.learning = index == 0 ? std::nullopt : std::optional(index == 1);
                  }));
    addSetting("elite_size",
               {"eliteSize", tr("Elite plans"), tr("How many of the best distinct plans to keep.")});
    const Field seed{"seed", tr("Seed"), tr("Starts the random numbers of the search and the simulations.")};
    constexpr double largestSeed = 1e15;
    addNumber(
        seed, {0, largestSeed, true},
        setting<double>(
            seed, [=](const Settings& s) { return std::min(static_cast<double>(s.seed), +largestSeed); },
            [](Settings& s, double value) { s.seed = static_cast<std::uint64_t>(value); }));
    QWidget* threads =
        addSetting("threads", {"threads", tr("Threads"), tr("How many cores the search may use.")});
    static_cast<NumberBox*>(threads)->setSpecialValueText(tr("All cores"));
    addSimheuristic();
}

void SearchForm::addSimheuristic() {
    const std::vector<QWidget*> controls{
        addSetting("simheuristic.short_runs",
                   {"shortRuns", tr("Short runs"), tr("Simulated days for each promising plan.")}),
        addSetting("simheuristic.long_runs",
                   {"longRuns", tr("Long runs"), tr("Fresh simulated days for each elite plan at the end.")}),
        addSetting("simheuristic.alpha",
                   {"alpha", tr("Weight α"),
                    tr("The weight of time saved against reward when routes are merged. Auto tunes it.")},
                   0.5),
        addSetting(
            "simheuristic.geometric",
            {"geometric", tr("Geometric"),
             tr("The parameter of the geometric law of the restarts: 1 is greedy, near 0 is random. Auto "
                "draws it between 0.1 and 0.3.")},
            0.2)};
    onRefresh([this, controls] {
        for (QWidget* control : controls) {
            rows_->setRowVisible(control, document_.settings().method == Method::Simheuristic);
        }
    });
}

}  // namespace leeway::ui
