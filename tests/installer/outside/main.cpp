#include <leeway/files.h>
#include <leeway/history.h>
#include <leeway/study.h>

#include <iostream>

int main() {
    // The far stop fits the deadline only if nothing goes wrong.
    const leeway::Instance instance{.stops = {{.id = "depot"},
                                              {.id = "near", .position = {3, 4}, .reward = 10},
                                              {.id = "far", .position = {-12, 0}, .reward = 50}},
                                    .end = 0,
                                    .deadline = 25};
    leeway::History history;
    for (const double delay : {0.5, 1.0, 1.5, 2.0, 3.0, 4.5}) {
        history.rows.push_back({delay, delay});
    }
    const leeway::Settings settings{
        .p = 0.05, .delay = leeway::delayModelFrom(history, leeway::fitHistory(history)), .iterations = 100};

    const leeway::Plan plan = leeway::solve(instance, settings).plan;
    std::cout << "Leeway " << leeway::version() << " expects " << plan.expectedReward << '\n';
    return plan.reward == 10 && plan.lateProbability < settings.p ? 0 : 1;
}
