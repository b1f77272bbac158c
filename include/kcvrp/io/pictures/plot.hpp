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
#include <kcvrp/io/pictures/labels.hpp>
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
    Plot(const Problem& problem, const Result& result) : problem_(&problem), result_(&result) {
        project();
        choose_colours();
    }

    [[nodiscard]] std::string draw() && {
        put(out_, R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 )", width + legend_width, ' ', height_,
            R"(" width=")", width + legend_width, R"(" height=")", height_,
            R"(" font-family="Helvetica, Arial, sans-serif">)", '\n');
        put(out_, R"(<rect width="100%" height="100%" fill="#fff"/>)", '\n');
        draw_caption();
        put(out_, R"(<g fill="none" stroke-linejoin="round" stroke-linecap="round" stroke-width=")", fixed(stroke_, 2),
            "\">\n");
        // All legs to the depot go underneath, faintly: with many routes they would hide the rest.
        for_each_route([&](const Route& route, std::string_view colour) { draw_legs(route, colour); });
        for_each_route([&](const Route& route, std::string_view colour) { draw_stops(route, colour); });
        out_ += "</g>\n";
        for_each_route([&](const Route& route, std::string_view colour) { draw_arrows(route, colour); });
        if (problem_->instance().customers() <= 200) draw_labels();
        draw_legend();
        put(out_, R"(<path d="M)", at(depot), R"(m-6 -6h12v12h-12z" fill="#111" stroke="#fff" stroke-width="2"/>)",
            "\n</svg>\n");
        return std::move(out_);
    }

