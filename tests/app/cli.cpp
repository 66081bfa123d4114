#include "tests/app/cli.h"

#include <QDir>
#include <QJsonDocument>

namespace leeway::test {

QJsonValue Outcome::json() const {
    return QJsonDocument::fromJson(out.toUtf8()).object();
}

Workplace::Workplace() {
    create_directory(path() / "resources");
    std::filesystem::copy(LEEWAY_SOURCE_DIR "/resources/examples", path() / "resources" / "examples");
    write("line.csv", "id,x,y,reward,role\ns,0,0,0,depot\na,10,0,1,\nb,20,0,2,\nc,90,0,4,\n");
}

void Workplace::start(QProcess& process, const QString& program, const QStringList& arguments) const {
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("PATH", LEEWAY_BIN_DIR + QString(QDir::listSeparator()) + environment.value("PATH"));
    environment.insert("QT_QPA_PLATFORM", "offscreen");
    const QString folder = QDir(path()).path();
    for (const char* variable : {"XDG_CONFIG_HOME", "XDG_DATA_HOME"}) {
        environment.insert(variable, folder);
    }
    process.setProcessEnvironment(environment);
    process.setWorkingDirectory(folder);
    process.start(program, arguments);
}

Outcome Workplace::finish(QProcess& process) {
    const bool ended = process.waitForFinished(240'000) && process.exitStatus() == QProcess::NormalExit;
    return {ended ? process.exitCode() : -1, process.readAllStandardOutput(), process.readAllStandardError()};
}

Outcome Workplace::cli(const QString& arguments) const {
    QProcess process;
    start(process, LEEWAY_BIN_DIR "/leeway-cli", QProcess::splitCommand(arguments));
    return finish(process);
}

QString Workplace::read(const std::string& name) const {
    return QString::fromStdString(contentOf(path() / name));
}

QString routesOf(const QJsonValue& plan) {
    QStringList routes;
    for (const QJsonValue route : plan["routes"].toArray()) {
        routes << route["stops"].toVariant().toStringList().join(' ');
    }
    return routes.join('|');
}

}  // namespace leeway::test
