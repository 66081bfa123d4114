#include "ui/export/picture_file.h"

#include <leeway/internal/text.h>
#include <leeway/internal/writers.h>

#include <QBuffer>
#include <QCoreApplication>
#include <QPdfWriter>
#include <QRegularExpression>
#include <QSvgGenerator>

namespace leeway::ui {
namespace {

struct Failure {
    Q_DECLARE_TR_FUNCTIONS(Failure)
};

constexpr int pixelsPerInch = 96;
constexpr double pictureMargin = 12;

[[noreturn]] void fail(const std::filesystem::path& file, const QString& cause) {
    throw InputError(io::toUtf8(file), 0, cause.toStdString());
}

void save(const std::filesystem::path& file, const QByteArray& bytes) {
    if (bytes.isEmpty()) {
        fail(file, Failure::tr("the picture could not be drawn"));
    }
    io::writeAtomically(file, {bytes.constData(), static_cast<std::size_t>(bytes.size())});
}

QSize paperFor(const Figure& figure) {
    return (figure.size + QSizeF(2 * pictureMargin, 2 * pictureMargin)).toSize();
}

void paintOnWhite(QPainter& painter, const Figure& figure) {
    painter.fillRect(QRect({}, paperFor(figure)), Qt::white);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing);
    painter.translate(pictureMargin, pictureMargin);
    figure.paint(painter);
}

QByteArray pngOf(const Figure& figure) {
    constexpr double magnification = 2.5;
    QImage image(paperFor(figure) * magnification, QImage::Format_RGB32);
    image.fill(Qt::white);
    image.setText(QStringLiteral("Title"), figure.title);
    QPainter painter(&image);
    painter.scale(magnification, magnification);
    paintOnWhite(painter, figure);
    painter.end();
    QBuffer buffer;
    return image.save(&buffer, "PNG") ? buffer.data() : QByteArray();
}

QByteArray svgOf(const Figure& figure) {
    QBuffer buffer;
    QSvgGenerator generator;
    generator.setOutputDevice(&buffer);
    generator.setResolution(pixelsPerInch);
    generator.setSize(paperFor(figure));
    generator.setViewBox(QRect({}, paperFor(figure)));
    // Qt 6.4 writes the title unescaped and later versions do not, so it holds nothing that needs escaping.
    generator.setTitle(QString(figure.title).replace(QRegularExpression("[<>&]"), " "));
    generator.setDescription(QStringLiteral("Leeway"));
    QPainter painter(&generator);
    paintOnWhite(painter, figure);
    painter.end();
    // XML cannot hold control characters, however they are escaped.
    return QString::fromUtf8(buffer.data())
        .remove(QRegularExpression(R"([\x00-\x08\x0B\x0C\x0E-\x1F\x{FFFE}\x{FFFF}])"))
        .toUtf8();
}

}  // namespace

QString endingOf(const std::filesystem::path& file) {
    return QString::fromStdU16String(file.extension().u16string()).toLower();
}

void writePicture(const std::filesystem::path& file, const Figure& figure) {
    const QString ending = endingOf(file);
    if (ending == ".png") {
        save(file, pngOf(figure));
    } else if (ending == ".svg") {
        save(file, svgOf(figure));
    } else if (ending == ".pdf") {
        const QPageSize paper(QSizeF(paperFor(figure)) / pixelsPerInch, QPageSize::Inch, {},
                              QPageSize::ExactMatch);
        writePdf(file, figure.title, paper,
                 [&figure](QPainter& painter, const auto&) { paintOnWhite(painter, figure); });
    } else {
        fail(file, Failure::tr("a picture's name must end in .png, .svg or .pdf"));
    }
}

void writePdf(const std::filesystem::path& file, const QString& title, const QPageSize& paper,
              const std::function<void(QPainter&, const std::function<void()>&)>& paint) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    QPdfWriter writer(&buffer);
    writer.setTitle(title);
    writer.setCreator(QStringLiteral("Leeway"));
    writer.setResolution(pixelsPerInch);
    writer.setPageLayout({paper, QPageLayout::Portrait, {}});
    QPainter painter;
    if (painter.begin(&writer)) {
        paint(painter, [&writer] { writer.newPage(); });
        painter.end();
    }
    save(file, buffer.data());
}

}  // namespace leeway::ui
