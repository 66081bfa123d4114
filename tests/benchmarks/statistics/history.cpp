// Fits histories of a million rows, no two alike. Fails past 10 s or 500 MB.

#include <leeway/internal/limits.h>
#include "core/model/budget.h"
#include "tests/core/survival/histories.h"

#include <fmt/core.h>
#include <sys/resource.h>

#include <string>

namespace leeway {
namespace {

struct Case {
    const char* name;
    double censoredShare;
    /// With legs, the rows also have planned times.
    int legs;
};

bool timeFit(const Case& shape) {
    History history = test::drawnHistory({Family::Weibull, 1.2, 6}, limits::historyRows, 1);
    test::censor(history, shape.censoredShare, 20, 2);
    model::Random random(3);
    for (int leg = 0; leg < shape.legs; ++leg) {
        history.legs.push_back({std::to_string(leg), std::to_string(leg + 1)});
    }
    for (Observation& row : history.rows) {
        row.planned = shape.legs > 0 ? random.between(5, 30) : 0;
        row.leg = shape.legs > 0 ? random.below(shape.legs) : -1;
    }

    const model::Budget clock(std::nullopt, std::nullopt);
    const HistoryFit fit = fitHistory(history);
    const DelayModel model = delayModelFrom(history, fit);
    const double seconds = clock.elapsed();
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const auto megabytes = usage.ru_maxrss / 1024;
    fmt::print("| {} | {:.1f} | {} | {:.3f}, {:.3f} | {} |\n", shape.name, seconds, megabytes,
               model.law->first, model.law->second, model.legLaws.size());
    return seconds < 10 && megabytes < 500 && fit.fits.size() == 3;
}

}  // namespace
}  // namespace leeway

int main() {
    fmt::print(
        "| Rows | Seconds | Peak MB so far | Shape, scale (true: 1.2, 6) | Legs with a law |\n"
        "|---|---|---|---|---|\n");
    bool passed = true;
    for (const leeway::Case& shape : {leeway::Case{"exact", 0, 0},
                                      {"half censored: left, right, interval", 0.5, 0},
                                      {"all censored", 1, 0},
                                      {"half censored, planned times, 20,000 legs", 0.5, 20'000}}) {
        passed &= leeway::timeFit(shape);
    }
    return passed ? 0 : 1;
}
