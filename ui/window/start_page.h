#pragma once

#include <QScrollArea>

#include <vector>

class QVBoxLayout;

namespace leeway::ui {

struct Example {
    /// A Qt resource.
    QString file;
    QString title;
    QString description;
};

/// What the window shows while nothing is open: Open, the recent files and the examples.
class StartPage : public QScrollArea {
    Q_OBJECT

public:
    explicit StartPage(QWidget* parent = nullptr);

    static std::vector<Example> examples();

signals:
    void browseRequested();
    void openRequested(const QString& file);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLayout* layOutHeading();
    QWidget* makeEntry(const QString& file, const QString& title, const QString& description);
    void listRecentFiles();

    QVBoxLayout* recent_;
};

}  // namespace leeway::ui
