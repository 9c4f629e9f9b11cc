#include <QApplication>
#include <QElapsedTimer>
#include <QImage>
#include <QMenu>
#include <QThread>
#include <QWheelEvent>

#include <fmt/core.h>

#include "bench/bench.h"
#include "engine/dispatch/edits.h"
#include "engine/orders/sides.h"
#include "ui/diagram/diagram_view.h"
#include "ui/dispatch/desk_actions.h"
#include "ui/dispatch/dispatch_workspace.h"
#include "ui/map/map_view.h"

namespace turnback::bench {
namespace {

/// The real workspace at 1920 by 1080, on a situation with its first plans.
class Screen {
public:
    explicit Screen(const Situation& situation) {
        workspace_.resize(1920, 1080);
        workspace_.show();
        workbench.document.open(ui::DocumentState::of({situation.scenario()}), {});
        workbench.searcher.options.iterations = 0;
        workbench.searcher.start();
        settle();
    }

    void settle() const {
        while (workbench.searcher.isRunning() || workbench.selection.isReportPending() || workbench.plans.isScoring() ||
               workbench.editor.isResolving()) {
            QApplication::processEvents(QEventLoop::WaitForMoreEvents);
        }
        QApplication::processEvents();
    }

    /// The median time from an edit until every view has its figures. A user takes a moment between two edits, so the
    /// warnings and outlooks that follow one are given the time to end.
    double editMilliseconds(const std::function<void()>& edit) const {
        constexpr int kEdits = 9;
        std::vector<double> times;
        for (int count = 0; count < kEdits; ++count) {
            while (std::ranges::any_of(workspace_.findChildren<ui::BackgroundJob*>(), &ui::BackgroundJob::isRunning) ||
                   workbench.plans.isCheckingStock())
                QApplication::processEvents(QEventLoop::WaitForMoreEvents);
            QThread::msleep(300);
            QElapsedTimer timer;
            timer.start();
            edit();
            settle();
            times.push_back(static_cast<double>(timer.nsecsElapsed()) / 1e6);
        }
        return median(times);
    }

    /// The median time of a repaint after the wheel has been turned so many steps.
    template <class View>
    double frameMilliseconds(int wheelSteps) {
        View& view = *workspace_.findChild<View*>();
        view.resetView();
        QWheelEvent wheel(view.rect().center(), {}, {}, {0, 120 * wheelSteps}, Qt::NoButton, {}, Qt::NoScrollPhase,
                          false);
        QApplication::sendEvent(&view, &wheel);
        QImage frame(view.size(), QImage::Format_RGB32);
        return medianMilliseconds([&] { view.render(&frame); });
    }

    ui::Workbench workbench;

private:
    QMenu menu_;
    ui::DispatchWorkspace workspace_{workbench, *new ui::DeskActions(workbench, menu_, &menu_)};
};

/// From the edit until every view has been repainted with its figures.
double editMilliseconds(Screen& screen) {
    const Situation& situation = screen.workbench.document.situation();
    const Train* last = &*situation.scenario().trains.begin();
    for (const Train& train : situation.scenario().trains) {
        if (train.calls.front().departure <= situation.allClear() && train.calls.front().departure >= situation.now() &&
            !screen.workbench.selection.plan()->replaces(*train.original))
            last = &train;
    }
    Time until = last->calls.front().departure;
    return screen.editMilliseconds([&] {
        until += Seconds(10);
        screen.workbench.editor.edit(
            "hold", last->name, [&](const Situation& in, Plan& plan) { return hold(in, plan, last->name, 0, until); },
            {});
    });
}

/// The same for moving the busiest line's turning point between its two nearest stations. It is unset if no line has
/// two, or if a move is refused.
std::optional<double> lineEditMilliseconds(Screen& screen) {
    const detail::Sides sides(screen.workbench.document.situation());
    const auto side =
        std::ranges::find_if(sides.all(), [](const detail::Side& one) { return one.turningStations.size() > 1; });
    if (side == sides.all().end()) return std::nullopt;
    std::size_t edits = 0;
    bool isAlwaysTaken = true;
    const double milliseconds = screen.editMilliseconds([&] {
        const ui::PlanPointer before = screen.workbench.selection.plan();
        screen.workbench.editor.orderLines(
            "turn", {side->order(detail::Order::Kind::Turn, side->turningStations[++edits % 2])});
        screen.settle();
        isAlwaysTaken &= screen.workbench.selection.plan() != before;
    });
    return isAlwaysTaken ? std::optional(milliseconds) : std::nullopt;
}

void measureScreen(const Case& measured) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    int count = 1;
    std::string name = "turnback-bench";
    std::array<char*, 1> arguments{name.data()};
    const QApplication application(count, arguments.data());
    Screen screen(measured.situation);
    const double trainEdit = editMilliseconds(screen);
    const std::optional<double> lineEdit = lineEditMilliseconds(screen);
    fmt::print("| {} | {} | {} | {:.1f} | {:.1f} | {:.1f} | {:.1f} | {:.0f} | {} |\n", measured.name,
               measured.situation.network().stations().size(), measured.situation.scenario().trains.size(),
               screen.frameMilliseconds<ui::DiagramView>(0), screen.frameMilliseconds<ui::DiagramView>(-10),
               screen.frameMilliseconds<ui::MapView>(0), screen.frameMilliseconds<ui::MapView>(6), trainEdit,
               lineEdit ? fmt::format("{:.0f}", *lineEdit) : "–");
}

}  // namespace

void measureWindow(const Options& options) {
    printHeading({"window, ms", "stations", "trains", "diagram", "diagram, whole day", "map", "map, zoomed in",
                  "holding a train", "moving a turning point"});
    forEachNamedCase(options, measureScreen);
    inOwnProcess([] { measureScreen(generated(5000, 3400)); });
}

}  // namespace turnback::bench
