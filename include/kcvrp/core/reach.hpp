#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <utility>

#include <kcvrp/metric/distances.hpp>
#include <kcvrp/metric/survey.hpp>
#include <kcvrp/support/error.hpp>
#include <kcvrp/support/limits.hpp>

namespace kcvrp::detail {

/// Finds the stops that no route can serve, by shortest paths. Where direct trips will do, that takes linear time.
class Reach {
public:
    struct Rules {
        bool must_return = false;
        double limit = barred;    ///< On a route's length, as given.
        double allowed = barred;  ///< The same with its tolerance.
        std::function<double(Vertex)> service_time = [](Vertex) { return 0.0; };
    };

    Reach(const Distances& distances, const Survey& survey, const Namer& name, Rules rules)
        : distances_(distances), survey_(survey), name_(name), rules_(std::move(rules)) {}

    /// Throws an `InputError` that names those stops.
    void require() {
        if (!survey_.has_barred && rules_.allowed == barred) return;
        out_ = back_ = Array<double>(distances_.size(), 0.0);
        for (Vertex v = 1; v < distances_.size(); ++v) {
            out_[v] = distances_(depot, v);
            if (rules_.must_return) back_[v] = distances_(v, depot);
        }
        if (stops_where([&](Vertex v) { return trip(v) == barred || is_too_long(v); }).empty()) return;
        if (!survey_.not_metric.empty()) take_detours();

        std::string message;
        const auto report = [&](const Array<Vertex>& stops, const std::string& fault) {
            if (!stops.empty()) message += text(message.empty() ? "" : "; ", listed(stops), fault);
        };
        report(stops_where([&](Vertex v) { return out_[v] == barred; }),
               " cannot be reached: every way from the depot has a barred leg");
        report(stops_where([&](Vertex v) { return back_[v] == barred; }),
               " cannot be left: every way back to the depot has a barred leg");
        const Array<Vertex> remote = stops_where([&](Vertex v) { return trip(v) < barred && is_too_long(v); });
        if (!remote.empty()) {
            report(remote,
                   text(" cannot be served within the limit of ", rules_.limit, " on a route's length: a route to ",
                        name_(remote[0]), " has a length of at least ", trip(remote[0])));
        }
        if (!message.empty()) refuse(message);
    }

private:
    static constexpr int most_named = 5;

    [[nodiscard]] double trip(Vertex v) const { return out_[v] + rules_.service_time(v) + back_[v]; }

    /// The checker adds in another order, and may come out a little lower.
    [[nodiscard]] bool is_too_long(Vertex v) const { return trip(v) * (1 - 1e-13) > rules_.allowed; }

    [[nodiscard]] Array<Vertex> stops_where(const std::function<bool(Vertex)>& holds) const {
        Array<Vertex> stops = sequence(1, distances_.size());
        std::erase_if(stops, std::not_fn(holds));
        return stops;
    }

    [[nodiscard]] std::string listed(const Array<Vertex>& stops) const {
        std::string names = name_(stops[0]);
        for (int i = 1; i < std::min(count(stops), most_named); ++i) {
            names += text(i + 1 == count(stops) ? " and " : ", ", name_(stops[i]));
        }
        return count(stops) > most_named ? text(names, " and ", count(stops) - most_named, " more") : names;
    }

    void take_detours() {
        if (distances_.has_geometry() && distances_.size() > limits::matrix_size) {
            bound_detours();
            return;
        }
        shorten(out_, true);
        if (rules_.must_return) shorten(back_, false);
    }

    /// Dijkstra's algorithm on all pairs. Each stop on the way takes its service time.
    void shorten(Array<double>& lengths, bool outward) const {
        Array<Vertex> open = sequence(1, distances_.size());
        while (!open.empty()) {
            const auto nearest =
                std::min_element(open.begin(), open.end(), [&](Vertex a, Vertex b) { return lengths[a] < lengths[b]; });
            const Vertex via = *nearest;
            open.erase(nearest);
            const double so_far = lengths[via] + rules_.service_time(via);
            for (const Vertex v : open) {
                if (so_far >= lengths[v]) continue;
                lengths[v] = std::min(lengths[v], so_far + (outward ? distances_(via, v) : distances_(v, via)));
            }
        }
    }

    /// Too many points for all pairs. Between whole coordinates rounding keeps two thirds of any leg. Between others, a
    /// chain of short legs may round to nothing.
    void bound_detours() {
        bool whole = distances_.formula().exact;
        for (Vertex v = 0; v < distances_.size(); ++v) {
            for (const double x : distances_.position(v)) whole = whole && is_whole(x);
        }
        for (Vertex v = 1; v < distances_.size(); ++v) {
            out_[v] = whole ? std::floor(distances_.length(depot, v) / 1.5) : 0;
            if (rules_.must_return) back_[v] = out_[v];
        }
    }

    const Distances& distances_;
    const Survey& survey_;
    const Namer& name_;
    Rules rules_;
    Array<double> out_;   ///< No way from the depot to a stop is shorter.
    Array<double> back_;  ///< Nor one from there to the route's end.
};

}  // namespace kcvrp::detail
