#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/core/result.hpp>
#include <kcvrp/io/problem.hpp>
#include <kcvrp/io/solutions/write.hpp>
#include <kcvrp/io/text/figures.hpp>

namespace kcvrp::detail {

[[nodiscard]] inline std::string xml_text(std::string_view raw, std::size_t most = 60) {
    std::string out;
    for (const char c : printable(raw, most)) {
        if (c == '&') {
            out += "&amp;";
        } else if (c == '<' || c == '>') {
            out += c == '<' ? "&lt;" : "&gt;";
        } else {
            out += c;
        }
    }
    return out;
}

/// Draws the routes. Lines and dots shrink as the customers grow in number.
class Plot {
public:
    Plot(const Problem& problem, const Result& result) : problem_(&problem), result_(&result) { project(); }

    [[nodiscard]] std::string draw() && {
        put(out_, R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 )", width, ' ', height_, R"(" width=")",
            width, R"(" height=")", height_, R"(" font-family="Helvetica, Arial, sans-serif">)", '\n');
        put(out_, R"(<rect width="100%" height="100%" fill="#fff"/>)", '\n');
        draw_caption();
        put(out_, R"(<g fill="none" stroke-linejoin="round" stroke-linecap="round" stroke-width=")", fixed(stroke_, 2),
            "\">\n");
        // All legs to the depot go underneath, faintly: with many routes they would hide the rest.
        for_each_route([&](const Route& route, std::string_view colour) { draw_legs(route, colour); });
        for_each_route([&](const Route& route, std::string_view colour) { draw_stops(route, colour); });
        out_ += "</g>\n";
        if (problem_->instance().customers() <= 60) draw_labels();
        put(out_, R"(<path d="M)", at(depot), R"(m-6 -6h12v12h-12z" fill="#111" stroke="#fff" stroke-width="2"/>)",
            "\n</svg>\n");
        return std::move(out_);
    }

private:
    static constexpr int width = 1000;
    static constexpr int margin = 40;
    static constexpr int top = 100;

    /// Fits the points into the picture, north up and with one scale for both axes.
    void project() {
        points_ = problem_->sites().points;
        if (problem_->sites().geographic) {
            // Longitudes are measured from the depot's, which keeps a region across the date line in one piece.
            const Point home = points_[depot];
            const double shrink = std::max(0.1, std::cos(home.y * std::numbers::pi / 180));
            for (Point& p : points_) p.x = std::remainder(p.x - home.x, 360.0) * shrink;
        }
        Box box;
        for (const Point& p : points_) box.include({p.x / 2, p.y / 2, 0});  // Halves cannot overflow when subtracted.
        const double span = std::max({box.high[0] - box.low[0], box.high[1] - box.low[1], 1e-300});
        const auto scaled = [&](double half) { return half / span * (width - 2 * margin); };
        const double left = (width - scaled(box.high[0] - box.low[0])) / 2;
        for (Point& p : points_) p = {left + scaled(p.x / 2 - box.low[0]), top + scaled(box.high[1] - p.y / 2)};
        height_ = top + static_cast<int>(scaled(box.high[1] - box.low[1])) + margin;
        stroke_ = std::clamp(8 / std::pow(count(points_), 0.28), 0.15, 2.2);
    }

    [[nodiscard]] std::string at(Vertex v) const {
        const int decimals = points_.size() > 5000 ? 2 : 1;
        return text(fixed(points_[v].x, decimals), ' ', fixed(points_[v].y, decimals));
    }

    /// Colours go round by bearing from the depot, so that neighbouring routes differ.
    template <class Draw>
    void for_each_route(const Draw& draw) const {
        constexpr std::array<std::string_view, 11> colours{"#1f6fb5", "#e8730c", "#23924a", "#d12f3f",
                                                           "#7d4fbf", "#0e9aa7", "#b8860b", "#d6479b",
                                                           "#3d4db7", "#6f9a12", "#8c5337"};
        std::vector<std::pair<double, const Route*>> around;
        for (const Route& route : result_->solution.routes) {
            if (route.empty()) continue;
            const Point& middle = points_[route[route.size() / 2].customer];
            around.emplace_back(std::atan2(middle.y - points_[depot].y, middle.x - points_[depot].x), &route);
        }
        std::sort(around.begin(), around.end());
        for (std::size_t i = 0; i < around.size(); ++i) draw(*around[i].second, colours.at(i % colours.size()));
    }

    void draw_caption() {
        const Instance& instance = problem_->instance();
        const std::string gap = shown_gap(result_->cost, result_->lower_bound).value_or("");
        std::string proof = gap.empty() ? "no certified gap" : "certified gap " + gap;
        if (result_->optimal) proof = "optimal";
        put(out_, R"(<text x=")", margin, R"(" y="42" font-size="22" font-weight="bold" fill="#111">)",
            xml_text(problem_->name(), 30), problem_->name().empty() ? "Cost " : ": cost ",
            shown_cost(result_->cost, result_->integer_cost), ", ", proof, "</text>\n");
        put(out_, R"(<text x=")", margin, R"(" y="68" font-size="15" fill="#555">)",
            counted(instance.customers(), "customer"), ", ", counted(result_->solution.routes.size(), "route"),
            ", lower bound ", shown_bound(result_->lower_bound, instance.has_integer_distances()), "</text>\n");
    }

    void draw_legs(const Route& route, std::string_view colour) {
        const double opacity = std::clamp(1.6 / std::sqrt(count(result_->solution.routes)), 0.03, 1.0);
        put(out_, R"(<path d="M)", at(route.front().customer), 'L', at(depot), 'L', at(route.back().customer),
            R"(" stroke=")", colour, R"(" stroke-opacity=")", fixed(opacity, 2), "\"/>\n");
    }

    /// XML parsers limit the length of an attribute, so a long route is drawn in pieces.
    void draw_stops(const Route& route, std::string_view colour) {
        constexpr std::size_t piece = 2000;
        put(out_, R"(<g stroke=")", colour, "\">");
        for (std::size_t first = 0; first < route.size(); first += piece) {
            std::string line = at(route[first == 0 ? 0 : first - 1].customer);
            std::string dots;
            for (std::size_t i = first; i < std::min(route.size(), first + piece); ++i) {
                const std::string place = at(route[i].customer);
                if (i > 0) put(line, 'L', place);
                put(dots, 'M', place, "h.01");  // A round cap makes it a dot.
            }
            put(out_, R"(<path d="M)", line, R"("/><path d=")", dots, R"(" stroke-width=")", fixed(3.4 * stroke_, 2),
                "\"/>\n");
        }
        out_ += "</g>\n";
    }

    void draw_labels() {
        const Sites& sites = problem_->sites();
        put(out_, R"(<g font-size="13" fill="#222" stroke="#fff" stroke-width="3" paint-order="stroke">)", '\n');
        for (Vertex v = 0; v < count(points_); ++v) {
            const bool leftward = points_[v].x > width - 4 * margin && !sites.name(v).empty();
            put(out_, R"(<text x=")", fixed(points_[v].x + (leftward ? -8 : 8), 1), R"(" y=")",
                fixed(points_[v].y - 7, 1), leftward ? R"(" text-anchor="end">)" : "\">",
                xml_text(sites.name(v).empty() ? sites.id(v) : problem_->label(v), 20), "</text>\n");
        }
        out_ += "</g>\n";
    }

    const Problem* problem_;
    const Result* result_;
    Array<Point> points_;
    int height_ = 0;
    double stroke_ = 1;
    std::string out_;
};

}  // namespace kcvrp::detail
