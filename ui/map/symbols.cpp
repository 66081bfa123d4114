#include "ui/map/symbols.h"

#include "ui/style/padlock.h"

#include <algorithm>

namespace leeway::ui {

void paintDepot(QPainter& painter, QPointF at, DepotRole role, const Theme& theme) {
    const auto triangle = [at](double size) {
        return QPolygonF(
            {at + QPointF(-0.75, -1) * size, at + QPointF(1.1, 0) * size, at + QPointF(-0.75, 1) * size});
    };
    painter.setPen(QPen(theme.background, 1.2));
    painter.setBrush(theme.text);
    if (role == DepotRole::Start) {
        painter.drawPolygon(triangle(depotRadius));
        return;
    }
    const double half = role == DepotRole::End ? depotRadius - 1.5 : depotRadius;
    painter.drawRect(QRectF(at.x() - half, at.y() - half, 2 * half, 2 * half));
    if (role == DepotRole::Both) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.background);
        painter.drawPolygon(triangle(depotRadius / 2));
    }
}

void paintDot(QPainter& painter, QPointF at, double radius, const QColor& fill) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawEllipse(at, radius, radius);
}

void paintRequiredMark(QPainter& painter, QPointF at, double radius, const Theme& theme) {
    painter.setPen(QPen(theme.text, 1.4));
    painter.setBrush(Qt::NoBrush);
    painter.drawEllipse(at, radius + 2.5, radius + 2.5);
}

void paintExcludedMark(QPainter& painter, QPointF at, double radius, const Theme& theme) {
    const double arm = std::max(3.0, 0.8 * radius);
    painter.setPen(QPen(theme.mutedText, 1.5));
    painter.drawLine(at + QPointF(-arm, -arm), at + QPointF(arm, arm));
    painter.drawLine(at + QPointF(-arm, arm), at + QPointF(arm, -arm));
}

void paintServedMark(QPainter& painter, QPointF at, double radius, const Theme& theme) {
    const double arm = std::max(4.0, radius);
    painter.setPen(QPen(theme.mutedText, 1.5));
    painter.drawPolyline(
        QPolygonF({at + QPointF(-1, 0) * arm, at + QPointF(-0.3, 0.7) * arm, at + QPointF(1, -0.9) * arm}));
}

void paintLockMark(QPainter& painter, QPointF at, double radius, const Theme& theme) {
    const QPointF beside = at + QPointF(-0.7 * radius - 2, -0.7 * radius - 2);
    paintDot(painter, beside, 5.5, theme.background);
    paintPadlock(painter, beside, 9, theme.text);
}

void paintRiskMark(QPainter& painter, QPointF at, const Theme& theme) {
    painter.setPen(QPen(theme.background, 1));
    painter.setBrush(theme.stale ? theme.mutedText : theme.danger);
    painter.drawPolygon(QPolygonF({at + QPointF(0, -7.5), at + QPointF(7.5, 6), at + QPointF(-7.5, 6)}));
    painter.fillRect(QRectF(at.x() - 0.8, at.y() - 3, 1.6, 4.6), theme.background);
    painter.fillRect(QRectF(at.x() - 0.8, at.y() + 2.6, 1.6, 1.6), theme.background);
}

void paintBadge(QPainter& painter, const QRectF& box, const QString& text, const QColor& fill) {
    painter.setPen(Qt::NoPen);
    painter.setBrush(fill);
    painter.drawRoundedRect(box, 3, 3);
    painter.setPen(qGray(fill.rgb()) > 135 ? Qt::black : Qt::white);
    painter.drawText(box, Qt::AlignCenter | Qt::TextDontClip, text);
}

QRectF badgeBox(const QFont& font, const QString& text, QPointF centre) {
    const QFontMetricsF metrics(font);
    QRectF box(0, 0, std::max(metrics.height(), metrics.horizontalAdvance(text) + 6), metrics.height());
    box.moveCenter(centre);
    return box;
}

QPen baselinePen(const Theme& theme) {
    return {theme.mutedText, 1.5, Qt::DotLine};
}

QColor skippedColour(const Theme& theme) {
    return blend(theme.mutedText, theme.background, 0.68);
}

QColor zoneColour(int zone, const Theme& theme) {
    // Steps of the golden angle keep neighbours in the list apart.
    return blend(QColor::fromHsv((40 + zone * 137) % 360, 200, 220), theme.background, 0.87);
}

}  // namespace leeway::ui