private:
    static constexpr int width = 1000;
    static constexpr int margin = 40;
    static constexpr int top = 100;
    static constexpr int legend_width = 280;
    static constexpr int legend_step = 20;
    static constexpr int most_in_legend = 40;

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
        height_ =
            std::max(height_, top + legend_step * (std::min(most_in_legend, count(result_->solution.routes)) + 4));
        stroke_ = std::clamp(8 / std::pow(count(points_), 0.28), 0.15, 2.2);
    }

    [[nodiscard]] std::string at(Vertex v) const {
        const int decimals = points_.size() > 5000 ? 2 : 1;
        return text(fixed(points_[v].x, decimals), ' ', fixed(points_[v].y, decimals));
    }

    /// Colours go round by bearing from the depot, so that neighbouring routes differ.
    void choose_colours() {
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
        colours_.resize(result_->solution.routes.size());
        for (std::size_t i = 0; i < around.size(); ++i) {
            colours_[around[i].second - result_->solution.routes.data()] = colours.at(i % colours.size());
        }
    }

    template <class Draw>
    void for_each_route(const Draw& draw) const {
        for (std::size_t i = 0; i < colours_.size(); ++i) {
            if (!colours_[i].empty()) draw(result_->solution.routes[i], colours_[i]);
        }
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
            ", lower bound ", shown_bound(result_->lower_bound, instance.has_integer_costs()), "</text>\n");
    }

    void draw_legs(const Route& route, std::string_view colour) {
        const double opacity = std::clamp(1.6 / std::sqrt(count(result_->solution.routes)), 0.03, 1.0);
        put(out_, R"(<path d="M)", at(route.front().customer), 'L', at(depot),
            problem_->instance().fleet().open_routes ? "" : 'L' + at(route.back().customer), R"(" stroke=")", colour,
            R"(" stroke-opacity=")", fixed(opacity, 2), "\"/>\n");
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

    /// An arrowhead in the middle of each leg that has room for one, and of the longest leg in any case.
    void draw_arrows(const Route& route, std::string_view colour) {
        const double size = std::max(2.0, 3.2 * stroke_);
        std::string path;
        const auto add = [&](const Point& from, const Point& to) {
            const double length = std::max(1e-9, std::hypot(to.x - from.x, to.y - from.y));
            const Point along{size * (to.x - from.x) / length, size * (to.y - from.y) / length};
            const auto corner = [&](double ahead, double aside) {
                return text(fixed((from.x + to.x) / 2 + ahead * along.x - aside * along.y, 1), ' ',
                            fixed((from.y + to.y) / 2 + ahead * along.y + aside * along.x, 1));
            };
            put(path, 'M', corner(1, 0), 'L', corner(-0.8, 0.7), 'L', corner(-0.8, -0.7), 'z');
        };
        // With many routes the legs to the depot are faint, and arrows on them would not be.
        const bool at_depot_too = count(colours_) <= most_in_legend || route.size() == 1;
        std::pair<double, std::pair<Vertex, Vertex>> longest{};
        for_each_leg(problem_->instance(), route, [&](Vertex from, Vertex to) {
            if (!at_depot_too && (from == depot || to == depot)) return;
            const double length = std::hypot(points_[to].x - points_[from].x, points_[to].y - points_[from].y);
            longest = std::max(longest, {length, {from, to}});
            if (length >= 60 && path.size() < 50000) add(points_[from], points_[to]);
        });
        if (path.empty()) add(points_[longest.second.first], points_[longest.second.second]);
        put(out_, R"(<path d=")", path, R"(" fill=")", colour, "\"/>\n");
    }

    /// A label that has no room is left out.
    void draw_labels() {
        const Sites& sites = problem_->sites();
        LabelPlacer placer(points_, width);
        put(out_, R"(<g font-size=")", LabelPlacer::font_size,
            R"(" fill="#222" stroke="#fff" stroke-width="3" paint-order="stroke">)", '\n');
        for (Vertex v = 0; v < count(points_); ++v) {
            const std::string label = sites.name(v).empty() ? sites.id(v) : problem_->label(v);
            const auto place = placer.place(points_[v], printable(label, 20));
            if (!place) {
                ++unlabelled_;
                continue;
            }
            put(out_, R"(<text x=")", fixed(place->x, 1), R"(" y=")", fixed(place->y, 1), "\">", xml_text(label, 20),
                "</text>\n");
        }
        out_ += "</g>\n";
    }

    void draw_legend() {
        int y = top;
        const auto cell = [&](int x, std::string_view anchor, std::string_view words) {
            put(out_, R"(<text x=")", width + x, R"(" y=")", y, R"(" text-anchor=")", anchor, "\">", xml_text(words),
                "</text>");
        };
        const auto row = [&](std::string_view route, std::string_view load, std::string_view length) {
            cell(30, "start", route);
            if (!load.empty()) cell(160, "end", load);
            if (!length.empty()) cell(260, "end", length);
            out_ += '\n';
            y += legend_step;
        };
        put(out_, R"(<g font-size="13" fill="#222">)", '\n');
        row("route", problem_->load_unit().empty() ? "load" : text("load (", printable(problem_->load_unit(), 6), ')'),
            "length");
        for (int i = 0; i < std::min(most_in_legend, count(colours_)); ++i) {
            if (colours_[i].empty()) continue;
            put(out_, R"(<rect x=")", width + 4, R"(" y=")", y - 7, R"(" width="20" height="5" fill=")", colours_[i],
                "\"/>");
            const RouteTotals totals =
                route_totals(problem_->instance(), result_->solution.routes[static_cast<std::size_t>(i)]);
            row(text(i + 1), problem_->load_text(totals.load), shown_total(totals.length));
        }
        if (count(colours_) > most_in_legend) row(text("and ", count(colours_) - most_in_legend, " more"), "", "");
        put(out_, R"(<rect x=")", width + 8, R"(" y=")", y - 10, R"(" width="11" height="11" fill="#111"/>)");
        row("depot", "", "");
        if (unlabelled_ > 0) row("no room for " + counted(unlabelled_, "label"), "", "");
        out_ += "</g>\n";
    }

    const Problem* problem_;
    const Result* result_;
    Array<Point> points_;
    Array<std::string_view> colours_;  ///< For each route that is driven.
    int unlabelled_ = 0;
    int height_ = 0;
    double stroke_ = 1;
    std::string out_;
};

}  // namespace kcvrp::detail
