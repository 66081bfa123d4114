#include "ui/widgets/labels.h"

namespace leeway::ui {

QLabel* plainLabel(const QString& text) {
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    label->setText(text);
    return label;
}

QLabel* hintLabel(const QString& text) {
    QLabel* label = plainLabel(text);
    label->setForegroundRole(QPalette::PlaceholderText);
    return label;
}

QLabel* headingLabel(const QString& text, double scale) {
    QLabel* label = plainLabel(text);
    label->setWordWrap(false);
    QFont font = label->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * scale);
    label->setFont(font);
    return label;
}

QString asSentence(QString text) {
    // A file's name or a symbol such as p keeps its case.
    const QString word = text.section(' ', 0, 0);
    const bool isWord = std::ranges::all_of(word, [](QChar letter) { return letter.isLetter(); });
    if (isWord && (word.size() > 1 || word == "a")) {
        text[0] = text[0].toUpper();
    }
    return text.isEmpty() || text.endsWith('.') || text.endsWith('?') ? text : text + '.';
}

}  // namespace leeway::ui
