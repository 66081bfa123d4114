#include "ui/window/view_menu.h"

#include "ui/map/map_view.h"
#include "ui/window/appearance.h"

#include <QActionGroup>

namespace leeway::ui {

ViewMenu::ViewMenu(Document& document, PlanPage& page, QWidget* window)
    : CommandMenu(tr("&View"), document, window) {
    MapView& map = page.mapPanel().map();
    addDocumentCommand("zoomIn", tr("Zoom &In"), {}, [&map] {
        map.zoomIn();
    })->setShortcuts({QKeySequence::ZoomIn, tr("Ctrl+=")});
    addDocumentCommand("zoomOut", tr("Zoom &Out"), QKeySequence::ZoomOut, [&map] { map.zoomOut(); });
    addDocumentCommand("fit", tr("&Fit the Map"), tr("Ctrl+0"), [&map] { map.fit(); });
    addDocumentCommand("fitRoutes", tr("Fit the Rou&tes"), tr("Ctrl+9"), [&map] { map.fitRoutes(); });
    QAction* zones = addAction(tr("Always Show &Zones"));
    zones->setCheckable(true);
    connect(zones, &QAction::toggled, &page.mapPanel(), &MapPanel::setZonesAlwaysShown);
    addSeparator();
    QTabWidget& tables = page.tables();
    for (int tab = 0; tab < tables.count(); ++tab) {
        addDocumentCommand("showTable", tables.tabText(tab), tr("Ctrl+%1").arg(tab + 1), [&tables, tab] {
            tables.setCurrentIndex(tab);
            tables.currentWidget()->findChild<QTableView*>()->setFocus();
        });
    }
    addSeparator();
    addAppearances();
    addDocumentCommand("resetLayout", tr("&Reset the Layout"), {}, [&page] { page.resetLayout(); });
}

void ViewMenu::addAppearances() {
    QMenu* menu = addMenu(tr("&Appearance"));
    auto* group = new QActionGroup(this);
    for (const auto& [appearance, name] :
         {std::pair(Appearance::System, tr("As the &Desktop")), std::pair(Appearance::Light, tr("&Light")),
          std::pair(Appearance::Dark, tr("Dar&k"))}) {
        QAction* choice =
            menu->addAction(name, this, [appearance = appearance] { setAppearance(appearance); });
        choice->setCheckable(true);
        choice->setChecked(appearance == rememberedAppearance());
        group->addAction(choice);
    }
}

}  // namespace leeway::ui
