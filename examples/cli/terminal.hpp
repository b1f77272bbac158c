#pragma once

#include <chrono>
#include <future>
#include <thread>

#include <kcvrp/core/result.hpp>
#include <kcvrp/support/stop.hpp>

namespace cli {

/// While it lives, the first Ctrl-C is a request to stop, and a second one ends the program.
class Interrupt {
public:
    Interrupt();
    Interrupt(const Interrupt&) = delete;
    Interrupt& operator=(const Interrupt&) = delete;
    ~Interrupt();

    [[nodiscard]] kcvrp::StopToken token() const { return source_.get_token(); }

private:
    kcvrp::StopSource source_;
    std::promise<void> finished_;
    std::thread watcher_;
};

/// One line on standard error that is redrawn in place, and erased at the end.
class ProgressBar {
public:
    explicit ProgressBar(bool integer_costs) : integer_costs_(integer_costs) {}
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    /// Whether standard error is a terminal that can redraw a line.
    [[nodiscard]] static bool is_wanted();

    void show(const kcvrp::Progress& progress);

private:
    bool integer_costs_;
    bool drawn_ = false;
    std::chrono::steady_clock::time_point last_drawn_;
};

}  // namespace cli
