#include "terminal.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <condition_variable>
#include <csignal>
#include <cstddef>
#include <cstdlib>
#include <iostream>
#include <mutex>
#include <string>
#include <string_view>

#include <sys/ioctl.h>
#include <unistd.h>

#include <kcvrp/io/text/figures.hpp>

namespace cli {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> interrupted{false};

// Setting a lock-free flag is about all that a signal handler may do, so a thread passes the request on.
void note_interrupt(int) {
    interrupted = true;
}

std::size_t terminal_width() {
    winsize size{};
    return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Interrupt::Interrupt() {
    watcher_ = std::jthread([this](const std::stop_token& finished) {
        std::mutex mutex;
        std::condition_variable_any sleeper;
        std::unique_lock lock(mutex);
        const auto nap = [&](auto duration) { sleeper.wait_for(lock, finished, duration, [] { return false; }); };
        while (!interrupted && !finished.stop_requested()) nap(20ms);
        if (!interrupted) return;
        source_.request_stop();
        // Programs such as `timeout` deliver one interrupt twice, which must not count as a second Ctrl-C.
        nap(100ms);
        std::signal(SIGINT, SIG_DFL);
    });
    std::signal(SIGINT, note_interrupt);
}

Interrupt::~Interrupt() {
    if (!interrupted) std::signal(SIGINT, SIG_DFL);
}

ProgressBar::~ProgressBar() {
    if (drawn_) std::cerr << "\r\x1b[K";
}

bool ProgressBar::is_wanted() {
    const char* const kind = std::getenv("TERM");
    return ::isatty(STDERR_FILENO) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

void ProgressBar::show(const kcvrp::Progress& progress) {
    using namespace kcvrp::detail;
    const auto now = std::chrono::steady_clock::now();
    if (drawn_ && now - last_drawn_ < 100ms) return;
    drawn_ = true;
    last_drawn_ = now;

    constexpr std::size_t cells = 24;
    const auto filled = static_cast<std::size_t>(std::clamp(progress.fraction, 0.0, 1.0) * cells);
    std::string line =
        text('[', std::string(filled, '#'), std::string(cells - filled, '.'), "] ", fixed(progress.seconds, 1), " s");
    if (std::isfinite(progress.cost)) {
        line += "  cost " + fixed(progress.cost, integer_distances_ ? 0 : decimals_for(progress.cost));
        if (const auto gap = shown_gap(progress.cost, progress.lower_bound)) line += "  gap " + *gap;
    } else {
        line += "  lower bound " + shown_bound(progress.lower_bound, integer_distances_);
    }
    // A line that wraps cannot be redrawn, and a figure that is cut would be wrong.
    if (line.size() >= terminal_width()) line = text(100 * filled / cells, '%');
    std::cerr << '\r' + line + "\x1b[K";
}

}  // namespace cli
