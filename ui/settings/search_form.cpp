#include "ui/settings/search_form.h"

#include <leeway/internal/limits.h>

#include <QComboBox>
#include <QFormLayout>

#include <type_traits>

namespace leeway::ui {

template <class Part>
QWidget* SearchForm::addWhole(const Field& field, Range range, Part part) {
    range.whole = true;
    const auto get = [=](const Settings& s) { return std::min(static_cast<double>(part(s)), range.high); };
    const auto set = [=](Settings& s, double value) {
        part(s) = static_cast<std::remove_reference_t<decltype(part(s))>>(value);
    };
    return addNumber(field, range, setting<double>(field, get, set));
}

template <class Part>
QWidget* SearchForm::addOptional(const Field& field, Range range, double fallback, Part part) {
    const auto get = [=](const Settings& s) { return std::optional<double>(part(s)); };
    const auto set = [=](Settings& s, std::optional<double> value) { part(s) = value; };
    return addOptionalNumber(field, range, fallback, setting<std::optional<double>>(field, get, set));
}

SearchForm::SearchForm(Document& document) : Form(document) {
    const Field method{
        "method", tr("Method"),
        tr("Leeway's own search finds the best plans. The simheuristic is the method published by "
           "Herrera et al., for comparison.")};
    addChoice(method, {tr("Leeway's search"), tr("Simheuristic")},
              setting<int>(
                  method, [](const Settings& s) { return static_cast<int>(s.method); },
                  [](Settings& s, int index) { s.method = static_cast<Method>(index); }));
    addOptional({"seconds", tr("Seconds"),
                 tr("How long to search for the plan; the charts take as long again. Auto suits the number "
                    "of stops.")},
                {0.01, 1e7}, 3, [](auto& s) -> auto& { return s.seconds; });
    addOptional(
        {"iterations", tr("Steps"),
         tr("Ends the search after this many steps. With the seconds on Auto, a run then repeats exactly.")},
        {1, 1e15, true}, 100'000, [](auto& s) -> auto& { return s.iterations; });

    const Field learning{
        "learning", tr("Learning"),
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
    addWhole({"eliteSize", tr("Elite plans"), tr("How many of the best distinct plans to keep.")},
             {1, limits::eliteSize}, [](auto& s) -> auto& { return s.eliteSize; });
    addWhole({"seed", tr("Seed"), tr("Starts the random numbers of the search and the simulations.")},
             {0, 1e15}, [](auto& s) -> auto& { return s.seed; });
    QWidget* threads = addWhole({"threads", tr("Threads"), tr("How many cores the search may use.")},
                                {0, limits::threads}, [](auto& s) -> auto& { return s.threads; });
    static_cast<NumberBox*>(threads)->setSpecialValueText(tr("All cores"));
    addSimheuristic();
}

void SearchForm::addSimheuristic() {
    const std::vector<QWidget*> controls{
        addWhole({"shortRuns", tr("Short runs"), tr("Simulated days for each promising plan.")}, {1, 1e6},
                 [](auto& s) -> auto& { return s.simheuristic.shortRuns; }),
        addWhole({"longRuns", tr("Long runs"), tr("Fresh simulated days for each elite plan at the end.")},
                 {1, 1e7}, [](auto& s) -> auto& { return s.simheuristic.longRuns; }),
        addOptional({"alpha", tr("Weight α"),
                     tr("The weight of time saved against reward when routes are merged. Auto tunes it.")},
                    {0, 1}, 0.5, [](auto& s) -> auto& { return s.simheuristic.alpha; }),
        addOptional(
            {"geometric", tr("Geometric"),
             tr("The parameter of the geometric law of the restarts: 1 is greedy, near 0 is random. Auto "
                "draws it between 0.1 and 0.3.")},
            {1e-3, 1}, 0.2, [](auto& s) -> auto& { return s.simheuristic.geometric; })};
    onRefresh([this, controls] {
        for (QWidget* control : controls) {
            rows_->setRowVisible(control, document_.settings().method == Method::Simheuristic);
        }
    });
}

}  // namespace leeway::ui
