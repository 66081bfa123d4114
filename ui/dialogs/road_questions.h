#pragma once

#include <leeway/files.h>

#include <QWidget>

#include <functional>

class QComboBox;
class QLineEdit;

namespace leeway::ui {

/// Asks for an extract or a server, and for who travels.
class RoadQuestions : public QWidget {
    Q_OBJECT

public:
    explicit RoadQuestions(const RoadOptions& given, QWidget* parent = nullptr);

    /// Says nothing while the source is blank.
    [[nodiscard]] RoadOptions answer() const;

signals:
    void changed();

private:
    QLineEdit* source_;
    QComboBox* profile_;
};

/// The same in a dialog of its own. If the user cancels, nothing is called.
void askWhichRoads(QWidget* parent, const RoadOptions& given,
                   const std::function<void(const RoadOptions&)>& chosen);

}  // namespace leeway::ui
