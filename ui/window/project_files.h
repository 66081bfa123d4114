#pragma once

#include "ui/dialogs/road_progress.h"
#include "ui/document/import_memory.h"
#include "ui/document/loading.h"
#include "ui/document/recovery.h"
#include "ui/document/spool.h"
#include "ui/window/messages.h"

namespace leeway::ui {

class MapView;

/// Opens, saves, closes and recovers the document, in the background, asking the user what it must. The open
/// work is given up only once the next has been read.
class ProjectFiles : public QObject {
    Q_OBJECT

public:
    ProjectFiles(Workspace& workspace, Messages& messages, MapView& map, QWidget* window);
    /// Lets a save in progress finish.
    ~ProjectFiles() override;

    /// Applies to every file whose request has no adjustment of its own.
    void setAdjustment(std::function<void(OpenedProject&)> adjust) { adjust_ = std::move(adjust); }

    void open(OpenRequest request);
    void chooseAndOpen();
    void importHistory(const QString& file, const std::optional<std::string>& sheet = {});
    void chooseHistory();
    void save(const std::function<void()>& then = {});
    void saveAs(const std::function<void()>& then = {});
    /// A workbook to fill in with stops and vehicles.
    void saveTemplate();
    void close();
    /// Calls `then` once there is no unsaved work, or the user has given it up.
    void settle(const std::function<void()>& then);
    void offerRecovery();

    /// The file's name; empty while nothing is open.
    [[nodiscard]] QString title() const { return title_; }
    /// What is being read or written; empty if nothing.
    [[nodiscard]] QString activity() const;

signals:
    void titleChanged();
    void activityChanged();

private:
    void read(const OpenRequest& request);
    void askHowToImport(const OpenRequest& request);
    void showImportDialog(const ImportDraft& draft);
    void receive(const Loaded& loaded, const QString& file);
    void install(const Loaded& loaded, const QString& title, const QString& projectFile);
    void recover(const AbandonedWork& work);
    void write(const QString& file, const std::function<void()>& then);
    void setOrigin(const QString& title, const QString& projectFile);

    Workspace& workspace_;
    Messages& messages_;
    MapView& map_;
    QWidget* window_;
    std::function<void(OpenedProject&)> adjust_;
    QString title_;
    /// Where Save writes; empty until the work has a .leeway file.
    QString projectFile_;
    /// Counts the documents opened, to tell whether a finished save was of this one.
    int opened_ = 0;
    Spool spool_;
    Recovery recovery_;
    Worker reader_;
    Worker writer_;
    RoadProgress roadProgress_;
};

}  // namespace leeway::ui
