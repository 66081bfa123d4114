#pragma once

#include "ui/export/figures.h"

#include <QPageSize>

#include <filesystem>

// Whatever fails here throws InputError and leaves an existing file whole.
namespace leeway::ui {

/// The file's ending in lower case, such as ".png".
QString endingOf(const std::filesystem::path& file);

/// As PNG, SVG or PDF, by the file's ending, on white.
void writePicture(const std::filesystem::path& file, const Figure& figure);

/// `paint` gets a painter in pixels of 1/96 inch from the paper's corner, and a function that turns the page.
void writePdf(const std::filesystem::path& file, const QString& title, const QPageSize& paper,
              const std::function<void(QPainter&, const std::function<void()>&)>& paint);

}  // namespace leeway::ui
