#pragma once

#include <leeway/instance.h>
#include <leeway/study.h>

#include <vector>

namespace leeway::ui {

/// Carries stop indices over an edit of the instance, by the stops' ids.
class Renumbering {
public:
    /// Keeps a reference to `after`.
    Renumbering(const Instance& before, const Instance& after);

    /// -1 if the stop is gone.
    [[nodiscard]] int indexOf(int stopBefore) const { return indices_[stopBefore]; }
    /// Routes lose the stops that are gone and get the new start and end. Their figures stay as they were.
    void apply(Plan& plan) const;
    /// What was said about the skipped and the unmet stops is dropped.
    void apply(Exploration& exploration) const;

private:
    const Instance& after_;
    bool hadEnd_;
    std::vector<int> indices_;
};

}  // namespace leeway::ui
