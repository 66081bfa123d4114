#pragma once

#include "ui/settings/form.h"

namespace leeway::ui {

/// The method, its budget and its parameters.
class SearchForm : public Form {
    Q_DECLARE_TR_FUNCTIONS(SearchForm)

public:
    explicit SearchForm(Document& document);

private:
    /// `part` gives a reference to a number in the settings, be they const or not.
    template <class Part>
    QWidget* addWhole(const Field& field, Range range, Part part);
    template <class Part>
    QWidget* addOptional(const Field& field, Range range, double fallback, Part part);
    void addSimheuristic();
};

}  // namespace leeway::ui
