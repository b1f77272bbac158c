#pragma once

#include <algorithm>
#include <charconv>
#include <cstddef>
#include <initializer_list>
#include <string_view>
#include <utility>

#include <kcvrp/verify/proof.hpp>

namespace kcvrp::detail::proof {

/// Reads a certificate, and checks that each number is in range and that each branching has both of its proofs.
class Reader {
public:
    Reader(std::string_view text, Vertex customers) : rest_(text) { proof_.customers = customers; }

    [[nodiscard]] Proof read() && {
        require(std::cmp_less_equal(rest_.size(), most_bytes), "it is longer than the limit of ", most_bytes, " bytes");
        read_header();
        for (int open = 1; open > 0;) {
            next_line();
            const std::string_view keyword = word();
            if (keyword == "set") {
                proof_.sets.push_back(customers(proof_.customers));
                expect(count(proof_.sets) <= most_steps, "there are more sets than the limit of ", most_steps);
            } else if (!read_multiplier(keyword)) {
                const Step& step = proof_.steps.emplace_back(read_step(keyword));
                open += (step.kind == Step::Kind::branch ? 1 : 0) - (step.kind == Step::Kind::end ? 1 : 0);
                expect(open <= most_depth, "the branching is deeper than the limit of ", most_depth);
                expect(count(proof_.steps) <= most_steps, "there are more steps than the limit of ", most_steps);
            }
        }
        expect(word().empty() && rest_.find_first_not_of(" \t\r\n") == npos, "text follows the end of the proof");
        return std::move(proof_);
    }

private:
    static constexpr std::size_t npos = std::string_view::npos;
    static constexpr int most_steps = 2'000'000;

    template <class... Parts>
    void expect(bool holds, const Parts&... why_not) const {
        require(holds, "line ", line_number_, ": ", why_not...);
    }

    void next_line() {
        expect(word().empty(), "it has too many entries");
        while (line_.find_first_not_of(" \t\r") == npos) {
            expect(!rest_.empty(), "the text ends before the proof does");
            line_ = rest_.substr(0, rest_.find('\n'));
            rest_.remove_prefix(std::min(rest_.size(), line_.size() + 1));
            ++line_number_;
        }
    }

    /// Empty at the end of the line.
    std::string_view word() {
        line_.remove_prefix(std::min(line_.size(), line_.find_first_not_of(" \t\r")));
        const std::string_view found = line_.substr(0, line_.find_first_of(" \t\r"));
        line_.remove_prefix(found.size());
        return found;
    }

    template <class Enum>
    [[nodiscard]] Enum one_of(std::string_view found, std::initializer_list<std::string_view> names) const {
        const auto* const at = std::find(names.begin(), names.end(), found);
        expect(at != names.end(), "a word is unknown; '", *names.begin(), "' is one that would fit");
        return static_cast<Enum>(at - names.begin());
    }

    Int number(Int least = -largest, Int most = largest) {
        const std::string_view digits = word();
        Int value = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
        expect(error == std::errc{} && end == digits.data() + digits.size() && value >= least && value <= most,
               "a whole number from ", least, " to ", most, " is expected");
        return value;
    }

    int index(int least, int most) { return static_cast<int>(number(least, most)); }

    Int named_number(std::string_view name, Int least, Int most) {
        next_line();
        expect(word() == name, "'", name, "' is expected");
        return number(least, most);
    }

    /// A count, and then that many customers in rising order.
    Set customers(int most) {
        Set set;
        for (int left = index(1, most); left > 0; --left) {
            set.push_back(index(set.empty() ? 1 : set.back() + 1, proof_.customers));
        }
        return set;
    }

    Row row() {
        const auto kind = one_of<Count>(word(), {"enter", "touch", "pairs"});
        return {kind, index(0, count(proof_.sets))};
    }

    void read_header() {
        const Int version = named_number("kcvrp-certificate", 1, largest);
        expect(version == 1, "this verifier reads version 1, not ", version);
        const Int stated = named_number("customers", 0, largest);
        expect(stated == proof_.customers, "it is for ", stated, " customers, but the instance has ", proof_.customers);
        proof_.scaling.exponent = static_cast<int>(named_number("exponent", -500, 500));
        proof_.scaling.resolution = static_cast<int>(named_number("resolution", 1, most_cells));
        proof_.scaling.omits = named_number("omits", 0, 1) == 1;
        proof_.claim = named_number("claim", 0, largest);
    }

    bool read_multiplier(std::string_view keyword) {
        const auto read_array = [&](Array<Int>& values, Vertex first) {
            values.assign(first, 0);
            for (Vertex v = first; v <= proof_.customers; ++v) values.push_back(number());
        };
        if (keyword == "visits") {
            read_array(pending_.visits, 1);
        } else if (keyword == "units") {
            read_array(pending_.units, 1);
        } else if (keyword == "potentials") {
            read_array(pending_.potentials, depot);
        } else if (keyword == "row") {
            const Row read = row();
            pending_.rows.emplace_back(read, number());
            expect(count(pending_.rows) <= most_steps, "a step has more rows than the limit of ", most_steps);
        } else {
            return false;
        }
        return true;
    }

    Step read_step(std::string_view keyword) {
        using Kind = Step::Kind;
        Step step{.kind = one_of<Kind>(keyword, {"remember", "bound", "drop", "list", "branch", "end"}),
                  .multipliers = std::exchange(pending_, {})};
        if (step.kind == Kind::bound || step.kind == Kind::drop) {
            step.rule = one_of<Rule>(word(), {"walks", "tree", "listed"});
        }
        if (step.kind == Kind::branch) step.row = row();
        if (step.kind == Kind::remember) {
            step.number = number(1, proof_.customers);
            step.vertices = customers(most_remembered);
        } else if (step.kind != Kind::bound && step.kind != Kind::end) {
            step.number = number(0, largest - 1);
        }
        return step;
    }

    std::string_view rest_;
    std::string_view line_;
    Int line_number_ = 0;
    Multipliers pending_;
    Proof proof_;
};

}  // namespace kcvrp::detail::proof
