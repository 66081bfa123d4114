#pragma once

#include "ui/style/colours.h"

#include <QPainter>

// The map's symbols, which its legend repeats.
namespace leeway::ui {

inline constexpr double depotRadius = 8;

enum class DepotRole { Start, End, Both };

void paintDepot(QPainter& painter, QPointF at, DepotRole role, const Theme& theme);
void paintDot(QPainter& painter, QPointF at, double radius, const QColor& fill);
void paintRequiredMark(QPainter& painter, QPointF at, double radius, const Theme& theme);
void paintExcludedMark(QPainter& painter, QPointF at, double radius, const Theme& theme);
void paintServedMark(QPainter& painter, QPointF at, double radius, const Theme& theme);
void paintLockMark(QPainter& painter, QPointF at, double radius, const Theme& theme);
/// Beside a stop that may well be reached too late.
void paintRiskMark(QPainter& painter, QPointF at, const Theme& theme);
/// A rounded box with short text in it, such as a vehicle's number.
void paintBadge(QPainter& painter, const QRectF& box, const QString& text, const QColor& fill);
QRectF badgeBox(const QFont& font, const QString& text, QPointF centre);

QPen baselinePen(const Theme& theme);
QColor skippedColour(const Theme& theme);
QColor zoneColour(int zone, const Theme& theme);

}  // namespace leeway::ui
