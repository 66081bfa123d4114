#include "tests/core/io/reading.h"

#include <QStringEncoder>

#include <functional>
#include <map>

namespace leeway::test {

class SavedFormsTest : public QObject {
    Q_OBJECT

    using Forms = std::map<std::string, std::function<std::string(const std::string&)>>;

    static auto replacing(const QString& pattern, const QString& with) {
        return [=](const std::string& text) { return replaced(text, pattern, with); };
    }

    static auto encodedAs(QStringEncoder::Encoding encoding, const std::string& mark) {
        return [=](const std::string& text) {
            return mark + QByteArray(QStringEncoder(encoding)(QString::fromStdString(text))).toStdString();
        };
    }

    static Forms encodings() {
        return {{"UTF-8", replacing("^", "")},
                {"byte-order mark", encodedAs(QStringEncoder::Utf8, "\xEF\xBB\xBF")},
                {"UTF-16 LE", encodedAs(QStringEncoder::Utf16LE, "\xFF\xFE")},
                {"UTF-16 BE", encodedAs(QStringEncoder::Utf16BE, "\xFE\xFF")},
                {"UTF-16 unmarked", encodedAs(QStringEncoder::Utf16LE, "")},
                {"Windows-1252", encodedAs(QStringEncoder::Latin1, "")}};
    }

    /// Each takes text with commas and decimal points.
    static Forms layouts() {
        const auto german = [](const std::string& text) {
            return replaced(replaced(text, ",", ";"), R"(\.)", ",");
        };
        return {{"as is", replacing("^", "")},
                {"CRLF", replacing("\n", "\r\n")},
                {"CR", replacing("\n", "\r")},
                {"no last line end", replacing("\n$", "")},
                {"semicolons", replacing(",", ";")},
                {"tabs", replacing(",", "\t")},
                {"sep line", [=](const std::string& text) { return "sep=;\n" + german(text); }},
                {"decimal commas", german},
                {"quotes", replacing("([^,\n]+)", R"("\1")")},
                {"padding", replacing(",", " , ")},
                {"titles", replacing("^", "Export for May\nSaved by the office\n\n")},
                {"empty rows", replacing("\n", "\n\n,,,\n")},
                {"trailing separators", replacing("\n", ",,\n")}};
    }

    /// Every layout in every encoding must give what the clean text gives.
    template <class Read>
    static void checkForms(const std::string& clean, Read read) {
        const auto expected = read(clean);
        for (const auto& [layoutName, layout] : layouts()) {
            for (const auto& [encodingName, encode] : encodings()) {
                bool same = false;
                const std::string bytes = encode(layout(clean));
                const QString outcome = refusalOf([&] { same = read(bytes) == expected; });
                QVERIFY2(
                    same,
                    qPrintable(QString("%1, %2: %3").arg(layoutName.c_str(), encodingName.c_str(), outcome)));
            }
        }
    }

    static Instance instanceIn(const std::string& bytes) { return projectIn(bytes).project.instance; }

private slots:
    void tables() {
        checkForms("id,name,x,y,reward\na,Quay,0,0,0\nb,Café Süd,1.5,-2.25,10.5\nc,Mill,3,4,7\n",
                   [](const std::string& bytes) { return stopsIn(bytes); });
    }

    void histories() {
        const auto read = [](const std::string& bytes) { return historyIn(bytes).history; };
        checkForms("from,to,delay_min,delay_max\nCafé,b,1.5,1.5\nb,c,2,\nb,c,0.25,4\n", read);
        checkForms("delay\n1.5\n2\n0.25\n", read);
    }

    void matrices() {
        const auto read = [](const std::string& bytes) {
            io::Notices notices;
            return io::readMatrix(io::Text("file", bytes), {{.id = "a"}, {.id = "é"}, {.id = "c"}}, notices);
        };
        checkForms("id,a,é,c\na,0,1.5,\né,2,0,3.25\nc,4,5,0\n", read);
        checkForms("0,1.5,7\n2,0,3.25\n4,5,0\n", read);
    }

    void benchmarks() {
        checkForms("n,3\nm,2\ntmax,12.5\n0,0,0\n1.500,2.250,10\n4,0,0\n", instanceIn);
        checkForms("3\n2\n12.5\n0,0,0\n1.500,2.250,10\n4,0,0\n", instanceIn);
        checkForms("12.5,2\n0,0,0\n4,0,0\n1.5,2.25,10\n", instanceIn);
        checkForms(
            "DIMENSION:2\nCOST_LIMIT:9.5\nEDGE_WEIGHT_TYPE:EUC_2D\nNODE_COORD_SECTION\n1,0,0\n2,1.5,3\n"
            "NODE_SCORE_SECTION\n1,1\n2,5\nEOF\n",
            instanceIn);
    }

    void charactersBeyondLatin1() {
        const OpenedProject legacy = tableIn("name,x,y\n\x80 \x93\x8A\x94,0,0\n");
        QVERIFY(legacy.project.instance.stops[0].name == "€ “Š”");
        QVERIFY(mentions(legacy.notices, "Windows-1252"));
        QVERIFY(stopsIn(encodings().at("UTF-16 BE")("name,x,y\n港😀,0,0\n"))[0].name == "港😀");
    }

    void whatIsNoTextIsNamed() {
        LEEWAY_REFUSED(projectIn("PK\x03\x04zipped"), ".*workbook.*through a pipe");
        LEEWAY_REFUSED(historyIn("\xD0\xCF\x11\xE0old"), ".*xls.*save it as .xlsx");
        LEEWAY_REFUSED(projectIn(std::string(100, '\x01')), ".*not text");
        LEEWAY_REFUSED(projectIn("\xEF\xBB\xBF \r\n"), ".*empty");
        const Scratch scratch;
        LEEWAY_REFUSED(openProject(scratch.path() / "absent"), ".*no such file");
        LEEWAY_REFUSED(openProject(scratch.path()), ".*folder");
    }
};

LEEWAY_TEST(SavedFormsTest);

}  // namespace leeway::test

#include "saved_forms_test.moc"
