#pragma once

class QTableView;

namespace leeway::ui {

class Document;

/// Gives the stops table Copy and Paste. Pasted rows below a header change the stops with their ids, or add
/// stops. Without a header, the cells fill the table from the current one on.
void offerCopyAndPaste(QTableView& stops, Document& document);

}  // namespace leeway::ui
