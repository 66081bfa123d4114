#pragma once

#include <leeway/internal/plans.h>
#include <leeway/internal/writers.h>
#include <leeway/study.h>

#include "ui/charts/chart.h"

// Leeway's charts. All are quick to build, and give an empty state for empty arguments.
namespace leeway::ui {

/// The trade-off that the sweep is over: ε-reward, γ-delay probability or p-reward. It marks `current` if
/// given, and on the γ chart the trials. Hotspot ids are indices into Sweep::points.
Chart tradeOffChart(const Sweep& sweep, const Settings& settings, const Plan* current = nullptr,
                    const std::vector<GammaTrial>& trials = {});

struct PlanSurvival {
    /// The plan's place among the elite, which gives its name and colour.
    int index = 0;
    study::Finish finish;
    /// If set, its best family is drawn over the steps.
    std::optional<study::LatenessFit> fit;
};

/// When the last vehicle should have finished.
struct FinishLine {
    double time = 0;
    double epsilon = 0;
    /// Blank for a plain deadline.
    QString name;
    bool clock = false;
};

FinishLine finishLineOf(const Instance& instance, const Settings& settings);

Chart survivalChart(const std::vector<PlanSurvival>& plans, const FinishLine& line);

Chart historyFitChart(const HistoryFit& fit);

/// How far OBD-S and OBS fall short of OBD.
Chart gapsChart(const std::vector<io::ComparedRow>& instances);

/// The density of the model's law; suits ChartView::setMinimal.
Chart densityChart(const DelayModel& model);

}  // namespace leeway::ui
