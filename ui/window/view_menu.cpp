#include "ui/window/view_menu.h"

#include "ui/map/map_view.h"
#include "ui/window/appearance.h"

#include <QActionGroup>

namespace leeway::ui {

ViewMenu::ViewMenu(Workspace& workspace, PlanPage& page, QWidget* window)
    : CommandMenu(tr("&View"), workspace.document, window) {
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
    DayControls& controls = workspace.dayControls;
    QTabWidget& tables = page.tables();
    for (int tab = 0; tab < tables.count(); ++tab) {
        addDocumentCommand("showTable", tables.tabText(tab), tr("Ctrl+%1").arg(tab + 1),
                           [&tables, tab, &controls] {
                               if (!tables.isTabVisible(tab)) {
                                   controls.ask(true);
                               }
                               tables.setCurrentIndex(tab);
                               QWidget* table = tables.currentWidget()->findChild<QTableView*>();
                               (table != nullptr ? table : tables.currentWidget())->setFocus();
                           });
    }
    QAction* day = addDocumentCommand("dayControls", tr("All Columns for &Windows, Loads and Skills"), {},
                                      [&controls] { controls.ask(!controls.areAskedFor()); });
    day->setCheckable(true);
    connect(&controls, &DayControls::changed, day,
            [day, &controls] { day->setChecked(controls.areAskedFor()); });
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
