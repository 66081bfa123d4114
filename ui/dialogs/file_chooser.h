#pragma once

#include <QStringList>

#include <functional>

class QWidget;

// File dialogs that block nothing and start in the folder last used for the same purpose. If the user
// cancels, nothing is called.
namespace leeway::ui {

struct FileQuestion {
    /// Names the remembered folder.
    const char* purpose;
    QString title;
    /// Such as "PNG picture (*.png)".
    QStringList filters;
};

using FileChosen = std::function<void(const QString&)>;

void chooseFile(QWidget* parent, const FileQuestion& question, const FileChosen& chosen);
void chooseFiles(QWidget* parent, const FileQuestion& question,
                 const std::function<void(const QStringList&)>& chosen);
/// `name` has no ending. A name that ends as none of the filters do gets the chosen one's ending.
void chooseNewFile(QWidget* parent, const FileQuestion& question, const QString& name,
                   const FileChosen& chosen);
void chooseFolder(QWidget* parent, const FileQuestion& question, const FileChosen& chosen);

QStringList pictureFilters();
/// Pictures, and the data as CSV.
QStringList chartFilters();
QStringList workbookFilters();
QStringList tableFilters();
QStringList instanceFilters();

}  // namespace leeway::ui
