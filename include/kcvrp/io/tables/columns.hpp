#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include <kcvrp/io/tables/table.hpp>
#include <kcvrp/io/tables/vocabulary.hpp>

namespace kcvrp::detail {

/// The columns of a stop list, by role. The headings give a first choice, which the cells may then correct.
class Columns {
public:
    template <class Headings>
    explicit Columns(const Headings& headings) : headings_(headings.begin(), headings.end()) {
        for (const std::string& heading : headings_) meanings_.push_back(meaning_of(heading));
        const auto order = [&](std::size_t column) { return std::pair(!is_usual(column), meanings_[column].rank); };
        for (std::size_t column = 0; column < size(); ++column) {
            Column& chosen = chosen_.at(static_cast<std::size_t>(meanings_[column].role));
            if (!chosen || order(column) < order(*chosen)) chosen = column;
        }
        choose(Role::other, {});
        const auto both = [&](Role a, Role b) { return find(a) && find(b); };
        const auto both_usual = [&](Role a, Role b) { return is_usual(find(a)) && is_usual(find(b)); };
        // Beside x and y, "Breite" and "Länge" are a width and a length.
        const bool geographic = both(Role::latitude, Role::longitude) &&
                                (both_usual(Role::latitude, Role::longitude) || !both_usual(Role::x, Role::y));
        if (!geographic) drop(Role::latitude, Role::longitude);
        if (geographic || !both(Role::x, Role::y)) drop(Role::x, Role::y);
        if (has_two_coordinates()) choose(Role::position, {});
    }

    [[nodiscard]] std::size_t size() const { return headings_.size(); }
    [[nodiscard]] const std::string& heading(std::size_t column) const { return headings_[column]; }
    [[nodiscard]] Role heading_role(std::size_t column) const { return meanings_[column].role; }

    /// Whether the earlier reading knows this heading too.
    [[nodiscard]] bool is_usual(Column column) const { return column && meanings_[*column].is_usual; }

    [[nodiscard]] Column find(Role role) const { return chosen_.at(static_cast<std::size_t>(role)); }
    [[nodiscard]] bool is_free(std::size_t column) const {
        return std::find(chosen_.begin(), chosen_.end(), column) == chosen_.end();
    }

    /// The column leaves any other role that it had.
    void choose(Role role, Column column) {
        if (column) std::replace(chosen_.begin(), chosen_.end(), column, Column());
        chosen_.at(static_cast<std::size_t>(role)) = column;
    }

    void choose_position_cell(std::size_t column) {
        drop(Role::latitude, Role::longitude);
        drop(Role::x, Role::y);
        choose(Role::position, column);
    }

    [[nodiscard]] bool is_geographic() const { return find(Role::latitude).has_value(); }
    [[nodiscard]] Column across() const { return find(is_geographic() ? Role::longitude : Role::x); }
    [[nodiscard]] Column up() const { return find(is_geographic() ? Role::latitude : Role::y); }
    [[nodiscard]] bool has_two_coordinates() const { return across().has_value(); }
    [[nodiscard]] bool has_usual_coordinates() const { return is_usual(across()) && is_usual(up()); }
    [[nodiscard]] bool has_positions() const { return has_two_coordinates() || find(Role::position); }

    /// Refuses a header that can be read in two ways, and notes the constraints that it shows.
    void review(LineNumber line, Draft& draft) const {
        for (const Role role : {Role::x, Role::y, Role::latitude, Role::longitude, Role::demand, Role::is_depot}) {
            const std::vector<std::size_t> rivals = all(role, is_usual(find(role)));
            if (find(role) && rivals.size() > 1) refuse_rivals(line, rivals, role);
        }
        if (find(Role::timing)) draft.cannot_model(line, "time windows (", list(all(Role::timing, true)), ')');
        if (find(Role::pickup)) draft.cannot_model(line, "pickups (", list(all(Role::pickup, true)), ')');
        if (is_geographic() && !all(Role::x, true).empty()) {
            draft.warn("latitude and longitude are used, and x and y are ignored");
        }
    }

    [[noreturn]] void refuse_rivals(LineNumber line, const std::vector<std::size_t>& rivals, Role role) const {
        refuse_at(line, "the columns ", list(rivals), " could each be the ",
                  role == Role::demand ? "demand" : "one meant", "; rename one, or name the columns with --columns");
    }

    [[nodiscard]] std::string list(const std::vector<std::size_t>& columns) const {
        std::string names;
        for (const std::size_t column : columns) {
            if (names.size() > 200) return names + ", ...";
            names += text(names.empty() ? "" : ", ", in_quotes(headings_[column]));
        }
        return names;
    }

private:
    void drop(Role a, Role b) {
        choose(a, {});
        choose(b, {});
    }

    [[nodiscard]] std::vector<std::size_t> all(Role role, bool usual) const {
        std::vector<std::size_t> columns;
        for (std::size_t column = 0; column < size(); ++column) {
            if (heading_role(column) == role && is_usual(column) == usual) columns.push_back(column);
        }
        return columns;
    }

    std::vector<std::string> headings_;
    std::vector<Meaning> meanings_;
    std::array<Column, role_count> chosen_{};
};

}  // namespace kcvrp::detail
