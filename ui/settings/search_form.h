#pragma once

#include "ui/settings/form.h"

namespace leeway::ui {

/// The method, its budget and its parameters.
class SearchForm : public Form {
    Q_DECLARE_TR_FUNCTIONS(SearchForm)

public:
    explicit SearchForm(Document& document);

private:
    void addSimheuristic();
};

}  // namespace leeway::ui
