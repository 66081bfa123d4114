#include "ui/window/window_style.h"

#include "ui/style/colours.h"

#include <QPainter>
#include <QStyleOption>
#include <QTableView>

namespace leeway::ui {

WindowStyle::WindowStyle() : QProxyStyle("Fusion") {}

int WindowStyle::styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                           QStyleHintReturn* result) const {
    if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText ||
        (hint == SH_ComboBox_Popup && widget != nullptr && widget->property("longList").toBool())) {
        return 0;
    }
    return QProxyStyle::styleHint(hint, option, widget, result);
}

int WindowStyle::pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const {
    // A cell's padding, which keeps a number apart from the text that follows it.
    if (metric == PM_FocusFrameHMargin && qobject_cast<const QTableView*>(widget) != nullptr) {
        return 4;
    }
    return metric == PM_HeaderMargin ? 5 : QProxyStyle::pixelMetric(metric, option, widget);
}

QSize WindowStyle::sizeFromContents(ContentsType type, const QStyleOption* option, const QSize& size,
                                    const QWidget* widget) const {
    // As high as the buttons in the menu bar's corner.
    return QProxyStyle::sizeFromContents(type, option, size, widget) +
           QSize(0, type == CT_MenuBarItem ? 5 : 0);
}

void WindowStyle::drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                                const QWidget* widget) const {
    QProxyStyle::drawPrimitive(element, option, painter, widget);
    // Fusion outlines a tick box darker than the window, where a dark palette loses it.
    if (element == PE_IndicatorCheckBox && shadeOf(option->palette) == Shade::Dark &&
        !option->state.testFlag(State_HasFocus)) {
        painter->save();
        painter->setPen(option->palette.color(QPalette::Disabled, QPalette::Text));
        painter->setBrush(Qt::NoBrush);
        painter->drawRect(option->rect.adjusted(0, 0, -1, -1));
        painter->restore();
    }
}

}  // namespace leeway::ui
