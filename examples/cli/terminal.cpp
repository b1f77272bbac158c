#include "terminal.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <csignal>
#include <cstddef>
#include <cstdlib>
#include <iostream>
#include <string>
#include <string_view>

#if __has_include(<sys/ioctl.h>) && __has_include(<unistd.h>) && !defined(KCVRP_NO_EXTENSIONS)
#include <sys/ioctl.h>
#include <unistd.h>
#endif

#include <kcvrp/io/figures.hpp>

#include "text.hpp"

namespace cli {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> interrupted{false};

// Setting a lock-free flag is about all that a signal handler may do, so a thread passes the request on.
void note_interrupt(int) {
    interrupted = true;
}

/// 0 if standard error is no terminal. Standard C++ cannot tell, and then no bar is drawn.
std::size_t terminal_width() {
#ifdef TIOCGWINSZ
    winsize size{};
    if (::isatty(STDERR_FILENO) == 1)
        return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
#endif
    return 0;
}

}  // namespace

Interrupt::Interrupt() {
    watcher_ = std::thread([this, finished = finished_.get_future()] {
        const auto nap = [&](auto duration) { return finished.wait_for(duration) == std::future_status::timeout; };
        for (bool running = true; running && !interrupted;) running = nap(20ms);
        if (!interrupted) return;
        source_.request_stop();
        // Programs such as `timeout` deliver one interrupt twice, which must not count as a second Ctrl-C.
        nap(100ms);
        std::signal(SIGINT, SIG_DFL);
    });
    std::signal(SIGINT, note_interrupt);
}

Interrupt::~Interrupt() {
    finished_.set_value();
    watcher_.join();
    if (!interrupted) std::signal(SIGINT, SIG_DFL);
}

ProgressBar::~ProgressBar() {
    if (drawn_) std::cerr << "\r\x1b[K";
}

bool ProgressBar::is_wanted() {
    const char* const kind = std::getenv("TERM");
    return terminal_width() > 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

void ProgressBar::show(const kcvrp::Progress& progress) {
    using namespace kcvrp;
    const auto now = std::chrono::steady_clock::now();
    if (drawn_ && now - last_drawn_ < 100ms) return;
    drawn_ = true;
    last_drawn_ = now;

    constexpr std::size_t cells = 24;
    const auto filled = static_cast<std::size_t>(std::clamp(progress.fraction, 0.0, 1.0) * cells);
    std::string line =
        text('[', std::string(filled, '#'), std::string(cells - filled, '.'), "] ", fixed(progress.seconds, 1), " s");
    if (std::isfinite(progress.cost)) {
        line += "  cost " + (integer_costs_ ? fixed(progress.cost, 0) : format_cost(progress.cost));
        if (const auto gap = format_gap(progress.cost, progress.lower_bound)) line += "  gap " + *gap;
    } else {
        line += "  lower bound " + format_bound(progress.lower_bound, integer_costs_);
    }
    // A line that wraps cannot be redrawn, and a figure that is cut would be wrong.
    if (line.size() >= terminal_width()) line = text(100 * filled / cells, '%');
    std::cerr << '\r' + line + "\x1b[K";
}

}  // namespace cli
