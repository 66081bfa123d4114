#pragma once

#include "ui/document/workspace.h"
#include "ui/widgets/drop_spot.h"

#include <QPointer>
#include <QRubberBand>

class QMouseEvent;

namespace leeway::ui {

/// Drags stops from any view to any other. It previews the move under the pointer, and makes it on the drop.
class StopDrag : public QObject {
    Q_OBJECT

public:
    /// The stops that a press there picks up.
    using Pick = std::function<std::vector<int>(QPoint)>;
    using Aim = std::function<std::optional<DropSpot>(QPoint)>;

    StopDrag(Workspace& workspace, QObject* parent);

    /// A view with a drag of its own gives `abandon`. It then goes on getting the mouse, and that is called
    /// if the drop is not the view's to handle.
    void addSource(QWidget* view, Pick pick, std::function<void()> abandon = {});
    /// Earlier ones lie on top.
    void addTarget(QWidget* view, Aim aim);

    /// Empty unless a drag is under way.
    [[nodiscard]] std::vector<int> stops() const { return isDragging_ ? stops_ : std::vector<int>(); }

signals:
    /// A drag began or ended.
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    struct Source {
        QWidget* view;
        Pick pick;
        std::function<void()> abandon;
    };

    bool handleMouse(const Source& source, const QMouseEvent& event);
    void aim();
    void scrollTargets();
    void end();
    void cancel();

    Workspace& workspace_;
    std::vector<Source> sources_;
    std::vector<std::pair<QWidget*, Aim>> targets_;
    /// Where the button went down on stops.
    std::optional<Source> origin_;
    std::vector<int> stops_;
    bool isDragging_ = false;
    /// On the screen.
    QPoint pointer_;
    Qt::KeyboardModifiers modifiers_;
    std::optional<model::Move> move_;
    QPointer<QRubberBand> mark_;
    QTimer scrolling_;
};

}  // namespace leeway::ui
