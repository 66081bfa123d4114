#pragma once

#include <leeway/instance.h>

#include <QString>

// Times of day and loads as they are typed into a table, in the user's locale. The readers throw InputError.
namespace leeway::ui {

QString editableTime(const Instance& instance, double time);
/// A clock time puts the instance on the clock. Once it is, a bare number is an hour.
double typedTime(Instance& instance, const QString& text);
/// On the clock, the end of a window or a shift that would lie before its start falls on the next day.
double endAfter(const Instance& instance, double start, double end);

/// Such as "120; 3"; no limit is a blank between the semicolons.
QString editableLoads(const std::vector<double>& loads);
std::vector<double> typedLoads(const QString& text, double blank);

}  // namespace leeway::ui
