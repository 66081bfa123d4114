#pragma once

class QTableView;

namespace leeway::ui {

/// Puts the selected rows on the clipboard, below their headers.
void copySelection(const QTableView& table);

}  // namespace leeway::ui
