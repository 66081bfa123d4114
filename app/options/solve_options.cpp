#include "app/options/solve_options.h"

#include <leeway/internal/limits.h>
#include "app/options/option_types.h"

namespace leeway::app {

void SolveOptions::addTo(CLI::App& command) {
    addRiskTo(command);
    addLateByTo(command);
    addSearchTo(command);
    addInputTo(command);
}

void SolveOptions::addRiskTo(CLI::App& command) {
    OptionGroup risk(command, "Risk");
    risk.number("--p", "P", p_, "Keep the chance that any vehicle is late below P (0.1)");
    risk.time("--epsilon", "E", epsilon_, "Accept arrivals up to E after the deadline (0)");
    risk.text("--gamma", "auto|G", gamma_, "Leave every route a margin of at least G (auto)");

    OptionGroup delays(command, "Delays");
    delays.choice("--preset", "default|paper", preset_,
                  "default: about 9% a leg, p = 0.1; paper: Weibull(5, 5) a leg, p = 0.4");
    delays.text(
        "--delay", "LAW", delay_,
        "none, weibull:shape=5,scale=5, gamma:shape=2,scale=1,\nlognormal:mu=0,sigma=0.5 or history:FILE");
    delays.choice("--delay-mode", "per-leg|proportional", delayMode_,
                  "Whether a draw is the delay, or its share of the travel time (per-leg)");
    delays.choice("--family", "best|weibull|gamma|lognormal|empirical", family_,
                  "The law to take from a history (best)");
    delays.number("--correlation", "RHO", correlation_,
                  "How alike delays are within a zone, from 0 to 1 (0)");
    delays.integer("--zones", "N", zones_, "An N by N grid of zones, if the stops name none (1)");
}

void SolveOptions::addLateByTo(CLI::App& command) {
    OptionGroup(command, "Risk")
        .numbers("--late-by", "A,B,...", lateBy_, 0, limits::magnitude,
                 "Report the chance of ending more than A, B, ... after the deadline");
}

void SolveOptions::addSearchTo(CLI::App& command) {
    OptionGroup search(command, "Search");
    search.choice("--method", "search|simheuristic", method_, "The default search, or the published method");
    search.number("--time", "S", seconds_, "Seconds to search (about 3 for 100 stops)");
    search.integer("--iterations", "N", iterations_,
                   "Steps to search; the same seed and threads repeat the result");
    search.integer("--seed", "N", seed_, "Seed of the random draws (1)");
    search.integer("--threads", "N", threads_, "Threads to use (all cores)");
    search.integer("--elite", "N", eliteSize_, "How many of the best plans to keep (5)");
    search.choice("--learning", "on|off", learning_,
                  "Whether a model trained on the run's checks guides the search");

    OptionGroup simheuristic(command, "Simheuristic");
    simheuristic.integer("--short-runs", "N", shortRuns_, "Simulated days for each promising plan (100)");
    simheuristic.integer("--long-runs", "N", longRuns_, "Simulated days for each elite plan (10000)");
    simheuristic.number("--alpha", "A", alpha_, "Weight of time saved against reward, from 0 to 1 (tuned)");
    simheuristic.number("--geometric", "B", geometric_,
                        "Parameter of the geometric law (drawn from 0.1 to 0.3)");
}

void SolveOptions::addInputTo(CLI::App& command) {
    OptionGroup input(command, "Input");
    input.integer("--vehicles", "K", import_.vehicles, "Size of the fleet");
    input.time("--deadline", "D", import_.deadline, "Time that each vehicle has");
    input.text("--fleet", "FILE", fleet_, "A table with a row for each kind of vehicle");
    input.text("--depart", "TIME", import_.depart, "When the vehicles leave, such as 7:30");
    input.numbers("--capacity", "C,...", import_.capacity, 0, limits::magnitude,
                  "What a vehicle holds, in the order of the demand columns");
    input.text("--start", "ID", import_.start, "Where the routes start");
    input.text("--end", "ID|none", import_.end, "Where they end; none for open routes");
    input.number("--speed", "KMH", import_.speed, "Times in minutes from latitude and longitude");
    input.text("--matrix", "FILE", matrix_, "Times from a matrix");
    input.texts("--column", "ROLE=HEADER", columns_,
                "Name a column, such as reward=Visitors or fleet.count=Vans");
    input.choice("--decimal-mark", "point|comma", decimalMark_,
                 "Settles whether 1.200 is a fraction or thousands");
    input.text("--xy-unit", "m|km|degrees", import_.xyUnit, "The unit of x and y; needs --speed");
    input.text("--matrix-unit", "s|min|h|m|km", import_.matrixUnit,
               "The matrix's unit, to be turned into minutes");
    command.add_flag("--zero-closes", import_.zeroCloses, "A 0 in the matrix means that there is no road")
        ->group("Input");

    OptionGroup edits(command, "Edits");
    edits.texts("--require", "ID,...", edits_.required, "Stops that must be visited");
    edits.texts("--exclude", "ID,...", edits_.excluded, "Stops that must not be visited");
    edits.texts("--remove", "ID,...", edits_.removed, "Stops to delete");
    edits.texts("--add", "id=ID,KEY=VALUE,...", edits_.added,
                "A new stop, such as id=mill,x=3,y=4,reward=10");
    edits.texts("--set", "id=ID,KEY=VALUE,...", edits_.changed,
                "Change a stop's name, x, y, lat, lon, reward, service,\nrequired, excluded or zone");
}

}  // namespace leeway::app
