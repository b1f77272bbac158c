#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <kcvrp/io/tables/columns.hpp>

namespace kcvrp::detail {

/// What a row's depot or type column says. The earlier reading knows only the usual marks.
enum class DepotMark : unsigned char { none, further, usual };

[[nodiscard]] inline DepotMark depot_mark(const Table& table, const Columns& columns, int row) {
    const Column kind = columns.find(Role::kind);
    const Column flag = columns.find(Role::is_depot);
    if (!kind && !flag) return DepotMark::none;
    const std::string_view type = table.cell(row, kind);
    if (columns.is_usual(kind) && is_ascii(type) && is_one_of(heading_key(type), "DEPOT WAREHOUSE"))
        return DepotMark::usual;
    const std::string word = folded(table.cell(row, flag));
    if (is_one_of(word, "1 X Y YES T TRUE DEPOT JA J WAHR WAAR OUI VRAI SI SIM VERO VERDADERO TAK ДА") ||
        word == "1 0") {
        return columns.is_usual(flag) ? DepotMark::usual : DepotMark::further;
    }
    const bool no = is_missing(table.cell(row, flag)) || word == "0 0" ||
                    is_one_of(word, "0 N NO F FALSE NEIN NEE FALSCH ONWAAR NON FAUX NAO FALSO NIE НЕТ");
    if (!no && columns.is_usual(flag)) {
        refuse_at(table.line(row), "the depot column has ", in_quotes(table.cell(row, flag)), ", not yes or no");
    }
    return says_depot(type) ? DepotMark::further : DepotMark::none;
}

/// Finds the depot of a stop list whose sites and demands have been read. The arguments must outlive it.
class DepotChooser {
public:
    DepotChooser(Draft& draft, const Array<DepotMark>& marks, const Columns& columns)
        : draft_(&draft), marks_(&marks), columns_(&columns) {}

    /// Returns whether the choice differs from that of the earlier reading.
    bool choose(bool quietly) {
        if (choose_marked() || draft_->reading == Reading::earlier) return false;
        const auto [row, doubt] = infer();
        draft_->sites.depot_row = row;
        if (!doubt.empty() && !quietly) {
            draft_->warn(draft_->sites.describe(row), " is taken for the depot, as ", doubt, "; --depot names another");
        }
        return row != 0;
    }

private:
    template <class Test>
    [[nodiscard]] std::vector<int> rows_where(const Test& test) const {
        std::vector<int> rows;
        for (int row = 0; row < draft_->sites.size(); ++row) {
            if (test(row)) rows.push_back(row);
        }
        return rows;
    }

    [[nodiscard]] std::string_view text_id(int row) const {
        return draft_->sites.text_ids.empty() ? std::string_view() : draft_->sites.text_ids[row];
    }
    [[nodiscard]] bool has_no_demand(int row) const { return draft_->demands.empty() || draft_->demands[row] == 0; }
    [[nodiscard]] bool is_named(int row) const {
        return says_depot(draft_->sites.name(row)) || says_depot(text_id(row));
    }

    bool choose_marked() {
        std::vector<int> marked = rows_where([&](int row) { return (*marks_)[row] == DepotMark::usual; });
        // A load that the earlier reading did not see is no reason to refuse the file.
        draft_->depot_is_certain = !marked.empty() || draft_->description.loads_are_new;
        if (marked.empty()) {
            const auto is = [&](Role role, std::string_view word) {
                return word.size() == 5 && upper(word) == "DEPOT" && columns_->is_usual(columns_->find(role));
            };
            marked = rows_where(
                [&](int row) { return is(Role::name, draft_->sites.name(row)) || is(Role::id, text_id(row)); });
        }
        if (marked.size() > 1) {
            draft_->cannot_model(draft_->sites.lines[marked[1]],
                                 "several depots (one is used and the others become stops)");
        }
        if (!marked.empty()) draft_->sites.depot_row = marked.front();
        return !marked.empty();
    }

    /// A row, and for a guess the reason.
    [[nodiscard]] std::pair<int, std::string> infer() const {
        const bool has_demands = !draft_->demands.empty();
        const std::vector<int> named = rows_where([&](int row) { return has_no_demand(row) && is_named(row); });
        if (has_demands && has_no_demand(0) && !draft_->description.loads_are_new) {
            if (named.empty() || named.front() == 0) return {0, ""};
            return {0, text("it is the first row and has no demand, although ", draft_->sites.describe(named.front()),
                            " has none either")};
        }
        const std::vector<int> marked = rows_where([&](int row) { return (*marks_)[row] == DepotMark::further; });
        if (marked.size() == 1) return {marked.front(), ""};
        if (named.size() == 1) return {named.front(), named.front() == 0 ? "" : "its name suggests"};
        if (has_demands) {
            const std::vector<int> idle = rows_where([&](int row) { return has_no_demand(row); });
            if (idle.size() == 1) return {idle.front(), idle.front() == 0 ? "" : "it alone has no demand"};
            const std::vector<int> loaded = rows_where([&](int row) { return idle.empty() && is_named(row); });
            if (loaded.size() == 1) return {loaded.front(), "its name suggests"};
        }
        if (named.size() < 2) return {0, "it is the first row"};
        return {0, text("it is the first row, and both ", draft_->sites.describe(named[0]), " and ",
                        draft_->sites.describe(named[1]), " are named like one")};
    }

    Draft* draft_;
    const Array<DepotMark>* marks_;
    const Columns* columns_;
};

}  // namespace kcvrp::detail
