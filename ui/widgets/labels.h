#pragma once

#include <QLabel>

namespace leeway::ui {

/// A label that wraps, and never reads its text as HTML.
QLabel* plainLabel(const QString& text = {});
/// As plainLabel(), in the palette's quiet colour.
QLabel* hintLabel(const QString& text = {});
/// A bold line, `scale` times the usual size.
QLabel* headingLabel(const QString& text, double scale = 1);

/// The core's messages start in lower case and have no full stop; this gives them both.
QString asSentence(QString text);

}  // namespace leeway::ui
